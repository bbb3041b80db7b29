//! The cases of a table that is not `exact`: all values that the lattice allows. A SAT solver finds
//! those that lie in some alternatives and in none of some others.

use fixedbitset::FixedBitSet;

use super::example::{Description, describe, example};
use super::sample::Sampler;
use crate::limits::Exhausted;
use crate::rows::{Advice, Example, Space};
use crate::solver::Boxes;
use crate::table::columns::Slot;
use crate::table::model::{Context, Table, name};
use crate::terms::Term;

/// How many cases of an alternative are tried before the SAT solver is asked.
const SAMPLES: usize = 16;

pub(in crate::table) struct Search<'a, 'b> {
    table: &'a Table<'a>,
    context: &'a mut Context<'b>,
    slots: &'a [Vec<Slot>],
    /// By column and alternative, those that it overlaps there.
    overlaps: Vec<Vec<FixedBitSet>>,
    /// The table for the SAT solver, once it is needed: the alternatives, then the columns.
    boxes: Option<Boxes>,
    /// One for each column, once they are needed.
    samplers: Vec<Sampler>,
}

impl<'a, 'b> Search<'a, 'b> {
    pub(in crate::table) fn new(
        table: &'a Table<'a>,
        context: &'a mut Context<'b>,
        slots: &'a [Vec<Slot>],
        overlaps: Vec<Vec<FixedBitSet>>,
    ) -> Self {
        Self {
            table,
            context,
            slots,
            overlaps,
            boxes: None,
            samplers: Vec::new(),
        }
    }

    /// Whether one of a few cases of an alternative is in none of the `earlier` ones. Each new case
    /// avoids, in some column, an alternative that took the last.
    fn sample_escapes(&mut self, this: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted> {
        let (table, context) = (self.table, &mut *self.context);
        if self.samplers.is_empty() {
            let sampler = |column| Sampler::new(table, column, context.terms);
            self.samplers = table.columns.iter().map(sampler).collect();
        }
        // By column, the types that the value is in, and the alternatives that it may match.
        let mut values = Vec::new();
        for (column, sampler) in table.columns.iter().zip(&self.samplers) {
            let types = vec![column.patterns[this], column.ty];
            let matches = sampler.matches_of_a_value(context, &types)?;
            values.push((types, matches.unwrap_or_else(|| earlier.clone())));
        }
        'samples: for _ in 0..SAMPLES {
            let mut matching = earlier.clone();
            values.iter().for_each(|it| matching.intersect_with(&it.1));
            let Some(taker) = matching.minimum() else {
                return Ok(true);
            };
            for (at, (types, matches)) in values.iter_mut().enumerate() {
                types.push(!table.columns[at].patterns[taker]);
                if let Some(others) = self.samplers[at].matches_of_a_value(context, types)? {
                    *matches = others;
                    continue 'samples;
                }
                types.pop();
            }
            break;
        }
        Ok(false)
    }

    fn boxes(&mut self) -> Result<&mut Boxes, Exhausted> {
        let boxes = match self.boxes.take() {
            Some(boxes) => boxes,
            None => self.encode(&[])?,
        };
        Ok(self.boxes.insert(boxes))
    }

    /// A box for each alternative, one for the columns, and one for each example.
    fn encode(&mut self, examples: &[Vec<Description>]) -> Result<Boxes, Exhausted> {
        let (columns, context) = (&self.table.columns, &mut *self.context);
        let mut boxes = Vec::<Vec<Term>>::new();
        for id in 0..self.table.rows.alternatives.len() {
            boxes.push(columns.iter().map(|column| column.patterns[id]).collect());
        }
        boxes.push(columns.iter().map(|column| column.ty).collect());
        for example in examples {
            let parts = example.iter().map(Description::literals);
            boxes.push(parts.map(|part| context.terms.meet(&part)).collect());
        }
        context.solver.boxes(context.terms, &boxes)
    }
}

impl Space for Search<'_, '_> {
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet {
        &self.overlaps[column][alternative]
    }

    fn escapes(&mut self, alternative: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted> {
        if self.sample_escapes(alternative, earlier)? {
            return Ok(true);
        }
        let inside = [alternative, self.table.rows.alternatives.len()];
        self.boxes()?
            .exists(&inside, &Vec::from_iter(earlier.ones()))
    }

    fn examples(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        let (columns, outside) = (
            self.table.rows.alternatives.len(),
            Vec::from_iter(outside.ones()),
        );
        let (required, mut excluded) = ([inside, &[columns]].concat(), outside.clone());
        let mut found = Vec::new();
        while let Some(values) = self.boxes()?.find(&required, &excluded)? {
            found.push(describe(
                self.table,
                self.context,
                &values,
                inside,
                &outside,
            )?);
            if found.len() == wanted {
                break;
            }
            excluded.push(columns + found.len());
            self.boxes = Some(self.encode(&found)?);
        }
        let example = |parts: &Vec<_>| example(self.table, self.context.terms, parts);
        Ok(found.iter().map(example).collect())
    }

    /// Suggests `disjoint` for the names that the two have in some column, if no kind there is
    /// declared to be both. A `multi` column is meant to have such values.
    fn advice_on_overlap(&self, first: usize, second: usize) -> Option<Advice> {
        let terms = &*self.context.terms;
        let is_name = |term: Term| !term.is_negated() && !terms.is_compound(term);
        let columns = self.table.columns.iter().zip(self.slots);
        let mut columns = columns.filter(|(column, _)| !column.is_multi);
        let [a, b] = columns.find_map(|(column, slots)| {
            let pair = [first, second].map(|id| column.patterns[id]);
            let mut insides = slots.iter().map(|slot| &slot.matches.all);
            let has_kind = |id| insides.clone().any(|set| set.contains(id));
            let are_kinds = pair.into_iter().all(is_name) && has_kind(first) && has_kind(second);
            let shared = insides.any(|set| set.contains(first) && set.contains(second));
            (are_kinds && !shared).then(|| pair.map(|atom| name(terms, atom)))
        })?;
        Some(Advice {
            note: format!("`{a}` and `{b}` may overlap, since nothing declares them disjoint"),
            help: format!("if no value is both, add `disjoint {a}, {b};` to the lattice"),
        })
    }
}
