//! The command line. The doc comments here are the text of `--help`.

use std::env;
use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, ValueEnum};

use crate::escape;

/// Check, query, draw and compare the subtyping lattices in .olt files.
#[derive(Debug, Parser)]
#[command(
    name = "olt",
    version,
    after_help = "\
Examples:
  olt check zoo.olt
  olt sub zoo.olt 'Dog <: Pet' 'Animal <: Pet | Animal & !Pet by cases'
  olt explain zoo.olt 'List<Dog | Wolf> <: List<Pet>'
  olt normalize zoo.olt 'Dog | Animal'
  olt graph zoo.olt --around Dog --format svg > dog.svg
  olt diff zoo.olt new-zoo.olt

The exit status is 0 for yes, 1 for no, and 2 for bad input."
)]
pub enum Command {
    /// Report the errors in files, and the claims in them that fail
    #[command(after_help = "\
The exit status is 0 if all is well, 1 if a claim fails, and 2 for any other error.")]
    Check {
        /// Each is a lattice of its own; `-` is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Print `true` or `false` for each claim
    #[command(after_help = "\
Claims:
  Dog <: Pet
  Dog | Animal == Animal
  (Dog | Nil) & !Nil <: Dog by cases
  for<T> List<T> <: List<Pet> where T <: Dog
  assert_disjoint!(Dog, Wolf)

Text from outside can change the meaning of a claim that it is pasted into.
Pass it with `--names` or `--json`, where it can only be a name.

The exit status is 0 if all are true, 1 if one is false, and 2 if one has no answer.
Such a claim gets an error, and an empty line in the output.
A file whose own claims fail gives no answers.")]
    Sub(Sub),

    /// Print the proof of a claim, or why there is none
    #[command(after_help = "\
The exit status is 0 if the claim is true, 1 if it is false, and 2 for bad input.")]
    Explain {
        /// The lattice; `-` is standard input
        file: PathBuf,
        /// As for `olt sub`, such as 'Dog <: Pet'
        claim: String,
    },

    /// Print the normal form of each type
    Normalize(Normalize),

    /// Print the Hasse diagram of the names, each below its direct supertypes
    Graph(Graph),

    /// Print what an edit changed in meaning, a line each
    #[command(after_help = "\
Lines:
  + type Cat            only NEW has this name; with `-`, only OLD
  ~ Canine              its body, parameters, generic bounds or variants changed
  - Dog <: Pet          this holds only in OLD; with `+`, only in NEW
  + disjoint Dog, Wolf  likewise
  + axiom A & B <: C    any other fact that neither OLD nor the lines above imply
  + distributive        NEW reasons by cases

It prints nothing, and exits with 0, only if every claim has the same answer in both files.
Otherwise the exit status is 1, or 2 for bad input.")]
    Diff {
        /// The lattice before the edit; `-` is standard input
        old: PathBuf,
        /// The lattice after it; `-` is standard input
        new: PathBuf,
    },
}

impl Command {
    /// The command of this process. If its arguments are wrong or ask for help, it says so and exits.
    pub fn from_arguments() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            // The error quotes an argument as it is, so get the same one for the escaped arguments.
            let escaped = env::args_os().map(|argument| escape::line(&argument.to_string_lossy()));
            Self::try_parse_from(escaped).err().unwrap_or(error).exit()
        })
    }
}

/// The arguments of `olt sub`.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("only_names").args(["names", "json"]).conflicts_with("claims"))]
pub struct Sub {
    /// The lattice; `-` is standard input
    pub file: PathBuf,
    /// With none, claims are read from standard input, one a line
    #[arg(value_name = "CLAIM")]
    pub claims: Vec<String>,
    /// Ask whether one declared name is a subtype of another, and take both as they are
    #[arg(long, num_args = 2, value_names = ["SUB", "SUP"], allow_hyphen_values = true)]
    pub names: Vec<String>,
    /// Read such pairs of names from standard input, one a line, as in ["Dog", "Pet"]
    #[arg(long)]
    pub json: bool,
    /// Decide the pairs of names by cases
    #[arg(long, requires = "only_names")]
    pub by_cases: bool,
}

/// The arguments of `olt normalize`.
#[derive(Debug, Args)]
pub struct Normalize {
    /// The lattice; `-` is standard input
    pub file: PathBuf,
    /// With none, types are read from standard input, one a line
    #[arg(value_name = "TYPE")]
    pub types: Vec<String>,
    /// Simplify each further, to a type that is equivalent by cases
    #[arg(long)]
    pub by_cases: bool,
    /// Print how many names each normal form spells instead
    #[arg(long)]
    pub size: bool,
}

/// The arguments of `olt graph`.
#[derive(Debug, Args)]
pub struct Graph {
    /// The lattice; `-` is standard input
    pub file: PathBuf,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Format::Dot)]
    pub format: Format,
    /// How to draw an SVG; by default in layers, unless those are too wide for a screen
    #[arg(long, value_enum)]
    pub layout: Option<Layout>,
    /// Draw only this name, its supertypes and its subtypes
    #[arg(long, value_name = "NAME")]
    pub around: Option<String>,
    /// Go at most this many steps up and down from that name
    #[arg(long, value_name = "STEPS", requires = "around")]
    pub depth: Option<usize>,
    /// Leave out aliases and names with parameters
    #[arg(long)]
    pub nominal: bool,
}

/// The formats of a diagram.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    /// For Graphviz
    Dot,
    /// A flowchart, for Markdown
    Mermaid,
    /// A finished picture
    Svg,
    /// Nodes and edges, for programs
    Json,
}

/// The ways to draw a diagram.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Layout {
    /// Each name is below its supertypes, with lines to them
    Layered,
    /// Each name is inside the boxes of its supertypes
    Nested,
}
