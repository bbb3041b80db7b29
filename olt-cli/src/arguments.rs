//! The command line. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

/// Check, query and draw the subtyping lattices in .olt files.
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

The exit status is 0 if all are true, 1 if one is false, and 2 if one has no answer.
Such a claim gets an error, and an empty line in the output.")]
    Sub {
        /// The lattice; `-` is standard input
        file: PathBuf,
        /// With none, claims are read from standard input, one a line
        #[arg(value_name = "CLAIM")]
        claims: Vec<String>,
    },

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
    Normalize {
        /// The lattice; `-` is standard input
        file: PathBuf,
        /// With none, types are read from standard input, one a line
        #[arg(value_name = "TYPE")]
        types: Vec<String>,
        /// Print how many names each normal form spells instead
        #[arg(long)]
        size: bool,
    },

    /// Print the Hasse diagram of the names, each below its direct supertypes
    Graph(Graph),
}

/// The arguments of `olt graph`.
#[derive(Debug, Args)]
pub struct Graph {
    /// The lattice; `-` is standard input
    pub file: PathBuf,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Format::Dot)]
    pub format: Format,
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
}
