//! The commands that print a line for each of many questions: `sub` and `normalize`.

use std::io::{self, IsTerminal};
use std::path::Path;

use olt_core::lattice::{Diagnostic, Lattice, Logic, check_name, display_whole, spell};

use crate::arguments::{Normalize, Sub};
use crate::files::{is_standard_input, load};
use crate::report::{Error, Outcome, Reporter, Status};
use crate::{escape, input};

pub fn sub(arguments: &Sub) -> Outcome {
    // Pairs from the arguments are read as those from standard input are.
    let as_json = |pair| serde_json::json!(pair).to_string();
    let mut questions = Vec::from_iter(arguments.names.chunks(2).map(as_json));
    let only_names = arguments.json || !questions.is_empty();
    questions.extend_from_slice(&arguments.claims);
    answer_each(&arguments.file, &questions, |lattice, text, line| {
        let text = if only_names {
            &claim_about_names(text, arguments.by_cases).map_err(|it| Error::at_line(&it, line))?
        } else {
            text
        };
        let passes = (lattice.parse_claim(text, None)).and_then(|claim| lattice.decide(&claim));
        let passes = passes.map_err(|error| Reporter::at_line(lattice, line).errors(&[error]))?;
        Ok((passes.to_string(), passes.into()))
    })
}

/// The claim that one name in a JSON array is a subtype of the other. Whatever their text is, they
/// stay two names, and neither is `Any` or `Never`.
fn claim_about_names(json: &str, by_cases: bool) -> Result<String, String> {
    let (sub, sup): (String, String) = serde_json::from_str(json)
        .map_err(|_| r#"expected two names in JSON, as in ["Dog", "Pet"]"#)?;
    (check_name(&sub).and(check_name(&sup)))
        .map_err(|reason| format!("expected two declared names, but {reason}"))?;
    let logic = if by_cases { " by cases" } else { "" };
    Ok(format!("{} <: {}{logic}", spell(&sub), spell(&sup)))
}

pub fn normalize(arguments: &Normalize) -> Outcome {
    let is_terminal = io::stdout().is_terminal();
    answer_each(&arguments.file, &arguments.types, |lattice, text, line| {
        let normal = normal_form(lattice, text, arguments);
        let normal = normal.map_err(|error| Reporter::at_line(lattice, line).errors(&[error]))?;
        // A program must be able to read it back, and a name in backticks has no escapes.
        let shown = if is_terminal {
            escape::line(&normal)
        } else {
            normal
        };
        Ok((shown, Status::Yes))
    })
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
    file: &Path,
    arguments: &[String],
    answer: impl Fn(&mut Lattice, &str, Option<usize>) -> Result<(String, Status), Error>,
) -> Outcome {
    if arguments.is_empty() && is_standard_input(file) {
        let message = "the lattice and the questions cannot both come from standard input";
        return Err(Error::new(message, Some("give the questions as arguments")));
    }
    let mut lattice = load(file)?;
    // If a claim of the file fails, its answers are not those that its author meant.
    let failed = lattice.check_claims();
    if !failed.is_empty() {
        return Err(Reporter::new(&lattice).errors(&failed));
    }
    let mut worst = Status::Yes;
    input::for_each(arguments, |out, text, line| {
        let (shown, status) = match lattice.transiently(|lattice| answer(lattice, text, line)) {
            Ok(answer) => answer,
            // The answers so far come first, where both streams are one.
            Err(error) => (String::new(), out.flush().map(|()| error.show())?),
        };
        worst = worst.max(status);
        writeln!(out, "{shown}")
    })?;
    Ok(worst)
}
