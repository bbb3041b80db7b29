//! The cone of influence of a question: the terms and facts that it can reach.
//!
//! Reading every name and constructor outside the cone as `Never` makes every fact outside it trivial,
//! and changes nothing inside. So in both logics, what follows from the theory follows from the cone.

use super::facts::{BoundId, LinkId, variance};
use super::question::{Question, STORED_STEPS};
use super::witness::Witness;
use crate::limits::Exhausted;
use crate::terms::{Node, Term};
use crate::theory::ListId;
use crate::util::hash::{FastMap, FxHashMap, FxHashSet};

/// The steps that a node or link counts for, with what the SAT solver builds for it.
const NODE_WALK: u64 = 16;

/// In a cone of up to this many nodes, trying all pairs of applications is cheaper than values for them.
const SMALL: usize = 512;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    Link(LinkId),
    Bound(BoundId),
    Variance,
}

/// `sub <: sup`, provided that its conditions hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Implication {
    pub sub: Term,
    pub sup: Term,
    pub reason: Reason,
}

impl Implication {
    pub fn conditions(self, question: &mut Question<'_>) -> Vec<(Term, Term)> {
        match self.reason {
            Reason::Link(_) => Vec::new(),
            Reason::Bound(bound) => question.conditions(bound, self.sub),
            Reason::Variance => variance::needed(question.terms, self.sub, self.sup).collect(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cone {
    /// Positive terms in ascending order, closed under operands. The first is `Any`.
    pub nodes: Vec<Term>,
    /// The links, and the instances of bounds without a `where`.
    pub implications: Vec<Implication>,
    /// The instances of the other bounds.
    pub conditional: Vec<Implication>,
    /// The names of the cone in each `disjoint` list that has several.
    pub lists: FastMap<ListId, Vec<Term>>,
    /// By node: its position in `nodes`.
    positions: FxHashMap<Term, usize>,
}

impl Cone {
    pub fn new(question: &mut Question<'_>, roots: &[Term]) -> Result<Self, Exhausted> {
        let mut cone = Self::default();
        let (mut guards, mut links) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = [roots, &[Term::ANY]].concat();
        while let Some(term) = pending.pop() {
            let node = term.positive();
            if cone.positions.insert(node, 0).is_some() {
                continue;
            }
            cone.nodes.push(node);
            pending.extend_from_slice(question.terms.operands(node));
            let mut found = Vec::new();
            let (atom, facts) = (question.terms.atom(node), &*question.facts);
            if guards.insert(atom) {
                for id in facts.guarded_by(atom).filter(|id| links.insert(id.0)) {
                    found.push((facts.link(id).sub, facts.link(id).sup, Reason::Link(id)));
                }
            }
            for sub in [node, !node] {
                for (bound, sup) in question.bounds_above(sub)? {
                    found.push((sub, sup, Reason::Bound(bound)));
                }
            }
            for (sub, sup, reason) in found {
                let implication = Implication { sub, sup, reason };
                let conditions = implication.conditions(question);
                pending.extend([sub, sup]);
                if conditions.is_empty() {
                    cone.implications.push(implication);
                } else {
                    pending.extend(conditions.iter().flat_map(|&(low, high)| [low, high]));
                    cone.conditional.push(implication);
                }
            }
        }
        question.effort.walked += NODE_WALK * (cone.nodes.len() + links.len()) as u64;
        cone.nodes.sort_unstable();
        for (position, &node) in cone.nodes.iter().enumerate() {
            cone.positions.insert(node, position);
            for list in question.facts.lists_of(node) {
                cone.lists.entry(list).or_default().push(node);
            }
        }
        cone.lists.retain(|_, names| names.len() > 1);
        Ok(cone)
    }

    /// A dense index for a term of the cone: twice the position of its node, plus its sign.
    pub fn slot(&self, term: Term) -> usize {
        2 * self.positions[&term.positive()] + usize::from(term.is_negated())
    }

    pub fn contains(&self, term: Term) -> bool {
        self.positions.contains_key(&term.positive())
    }

    /// The implications that depend on other subtypings: the conditional ones, and those between
    /// applications of one constructor. In a large cone, one value of each argument rules out most pairs.
    pub fn dependent(&self, question: &mut Question<'_>) -> Result<Vec<Implication>, Exhausted> {
        let mut families = FastMap::<Term, Vec<Term>>::default();
        for &node in &self.nodes {
            if let Node::Apply(_) = question.terms.node(node) {
                let family = families.entry(question.terms.atom(node));
                family.or_default().push(node);
            }
        }
        let (mut all, mut witness) = (Vec::new(), Witness::default());
        for family in families.values().filter(|family| family.len() > 1) {
            let budget = &mut question.effort.cases;
            let index = question.facts.index_of(question.terms, family, budget)?;
            for &sub in family {
                let above = match self.nodes.len() {
                    ..=SMALL => (0..family.len() as u32).collect(),
                    _ => witness.above_by_variance(question, &index, sub)?,
                };
                let steps = STORED_STEPS * above.len() as u64;
                question.effort.cases.spend(steps)?;
                let others = above.iter().map(|&position| family[position as usize]);
                all.extend(others.filter(|&sup| sup != sub).map(|sup| Implication {
                    sub,
                    sup,
                    reason: Reason::Variance,
                }));
            }
        }
        // Inner applications are older, so in this order one round settles any depth of nesting.
        all.sort_by_key(|pair| pair.sub.max(pair.sup));
        all.splice(..0, self.conditional.iter().copied());
        Ok(all)
    }
}
