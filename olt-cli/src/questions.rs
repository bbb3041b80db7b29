//! The commands that print a line for each of many questions: `sub` and `normalize`.

use std::io::{self, BufReader, BufWriter, IsTerminal, Write};
use std::path::Path;

use olt_core::lattice::{Diagnostic, Lattice, Logic, check_name, display_whole, spell};

use crate::arguments::{Normalize, Sub};
use crate::escape;
use crate::input::{is_standard_input, load, next_lines};
use crate::report::{Error, Outcome, Status};

pub fn sub(arguments: &Sub) -> Outcome {
    // Pairs from the arguments are read as those from standard input are.
    let as_json = |pair| serde_json::json!(pair).to_string();
    let mut questions = Vec::from_iter(arguments.names.chunks(2).map(as_json));
    let only_names = arguments.json || !questions.is_empty();
    questions.extend_from_slice(&arguments.claims);
    answer_each(&arguments.file, &questions, |lattice, text, line| {
        let claim = only_names.then(|| claim_about_names(text, arguments.by_cases));
        let claim = claim.transpose().map_err(|message| {
            let place = line.map(|line| format!("line {line} of standard input: "));
            Error::new(place.unwrap_or_default() + &message, [])
        })?;
        let text = claim.as_deref().unwrap_or(text);
        let passes = (lattice.parse_claim(text, None)).and_then(|claim| lattice.decide(&claim));
        let passes = passes.map_err(|error| Error::quoting(lattice.outline(), line, &[error]))?;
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
        let normal = normal.map_err(|error| Error::quoting(lattice.outline(), line, &[error]))?;
        // A program must be able to read it back, and a name in backticks has no escapes.
        let escaped = is_terminal.then(|| escape::line(&normal));
        Ok((escaped.unwrap_or(normal), Status::Yes))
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
/// the output still match those of the input. The questions are the arguments, or if there are none, the
/// lines of standard input that are not blank or comments. `answer` gets the number of such a line.
fn answer_each(
    file: &Path,
    arguments: &[String],
    answer: impl Fn(&mut Lattice, &str, Option<usize>) -> Result<(String, Status), Error>,
) -> Outcome {
    if arguments.is_empty() && is_standard_input(file) {
        let message = "the lattice and the questions cannot both come from standard input";
        return Err(Error::new(message, ["give the questions as arguments"]));
    }
    let mut lattice = load(file)?;
    // If a claim of the file fails, its answers are not those that its author meant.
    let failed = lattice.check_claims();
    if !failed.is_empty() {
        return Err(Error::quoting(lattice.outline(), None, &failed));
    }
    let (out, mut worst) = (&mut BufWriter::new(io::stdout()), Status::Yes);
    let mut ask = |out: &mut dyn Write, text: &str, line| {
        let (shown, status) = match lattice.transiently(|lattice| answer(lattice, text, line)) {
            Ok(answer) => answer,
            // The answers so far come first, where both streams are one.
            Err(error) => (String::new(), out.flush().map(|()| error.show())?),
        };
        worst = worst.max(status);
        writeln!(out, "{shown}")
    };
    (arguments.iter()).try_for_each(|text| ask(out, text, None))?;
    let (mut input, mut number) = (BufReader::new(io::stdin()), 0);
    loop {
        // Whoever writes the next line may be waiting for the answers so far.
        if !input.buffer().contains(&b'\n') {
            out.flush()?;
        }
        let lines = arguments.is_empty().then(|| next_lines(&mut input, number));
        let Some(lines) = lines.transpose()?.filter(|it| !it.text().is_empty()) else {
            return Ok(worst);
        };
        for line in lines.text().lines() {
            number += 1;
            if !line.trim().is_empty() && !line.trim().starts_with("//") {
                ask(out, line, Some(number))?;
            }
        }
    }
}
