//! Chooses the general links that the search tries as cuts.
//!
//! A *cut* proves `S <: T` from `S <: A` and `B <: T`, for a link `A <: B`. It could be tried at any goal,
//! but one value of `S` lies outside most `A`, and so rules those links out.

use std::ops::Range;

use super::table::Table;
use crate::limits::Exhausted;
use crate::solver::cone::Cone;
use crate::solver::facts::LinkId;
use crate::solver::question::Question;
use crate::solver::witness::{Verdict, Witness};
use crate::terms::Term;
use crate::util::hash::FastMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Cuts {
    /// By type: its positions in `links`.
    ranges: FastMap<Term, Range<u32>>,
    pub links: Vec<LinkId>,
}

impl Cuts {
    /// The positions of the links whose `sub` may lie above `term`. If `term` has no value, those are all
    /// in its cone. If it has one, `table` learns that no type with that value is empty.
    pub fn of(
        &mut self,
        question: &mut Question<'_>,
        witness: &mut Witness,
        table: &mut Table,
        term: Term,
    ) -> Result<Range<u32>, Exhausted> {
        if let Some(range) = self.ranges.get(&term) {
            return Ok(range.clone());
        }
        let (start, walked) = (self.links.len() as u32, question.effort.walked);
        let mut served = vec![term];
        if witness.inhabit(question, term)? == Verdict::Found {
            self.links.append(&mut witness.general_links(question));
            served = witness.trail().to_vec();
            for &inhabited in &served {
                table.refute(inhabited, inhabited);
            }
        } else if question.facts.has_general_links() {
            let links = Cone::new(question, &[term])?.links.into_iter();
            self.links
                .extend(links.filter(|&link| !question.facts.link(link).direct));
        }
        let range = start..self.links.len() as u32;
        for term in served {
            self.ranges.entry(term).or_insert(range.clone());
        }
        question.charge_walk_since(walked)?;
        Ok(range)
    }
}
