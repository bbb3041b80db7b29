//! The part of a theory that can bear on a question.
//!
//! Reading every atom outside the cone as `Never` makes every link outside it trivial, and changes
//! nothing inside. So in both logics, what follows from the theory follows from the cone.

use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::facts::{Facts, is_name};
use crate::solver::question::Question;
use crate::terms::{Node, Term, Terms};
use crate::theory::Origin;
use crate::util::hash::{FastMap, PairMap};
use crate::util::sort::sort_by_key;

/// The steps that a node or link counts for, with what the matrix or the SAT solver builds for it.
const NODE_WALK: u64 = 16;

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
    pub links: Vec<u32>,
    pub instances: Vec<Instance>,
    /// The names of the cone in each `disjoint` list that has several.
    pub groups: Vec<(Origin, Vec<Term>)>,
    /// The applications of each constructor that has several, in ascending order.
    families: Vec<Vec<Term>>,
    positions: PairMap,
}

impl Cone {
    pub fn new(question: &mut Question<'_>, roots: &[Term]) -> Result<Self, Exhausted> {
        let mut cone = Self::default();
        let mut guards = PairMap::default();
        let mut pending = [roots, &[Term::ANY]].concat();
        while let Some(term) = pending.pop() {
            let node = term.positive();
            if cone.contains(node) {
                continue;
            }
            cone.positions.insert(node.0, 0, 0);
            cone.nodes.push(node);
            pending.extend_from_slice(question.terms.operands(node));

            let atom = question.terms.atom(node);
            if guards.get(atom.0, 0).is_none() {
                guards.insert(atom.0, 0, 0);
                for position in question.facts.links_of(atom) {
                    let link = question.facts.links[position as usize];
                    cone.links.push(position);
                    pending.extend([link.sub, link.sup]);
                }
            }
            for bound in question.facts.bounds_of(atom).collect::<Vec<_>>() {
                let sub = node.negated_if(!question.facts.bound_applies(bound, node));
                let sup = question.bound_above(bound, sub)?;
                let conditions = question.facts.conditions(question.terms, bound, node);
                pending.push(sup);
                pending.extend(conditions.iter().flat_map(|&(low, high)| [low, high]));
                let origin = question.facts.theory.bounds[bound as usize].origin;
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
        let mut groups = FastMap::<u32, Vec<Term>>::default();
        let mut families = FastMap::<Term, Vec<Term>>::default();
        for (position, &node) in self.nodes.iter().enumerate() {
            self.positions.insert(node.0, 0, position as u32);
            if is_name(terms, node) {
                facts
                    .groups_of(node)
                    .for_each(|group| groups.get_or(group, Vec::new).push(node));
            } else if let Node::Apply(_) = terms.node(node) {
                families.get_or(terms.atom(node), Vec::new).push(node);
            }
        }
        let groups = groups
            .into_entries()
            .into_iter()
            .filter(|(_, names)| names.len() > 1);
        self.groups.extend(
            groups.map(|(group, names)| (facts.theory.disjoint[group as usize].origin, names)),
        );
        self.families.extend(
            families
                .into_entries()
                .into_iter()
                .map(|(_, family)| family)
                .filter(|family| family.len() > 1),
        );
    }

    /// A dense index for a term of the cone: twice the position of its node, plus its sign.
    pub fn slot(&self, term: Term) -> usize {
        let position = self.positions.get(term.positive().0, 0);
        2 * position.expect("the term is in the cone") as usize + usize::from(term.is_negated())
    }

    pub fn general_links(&self, facts: &Facts) -> Vec<u32> {
        let links = self.links.iter().copied();
        links
            .filter(|&link| !facts.links[link as usize].direct)
            .collect()
    }

    pub fn contains(&self, term: Term) -> bool {
        self.positions.get(term.positive().0, 0).is_some()
    }

    /// Offers `engine` every subtyping that depends on others, until it learns no more: those between
    /// applications of one constructor, and the bounds that have constraints.
    pub fn close(&self, terms: &Terms, engine: &mut impl Engine) -> Result<(), Exhausted> {
        let mut learned = PairMap::default();
        // Inner applications are older, so in this order one round settles any depth of nesting.
        let mut applications: Vec<(Term, &[Term])> = Vec::new();
        for family in &self.families {
            applications.extend((1..family.len()).map(|at| (family[at], &family[..at])));
        }
        sort_by_key(&mut applications, |&(newer, _)| newer);
        loop {
            let mut changed = false;
            let mut offer =
                |sub: Term, sup: Term, conditions: &mut dyn Iterator<Item = (Term, Term)>| {
                    if learned.get(sub.0, sup.0).is_some() {
                        return Ok(());
                    }
                    for (low, high) in conditions {
                        if !engine.holds(low, high)? {
                            return Ok(());
                        }
                    }
                    learned.insert(sub.0, sup.0, 0);
                    changed = true;
                    engine.learn(sub, sup)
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
            for &(newer, older) in &applications {
                for &old in older {
                    offer(old, newer, &mut variance::needed(terms, old, newer))?;
                    offer(newer, old, &mut variance::needed(terms, newer, old))?;
                }
            }
            if !changed {
                return Ok(());
            }
        }
    }
}

/// Decides subtypings among the terms of a cone, with applications as mere atoms.
pub(crate) trait Engine {
    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted>;
    fn learn(&mut self, sub: Term, sup: Term) -> Result<(), Exhausted>;
}
