//! What one lattice makes of the declarations of another, for `olt diff`.
//!
//! The terms of the other lattice are imported by their names. A name that this one lacks, or has with
//! another number of parameters, is imported as a new name about which nothing is known.

use super::{DeclKind, Lattice};
use crate::decide::Decider;
use crate::limits::Exhausted;
use crate::resolve::Fact;
use crate::syntax::Clause;
use crate::terms::{DeclId, Head, Node, Term, Variance};
use crate::theory::{Logic, Origin, Side};
use crate::util::hash::{FxHashMap, FxHashSet};

/// A fact without parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// The first type is below the second.
    Subtype([Term; 2]),
    /// Both directions.
    Equivalent([Term; 2]),
    /// The types are pairwise disjoint.
    Disjoint(Vec<Term>),
}

impl Lattice {
    /// This lattice's declaration of a name of `other`.
    pub fn counterpart(&self, other: &Self, name: DeclId) -> Option<DeclId> {
        let text = other.outline.name(name);
        // A lookup also finds another Unicode form, so two names of one lattice may find the same.
        let is_mutual = |own: &str| own == text || other.lookup(own) == Some(name);
        (self.lookup(text)).filter(|&own| is_mutual(self.outline.name(own)))
    }

    /// The names of this lattice that `other` defines differently: with other parameters or variants,
    /// or with a body, generic bounds or constraints that are not equivalent in this one.
    pub fn redefined_by(&mut self, other: &Self) -> Result<Vec<DeclId>, Exhausted> {
        self.isolated(|lattice| {
            let import = lattice.import(other);
            let [own_bounds, other_bounds] = [&*lattice, other].map(Self::bounds);
            let mut redefined = Vec::new();
            for foreign in other.outline.ids() {
                let Some(name) = lattice.counterpart(other, foreign) else {
                    continue;
                };
                if lattice.is_mere_name(name) && other.is_mere_name(foreign) {
                    continue;
                }
                let own = lattice.definition(name, &own_bounds, &|term| term);
                let foreign = other.definition(foreign, &other_bounds, &import);
                if own != foreign && !lattice.are_equivalent(&own, &foreign)? {
                    redefined.push(name);
                }
            }
            Ok(redefined)
        })
    }

    /// The axioms and disjoint lists of `other` that do not follow from this lattice and the `given`
    /// subtypings. The terms of both are those of `other`.
    ///
    /// The bodies and variants of its `redefined` names are passed over. So are the pairs of a list
    /// that are nominal names of both lattices, which the caller must compare.
    pub fn unimplied(
        &mut self,
        other: &Self,
        given: &[(Term, Term)],
        redefined: &FxHashSet<DeclId>,
    ) -> Result<Vec<Statement>, Exhausted> {
        let logic = self.logic().max(other.logic());
        let matters = |origin: Origin| match other.outline.facts[origin.0 as usize] {
            Fact::Clause(name, Clause::Body) | Fact::Enum(name) => !redefined.contains(&name),
            _ => true,
        };
        let axioms = other.theory().axioms.iter().filter(|it| matters(it.origin));
        let lists = (other.theory().disjoint.iter()).filter(|it| matters(it.origin));
        self.isolated(|lattice| {
            let import = lattice.import(other);
            let given = given.iter().map(|&(sub, sup)| (import(sub), import(sup)));
            lattice.assume(&Vec::from_iter(given));

            // An edit leaves most facts as they are, and those need no search.
            let own = lattice.theory().axioms.iter();
            let own = FxHashSet::from_iter(own.map(|axiom| (axiom.sub, axiom.sup)));
            let mut found = Vec::new();
            for axiom in axioms {
                let (sub, sup) = (import(axiom.sub), import(axiom.sup));
                if own.contains(&(sub, sup)) || lattice.holds_in(logic, sub, sup)? {
                    continue;
                }
                let converse = Statement::Subtype([axiom.sup, axiom.sub]);
                let statement = match found.pop_if(|last| *last == converse) {
                    Some(_) => Statement::Equivalent([axiom.sub, axiom.sup]),
                    None => Statement::Subtype([axiom.sub, axiom.sup]),
                };
                found.push(statement);
            }

            let own = lattice.theory().disjoint.iter();
            let own = FxHashSet::from_iter(own.map(|list| sorted(list.members.iter().copied())));
            let imported = |terms: &[Term]| sorted(terms.iter().map(|&term| import(term)));
            for list in lists.filter(|list| !own.contains(&imported(&list.members))) {
                let (shared, rest): (Vec<_>, Vec<_>) =
                    (list.members.iter()).partition(|&&term| lattice.shares_nominal(other, term));
                let mut types = imported(&rest);
                types.push(lattice.join(&imported(&shared)));
                if !lattice.are_disjoint(&types, logic)? {
                    found.push(Statement::Disjoint(list.members.clone()));
                }
            }
            Ok(found)
        })
    }

