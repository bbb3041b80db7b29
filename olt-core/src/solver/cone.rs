//! The cone of influence of a question: the terms and facts that it can reach.
//!
//! Reading every name and constructor outside the cone as `Never` makes every fact outside it trivial,
//! and changes nothing inside. So in both logics, what follows from the theory follows from the cone.

use super::facts::{LinkId, variance};
use super::question::{Question, STORED_STEPS};
use super::witness::Witness;
use crate::limits::Exhausted;
use crate::terms::{Node, Term, Terms};
use crate::theory::{ListId, Origin};
use crate::util::hash::{FastMap, FastSet};

/// The steps that a node or link counts for, with what the SAT solver builds for it.
const NODE_WALK: u64 = 16;

/// In a cone of up to this many nodes, trying all pairs of applications is cheaper than values for them.
const SMALL: usize = 512;

/// `sub <: sup`, provided that each of `conditions` holds.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub sub: Term,
    pub sup: Term,
    pub conditions: Vec<(Term, Term)>,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cone {
    /// Positive terms in ascending order, closed under operands. The first is `Any`.
    pub nodes: Vec<Term>,
    pub links: Vec<LinkId>,
    pub instances: Vec<Instance>,
    /// The names of the cone in each `disjoint` list that has several.
    pub lists: Vec<(Origin, Vec<Term>)>,
    /// The applications of each constructor, in ascending order.
    families: Vec<Vec<Term>>,
    /// By node: its position in `nodes`.
    positions: FastMap<Term, u32>,
}

impl Cone {
    pub fn new(question: &mut Question<'_>, roots: &[Term]) -> Result<Self, Exhausted> {
        let mut cone = Self::default();
        let (mut guards, mut links) = (FastSet::default(), FastSet::default());
        let mut pending = [roots, &[Term::ANY]].concat();
        while let Some(term) = pending.pop() {
            let node = term.positive();
            if cone.contains(node) {
                continue;
            }
            cone.positions.insert(node, 0);
            cone.nodes.push(node);
            pending.extend_from_slice(question.terms.operands(node));

            let atom = question.terms.atom(node);
            if guards.insert(atom) {
                for id in question.facts.guarded_by(atom) {
                    if links.insert(id.0) {
                        let link = question.facts.link(id);
                        cone.links.push(id);
                        pending.extend([link.sub, link.sup]);
                    }
                }
            }
            let mut next = question.facts.heads(atom);
            while let Some(bound) = next.bound {
                next.bound = question.facts.next_bound(bound);
                let sub = node.negated_if(!question.facts.bound_applies(bound, node));
                let sup = question.bound_above(bound, sub)?;
                let conditions = question.conditions(bound, node);
                pending.push(sup);
                pending.extend(conditions.iter().flat_map(|&(low, high)| [low, high]));
                let origin = question.facts.bound(bound).origin;
                cone.instances.push(Instance {
                    sub,
                    sup,
                    conditions,
                    origin,
                });
            }
        }
        question.effort.walked += NODE_WALK * (cone.nodes.len() + cone.links.len()) as u64;
        cone.nodes.sort_unstable();
        cone.index(question);
        Ok(cone)
    }

    fn index(&mut self, question: &Question<'_>) {
        let (terms, facts) = (&*question.terms, &*question.facts);
        let mut lists = FastMap::<ListId, Vec<Term>>::default();
        let mut families = FastMap::<Term, Vec<Term>>::default();
        for (position, &node) in self.nodes.iter().enumerate() {
            self.positions.insert(node, position as u32);
            for list in facts.disjoint_lists_of(node) {
                lists.entry(list).or_default().push(node);
            }
            if let Node::Apply(_) = terms.node(node) {
                families.entry(terms.atom(node)).or_default().push(node);
            }
        }
        for (list, names) in lists {
            if names.len() > 1 {
                let origin = facts.theory().disjoint[list.index()].origin;
                self.lists.push((origin, names));
            }
        }
        self.families = families.into_values().collect();
    }

    /// A dense index for a term of the cone: twice the position of its node, plus its sign.
    pub fn slot(&self, term: Term) -> usize {
        let position = self.positions.get(&term.positive()).copied();
        2 * position.expect("the term is in the cone") as usize + usize::from(term.is_negated())
    }

    pub fn contains(&self, term: Term) -> bool {
        self.positions.contains_key(&term.positive())
    }

    /// Pairs `(sub, sup)` of applications of one constructor, among them all that variance relates. In a
    /// large cone, one value of each argument rules out most others.
    pub fn variance_pairs(
        &self,
        question: &mut Question<'_>,
    ) -> Result<Vec<(Term, Term)>, Exhausted> {
        let (mut pairs, mut witness) = (Vec::new(), Witness::default());
        for family in &self.families {
            if family.len() == 1 || self.nodes.len() <= SMALL {
                for &sub in family {
                    pairs.extend(
                        family
                            .iter()
                            .filter(|&&sup| sup != sub)
                            .map(|&sup| (sub, sup)),
                    );
                }
                continue;
            }
            let index =
                (question.facts).index_of(question.terms, family, &mut question.effort.cases)?;
            for &sub in family {
                let mut found = witness.above_by_variance(question, &index, sub)?;
                question
                    .effort
                    .cases
                    .spend(STORED_STEPS * found.len() as u64)?;
                found.retain(|&sup| family[sup as usize] != sub);
                pairs.extend(found.iter().map(|&sup| (sub, family[sup as usize])));
            }
        }
        // Inner applications are older, so in this order one round settles any depth of nesting.
        pairs.sort_by_key(|&(sub, sup)| sub.max(sup));
        Ok(pairs)
    }

    /// Offers `decider` every subtyping that depends on others, until it learns no more: the
    /// [`Cone::variance_pairs`], and the bounds that have constraints.
    pub fn close(
        &self,
        terms: &Terms,
        pairs: &[(Term, Term)],
        decider: &mut impl Decider,
    ) -> Result<(), Exhausted> {
        let mut learned = FastSet::default();
        loop {
            let mut changed = false;
            let mut offer =
                |sub: Term, sup: Term, conditions: &mut dyn Iterator<Item = (Term, Term)>| {
                    if learned.contains(&(sub, sup)) {
                        return Ok(());
                    }
                    for (low, high) in conditions {
                        if !decider.holds(low, high)? {
                            return Ok(());
                        }
                    }
                    learned.insert((sub, sup));
                    changed = true;
                    decider.learn(sub, sup)
                };
            for instance in self
                .instances
                .iter()
                .filter(|instance| !instance.conditions.is_empty())
            {
                offer(
                    instance.sub,
                    instance.sup,
                    &mut instance.conditions.iter().copied(),
                )?;
            }
            for &(sub, sup) in pairs {
                offer(sub, sup, &mut variance::needed(terms, sub, sup))?;
            }
            if !changed {
                return Ok(());
            }
        }
    }
}

/// Decides subtypings among the terms of a cone, with applications as mere atoms.
pub(crate) trait Decider {
    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted>;
    fn learn(&mut self, sub: Term, sup: Term) -> Result<(), Exhausted>;
}
