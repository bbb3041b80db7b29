//! The commands that take whole files: `check`, `graph` and `diff`. Bad input is reported to the
//! session, and only a failure to write the output is an `Err`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use olt_core::limits::Exhausted;
use olt_core::source::unspell;

use crate::arguments::{Format, Graph, Layout};
use crate::diagram::hasse::{Diagram, Selection};
use crate::diagram::{dot, json, layered, mermaid, nested, svg};
use crate::files::{is_standard_input, load};
use crate::report::Reporter;
use crate::session::Session;
use crate::{diff, escape};

/// The widest picture, in pixels, that is drawn in layers without being asked for.
const SCREEN_WIDTH: i64 = 2_000;

pub fn check(session: &mut Session, files: &[PathBuf]) {
    for file in files {
        let Some(mut lattice) = load(session, file) else {
            continue;
        };
        let outline = lattice.outline();
        let names = Vec::from_iter(outline.ids().map(|name| outline.declaration(name).name));
        let clashes = outline.sources.normalization_clashes(&names);
        for error in clashes.into_iter().chain(lattice.check_claims()) {
            session.report(Reporter::new(&lattice.outline().sources), &error);
        }
    }
}

pub fn graph(session: &mut Session, arguments: &Graph) -> io::Result<()> {
    if arguments.layout.is_some() && !matches!(arguments.format, Format::Svg) {
        session.complain("only an SVG has a layout", Some("add `--format svg`"));
        return Ok(());
    }
    let Some(diagram) = diagram(session, arguments) else {
        return Ok(());
    };
    match arguments.format {
        Format::Dot => dot::write(&diagram, &mut session.out),
        Format::Mermaid => mermaid::write(&diagram, &mut session.out),
        Format::Json => json::write(&diagram, &mut session.out),
        Format::Svg => draw(session, &diagram, arguments.layout),
    }
}

/// The diagram that is asked for, unless there are errors, which are reported.
fn diagram(session: &mut Session, arguments: &Graph) -> Option<Diagram> {
    let mut lattice = load(session, &arguments.file)?;
    let find = |name: &str| match lattice.lookup(name) {
        Some(as_it_is) => Ok(as_it_is),
        None => lattice.find(&unspell(name)),
    };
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

fn draw(session: &mut Session, diagram: &Diagram, layout: Option<Layout>) -> io::Result<()> {
    let picture = match layout {
        Some(Layout::Layered) => layered::draw(diagram),
        Some(Layout::Nested) => Ok(nested::draw(diagram)),
        None => Ok(
            layered::draw_within(diagram, SCREEN_WIDTH).unwrap_or_else(|| nested::draw(diagram))
        ),
    };
    match picture {
        Ok(picture) => svg::write(diagram, &picture, &mut session.out),
        Err(too_large) => {
            let help = "use `--layout nested`, or draw a part of it with `--around` and `--depth`";
            session.complain(&too_large.to_string(), Some(help));
            Ok(())
        }
    }
}

pub fn diff(session: &mut Session, old: &Path, new: &Path) -> io::Result<()> {
    if is_standard_input(old) && is_standard_input(new) {
        session.complain("the lattices cannot both come from standard input", None);
        return Ok(());
    }
    let (Some(mut old), Some(mut new)) = (load(session, old), load(session, new)) else {
        return Ok(());
    };
    match diff::lines(&mut old, &mut new) {
        Ok(lines) => {
            session.answer(lines.is_empty());
            let mut lines = lines.iter().map(|line| escape::line(line));
            lines.try_for_each(|line| writeln!(session.out, "{line}"))
        }
        Err(budget) => {
            session.complain(&budget.to_string(), Some(Exhausted::Diff.way_out()));
            Ok(())
        }
    }
}
