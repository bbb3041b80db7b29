//! The commands that print an answer for each question: `sub`, `explain` and `normalize`. Bad input
//! is reported to the session, and only a failure to write the output is an `Err`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::Lattice;
use olt_core::print::display::display_whole;
use olt_core::syntax::{check_name, spell};
use olt_core::theory::Logic;

use crate::arguments::{Normalize, Sub};
use crate::files::{is_standard_input, load, load_checked};
use crate::report::{Place, Reporter};
use crate::session::Session;
use crate::{escape, input};

/// Why a question has no answer.
enum Refusal {
    /// The error lies in the lattice's latest query.
    InQuery(Diagnostic),
    /// The text could not be made into a query.
    Unreadable(String),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::InQuery(error)
    }
}

pub fn sub(session: &mut Session, arguments: &Sub) -> io::Result<()> {
    // Pairs from the arguments go the way of those from standard input.
    let as_json = |pair| serde_json::json!(pair).to_string();
    let pairs: Vec<_> = arguments.names.chunks(2).map(as_json).collect();
    let only_names = arguments.json || !pairs.is_empty();
    let answer = |session: &mut Session, lattice: &mut Lattice, text: &str| {
        let claim = if only_names {
            lattice.parse_claim(&claim_about_names(text, arguments.by_cases)?, None)?
        } else {
            lattice.parse_claim(text, None)?
        };
        let passes = lattice.decide(&claim)?;
        session.answer(passes);
        Ok(passes.to_string())
    };
    let questions = if only_names {
        &pairs
    } else {
        &arguments.claims
    };
    answer_each(session, &arguments.file, questions, answer)
}

/// The claim that one name in a JSON array is a subtype of the other. Whatever their text is, they
/// stay two names, and neither is `Any` or `Never`.
fn claim_about_names(json: &str, by_cases: bool) -> Result<String, Refusal> {
    let (sub, sup): (String, String) = serde_json::from_str(json).map_err(|_| {
        Refusal::Unreadable(r#"expected two names in JSON, as in ["Dog", "Pet"]"#.to_owned())
    })?;
    check_name(&sub).and(check_name(&sup)).map_err(|reason| {
        Refusal::Unreadable(format!("expected two declared names, but {reason}"))
    })?;
    let logic = if by_cases { " by cases" } else { "" };
    Ok(format!("{} <: {}{logic}", spell(&sub), spell(&sup)))
}

pub fn explain(session: &mut Session, file: &Path, claim: &str) -> io::Result<()> {
    let Some(mut lattice) = load(session, file) else {
        return Ok(());
    };
    let claim = lattice.parse_claim(claim, None);
    let verdict = claim.and_then(|claim| lattice.explain(&claim));
    let reporter = Reporter::new(&lattice.outline().sources);
    match verdict {
        Ok(verdict) => {
            session.answer(verdict.passes);
            writeln!(
                session.out,
                "{}",
                reporter.explanation(&verdict.explanation)
            )?;
        }
        Err(error) => session.report(reporter, &error),
    }
    Ok(())
}

pub fn normalize(session: &mut Session, arguments: &Normalize) -> io::Result<()> {
    let is_terminal = io::stdout().is_terminal();
    answer_each(
        session,
        &arguments.file,
        &arguments.types,
        |_, lattice, text| {
            let line = normal_form(lattice, text, arguments)?;
            // A program must be able to read it back, and a name in backticks has no escapes.
            Ok(if is_terminal {
                escape::line(&line)
            } else {
                line
            })
        },
    )
}

/// The normal form of a type, or its size.
fn normal_form(
    lattice: &mut Lattice,
    text: &str,
    options: &Normalize,
) -> Result<String, Diagnostic> {
    let term = lattice.parse_type(text)?;
    let span = lattice.outline().sources.query_span();
    let normal = if options.by_cases {
        lattice.check_consistent(Logic::ByCases, span)?;
        lattice.simplify(term)
    } else {
        lattice.normalize(term)
    };
    let normal = normal.map_err(|budget| Diagnostic::exhausted(span, budget))?;
    if options.size {
        return Ok(lattice.terms().size(normal).to_string());
    }
    display_whole(lattice.terms(), normal).map_err(|too_long| {
        let help = "`--size` prints the size of its normal form";
        Diagnostic::new(span, too_long.to_string()).help(help)
    })
}

/// Prints a line for each question: its answer, or after an error an empty one, so that the lines of
/// the output still match those of the input.
fn answer_each(
    session: &mut Session,
    file: &Path,
    arguments: &[String],
    answer: impl Fn(&mut Session, &mut Lattice, &str) -> Result<String, Refusal>,
) -> io::Result<()> {
    if arguments.is_empty() && is_standard_input(file) {
        let message = "the lattice and the questions cannot both come from standard input";
        session.complain(message, Some("give the questions as arguments"));
        return Ok(());
    }
    let Some(mut lattice) = load_checked(session, file) else {
        return Ok(());
    };
    let written = input::for_each(session, arguments, |session, text, place| {
        let line = lattice.transiently(|lattice| answer(session, lattice, text));
        let line = line.unwrap_or_else(|refusal| {
            report(session, &lattice, refusal, place);
            String::new()
        });
        writeln!(session.out, "{line}")
    });
    // If the reader has gone, the status must not vouch for the questions that are left.
    written.inspect_err(|_| session.give_up())
}

fn report(session: &mut Session, lattice: &Lattice, refusal: Refusal, query: Place) {
    let sources = &lattice.outline().sources;
    match (refusal, query) {
        (Refusal::InQuery(error), _) => session.report(Reporter { sources, query }, &error),
        (Refusal::Unreadable(message), Place::Argument) => session.complain(&message, None),
        (Refusal::Unreadable(message), Place::Line(line)) => {
            session.complain(&format!("line {line} of standard input: {message}"), None);
        }
    }
}
