//! A list of types to be related to each other, and which of them need no work of their own.

use crate::solver::facts::{Facts, Link};
use crate::terms::{Term, Terms};

/// In place of a position.
const ABSENT: u32 = u32::MAX;

/// How many links of a name are looked at for its parent.
const PARENT_LINKS: usize = 8;

pub(crate) struct Members<'a> {
    pub types: &'a [Term],
    /// By term: its first position in the list.
    positions: Vec<u32>,
    /// For each member, one that is empty, or disjoint from a third, exactly when it is, and that has
    /// all its other supertypes. A member that is its own is a *principal*.
    ///
    /// A repeat has its first occurrence. A name of which the facts only say that it has one parent
    /// has that parent's principal, since any model may give it all the parent's values.
    pub principals: Vec<u32>,
    /// Whether all members are names, and the facts only put names below members or outside names.
    /// Then the declared edges and lists are all that there is to know.
    pub plain: bool,
}

impl<'a> Members<'a> {
    pub fn new(terms: &Terms, facts: &Facts, types: &'a [Term]) -> Self {
        let mut members = Self {
            types,
            positions: vec![ABSENT; 2 * terms.node_count()],
            principals: Vec::new(),
            plain: true,
        };
        let mut mentions = Vec::new();
        for (position, &term) in types.iter().enumerate().rev() {
            members.positions[term.index()] = position as u32;
            if !terms.is_name(term) {
                members.plain = false;
                mentions.push(term);
            }
        }
        for link in facts.links() {
            if members.edge(terms, link).is_none() {
                members.plain &= terms.is_name(link.sub) && terms.is_name(!link.sup);
                mentions.extend([link.sub, link.sup]);
            }
        }
        for bound in &facts.theory().bounds {
            mentions.push(bound.body);
            mentions.extend(bound.conditions.iter().flat_map(|&(sub, sup)| [sub, sup]));
        }

        let mut next: Vec<u32> = (0..types.len())
            .map(|member| members.stand_in(terms, facts, member))
            .collect();
        for node in terms.reachable(&mentions, |_| true) {
            if let Some(member) = members.position(node) {
                next[member as usize] = member;
            }
        }
        members.principals = ends_of_paths(next);
        members
    }

    #[inline(always)]
    pub fn position(&self, term: Term) -> Option<u32> {
        if term.index() < self.positions.len() && self.positions[term.index()] != ABSENT {
            Some(self.positions[term.index()])
        } else {
            None
        }
    }

    /// The principals, in order.
    pub fn leading(&self) -> impl Iterator<Item = u32> {
        (0..self.types.len() as u32).filter(|&member| self.principals[member as usize] == member)
    }

    /// The member above, if a link puts one name below a member that is a name.
    pub fn edge(&self, terms: &Terms, link: &Link) -> Option<u32> {
        if terms.is_name(link.sub) && terms.is_name(link.sup) {
            self.position(link.sup)
        } else {
            None
        }
    }

    /// The member that one of the first facts about a name puts above it.
    pub fn parent(&self, terms: &Terms, facts: &Facts, member: u32) -> Option<u32> {
        let term = self.types[member as usize];
        let mut links = facts.links_under(term).take(PARENT_LINKS);
        let parent = links.find_map(|link| self.edge(terms, link));
        parent.filter(|_| terms.is_name(term))
    }

    /// The first occurrence of a repeat, the parent of a name with no other fact, or the member itself.
    fn stand_in(&self, terms: &Terms, facts: &Facts, member: usize) -> u32 {
        let term = self.types[member];
        let first = self.positions[term.index()];
        let heads = facts.heads(term);
        if first as usize != member || !terms.is_name(term) || heads.membership.is_some() {
            return first;
        }
        match heads.link.map(|link| facts.link(link)) {
            Some(link) if link.next.is_none() => self.edge(terms, link).unwrap_or(first),
            _ => first,
        }
    }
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
