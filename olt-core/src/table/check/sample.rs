//! Shows a row to be reachable by trying cases of it.
//!
//! A SAT question for each row would take quadratic time in all. But in most tables, a value that
//! is in as few names as the row allows is in no earlier row, and that is quick to test. It is
//! sound because the value is a model of the lattice; if it fails, nothing is concluded.

use fixedbitset::FixedBitSet;
use olt_runtime::kinds;

use crate::graph::Lists;
use crate::hierarchy::kinds::Writer;
use crate::limits::Exhausted;
use crate::table::circuit::{Circuit, with_applications};
use crate::table::model::{Column, Context, Table};
use crate::terms::{Term, Terms};

/// Tells which alternatives a value may match in one column.
pub(super) struct Sampler {
    circuit: Circuit,
    encoded: Vec<u8>,
    /// Those that a value without names may match.
    at_rest: FixedBitSet,
    /// By gate, the alternatives whose answer changes when it is true.
    changed_by: Lists<usize>,
}

impl Sampler {
    pub(super) fn new(table: &Table<'_>, column: &Column, terms: &Terms) -> Self {
        let mut circuit = Circuit::new();
        circuit.add_types(terms, &column.patterns);
        let unsettled = with_applications(terms, &column.patterns);
        let (mut at_rest, mut changes) = (table.rows.set([]), Vec::new());
        let literals = circuit.literals(&column.patterns);
        for (id, literal) in literals.into_iter().enumerate() {
            let is_unsettled = unsettled.contains(&column.patterns[id].positive());
            if is_unsettled || literal.is_negated() {
                at_rest.insert(id);
            }
            if !is_unsettled {
                changes.push((literal.gate().0, id));
            }
        }
        let mut writer = Writer::default();
        circuit.encode(&mut writer);
        Self {
            changed_by: Lists::grouped(circuit.gate_count(), &changes),
            encoded: writer.finish(),
            circuit,
            at_rest,
        }
    }

    /// The alternatives that a value in all `types` may match, if one turns up without a search.
    pub(super) fn matches_of_a_value(
        &self,
        context: &mut Context<'_>,
        types: &[Term],
    ) -> Result<Option<FixedBitSet>, Exhausted> {
        let ty = context.terms.meet(types);
        let Some(value) = context.solver.some_value(context.terms, ty)? else {
            return Ok(None);
        };
        let mut state = vec![0; self.circuit.gate_count().div_ceil(64)];
        for term in value {
            let is_atom = !term.is_negated() && !context.terms.is_compound(term);
            if let (true, Some(input)) = (is_atom, self.circuit.find(term)) {
                kinds::Circuit::set(&mut state, input.gate().0);
            }
        }
        kinds::Circuit::new(&self.encoded).evaluate(&mut state);
        let mut matches = self.at_rest.clone();
        for (first, mut word) in (0..).step_by(64).zip(state) {
            while word != 0 {
                for &id in self.changed_by.get(first + word.trailing_zeros() as usize) {
                    matches.toggle(id);
                }
                word &= word - 1;
            }
        }
        Ok(Some(matches))
    }
}
