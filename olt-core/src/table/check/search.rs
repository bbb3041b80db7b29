//! The cases of a table that is not `exact`: all values that the lattice allows. Those that lie in
//! some alternatives and in none of some others are found by `split`, or else by a SAT solver.

use fixedbitset::FixedBitSet;

use super::example::{describe, example};
use super::sample::Sampler;
use super::split;
use crate::limits::Exhausted;
use crate::rows::{Advice, Example, Space};
use crate::solver::{Boxes, Case};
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

    /// The product of types that an alternative is.
    fn product(&self, alternative: usize) -> Vec<Term> {
        let columns = self.table.columns.iter();
        columns.map(|column| column.patterns[alternative]).collect()
    }

    /// A box for each alternative, one for the columns, and one for each of the products `shown`.
    fn encode(&mut self, shown: &[Vec<Term>]) -> Result<Boxes, Exhausted> {
        let alternatives = (0..self.table.rows.alternatives.len()).map(|id| self.product(id));
        let columns = self.table.columns.iter().map(|column| column.ty).collect();
        let boxes = Vec::from_iter(alternatives.chain([columns]).chain(shown.iter().cloned()));
        self.context.solver.boxes(self.context.terms, &boxes)
    }

    /// Cases in all alternatives `inside`, and neither in one `outside` nor in a product `shown`.
    fn split(
        &mut self,
        inside: &[usize],
        outside: &[usize],
        shown: &[Vec<Term>],
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let region = self.table.columns.iter().map(|column| {
            let types = inside
                .iter()
                .map(|&id| column.patterns[id])
                .chain([column.ty]);
            self.context.terms.meet(&Vec::from_iter(types))
        });
        let region = region.collect();
        let avoid = outside.iter().map(|&id| self.product(id));
        let avoid = Vec::from_iter(avoid.chain(shown.iter().cloned()));
        split::find(self.context, region, &avoid)
    }

    /// One of the cases that [`Self::split`] looks for.
    fn find(
        &mut self,
        inside: &[usize],
        outside: &[usize],
        shown: &[Vec<Term>],
    ) -> Result<Option<Vec<Case>>, Exhausted> {
        match self.split(inside, outside, shown) {
            Ok(None) => Ok(None),
            Ok(Some(region)) => {
                let Context { terms, solver, .. } = self.context;
                let value = |ty| solver.counterexample(terms, ty, Term::NEVER);
                region.into_iter().map(value).collect()
            }
            Err(_) => {
                let columns = self.table.rows.alternatives.len();
                let excluded = outside
                    .iter()
                    .copied()
                    .chain(columns + 1..=columns + shown.len());
                let (required, excluded) =
                    ([inside, &[columns]].concat(), Vec::from_iter(excluded));
                match shown {
                    [] => self.boxes()?.find(&required, &excluded),
                    _ => self.encode(shown)?.find(&required, &excluded),
                }
            }
        }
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
        let earlier = Vec::from_iter(earlier.ones());
        if let Ok(region) = self.split(&[alternative], &earlier, &[]) {
            return Ok(region.is_some());
        }
        let inside = [alternative, self.table.rows.alternatives.len()];
        self.boxes()?.exists(&inside, &earlier)
    }

    fn examples(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        let outside = Vec::from_iter(outside.ones());
        let (mut examples, mut shown) = (Vec::new(), Vec::new());
        while examples.len() < wanted
            && let Some(values) = self.find(inside, &outside, &shown)?
        {
            let parts = describe(self.table, self.context, &values, inside, &outside)?;
            let terms = &mut *self.context.terms;
            examples.push(example(self.table, terms, &parts));
            shown.push(parts.iter().map(|it| terms.meet(&it.literals())).collect());
        }
        Ok(examples)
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
