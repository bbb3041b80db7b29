//! What a module with `extends` may not change in its base.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::limits::Exhausted;
use olt_core::syntax::identifier;
use olt_core::terms::{DeclId, Term};
use olt_core::util::hash::FastSet;

use super::hierarchy::{KindOrder, types};
use super::refusal::WHOLE_LATTICE;

/// The most declarations that an error quotes.
const QUOTED: usize = 6;

/// What an extension proves of its base's names, and the base does not.
enum Change {
    Empty(DeclId),
    Subtype(DeclId, DeclId),
    Disjoint(DeclId, DeclId),
}

/// Checks that `is_sub` and `is_disjoint` between the kinds of the base stay as they are. Code that
/// was compiled against the base relies on their saying no. So does `ProperSub`, of aliases too.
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
    match change {
        Some(change) => Err(explain(lattice, base, &change)),
        None => Ok(()),
    }
}

/// An extension only adds facts, so it is enough that the base proves what generates the new order.
fn find_change(lattice: &mut Lattice, base: &mut Lattice) -> Result<Option<Change>, Exhausted> {
    // The base's names come first in both lattices.
    let kinds = base.outline().nominals();
    let KindOrder { poset, disjoint } = KindOrder::new(lattice, &kinds)?;
    let kind = |member: u32| kinds[member as usize];
    for class in poset.classes() {
        let members = poset.members(class);
        for (position, &member) in members.iter().enumerate() {
            let sub = kind(member);
            if poset.empty_class() == Some(class) {
                if !base.holds(term(base, sub), Term::NEVER)? {
                    return Ok(Some(Change::Empty(sub)));
                }
                continue;
            }
            let parents = poset
                .parents(class)
                .iter()
                .map(|&parent| poset.first_member(parent));
            let equivalent = members[(position + 1) % members.len()];
            for sup in parents.chain([equivalent]).map(kind) {
                if !base.holds(term(base, sub), term(base, sup))? {
                    return Ok(Some(Change::Subtype(sub, sup)));
                }
            }
        }
    }
    let known: FastSet<_> = KindOrder::new(base, &kinds)?.disjoint.into_iter().collect();
    for group in disjoint.iter().filter(|group| !known.contains(*group)) {
        for (position, &first) in group.iter().enumerate() {
            for &second in &group[position + 1..] {
                let (first, second) = (kind(first), kind(second));
                if !base.holds(term(base, first), !term(base, second))? {
                    return Ok(Some(Change::Disjoint(first, second)));
                }
            }
        }
    }
    Ok(None)
}

/// An alias that the base has strictly above a nominal name or `Never`, and the extension has not.
fn find_collapse(lattice: &mut Lattice, base: &mut Lattice) -> Result<Option<Change>, Exhausted> {
    let outline = base.outline();
    let is_alias = |&decl: &DeclId| outline.declaration(decl).kind == DeclKind::Alias;
    let mut names = Vec::from_iter(outline.ids().filter(is_alias));
    let aliases = names.len();
    if aliases == 0 {
        return Ok(None);
    }
    names.extend(outline.nominals());
    let poset = lattice.poset(&types(lattice, &names))?;
    for (member, &alias) in (0..).zip(&names[..aliases]) {
        let (class, own) = (poset.class_of(member), term(base, alias));
        if poset.empty_class() == Some(class) && !base.holds(own, Term::NEVER)? {
            return Ok(Some(Change::Empty(alias)));
        }
        // The nominal names come last, and those of one class are equivalent in the base too.
        let last = poset.members(class).last().map(|&it| it as usize);
        if let Some(nominal) = last.filter(|&it| it >= aliases).map(|it| names[it])
            && base.holds(term(base, nominal), own)?
            && !base.holds(own, term(base, nominal))?
        {
            return Ok(Some(Change::Subtype(alias, nominal)));
        }
    }
    Ok(None)
}

fn explain(lattice: &mut Lattice, base: &Lattice, change: &Change) -> Diagnostic {
    let name = |decl| identifier(base.outline().name(decl));
    let (sub, sup, effect) = match *change {
        Change::Empty(sub) => (sub, Term::NEVER, format!("`{}` empty", name(sub))),
        Change::Subtype(sub, sup) => {
            let effect = format!("`{}` a subtype of `{}`", name(sub), name(sup));
            (sub, term(lattice, sup), effect)
        }
        Change::Disjoint(sub, sup) => {
            let effect = format!("`{}` and `{}` disjoint", name(sub), name(sup));
            (sub, !term(lattice, sup), effect)
        }
    };
    let message = format!("this extension changes its base: it makes {effect}");
    let mut error = Diagnostic::new(WHOLE_LATTICE, message);
    // If the search for them runs out of budget, the error stands without them.
    let blamed = lattice.blame(term(lattice, sub), sup).unwrap_or_default();
    // The extension's own facts are the last.
    for fact in blamed.iter().rev().take(QUOTED) {
        error = error.note_at(fact.span, format!("it follows from {}", fact.text));
    }
    if lattice.logic() != base.logic() {
        error = error.note("`distributive;` applies to the base's names too");
    }
    error.help("the base's traits and kinds are already generated: declare this there")
}

fn term(lattice: &Lattice, name: DeclId) -> Term {
    lattice.outline().declaration(name).term
}
