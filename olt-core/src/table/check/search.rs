//! The cases of a table that is not `exact`: all values that the lattice allows. Those that lie in
//! some alternatives and in none of some others are found by `split`, or else by a SAT solver.

use fixedbitset::FixedBitSet;

use super::example::{describe, example};
use super::split;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::{Advice, Example, Space};
use crate::solver::{Boxes, Case, PathIndex};
use crate::table::columns::Slot;
use crate::table::model::{Context, Table, name};
use crate::terms::Term;

/// How many cases of an alternative are tried before it is compared with all earlier ones.
const SAMPLES: usize = 16;

pub(in crate::table) struct Search<'a, 'b> {
    table: &'a Table<'a>,
    context: &'a mut Context<'b>,
    slots: &'a [Vec<Slot>],
    /// By column and alternative, those that it overlaps there.
    overlaps: Vec<Vec<FixedBitSet>>,
    /// The table for the SAT solver, once it is needed: the alternatives, then the columns.
    boxes: Option<Boxes>,
    /// The patterns of each column, once they are needed.
    indexes: Vec<PathIndex>,
    /// For all samples.
    budget: Budget,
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
            indexes: Vec::new(),
            budget: Budget::new(TABLE_STEPS, Exhausted::Table),
        }
    }

    /// Those of some `alternatives` that may match one case of a `region`, which is a type for each
    /// column. The others miss that case.
    fn sample(
        &mut self,
        region: &[Term],
        mut alternatives: FixedBitSet,
    ) -> Result<FixedBitSet, Exhausted> {
        let (Context { terms, solver, .. }, budget) = (&mut *self.context, &mut self.budget);
        for (at, column) in self.table.columns.iter().enumerate() {
            if at == self.indexes.len() {
                self.indexes
                    .push(solver.index_of(terms, &column.patterns, budget)?);
            }
            if let Some(found) = solver.candidates(terms, &self.indexes[at], region[at], budget)? {
                alternatives &= self.table.rows.set(found.iter().map(|&id| id as usize));
            }
        }
        Ok(alternatives)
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
                let mut excluded = outside.to_vec();
                excluded.extend(columns + 1..=columns + shown.len());
                let required = [inside, &[columns]].concat();
                self.encode(shown)?.find(&required, &excluded)
            }
        }
    }
}

impl Space for Search<'_, '_> {
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet {
        &self.overlaps[column][alternative]
    }

    /// A question about all earlier rows for each row would take quadratic time. But in most tables
    /// a case that is in as few names as the row allows is in no earlier one. If it is, the next
    /// sample avoids that row too.
    fn escapes(&mut self, alternative: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted> {
        let (mut avoided, mut rest) = (Vec::new(), earlier.clone());
        while avoided.len() < SAMPLES
            && let Ok(region) = self.split(&[alternative], &avoided, &[])
        {
            let Some(region) = region else {
                return Ok(false);
            };
            let Some(taker) = self.sample(&region, rest.clone())?.minimum() else {
                return Ok(true);
            };
            avoided.push(taker);
            rest.remove(taker);
        }
        let earlier = Vec::from_iter(earlier.ones());
        if let Ok(region) = self.split(&[alternative], &earlier, &[]) {
            return Ok(region.is_some());
        }
        let inside = [alternative, self.table.rows.alternatives.len()];
        let boxes = self.boxes.take().map_or_else(|| self.encode(&[]), Ok)?;
        self.boxes.insert(boxes).exists(&inside, &earlier)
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
