//! A list of types to be related to each other, its *members*, and which of them need no work.

use crate::solver::facts::{Facts, Link};
use crate::solver::question::Question;
use crate::terms::{Term, Terms};
use crate::theory::Side;

/// In place of a position.
const ABSENT: u32 = u32::MAX;

pub(crate) struct Members<'a> {
    pub types: &'a [Term],
    /// By term: its first position in the list.
    positions: Vec<u32>,
    /// For each member, its *representative*: a member that is empty exactly when this one is, is
    /// disjoint from the same types, and has all its other supertypes.
    ///
    /// A repeated type is represented by its first occurrence. A name whose only fact is one parent has the
    /// representative of that parent, since any model may give the name all values of the parent.
    pub representatives: Vec<u32>,
}

impl<'a> Members<'a> {
    pub fn new(terms: &Terms, facts: &Facts, types: &'a [Term]) -> Self {
        let mut members = Self {
            types,
            positions: vec![ABSENT; 2 * terms.node_count()],
            representatives: Vec::new(),
        };
        let mut mentions = Vec::new();
        for (position, &term) in types.iter().enumerate().rev() {
            members.positions[term.index()] = position as u32;
            if !terms.is_name(term) {
                mentions.push(term);
            }
        }
        for link in &facts.links {
            if members.edge(terms, link).is_none() {
                mentions.extend([link.sub, link.sup]);
            }
        }
        for bound in &facts.theory.bounds {
            mentions.push(bound.body);
            mentions.extend(bound.conditions.iter().flat_map(|&(sub, sup)| [sub, sup]));
        }

        let mut next: Vec<u32> = (0..types.len())
            .map(|member| members.next_representative(terms, facts, member))
            .collect();
        // `Terms::reachable` would sort these nodes by a heap, and their order is of no use here.
        let mut is_seen = vec![false; terms.node_count()];
        while let Some(term) = mentions.pop() {
            if !std::mem::replace(&mut is_seen[term.node_index()], true) {
                mentions.extend_from_slice(terms.operands(term));
                if let Some(member) = members.position(term.positive()) {
                    next[member as usize] = member;
                }
            }
        }
        members.representatives = ends_of_paths(next);
        members
    }

    /// Whether the declared edges, lists and exclusions are all that there is to know. That is so if
    /// all members are names, and the facts only put names below members, outside names, or below the
    /// variants of an enum that has two *free* ones.
    ///
    /// A variant is free if putting a value into it breaks no fact and adds no other name. A value of
    /// the enum can then always be given a variant, and one that a question does not ask about.
    pub fn are_plain(&self, terms: &Terms, facts: &Facts) -> bool {
        let has_lower_bounds = (facts.theory.bounds.iter()).any(|bound| bound.side == Side::Lower);
        if has_lower_bounds || !self.types.iter().all(|&term| terms.is_name(term)) {
            return false;
        }
        let (mut enums, mut is_excluded) = (Vec::new(), vec![false; terms.node_count()]);
        for link in facts
            .links
            .iter()
            .filter(|link| self.edge(terms, link).is_none())
        {
            if terms.is_name(link.sub) && terms.is_name(!link.sup) {
                is_excluded[link.sub.node_index()] = true;
                is_excluded[link.sup.node_index()] = true;
            } else if let Some(variants) = variants(terms, facts, link) {
                enums.push((link.sub, variants));
            } else {
                return false;
            }
        }
        enums.iter().all(|(parent, variants)| {
            let is_free = |&&variant: &&Term| {
                let mut links = facts.links_under(variant);
                !is_excluded[variant.node_index()]
                    && facts.lists_of(variant).nth(1).is_none()
                    && links.all(|link| link.sup == *parent || terms.is_join(link.sup))
            };
            variants.iter().filter(is_free).nth(1).is_some()
        })
    }

    #[inline(always)]
    pub fn position(&self, term: Term) -> Option<u32> {
        match self.positions.get(term.index()) {
            Some(&ABSENT) | None => None,
            Some(&position) => Some(position),
        }
    }

    /// The positions of those of `types` that are members.
    pub fn positions(&self, types: &[Term]) -> Vec<u32> {
        types.iter().filter_map(|&it| self.position(it)).collect()
    }

    /// The members that represent themselves, in order.
    pub fn leading(&self) -> impl Iterator<Item = u32> {
        (0..self.types.len() as u32)
            .filter(|&member| self.representatives[member as usize] == member)
    }

    /// The member above, if a link puts one name below a member that is a name.
    pub fn edge(&self, terms: &Terms, link: &Link) -> Option<u32> {
        if terms.is_name(link.sub) && terms.is_name(link.sup) {
            self.position(link.sup)
        } else {
            None
        }
    }

    /// The first member that a fact puts above a name.
    pub fn parent(&self, question: &Question<'_>, member: u32) -> Option<u32> {
        let mut links = question.facts.links_under(self.types[member as usize]);
        links.find_map(|link| self.edge(question.terms, link))
    }

    /// The first occurrence of a repeat, the parent of a name with no other fact, or the member itself.
    fn next_representative(&self, terms: &Terms, facts: &Facts, member: usize) -> u32 {
        let term = self.types[member];
        let first = self.positions[term.index()];
        let parent = facts
            .sole_parent(terms, term)
            .filter(|_| first as usize == member);
        parent
            .and_then(|parent| self.position(parent))
            .unwrap_or(first)
    }
}

/// The variants, if a link puts a name below the union of names that lie below it and make up one
/// `disjoint` list.
fn variants(terms: &Terms, facts: &Facts, link: &Link) -> Option<Vec<Term>> {
    if !terms.is_name(link.sub) || !terms.is_join(link.sup) {
        return None;
    }
    let variants: Vec<Term> = terms.operands(link.sup).iter().map(|&not| !not).collect();
    let mut lists = facts.lists_of(*variants.first()?);
    let list =
        lists.find(|list| facts.theory.disjoint[list.index()].members.len() == variants.len())?;
    let is_variant = |&variant: &Term| {
        terms.is_name(variant)
            && facts.lists_of(variant).any(|other| other == list)
            && facts.links_under(variant).any(|up| up.sup == link.sub)
    };
    variants.iter().all(is_variant).then_some(variants)
}

/// Where following `next` from each position ends. A cycle ends where it was entered.
fn ends_of_paths(next: Vec<u32>) -> Vec<u32> {
    let mut ends = vec![ABSENT; next.len()];
    let mut path = Vec::new();
    for start in 0..next.len() {
        let mut at = start;
        while ends[at] == ABSENT {
            ends[at] = at as u32;
            path.push(at);
            at = next[at] as usize;
        }
        let end = ends[at];
        while let Some(passed) = path.pop() {
            ends[passed] = end;
        }
    }
    ends
}
