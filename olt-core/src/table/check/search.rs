//! Finds cases that lie in some alternatives and in none of some others: with a SAT solver among all
//! values, or for an `#[olt(exact)]` table by going through the kinds.

use std::ops::ControlFlow;

use super::example::{Description, Example, describe};
use super::sample::Sampler;
use crate::limits::Exhausted;
use crate::solver::Boxes;
use crate::table::columns::{ColumnSets, Slot, for_each_cell};
use crate::table::ids::{AlternativeId, Id};
use crate::table::model::{AlternativeSet, Context, Table};
use crate::terms::Term;

pub(super) struct Search<'a> {
    table: &'a Table<'a>,
    columns: &'a [ColumnSets],
    /// The table for the SAT solver, once it is needed: the alternatives, then the columns.
    boxes: Option<Boxes>,
    /// One for each column, once they are needed.
    samplers: Vec<Sampler>,
}

impl<'a> Search<'a> {
    pub(super) fn new(table: &'a Table<'a>, columns: &'a [ColumnSets]) -> Self {
        Self {
            table,
            columns,
            boxes: None,
            samplers: Vec::new(),
        }
    }

    /// Whether the first case that comes to hand is in this alternative and in no earlier one.
    pub(super) fn is_plainly_reachable(
        &mut self,
        context: &mut Context<'_>,
        this: AlternativeId,
    ) -> Result<bool, Exhausted> {
        let table = self.table;
        if table.mode.exact {
            return Ok(false);
        }
        if self.samplers.is_empty() {
            let sampler = |column| Sampler::new(table, column, context.terms);
            self.samplers = table.columns.iter().map(sampler).collect();
        }
        let mut matching = table.all_alternatives();
        for (column, sampler) in table.columns.iter().zip(&self.samplers) {
            let pattern = column.patterns[this.index()];
            let ty = context.terms.meet(&[pattern, column.ty]);
            match sampler.matches_of_a_value(context, ty)? {
                Some(matches) => matching.intersect_with(&matches),
                None => return Ok(false),
            }
        }
        Ok(matching.iter().next() == Some(this))
    }

    /// Whether some case is in all of the alternatives `inside` and in none of those `outside`.
    pub(super) fn exists(
        &mut self,
        context: &mut Context<'_>,
        inside: &[AlternativeId],
        outside: &[AlternativeId],
    ) -> Result<bool, Exhausted> {
        if self.table.mode.exact {
            let examples = self.among_kinds(context.kinds, inside, outside, 1);
            return Ok(!examples.is_empty());
        }
        let (inside, outside) = self.box_numbers(inside, outside);
        self.boxes(context)?.exists(&inside, &outside)
    }

    /// Such cases, in at most `wanted` different examples.
    pub(super) fn examples(
        &mut self,
        context: &mut Context<'_>,
        inside: &[AlternativeId],
        outside: &[AlternativeId],
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        if self.table.mode.exact {
            return Ok(self.among_kinds(context.kinds, inside, outside, wanted));
        }
        let (required, mut excluded) = self.box_numbers(inside, outside);
        let mut examples = Vec::new();
        while let Some(values) = self.boxes(context)?.find(&required, &excluded)? {
            examples.push(describe(self.table, context, &values, inside, outside)?);
            if examples.len() == wanted {
                break;
            }
            excluded.push(self.table.alternatives.len() + examples.len());
            self.boxes = Some(encode(self.table, context, &examples)?);
        }
        Ok(examples)
    }

    /// A case of two alternatives that overlap.
    pub(super) fn shared_case(
        &mut self,
        context: &mut Context<'_>,
        first: AlternativeId,
        second: AlternativeId,
    ) -> Result<Example, Exhausted> {
        let mut examples = self.examples(context, &[first, second], &[], 1)?;
        Ok(examples.pop().expect("they overlap in every column"))
    }

    /// Goes through the cells. The slots of one give several examples if they have several kinds.
    fn among_kinds(
        &self,
        kinds: &[Term],
        inside: &[AlternativeId],
        outside: &[AlternativeId],
        wanted: usize,
    ) -> Vec<Example> {
        let is_inside = |slot: &&Slot| inside.iter().all(|&id| slot.matches.all.contains(id));
        let slots = self.columns.iter().map(|column| &column.slots);
        let slots = slots.map(|slots| slots.iter().filter(is_inside).collect());
        let outside = AlternativeSet::of(self.table.alternatives.len(), outside);
        let mut examples = Vec::new();
        let _ = for_each_cell(&slots.collect::<Vec<_>>(), &outside, |cell, first| {
            let mut nth = 0;
            while first.is_none() && cell.iter().any(|slot| nth < slot.kinds.len()) {
                let chosen = cell.iter().map(|slot| slot.kinds[nth % slot.kinds.len()]);
                let chosen = chosen.map(|kind| Description::of_kind(kinds[kind.index()]));
                examples.push(chosen.collect());
                if examples.len() == wanted {
                    return ControlFlow::Break(());
                }
                nth += 1;
            }
            ControlFlow::Continue(())
        });
        examples
    }

    /// The boxes that a case is in, which include that of the columns, and those that it is not in.
    fn box_numbers(
        &self,
        inside: &[AlternativeId],
        outside: &[AlternativeId],
    ) -> (Vec<usize>, Vec<usize>) {
        let numbers = |ids: &[AlternativeId]| ids.iter().map(|id| id.index()).collect::<Vec<_>>();
        let mut inside = numbers(inside);
        inside.push(self.table.alternatives.len());
        (inside, numbers(outside))
    }

    fn boxes(&mut self, context: &mut Context<'_>) -> Result<&mut Boxes, Exhausted> {
        let boxes = match self.boxes.take() {
            Some(boxes) => boxes,
            None => encode(self.table, context, &[])?,
        };
        Ok(self.boxes.insert(boxes))
    }
}

/// A box for each alternative, one for the columns, and one for each example.
fn encode(
    table: &Table<'_>,
    context: &mut Context<'_>,
    examples: &[Example],
) -> Result<Boxes, Exhausted> {
    let mut boxes = Vec::<Vec<Term>>::new();
    for id in table.alternative_ids() {
        let columns = table.columns.iter();
        boxes.push(columns.map(|column| column.patterns[id.index()]).collect());
    }
    boxes.push(table.columns.iter().map(|column| column.ty).collect());
    for example in examples {
        let parts = example.iter().map(Description::literals);
        boxes.push(parts.map(|part| context.terms.meet(&part)).collect());
    }
    context.solver.boxes(context.terms, &boxes)
}