    /// Whether a term of `other` is a nominal name of both lattices.
    fn shares_nominal(&self, other: &Self, term: Term) -> bool {
        let (Node::Name(name), false) = (other.terms.node(term), term.is_negated()) else {
            return false;
        };
        let own = self.counterpart(other, name);
        own.is_some_and(|own| self.outline.declaration(own).kind == DeclKind::Nominal)
    }

    fn are_disjoint(&mut self, types: &[Term], logic: Logic) -> Result<bool, Exhausted> {
        let mut decider = Decider {
            outline: &self.outline,
            terms: &mut self.terms,
            solver: &mut self.solver,
        };
        Ok((decider.overlap_within(types, 0..types.len(), logic)?).is_none())
    }

    /// Copies all terms of `other`, and gives the map from those to the copies. It declares names that
    /// the outline lacks, so it must run [`Lattice::isolated`].
    fn import(&mut self, other: &Self) -> impl Fn(Term) -> Term + use<> {
        let image =
            |copies: &[Term], term: Term| copies[term.node_index()].negated_if(term.is_negated());
        let names = Vec::from_iter(other.outline.ids().map(|it| self.import_name(other, it)));
        let (foreign, terms) = (&other.terms, &mut self.terms);
        let mut copies = Vec::with_capacity(foreign.node_count());
        for node in (0..foreign.node_count()).map(Term::of_node) {
            let operands = foreign.operands(node).iter();
            let operands = Vec::from_iter(operands.map(|&operand| image(&copies, operand)));
            copies.push(match foreign.node(node) {
                Node::Meet => terms.meet(&operands),
                Node::Name(name) => names[name.index()],
                Node::Param(position) => terms.param(position),
                Node::Var(name) => {
                    let name = terms.symbol(foreign.text(name));
                    terms.var(name)
                }
                Node::Apply(Head::Declared(name)) => {
                    terms.substitute(names[name.index()], &operands)
                }
                Node::Apply(Head::Field(label)) => {
                    let label = terms.symbol(foreign.text(label));
                    terms.apply(Head::Field(label), &operands)
                }
                Node::Apply(head) => terms.apply(head, &operands),
            });
        }
        move |term| image(&copies, term)
    }

    /// What a name of `other` stands for here, over its parameters.
    fn import_name(&mut self, other: &Self, name: DeclId) -> Term {
        let params = other.terms.params(name);
        if let Some(own) = self.counterpart(other, name)
            && self.terms.params(own).len() == params.len()
        {
            return self.outline.declaration(own).term;
        }
        let unused = format!("{}\n", other.outline.name(name));
        let new = self.terms.declare(&unused, params);
        let new = new.expect("no declared name has a line break");
        if params.is_empty() {
            return self.terms.named(new);
        }
        let params = Vec::from_iter((0..params.len() as u32).map(|it| self.terms.param(it)));
        self.terms.apply(Head::Declared(new), &params)
    }

    fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::default();
        for bound in &self.theory().bounds {
            let outside = bound.body.negated_if(bound.side == Side::Lower);
            bounds
                .entry((bound.constructor, bound.side))
                .or_default()
                .push(outside);
        }
        bounds
    }

    /// Whether a name has no [`Definition`] to compare.
    fn is_mere_name(&self, name: DeclId) -> bool {
        let it = self.outline.declaration(name);
        it.kind == DeclKind::Nominal && !it.recursive && it.variants.is_none()
    }

    /// The definition of a name, with `convert` applied to its terms.
    fn definition(
        &self,
        name: DeclId,
        bounds: &Bounds,
        convert: &dyn Fn(Term) -> Term,
    ) -> Definition {
        let it = self.outline.declaration(name);
        let variants =
            (it.variants.as_ref()).map(|all| sorted(all.iter().map(|it| convert(it.term))));
        let bound = |side| {
            sorted(
                bounds
                    .get(&(name, side))
                    .into_iter()
                    .flatten()
                    .map(|&it| convert(it)),
            )
        };
        let body = Vec::from_iter(self.outline.meaning(name, Clause::Body).map(convert));
        let conditions = self.outline.conditions(name).into_iter();
        Definition {
            signature: (
                it.kind,
                it.recursive,
                self.terms.params(name).to_vec(),
                variants,
            ),
            meets: [body, bound(Side::Upper), bound(Side::Lower)],
            constraints: Vec::from_iter(conditions.map(|(a, b)| (convert(a), convert(b)))),
        }
    }

    fn are_equivalent(&mut self, own: &Definition, other: &Definition) -> Result<bool, Exhausted> {
        let mut equations = Vec::new();
        for (left, right) in own.meets.iter().zip(&other.meets) {
            let (left, right) = (self.meet(left), self.meet(right));
            equations.extend([(left, right), (right, left)]);
        }
        let arity = own.signature.2.len();
        Ok(own.signature == other.signature
            && self.implies(&[], &equations, arity)?
            && self.implies(&own.constraints, &other.constraints, arity)?
            && self.implies(&other.constraints, &own.constraints, arity)?)
    }

    /// Whether some subtypings follow from others, whatever the parameters in them stand for.
    fn implies(
        &mut self,
        assumed: &[(Term, Term)],
        goals: &[(Term, Term)],
        arity: usize,
    ) -> Result<bool, Exhausted> {
        let [assumed, goals] = [assumed, goals].map(|pairs| {
            let mut ground = |term| self.with_numbered_variables(term, arity);
            Vec::from_iter(pairs.iter().map(|&(sub, sup)| (ground(sub), ground(sup))))
        });
        let all_hold = |lattice: &mut Self| {
            let mut goals = goals.iter();
            goals.try_fold(true, |all, &(sub, sup)| Ok(all && lattice.holds(sub, sup)?))
        };
        if assumed.is_empty() || goals.is_empty() {
            all_hold(self)
        } else {
            self.assuming(&assumed, all_hold)
        }
    }
}

/// The generic bounds of each constructor on each side. Those from below are negated.
type Bounds = FxHashMap<(DeclId, Side), Vec<Term>>;

/// What is declared of a name, over its parameters. The bounds of a nominal name are plain axioms, and
/// no part of it.
#[derive(PartialEq)]
struct Definition {
    /// What must be equal: its kind, whether it is recursive, its variances, and its variants.
    signature: (DeclKind, bool, Vec<Variance>, Option<Vec<Term>>),
    /// Intersections that need only be equivalent: of its body, and of its [`Bounds`] on each side.
    meets: [Vec<Term>; 3],
    /// The `where` constraints, as `(sub, sup)`.
    constraints: Vec<(Term, Term)>,
}

fn sorted(terms: impl Iterator<Item = Term>) -> Vec<Term> {
    let mut terms = Vec::from_iter(terms);
    terms.sort_unstable();
    terms
}
