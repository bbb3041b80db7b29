//! What each command does. Only a failure to write the output is an `Err`.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use olt_core::canonical;
use olt_core::diagnostic::Diagnostic;
use olt_core::display::display_whole;
use olt_core::lattice::{DeclKind, Lattice, Parsed};
use olt_core::source::{ReadError, Source};

use crate::arguments::{Format, Graph};
use crate::diagram::{self, Around, Diagram, Layout};
use crate::queries::{self, STANDARD_INPUT};
use crate::report::Reporter;
use crate::session::Session;

pub fn check(session: &mut Session, files: &[PathBuf]) {
    for file in files {
        let Some(mut lattice) = load(session, file) else {
            continue;
        };
        for error in lattice.check_claims() {
            session.report(Reporter::new(&lattice.outline.sources), &error);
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
        Ok(Reporter::new(&lattice.outline.sources).explanation(&verdict.explanation))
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
        let span = lattice.outline.sources.query_span();
        let Lattice {
            terms,
            solver,
            normalizer,
            ..
        } = lattice;
        let normal = normalizer.normalize(terms, solver, term);
        let normal = normal.map_err(|budget| Diagnostic::exhausted(span, budget))?;
        if size {
            return Ok(canonical::size(terms, normal).to_string());
        }
        display_whole(terms, normal).map_err(|too_long| {
            Diagnostic::new(span, too_long.to_string())
                .help("`--size` prints the size of its normal form")
        })
    })
}

pub fn graph(session: &mut Session, arguments: &Graph) -> io::Result<()> {
    const DRAW_LESS: Option<&str> =
        Some("draw less of it, with `--around`, `--depth` or `--nominal`");
    let Some(mut lattice) = load(session, &arguments.file) else {
        return Ok(());
    };
    let centre = match &arguments.around {
        None => None,
        Some(name) => match lattice.find(name.strip_prefix("r#").unwrap_or(name)) {
            Ok(centre) => Some(centre),
            Err(error) => {
                session.report(Reporter::new(&lattice.outline.sources), &error);
                return Ok(());
            }
        },
    };
    let outline = &lattice.outline;
    let is_drawn = |&name: &_| {
        !arguments.nominal
            || Some(name) == centre
            || outline.declaration(name).kind == DeclKind::Nominal
    };
    let names: Vec<_> = outline.ids().filter(is_drawn).collect();
    let around = centre.map(|centre| Around {
        name: names.partition_point(|&name| name < centre),
        depth: arguments.depth.unwrap_or(usize::MAX),
    });
    let diagram = match Diagram::new(&mut lattice, &names, around) {
        Ok(diagram) => diagram,
        Err(budget) => {
            session.complain(&budget.to_string(), DRAW_LESS);
            return Ok(());
        }
    };
    match arguments.format {
        Format::Dot => diagram::dot(&diagram, &mut session.out)?,
        Format::Mermaid => diagram::mermaid(&diagram, &mut session.out)?,
        Format::Svg => match Layout::new(&diagram) {
            Ok(layout) => diagram::svg(&diagram, &layout, &mut session.out)?,
            Err(too_large) => session.complain(&too_large.to_string(), DRAW_LESS),
        },
    }
    Ok(())
}

/// Prints a line for each query: its answer, or after an error an empty one, so that the lines of the
/// output still match those of the input.
fn answer_each(
    session: &mut Session,
    file: &Path,
    arguments: &[String],
    answer: impl Fn(&mut Session, &mut Lattice, &str) -> Result<String, Diagnostic>,
) -> io::Result<()> {
    if arguments.is_empty() && file.as_os_str() == "-" {
        let message = "the lattice and the questions cannot both come from standard input";
        session.complain(message, Some("give the questions as arguments"));
        return Ok(());
    }
    let Some(mut lattice) = load(session, file) else {
        return Ok(());
    };
    queries::for_each(session, arguments, |session, text, query| {
        let line = answer(session, &mut lattice, text).unwrap_or_else(|error| {
            let sources = &lattice.outline.sources;
            session.report(Reporter { sources, query }, &error);
            String::new()
        });
        writeln!(session.out, "{line}")
    })
}

/// The lattice in a file, unless it has errors, which are reported. Its claims are not checked.
fn load(session: &mut Session, file: &Path) -> Option<Lattice> {
    let source = read(file).map_err(|reason| {
        session.complain(&format!("cannot read `{}`: {reason}", file.display()), None);
    });
    let lattice = Lattice::new(Parsed::read(vec![source.ok()?])).map_err(|broken| {
        for error in &broken.errors {
            session.report(Reporter::new(&broken.outline.sources), error);
        }
    });
    lattice.ok()
}

/// Unlike an included file, one that the user names may be a pipe. It includes others from the
/// current directory.
fn read(file: &Path) -> Result<Source, ReadError> {
    let piped = if file.as_os_str() == "-" {
        Source::from_reader(STANDARD_INPUT, io::stdin())?
    } else {
        match Source::read(file) {
            Err(ReadError::NotAFile) if !file.is_dir() => {
                Source::from_reader(file.display().to_string(), File::open(file)?)?
            }
            read => return read,
        }
    };
    Ok(piped.including_from(PathBuf::new()))
}
