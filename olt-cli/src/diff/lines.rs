//! The lines for the facts that one lattice has and another lacks.

use olt_core::lattice::{DeclId, Lattice, Logic, Node, Poset, Side, Statement, Term, display};
use olt_core::limits::Exhausted;
use olt_core::util::hash::FxHashSet;

use super::relations::{Member, Relation, Relations, ascending};

/// The most bytes of one type in a line. With aliases expanded, a type can be exponentially long.
const TYPE_BYTES: usize = 10_000;

/// The lines, without their sign, for what holds in `this` and not in `other`. `relations` are those
/// between shared names. `is_own` says of each name of `this` whether `other` lacks it.
pub fn only_in(
    this: &mut Relations<'_>,
    other: &mut Lattice,
    mut relations: Vec<Relation>,
    is_own: &[bool],
    redefined: &FxHashSet<DeclId>,
) -> Result<Vec<String>, Exhausted> {
    let is_new = |member: Member| is_own[this.names[member as usize].index()];
    let touches_own =
        |&(Relation::Subtype(a, b) | Relation::Disjoint(a, b)): &_| is_new(a) || is_new(b);
    relations.extend(ascending(
        edges(&this.whole).into_iter().filter(touches_own),
    ));

    let (mut lines, mut given) = (Vec::new(), Vec::new());
    if (this.lattice.logic(), other.logic()) == (Logic::ByCases, Logic::Ortho) {
        lines.push("distributive".to_owned());
    }
    for relation in relations {
        let (Relation::Subtype(a, b) | Relation::Disjoint(a, b)) = relation;
        let (a, b) = (this.term(a), this.term(b));
        let (line, subtyping) = match relation {
            Relation::Subtype(..) => (show(this.lattice, "", &[a, b], " <: "), (a, b)),
            Relation::Disjoint(..) => (show(this.lattice, "disjoint ", &[a, b], ", "), (a, !b)),
        };
        lines.push(line);
        given.push(subtyping);
    }
    let lattice = &mut *this.lattice;
    for bound in lattice.theory().bounds.clone() {
        // A fresh name as a bound stands for the constructor in the list of its `in` siblings.
        let is_hidden = matches!(lattice.terms().node(bound.body), Node::Var(_));
        if is_own[bound.constructor.index()] && !is_hidden {
            let applied = lattice.outline().declaration(bound.constructor).term;
            let sides = match bound.side {
                Side::Upper => [applied, bound.body],
                Side::Lower => [bound.body, applied],
            };
            let sides = sides.map(|side| lattice.with_own_variables(side, bound.constructor));
            lines.push(show(lattice, "", &sides, " <: "));
        }
    }
    for statement in other.unimplied(lattice, &given, redefined)? {
        lines.push(match statement {
            Statement::Subtype(sides) => show(lattice, "axiom ", &sides, " <: "),
            Statement::Equivalent(sides) => show(lattice, "axiom ", &sides, " == "),
            Statement::Disjoint(types) => show(lattice, "disjoint ", &types, ", "),
        });
    }
    Ok(lines)
}

/// The edges of a Hasse diagram. Equivalent names are related to the first of them, which stands for all.
fn edges(poset: &Poset) -> Vec<Relation> {
    let mut found = Vec::new();
    for class in poset.classes() {
        let (first, members) = (poset.first_member(class), poset.members(class));
        if poset.empty_class() == Some(class) {
            found.extend(members.iter().map(|&it| Relation::Disjoint(it, it)));
        } else {
            let parents = poset
                .parents(class)
                .iter()
                .map(|&it| poset.first_member(it));
            let same = members[1..].iter().copied();
            found.extend(same.clone().map(|sub| Relation::Subtype(sub, first)));
            found.extend(same.chain(parents).map(|sup| Relation::Subtype(first, sup)));
        }
    }
    found
}

/// Some types after a keyword. A name is never cut short, however long it is.
fn show(lattice: &Lattice, keyword: &str, types: &[Term], separator: &str) -> String {
    let show = |&ty: &Term| match lattice.terms().is_name(ty) {
        true => display(lattice.terms(), ty, usize::MAX),
        false => display(lattice.terms(), ty, TYPE_BYTES),
    };
    keyword.to_owned() + &Vec::from_iter(types.iter().map(show)).join(separator)
}
