//! The commands that give one result: `check`, `explain`, `graph` and `diff`.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use olt_core::lattice::{Cause, unspell};
use olt_core::limits::Exhausted;

use crate::arguments::{Format, Graph, Layout};
use crate::diagram::hasse::Diagram;
use crate::diagram::{dot, layered, mermaid, nested};
use crate::input::{is_standard_input, load};
use crate::report::{Error, Outcome, Status, explanation};
use crate::{diff, escape};

/// The widest picture, in pixels, that is drawn in layers without being asked for.
const SCREEN_WIDTH: i64 = 2_000;

pub fn check(file: &Path) -> Outcome {
    let mut lattice = load(file)?;
    let mut errors = lattice.outline().normalization_clashes();
    errors.extend(lattice.check_claims());
    let status = Error::quoting(lattice.outline(), None, &errors).show();
    match errors.iter().all(|error| error.cause == Cause::Refuted) {
        true => Ok(errors.is_empty().into()),
        false => Ok(status),
    }
}

pub fn explain(file: &Path, claim: &str) -> Outcome {
    let mut lattice = load(file)?;
    let verdict = (lattice.parse_claim(claim, None)).and_then(|claim| lattice.explain(&claim));
    let verdict = verdict.map_err(|error| Error::quoting(lattice.outline(), None, &[error]))?;
    let text = explanation(lattice.outline(), &verdict.explanation);
    finish(&text, verdict.passes)
}

pub fn graph(options: &Graph) -> Outcome {
    if options.layout.is_some() && !matches!(options.format, Format::Svg) {
        return Err(Error::new(
            "only an SVG has a layout",
            ["add `--format svg`"],
        ));
    }
    let mut lattice = load(&options.file)?;
    let find = |name: &str| match lattice.lookup(name) {
        Some(as_it_is) => Ok(as_it_is),
        None => lattice.find(&unspell(name)),
    };
    let centre = options.around.as_deref().map(find).transpose();
    let centre = centre.map_err(|error| Error::quoting(lattice.outline(), None, &[error]))?;
    let depth = options.depth.unwrap_or(usize::MAX);
    let help = (!options.nominal).then_some("`--nominal` leaves out aliases, which cost the most");
    let diagram = Diagram::new(&mut lattice, centre, depth, options.nominal);
    let diagram = &diagram.map_err(|budget| Error::new(budget, help))?;
    let text = match (options.format, options.layout) {
        (Format::Dot, _) => dot::text(diagram),
        (Format::Mermaid, _) => mermaid::text(diagram),
        (Format::Json, _) => escape::json(&diagram.json().map_err(io::Error::from)?),
        (_, None) => layered::svg(diagram, SCREEN_WIDTH).unwrap_or_else(|| nested::svg(diagram)),
        (_, Some(Layout::Nested)) => nested::svg(diagram),
        (_, Some(Layout::Layered)) => layered::svg(diagram, i64::MAX).ok_or_else(|| {
            let limit = format!(
                "the limit of {} boxes and pieces of lines",
                layered::VERTICES
            );
            let help = "use `--layout nested`, or draw a part of it with `--around` and `--depth`";
            Error::new(format!("the picture is over {limit}"), [help])
        })?,
    };
    finish(&text, true)
}

pub fn diff(old: &Path, new: &Path) -> Outcome {
    if is_standard_input(old) && is_standard_input(new) {
        let message = "the lattices cannot both come from standard input";
        return Err(Error::new(message, []));
    }
    let (mut old, mut new) = match (load(old), load(new)) {
        (Err(first), Err(second)) => return Ok(first.show().max(second.show())),
        (old, new) => (old?, new?),
    };
    let lines = diff::lines(&mut old, &mut new);
    let lines = lines.map_err(|budget| Error::new(budget, [Exhausted::Diff.way_out()]))?;
    let lines = Vec::from_iter(lines.iter().map(|line| escape::line(line)));
    finish(&lines.join("\n"), lines.is_empty())
}

/// Prints a result, if there is one. It is complete, so the answer stands even if the reader closes
/// the pipe after its start.
fn finish(text: &str, is_yes: bool) -> Outcome {
    match (!text.is_empty()).then(|| writeln!(io::stdout(), "{text}")) {
        Some(Err(error)) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(Status::from(is_yes)),
    }
}
