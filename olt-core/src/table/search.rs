//! Finds cases that lie in some rows and in none of some others.

use std::ops::ControlFlow;

use super::bits::Bits;
use super::column::{Column, Slot};
use super::{Table, cells};
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::solver::{Boxes, Case};
use crate::terms::Term;
use crate::theory::Logic;

/// Cases of a table, described in each column. All of them have what was searched for.
pub(super) type Example = Vec<Description>;

/// The values that are in all of some names and in none of some others. Without any, it is `_`.
#[derive(Default)]
pub(super) struct Description {
    pub(super) inside: Vec<Term>,
    pub(super) outside: Vec<Term>,
}

impl Description {
    pub(super) fn literals(&self) -> Vec<Term> {
        let negations = self.outside.iter().map(|&atom| !atom);
        self.inside.iter().copied().chain(negations).collect()
    }

    fn term(&self, lattice: &mut Lattice) -> Term {
        lattice.terms.meet(&self.literals())
    }
}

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
        while let Some(cases) = self.ask(Boxes::find, inside, &excluded)? {
            examples.push(self.describe(&cases, inside, outside)?);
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

    fn among_kinds(&self, inside: &[usize], outside: &[usize], wanted: usize) -> Vec<Example> {
        let is_inside = |slot: &&Slot| inside.iter().all(|&row| slot.fit.inside.contains(row));
        let slots = self.columns.iter().map(|column| &column.slots);
        let slots = slots.map(|slots| slots.iter().filter(is_inside).collect());
        let outside = Bits::of(self.table.row_count(), outside.iter().copied());
        let mut examples = Vec::new();
        cells::for_each(&slots.collect::<Vec<_>>(), outside, |cell, first| {
            let mut nth = 0;
            while first.is_none() && cell.iter().any(|slot| nth < slot.kinds.len()) {
                let describe = |slot: &&Slot| Description {
                    inside: vec![self.table.kinds[slot.kinds[nth % slot.kinds.len()] as usize]],
                    outside: Vec::new(),
                };
                examples.push(cell.iter().map(describe).collect());
                if examples.len() == wanted {
                    return ControlFlow::Break(());
                }
                nth += 1;
            }
            ControlFlow::Continue(())
        });
        examples
    }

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
            boxes.push(example.iter().map(|part| part.term(lattice)).collect());
        }
        lattice.solver.boxes(&mut lattice.terms, &boxes)
    }

    /// Says of one value in each column no more than it takes to be in and out of the rows.
    fn describe(
        &mut self,
        cases: &[Case],
        inside: &[usize],
        outside: &[usize],
    ) -> Result<Example, Exhausted> {
        let patterns = &self.table.patterns;
        let of_rows = |column: &Vec<Term>| inside.iter().map(|&row| column[row]).collect();
        let mut needs: Vec<Vec<_>> = patterns.iter().map(of_rows).collect();
        // To miss a row it is enough to miss it in one column. Take the one that settles the most.
        let misses = |column: usize, row: usize| {
            !cases[column].contains(&self.lattice.terms, patterns[column][row])
        };
        let mut open = outside.to_vec();
        for _ in 0..cases.len() {
            let settled = |&column: &usize| open.iter().filter(|&&row| misses(column, row)).count();
            let column = (0..cases.len()).rev().max_by_key(settled).unwrap_or(0);
            let missed = open.extract_if(.., |&mut row| misses(column, row));
            needs[column].extend(missed.map(|row| !patterns[column][row]));
        }

        let mut example = Vec::new();
        for ((case, mut needs), &column) in cases.iter().zip(needs).zip(&self.table.columns) {
            needs.retain(|&need| need != Term::ANY);
            example.push(if needs.is_empty() {
                Description::default()
            } else {
                needs.push(column);
                generalize(self.lattice, case, &needs)?
            });
        }
        Ok(example)
    }
}

/// Describes a case by few enough names to read, and enough to put it in all of `needs`.
fn generalize(
    lattice: &mut Lattice,
    case: &Case,
    needs: &[Term],
) -> Result<Description, Exhausted> {
    let goal = lattice.terms.meet(needs);
    let mut outside = lattice.terms.boolean_nodes(needs);
    outside
        .retain(|&node| !lattice.terms.is_compound(node) && !case.contains(&lattice.terms, node));
    let mut inside = case.inside().to_vec();
    inside.sort_unstable();
    let mut suffices = |inside: &[Term], outside: &[Term]| {
        let (inside, outside) = (inside.to_vec(), outside.to_vec());
        let described = Description { inside, outside }.term(lattice);
        let terms = &mut lattice.terms;
        lattice.solver.holds(terms, described, goal, Logic::ByCases)
    };
    // Negations go first, since "an `Auditor`" says more than "a `Role` that is not an `Admin`".
    shrink(&mut outside, |outside| suffices(&inside, outside))?;
    shrink(&mut inside, |inside| suffices(inside, &outside))?;
    Ok(Description { inside, outside })
}

/// Drops what it can from a list, from the end and in ever smaller pieces, in a bounded number of tries.
pub(super) fn shrink<T: Clone>(
    list: &mut Vec<T>,
    mut suffices: impl FnMut(&[T]) -> Result<bool, Exhausted>,
) -> Result<(), Exhausted> {
    const PIECES: usize = 8;
    const TRIES: usize = 48;
    if suffices(&[])? {
        list.clear();
    }
    let (mut piece, mut end) = (list.len().div_ceil(PIECES), list.len());
    for _ in 0..TRIES {
        if end == 0 {
            if piece <= 1 {
                break;
            }
            (piece, end) = (piece.div_ceil(2), list.len());
        }
        let start = end.saturating_sub(piece);
        let rest = [&list[..start], &list[end..]].concat();
        if suffices(&rest)? {
            *list = rest;
        }
        end = start;
    }
    Ok(())
}
