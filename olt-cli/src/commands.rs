//! The commands that give one result: `check`, `explain`, `graph` and `diff`.

use std::io::Write;
use std::path::Path;

use olt_core::lattice::{Cause, unspell};
use olt_core::limits::Exhausted;

use crate::arguments::{Format, Graph, Layout};
use crate::diagram::hasse::Diagram;
use crate::diagram::{dot, json, layered, mermaid, nested, svg};
use crate::files::{is_standard_input, load};
use crate::report::{Error, Outcome, Reporter, Status};
use crate::{diff, escape};

/// The widest picture, in pixels, that is drawn in layers without being asked for.
const SCREEN_WIDTH: i64 = 2_000;

pub fn check(file: &Path) -> Status {
    let mut lattice = match load(file) {
        Ok(lattice) => lattice,
        Err(error) => return error.show(),
    };
    let outline = lattice.outline();
    let names = Vec::from_iter(outline.ids().map(|name| outline.declaration(name).name));
    let mut errors = outline.sources.normalization_clashes(&names);
    errors.extend(lattice.check_claims());
    let status = Reporter::new(&lattice).errors(&errors).show();
    if errors.iter().all(|error| error.cause == Cause::Refuted) {
        return errors.is_empty().into();
    }
    status
}

pub fn explain(file: &Path, claim: &str, out: &mut impl Write) -> Outcome {
    let mut lattice = load(file)?;
    let claim = lattice.parse_claim(claim, None);
    let verdict = claim.and_then(|claim| lattice.explain(&claim));
    let reporter = Reporter::new(&lattice);
    let verdict = verdict.map_err(|error| reporter.errors(&[error]))?;
    writeln!(out, "{}", reporter.explanation(&verdict.explanation))?;
    Ok(verdict.passes.into())
}

pub fn graph(arguments: &Graph, out: &mut impl Write) -> Outcome {
    if arguments.layout.is_some() && !matches!(arguments.format, Format::Svg) {
        return Err(Error::new(
            "only an SVG has a layout",
            Some("add `--format svg`"),
        ));
    }
    let diagram = diagram(arguments)?;
    match arguments.format {
        Format::Dot => dot::write(&diagram, out)?,
        Format::Mermaid => mermaid::write(&diagram, out)?,
        Format::Json => json::write(&diagram, out)?,
        Format::Svg => {
            let help = "use `--layout nested`, or draw a part of it with `--around` and `--depth`";
            let picture = match arguments.layout {
                Some(Layout::Layered) => {
                    layered::draw(&diagram).map_err(|it| Error::new(it, Some(help)))?
                }
                Some(Layout::Nested) => nested::draw(&diagram),
                None => layered::draw_within(&diagram, SCREEN_WIDTH)
                    .unwrap_or_else(|| nested::draw(&diagram)),
            };
            svg::write(&diagram, &picture, out)?;
        }
    }
    Ok(Status::Yes)
}

fn diagram(arguments: &Graph) -> Result<Diagram, Error> {
    let mut lattice = load(&arguments.file)?;
    let find = |name: &str| match lattice.lookup(name) {
        Some(as_it_is) => Ok(as_it_is),
        None => lattice.find(&unspell(name)),
    };
    let centre = arguments.around.as_deref().map(find).transpose();
    let centre = centre.map_err(|error| Reporter::new(&lattice).errors(&[error]))?;
    let depth = arguments.depth.unwrap_or(usize::MAX);
    let help =
        (!arguments.nominal).then_some("`--nominal` leaves out aliases, which cost the most");
    Diagram::new(&mut lattice, centre, depth, arguments.nominal).map_err(|it| Error::new(it, help))
}

pub fn diff(old: &Path, new: &Path, out: &mut impl Write) -> Outcome {
    if is_standard_input(old) && is_standard_input(new) {
        return Err(Error::new(
            "the lattices cannot both come from standard input",
            None,
        ));
    }
    let (mut old, mut new) = match (load(old), load(new)) {
        (Err(first), Err(second)) => return Ok(first.show().max(second.show())),
        (old, new) => (old?, new?),
    };
    let lines = diff::lines(&mut old, &mut new);
    let lines = lines.map_err(|budget| Error::new(budget, Some(Exhausted::Diff.way_out())))?;
    for line in &lines {
        writeln!(out, "{}", escape::line(line))?;
    }
    Ok(lines.is_empty().into())
}
