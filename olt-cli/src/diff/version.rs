//! One of the two lattices of a diff, and the lines for what it has and the other lacks.

use olt_core::lattice::{
    DeclId, DeclKind, Lattice, Logic, Node, Poset, Side, Statement, Term, display, spell,
};
use olt_core::limits::Exhausted;
use olt_core::util::hash::FastSet;

use super::relations::{Member, Relation};

/// The most bytes of one type in a line. With aliases expanded, a type can be exponentially long.
const TYPE_BYTES: usize = 10_000;

pub struct Version<'a> {
    pub lattice: &'a mut Lattice,
    /// The names that the other version lacks.
    pub own_names: FastSet<DeclId>,
    /// The names that the other version defines differently.
    pub redefined: FastSet<DeclId>,
    /// By [`Member`], all nominal names.
    pub nominals: FastSet<DeclId>,
}

impl Version<'_> {
    pub fn name(&self, name: DeclId) -> String {
        spell(self.lattice.outline().name(name))
    }

    pub fn is_nominal(&self, name: DeclId) -> bool {
        self.lattice.outline().declaration(name).kind == DeclKind::Nominal
    }

    pub fn nominal_terms(&self) -> Vec<Term> {
        let terms = self.lattice.terms();
        self.nominals.iter().map(|&it| terms.named(it)).collect()
    }

    /// The lines, without their sign, for what holds only in this version. `relations` are those
    /// between shared names.
    pub fn lines(
        &mut self,
        other: &mut Self,
        poset: &Poset,
        mut relations: Vec<Relation>,
    ) -> Result<Vec<String>, Exhausted> {
        let mut lines = Vec::new();
        if (self.lattice.logic(), other.lattice.logic()) == (Logic::ByCases, Logic::Ortho) {
            lines.push("distributive".to_owned());
        }
        relations.extend(self.relations_of_own_names(poset));
        let (names, mut given) = (self.nominal_terms(), Vec::new());
        for relation in relations {
            let (Relation::Subtype(a, b) | Relation::Disjoint(a, b)) = relation;
            let (a, b) = (names[a as usize], names[b as usize]);
            let (line, subtyping) = match relation {
                Relation::Subtype(..) => (self.pair(a, "<:", b), (a, b)),
                Relation::Disjoint(..) => (self.disjoint(&[a, b]), (a, !b)),
            };
            lines.push(line);
            given.push(subtyping);
        }
        lines.extend(self.bounds_of_own_constructors());
        let rest = (other.lattice).unimplied(self.lattice, &given, &self.redefined)?;
        lines.extend(rest.iter().map(|statement| match *statement {
            Statement::Subtype(sub, sup) => format!("axiom {}", self.pair(sub, "<:", sup)),
            Statement::Equivalent(left, right) => format!("axiom {}", self.pair(left, "==", right)),
            Statement::Disjoint(ref types) => self.disjoint(types),
        }));
        Ok(lines)
    }

    /// The edges of the Hasse diagram that touch a name which the other version lacks. Equivalent
    /// names are related to the first of them, which stands for all in the edges.
    fn relations_of_own_names(&self, poset: &Poset) -> Vec<Relation> {
        let mut found = Vec::new();
        for class in poset.classes() {
            let members = poset.members(class).iter().copied();
            if poset.empty_class() == Some(class) {
                found.extend(members.map(|empty| Relation::Disjoint(empty, empty)));
                continue;
            }
            let first = poset.first_member(class);
            let parents = poset.parents(class).iter();
            found.extend(
                parents.map(|&parent| Relation::Subtype(first, poset.first_member(parent))),
            );
            for same in members.skip(1) {
                found.extend([
                    Relation::Subtype(same, first),
                    Relation::Subtype(first, same),
                ]);
            }
        }
        let is_own = |member: Member| self.own_names.contains(&self.nominals[member as usize]);
        found
            .retain(|&(Relation::Subtype(a, b) | Relation::Disjoint(a, b))| is_own(a) || is_own(b));
        found.sort_unstable();
        found
    }

    fn bounds_of_own_constructors(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        for bound in self.lattice.theory().bounds.clone() {
            // A fresh name as a bound stands for the constructor in the list of its `in` siblings.
            let is_hidden = matches!(self.lattice.terms().node(bound.body), Node::Var(_));
            if is_hidden || !self.own_names.contains(&bound.constructor) {
                continue;
            }
            let applied = self.lattice.outline().declaration(bound.constructor).term;
            let [applied, body] = [applied, bound.body]
                .map(|it| self.lattice.with_own_variables(it, bound.constructor));
            lines.push(match bound.side {
                Side::Upper => self.pair(applied, "<:", body),
                Side::Lower => self.pair(body, "<:", applied),
            });
        }
        lines
    }

    fn show(&self, term: Term) -> String {
        // A name is never cut short, however long it is.
        let terms = self.lattice.terms();
        let limit = if terms.is_name(term) {
            usize::MAX
        } else {
            TYPE_BYTES
        };
        display(terms, term, limit)
    }

    fn pair(&self, left: Term, operator: &str, right: Term) -> String {
        format!("{} {operator} {}", self.show(left), self.show(right))
    }

    fn disjoint(&self, types: &[Term]) -> String {
        let types = Vec::from_iter(types.iter().map(|&ty| self.show(ty)));
        format!("disjoint {}", types.join(", "))
    }
}
