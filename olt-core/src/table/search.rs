//! Finds cases that lie in some rows and in none of some others.

use std::ops::ControlFlow;

use super::bits::Bits;
use super::column::{Column, Slot};
use super::example::{Description, Example, describe};
use super::{Table, cells};
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::solver::Boxes;

type Question<T> = fn(&mut Boxes, &[usize], &[usize]) -> Result<T, Exhausted>;

pub(super) struct Search<'a> {
    table: &'a Table<'a>,
    columns: &'a [Column],
    lattice: &'a mut Lattice,
    /// The columns and then the rows, encoded when first needed.
    boxes: Option<Boxes>,
}

impl<'a> Search<'a> {
    pub(super) fn new(table: &'a Table, columns: &'a [Column], lattice: &'a mut Lattice) -> Self {
        Self {
            table,
            columns,
            lattice,
            boxes: None,
        }
    }

    /// Whether some case is in all of the rows `inside` and in none of those `outside`.
    pub(super) fn exists(
        &mut self,
        inside: &[usize],
        outside: &[usize],
    ) -> Result<bool, Exhausted> {
        if self.table.mode.exact {
            return Ok(!self.among_kinds(inside, outside, 1).is_empty());
        }
        self.ask(Boxes::exists, inside, outside)
    }

    /// Such cases, in at most `wanted` different examples.
    pub(super) fn examples(
        &mut self,
        inside: &[usize],
        outside: &[usize],
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        if self.table.mode.exact {
            return Ok(self.among_kinds(inside, outside, wanted));
        }
        let (mut examples, mut excluded) = (Vec::new(), outside.to_vec());
        while let Some(values) = self.ask(Boxes::find, inside, &excluded)? {
            examples.push(describe(
                self.table,
                self.lattice,
                &values,
                inside,
                outside,
            )?);
            if examples.len() == wanted {
                break;
            }
            excluded.push(self.table.row_count() + examples.len() - 1);
            self.boxes = Some(self.encode(&examples)?);
        }
        Ok(examples)
    }

    /// A case of two rows that overlap.
    pub(super) fn shared_case(
        &mut self,
        first: usize,
        second: usize,
    ) -> Result<Example, Exhausted> {
        let mut examples = self.examples(&[first, second], &[], 1)?;
        Ok(examples.pop().expect("the rows meet in every column"))
    }

    /// Goes through the cells. The slots of one give several examples if they have several kinds.
    fn among_kinds(&self, inside: &[usize], outside: &[usize], wanted: usize) -> Vec<Example> {
        let is_inside = |slot: &&Slot| inside.iter().all(|&row| slot.fit.inside.contains(row));
        let slots = self.columns.iter().map(|column| &column.slots);
        let slots = slots.map(|slots| slots.iter().filter(is_inside).collect());
        let outside = Bits::of(self.table.row_count(), outside.iter().copied());
        let mut examples = Vec::new();
        cells::for_each(&slots.collect::<Vec<_>>(), outside, |cell, first| {
            let mut nth = 0;
            while first.is_none() && cell.iter().any(|slot| nth < slot.kinds.len()) {
                let kinds = cell.iter().map(|slot| slot.kinds[nth % slot.kinds.len()]);
                let kinds = kinds.map(|kind| self.table.kinds[kind as usize]);
                examples.push(kinds.map(Description::of_kind).collect());
                if examples.len() == wanted {
                    return ControlFlow::Break(());
                }
                nth += 1;
            }
            ControlFlow::Continue(())
        });
        examples
    }

    /// Puts a question about rows to the SAT solver, for cases that lie in the columns.
    fn ask<T>(
        &mut self,
        question: Question<T>,
        inside: &[usize],
        outside: &[usize],
    ) -> Result<T, Exhausted> {
        let boxes = match self.boxes.take() {
            Some(boxes) => boxes,
            None => self.encode(&[])?,
        };
        let inside: Vec<_> = inside.iter().map(|row| row + 1).chain([0]).collect();
        let outside: Vec<_> = outside.iter().map(|row| row + 1).collect();
        question(self.boxes.insert(boxes), &inside, &outside)
    }

    /// Encodes the table, with the examples as further rows.
    fn encode(&mut self, examples: &[Example]) -> Result<Boxes, Exhausted> {
        let (table, lattice) = (self.table, &mut *self.lattice);
        let mut boxes = vec![table.columns.clone()];
        for row in 0..table.row_count() {
            boxes.push(table.patterns.iter().map(|column| column[row]).collect());
        }
        for example in examples {
            let parts = example.iter().map(Description::literals);
            boxes.push(
                parts
                    .map(|literals| lattice.terms.meet(&literals))
                    .collect(),
            );
        }
        lattice.solver.boxes(&mut lattice.terms, &boxes)
    }
}
