//! The cases of a table that is not `exact`: all values that the lattice allows.
//!
//! A case is outside a product of types if it is outside its type in some column, so *splitting* tries
//! each column in turn. That is exponential in the rows, and soon gives way to a SAT solver. But it comes
//! first, since a SAT problem for the whole table starts by relating all recursive types in its reach.

use fixedbitset::FixedBitSet;

use super::example::describe;
use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::rows::{Advice, Example, Space};
use crate::solver::{Boxes, Case, PathIndex};
use crate::table::columns::Slot;
use crate::table::model::{Context, Table};
use crate::terms::Term;
use crate::theory::Logic;

/// How many cases of an alternative are tried before it is compared with all earlier ones.
const SAMPLES: usize = 16;

/// How many questions splitting may ask for one case.
const QUESTIONS: u64 = 256;

pub(in crate::table) struct Search<'a, 'b> {
    table: &'a Table<'a>,
    context: &'a mut Context<'b>,
    slots: &'a [Vec<Slot>],
    /// By column and alternative, those that it overlaps there.
    overlaps: Vec<Vec<FixedBitSet>>,
    /// A type for each column: for each alternative, for the whole table, and for each example so far.
    products: Vec<Vec<Term>>,
    /// The `products` for the SAT solver, once they are needed.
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
        let columns = table.columns.iter();
        let product = |id| columns.clone().map(|it| it.patterns[id]).collect();
        let mut products = Vec::from_iter((0..table.rows.alternatives.len()).map(product));
        products.push(columns.map(|column| column.ty).collect());
        Self {
            products,
            table,
            context,
            slots,
            overlaps,
            boxes: None,
            indexes: Vec::new(),
            budget: Budget::new(TABLE_STEPS, Exhausted::Table),
        }
    }

    /// Those of some `alternatives` that may match one case of a `region`. The others miss that case.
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
            let (index, all) = (&self.indexes[at], (region[at], Term::NEVER));
            if let Some(found) = solver.candidates(terms, index, all, Logic::ByCases, budget)? {
                alternatives &= self.table.rows.set(found.iter().map(|&id| id as usize));
            }
        }
        Ok(alternatives)
    }

    /// A type for each column, whose cases are in all products `inside` and in none `outside`.
    fn split(
        &mut self,
        inside: &[usize],
        outside: &[usize],
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        let inside = |at: usize| Vec::from_iter(inside.iter().map(|&id| self.products[id][at]));
        let mut forced = Vec::from_iter((0..self.table.columns.len()).map(inside));
        // A product with one type that is not `Any` leaves no choice, and so costs no question.
        let mut choices = Vec::new();
        for product in outside.iter().map(|&id| &self.products[id][..]) {
            let mut columns = (0..product.len()).filter(|&at| product[at] != Term::ANY);
            match (columns.next(), columns.next()) {
                (Some(only), None) => forced[only].push(!product[only]),
                _ => choices.push(product),
            }
        }
        for types in &forced {
            if self.context.exclude(types, Term::ANY)? {
                return Ok(None);
            }
        }
        let region = Vec::from_iter(forced.iter().map(|types| self.context.terms.meet(types)));
        let budget = &mut Budget::new(QUESTIONS, Exhausted::Table);
        avoid(self.context, region, &choices, budget)
    }

    fn boxes(&mut self) -> Result<&mut Boxes, Exhausted> {
        let Context { terms, solver, .. } = self.context;
        let boxes = self
            .boxes
            .take()
            .map_or_else(|| solver.boxes(terms, &self.products), Ok)?;
        Ok(self.boxes.insert(boxes))
    }

    /// One of the cases that [`Self::split`] looks for.
    fn find(
        &mut self,
        inside: &[usize],
        outside: &[usize],
    ) -> Result<Option<Vec<Case>>, Exhausted> {
        match self.split(inside, outside) {
            Ok(None) => Ok(None),
            Ok(Some(region)) => {
                let Context { terms, solver, .. } = self.context;
                let value = |ty| solver.counterexample(terms, ty, Term::NEVER);
                region.into_iter().map(value).collect()
            }
            Err(_) => self.boxes()?.find(inside, outside),
        }
    }
}

