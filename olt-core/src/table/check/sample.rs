//! Shows a row to be reachable by trying one case of it.
//!
//! A SAT question for each row would take quadratic time in all. But in most tables, a value that
//! is in as few names as the row allows is in no earlier row, and that is quick to test. It is
//! sound because the value is a model of the lattice; if it fails, nothing is concluded.

use olt_runtime::kinds;

use crate::graph::Lists;
use crate::hierarchy::kinds::Writer;
use crate::limits::Exhausted;
use crate::table::circuit::{Circuit, with_applications};
use crate::table::ids::{AlternativeId, Id};
use crate::table::model::{AlternativeSet, Column, Context, Table};
use crate::terms::{Term, Terms};
use crate::util::bits::Bits;

/// Tells which alternatives a value may match in one column.
pub(super) struct Sampler {
    circuit: Circuit,
    encoded: Vec<u8>,
    /// Those that a value without names may match.
    at_rest: AlternativeSet,
    /// By gate, the alternatives whose answer changes when it is true.
    changed_by: Lists<AlternativeId>,
}

impl Sampler {
    pub(super) fn new(table: &Table<'_>, column: &Column, terms: &Terms) -> Self {
        let mut circuit = Circuit::new();
        circuit.add_types(terms, &column.patterns);
        let unsettled = with_applications(terms, &column.patterns);
        let (mut at_rest, mut changes) = (table.no_alternatives(), Vec::new());
        let literals = circuit.literals(&column.patterns);
        for (id, literal) in table.alternative_ids().zip(literals) {
            let is_unsettled = unsettled.contains(&column.patterns[id.index()].positive());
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

    /// The alternatives that some value of a type may match, if a value turns up without a search.
    pub(super) fn matches_of_a_value(
        &self,
        context: &mut Context<'_>,
        ty: Term,
    ) -> Result<Option<AlternativeSet>, Exhausted> {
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
        for gate in Bits::from_words(state).iter() {
            for &id in self.changed_by.get(gate) {
                match self.at_rest.contains(id) {
                    true => matches.remove(id),
                    false => matches.insert(id),
                }
            }
        }
        Ok(Some(matches))
    }
}
