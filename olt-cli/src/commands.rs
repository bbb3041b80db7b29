//! What each command does. Only a failure to write the output is an `Err`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use olt_core::canonical;
use olt_core::diagnostic::Diagnostic;
use olt_core::display::display_whole;
use olt_core::lattice::Lattice;

use crate::arguments::{Format, Graph};
use crate::diagram::{self, Diagram, Layout, Selection};
use crate::files::{is_standard_input, load};
use crate::queries;
use crate::report::Reporter;
use crate::session::Session;

pub fn check(session: &mut Session, files: &[PathBuf]) {
    for file in files {
        let Some(mut lattice) = load(session, file) else {
            continue;
        };
        for error in lattice.check_claims() {
            session.report(Reporter::new(&lattice.outline().sources), &error);
        }
    }
}

pub fn sub(session: &mut Session, file: &Path, claims: &[String]) -> io::Result<()> {
    answer_each(session, file, claims, |session, lattice, text| {
        let claim = lattice.parse_claim(text, None)?;
        let passes = lattice.decide(&claim)?;
        session.answer(passes);
        Ok(passes.to_string())
    })
}

pub fn explain(session: &mut Session, file: &Path, claim: String) -> io::Result<()> {
    answer_each(session, file, &[claim], |session, lattice, text| {
        let claim = lattice.parse_claim(text, None)?;
        let verdict = lattice.explain(&claim)?;
        session.answer(verdict.passes);
        Ok(Reporter::new(&lattice.outline().sources).explanation(&verdict.explanation))
    })
}

pub fn normalize(
    session: &mut Session,
    file: &Path,
    types: &[String],
    size: bool,
) -> io::Result<()> {
    answer_each(session, file, types, |_, lattice, text| {
        let term = lattice.parse_type(text)?;
        let span = lattice.outline().sources.query_span();
        let normal = lattice.normalize(term);
        let normal = normal.map_err(|budget| Diagnostic::exhausted(span, budget))?;
        if size {
            return Ok(canonical::size(lattice.terms(), normal).to_string());
        }
        display_whole(lattice.terms(), normal).map_err(|too_long| {
            Diagnostic::new(span, too_long.to_string())
                .help("`--size` prints the size of its normal form")
        })
    })
}

pub fn graph(session: &mut Session, arguments: &Graph) -> io::Result<()> {
    let Some(diagram) = diagram(session, arguments) else {
        return Ok(());
    };
    match arguments.format {
        Format::Dot => diagram::dot(&diagram, &mut session.out)?,
        Format::Mermaid => diagram::mermaid(&diagram, &mut session.out)?,
        Format::Svg => match Layout::new(&diagram) {
            Ok(layout) => diagram::svg(&diagram, &layout, &mut session.out)?,
            Err(too_large) => {
                let help = "draw a part of it, with `--around` and `--depth`";
                session.complain(&too_large.to_string(), Some(help));
            }
        },
    }
    Ok(())
}

/// The diagram that is asked for, unless there are errors, which are reported.
fn diagram(session: &mut Session, arguments: &Graph) -> Option<Diagram> {
    let mut lattice = load(session, &arguments.file)?;
    let find = |name: &str| lattice.find(name.strip_prefix("r#").unwrap_or(name));
    let centre = arguments.around.as_deref().map(find).transpose();
    let centre =
        centre.map_err(|error| session.report(Reporter::new(&lattice.outline().sources), &error));
    let selection = Selection {
        centre: centre.ok()?,
        depth: arguments.depth.unwrap_or(usize::MAX),
        only_nominal: arguments.nominal,
    };
    let help =
        (!arguments.nominal).then_some("`--nominal` leaves out aliases, which cost the most");
    let diagram = Diagram::new(&mut lattice, selection);
    diagram
        .map_err(|budget| session.complain(&budget.to_string(), help))
        .ok()
}

/// Prints a line for each query: its answer, or after an error an empty one, so that the lines of the
/// output still match those of the input.
fn answer_each(
    session: &mut Session,
    file: &Path,
    arguments: &[String],
    answer: impl Fn(&mut Session, &mut Lattice, &str) -> Result<String, Diagnostic>,
) -> io::Result<()> {
    if arguments.is_empty() && is_standard_input(file) {
        let message = "the lattice and the questions cannot both come from standard input";
        session.complain(message, Some("give the questions as arguments"));
        return Ok(());
    }
    let Some(mut lattice) = load(session, file) else {
        return Ok(());
    };
    queries::for_each(session, arguments, |session, text, query| {
        let line = answer(session, &mut lattice, text).unwrap_or_else(|error| {
            let sources = &lattice.outline().sources;
            session.report(Reporter { sources, query }, &error);
            String::new()
        });
        writeln!(session.out, "{line}")
    })
}