/// A part of the `region` that is outside all `products`. No type of the region is empty.
fn avoid(
    context: &mut Context<'_>,
    mut region: Vec<Term>,
    products: &[&[Term]],
    budget: &mut Budget,
) -> Result<Option<Vec<Term>>, Exhausted> {
    let Some((product, rest)) = products.split_first() else {
        return Ok(Some(region));
    };
    for (at, &ty) in product.iter().enumerate() {
        budget.spend(1)?;
        if context.exclude(&[region[at]], !ty)? {
            continue;
        }
        let mut outside = region.clone();
        outside[at] = context.terms.meet(&[region[at], !ty]);
        let found = avoid(context, outside, rest, budget)?;
        if found.is_some() || context.exclude(&[region[at]], ty)? {
            return Ok(found);
        }
        budget.spend(1)?;
        region[at] = context.terms.meet(&[region[at], ty]);
    }
    Ok(None)
}

impl Space for Search<'_, '_> {
    fn overlapping(&self, alternative: usize, column: usize) -> &FixedBitSet {
        &self.overlaps[column][alternative]
    }

    /// A question about all earlier rows for each row would take quadratic time. But in most tables
    /// a case that is in as few names as the row allows is in no earlier one. If it is, the next
    /// sample avoids that row too.
    fn escapes(&mut self, alternative: usize, earlier: &FixedBitSet) -> Result<bool, Exhausted> {
        let inside = &[alternative, self.table.rows.alternatives.len()];
        let (mut avoided, mut rest) = (Vec::new(), earlier.clone());
        while avoided.len() < SAMPLES
            && let Ok(region) = self.split(inside, &avoided)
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
        let earlier = &Vec::from_iter(earlier.ones());
        match self.split(inside, earlier) {
            Ok(region) => Ok(region.is_some()),
            Err(_) => self.boxes()?.exists(inside, earlier),
        }
    }

    fn examples(
        &mut self,
        inside: &[usize],
        outside: &FixedBitSet,
        wanted: usize,
    ) -> Result<Vec<Example>, Exhausted> {
        let required = &[inside, &[self.table.rows.alternatives.len()]].concat();
        let (mut examples, outside) = (Vec::new(), Vec::from_iter(outside.ones()));
        let mut avoided = outside.clone();
        while examples.len() < wanted
            && let Some(values) = self.find(required, &avoided)?
        {
            let (example, product) = describe(self.table, self.context, &values, inside, &outside)?;
            examples.push(example);
            avoided.push(self.products.len());
            self.products.push(product);
            self.boxes = None;
        }
        Ok(examples)
    }

    /// Suggests `disjoint` for the names that the two have in some column, if no kind there is
    /// declared to be both. A `multi` column is meant to have such values.
    fn advice_on_overlap(&self, first: usize, second: usize) -> Option<Advice> {
        let is_name = |term: Term| !term.is_negated() && !self.context.terms.is_compound(term);
        let columns = self.table.columns.iter().zip(self.slots);
        let [a, b] = columns
            .filter(|it| !it.0.is_multi)
            .find_map(|(column, slots)| {
                let pair = [first, second].map(|id| column.patterns[id]);
                let has_kind = |a, b| slots.iter().any(|slot| slot.all[a] && slot.all[b]);
                let are_kinds = pair.into_iter().all(is_name)
                    && has_kind(first, first)
                    && has_kind(second, second);
                (are_kinds && !has_kind(first, second))
                    .then(|| pair.map(|it| self.context.name(it)))
            })?;
        Some(Advice {
            note: format!("`{a}` and `{b}` may overlap, since nothing declares them disjoint"),
            help: format!("if no value is both, add `disjoint {a}, {b};` to the lattice"),
        })
    }
}
