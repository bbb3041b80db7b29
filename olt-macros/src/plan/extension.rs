//! What a module with `extends` may not change in its base.

use olt_core::lattice::{
    DeclId, DeclKind, Diagnostic, Lattice, Node, Spellings, Term, display, identifier,
};
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastSet;

use super::hierarchy::{KindOrder, types};
use super::refusal::{SHOWN_BYTES, WHOLE_LATTICE};
use super::rules::points;

/// The most declarations that an error quotes.
const QUOTED: usize = 6;

/// A subtyping between its base's types that only an extension proves, in the extension's terms.
type Change = (Term, Term);

/// Checks that `is_sub` and `is_disjoint` between the kinds of the base stay as they are. Code that
/// was compiled against the base relies on their saying no. So does `ProperSub`, of aliases and points too.
pub(super) fn check_conservative(
    lattice: &mut Lattice,
    base: &mut Lattice,
    is_strict: bool,
) -> Result<(), Diagnostic> {
    let exhausted = |budget| Diagnostic::exhausted(WHOLE_LATTICE, budget);
    let mut change = find_change(lattice, base).map_err(exhausted)?;
    if change.is_none() && is_strict {
        change = find_collapse(lattice, base).map_err(exhausted)?;
    }
    change.map_or(Ok(()), |change| Err(explain(lattice, base, change)))
}

/// An extension only adds facts, so it is enough that the base proves what generates the new order.
fn find_change(lattice: &mut Lattice, base: &mut Lattice) -> Result<Option<Change>, Exhausted> {
    // The base's names come first in both lattices.
    let kinds = base.outline().nominals();
    let KindOrder { poset, disjoint } = KindOrder::new(lattice, &kinds)?;
    let known: FastSet<_> = KindOrder::new(base, &kinds)?.disjoint.into_iter().collect();
    let (new, old) = (types(lattice, &kinds), types(base, &kinds));
    let kind = |member: u32| [old[member as usize], new[member as usize]];
    let mut pairs = Vec::new();
    for class in poset.classes() {
        let members = poset.members(class);
        for (position, &member) in members.iter().enumerate() {
            if poset.empty_class() == Some(class) {
                pairs.push((kind(member), [Term::NEVER; 2]));
                continue;
            }
            let parents = poset.parents(class).iter();
            let parents = parents.map(|&it| poset.first_member(it));
            let sups = parents.chain([members[(position + 1) % members.len()]]);
            pairs.extend(sups.map(|sup| (kind(member), kind(sup))));
        }
    }
    let groups = disjoint.iter().filter(|group| !known.contains(*group));
    let apart = groups.flat_map(|group| {
        let firsts = group.iter().enumerate();
        firsts.flat_map(|(at, &first)| group[at + 1..].iter().map(move |&second| (first, second)))
    });
    let apart = apart.map(|(first, second)| (kind(first), kind(second).map(|it| !it)));
    for ([old_sub, sub], [old_sup, sup]) in pairs.into_iter().chain(apart) {
        if !base.holds(old_sub, old_sup)? {
            return Ok(Some((sub, sup)));
        }
    }
    Ok(None)
}

/// An alias that the base has strictly above a nominal name or `Never`, and the extension has not.
/// Or a point that only the extension makes equal to another type.
fn find_collapse(lattice: &mut Lattice, base: &mut Lattice) -> Result<Option<Change>, Exhausted> {
    let (outline, axioms) = (base.outline(), base.theory().axioms.len());
    let is_alias = |&decl: &DeclId| outline.declaration(decl).kind == DeclKind::Alias;
    let aliases = Vec::from_iter(outline.ids().filter(is_alias));
    let nominals = outline.nominals();
    // The base's axioms come first in both lattices, and their points have one order of spelling.
    let [new, old] = [&*lattice, &*base].map(|version| {
        let mut points = points(version, &version.theory().axioms[..axioms]);
        Spellings::default().sort_all(version.terms(), &mut points);
        [types(version, &aliases), points, types(version, &nominals)].concat()
    });
    let unchecked = new.len() - nominals.len();
    if unchecked == 0 {
        return Ok(None);
    }
    let poset = lattice.poset(&new)?;
    for member in 0..unchecked {
        let class = poset.class_of(member as u32);
        if poset.empty_class() == Some(class) && !base.holds(old[member], Term::NEVER)? {
            return Ok(Some((new[member], Term::NEVER)));
        }
        // The nominal names come last, and those of one class are equivalent in the base too.
        let last = poset.members(class).last().map(|&it| it as usize);
        let Some(level) = last.filter(|&it| it >= aliases.len()) else {
            continue;
        };
        let is_above = base.holds(old[level], old[member])?;
        let is_point = member >= aliases.len();
        if (is_above || is_point) && !base.holds(old[member], old[level])? {
            return Ok(Some((new[member], new[level])));
        } else if is_point && !is_above {
            return Ok(Some((new[level], new[member])));
        }
    }
    Ok(None)
}

fn explain(lattice: &mut Lattice, base: &Lattice, (sub, sup): Change) -> Diagnostic {
    let outline = base.outline();
    let term = |decl| lattice.outline().declaration(decl).term;
    let name = |ty| match outline.ids().find(|&decl| term(decl) == ty) {
        Some(decl) => identifier(outline.name(decl)),
        None => display(lattice.terms(), ty, SHOWN_BYTES),
    };
    let effect = match sup {
        Term::NEVER => format!("`{}` empty", name(sub)),
        _ if matches!(lattice.terms().node(sup), Node::Name(_)) && sup.is_negated() => {
            format!("`{}` and `{}` disjoint", name(sub), name(!sup))
        }
        _ => format!("`{}` a subtype of `{}`", name(sub), name(sup)),
    };
    let message = format!("this extension changes its base: it makes {effect}");
    let mut error = Diagnostic::new(WHOLE_LATTICE, message);
    // If the search for them runs out of budget, the error stands without them.
    let blamed = lattice.blame(sub, sup).unwrap_or_default();
    // The extension's own facts are the last.
    for fact in blamed.iter().rev().take(QUOTED) {
        error = error.note_at(fact.span, format!("it follows from {}", fact.text));
    }
    if lattice.logic() != base.logic() {
        error = error.note("`distributive;` applies to the base's names too");
    }
    error.help("the base's traits and kinds are already generated: declare this there")
}
