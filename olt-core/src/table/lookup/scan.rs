//! The data for a `get` that goes through the rows.
//!
//! The list in a `multi` column settles every name of the value. One circuit takes it from there: it
//! adds the supertypes, tests the facts of the lattice, and tells which rows match.

use super::circuit::{Circuit, GateId, Literal};
use super::projection::Projection;
use crate::hierarchy::kinds::Writer;
use crate::limits::{Exhausted, TABLE_CELLS};
use crate::table::columns::{Slot, Subtyping, slot_numbers};
use crate::table::model::{Column, Context, Table};
use crate::terms::{Term, Terms};

/// The data of an `olt_runtime::kinds::Scan`.
#[derive(Debug)]
pub struct Scan {
    /// The encoded arrays.
    pub data: Vec<u8>,
    /// The 64-bit words that it needs to work on the list of each `multi` column.
    pub words: usize,
}

/// `order` relates all kinds, the types of the columns, and the names in the rows of `multi` columns.
pub(in crate::table) fn scan(
    table: &Table<'_>,
    columns: &[Vec<Slot>],
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Scan, Exhausted> {
    let mut types = Vec::new();
    for column in table.columns.iter().filter(|column| column.is_multi) {
        types.push(column.ty);
        types.extend_from_slice(&column.patterns);
    }
    let roots = [context.kinds, &types].concat();
    let facts = context.solver.ground_facts(context.terms, &roots)?;
    let mut projection = Projection::new(context.terms, &facts.implications, &types);

    let mut circuit = Circuit::new();
    let inputs = add_kinds(&mut circuit, order, context.kinds);
    let stray = circuit.input(&[]);
    let mut violations = vec![Literal::of(stray)];
    for &(sub, sup) in &facts.implications {
        let has_applications = projection.has_applications(sub) || projection.has_applications(sup);
        let relates_names = is_name(context.terms, sub) && is_name(context.terms, sup);
        if !has_applications && !relates_names {
            circuit.add_types(context.terms, &[sub, sup]);
            violations.push(circuit.at_least(2, &circuit.literals(&[sub, !sup])));
        }
    }
    for names in &facts.disjoint {
        violations.push(circuit.at_least(2, &circuit.literals(names)));
    }
    let violation = circuit.any(&violations);

    let mut writer = Writer::default();
    let mut allowed = Vec::new();
    for (column, slots) in table.columns.iter().zip(columns) {
        if column.is_multi {
            let mut types = vec![projection.project(context.terms, column.ty)?];
            let lines = list_lines(table, column, &mut projection, context.terms, &mut types)?;
            circuit.add_types(context.terms, &types);
            let literals = circuit.literals(&types);
            allowed.push(circuit.at_least(2, &[literals[0], !violation]).0);
            // The rows would pass over a kind that the column does not know, so such a list has no answer.
            let mut by_kind = vec![stray.0; inputs.len()];
            for kind in order.kinds_below(&column.known_types(context.terms)) {
                by_kind[kind] = inputs[kind];
            }
            encode_lines(&mut writer, &by_kind, &[0, lines], &literals[1..]);
        } else {
            allowed.push(Literal::constant(true).0);
            encode_slots(&mut writer, table, slots, context.kinds.len());
        }
    }
    writer.numbers(&allowed);
    let row_starts = table.rows.rows.iter().map(|row| row.alternatives.start);
    let row_starts = row_starts.chain([table.rows.alternatives.len()]);
    writer.numbers(&row_starts.map(|start| start as u32).collect::<Vec<_>>());
    circuit.encode(&mut writer);
    Ok(Scan {
        data: writer.finish(),
        words: circuit.gate_count().div_ceil(64),
    })
}

/// A fact between two of these needs no test, since the value is put in every supertype.
fn is_name(terms: &Terms, ty: Term) -> bool {
    !ty.is_negated() && !terms.is_compound(ty)
}

/// Adds an input for each kind, which sets those of its supertypes, and gives their numbers.
fn add_kinds(circuit: &mut Circuit, order: &Subtyping, kinds: &[Term]) -> Vec<u32> {
    let mut gates = vec![GateId(0); order.poset.class_count()];
    for class in order.poset.classes().rev() {
        let children = order.poset.children(class).iter();
        let children: Vec<_> = children.map(|child| gates[child.index()]).collect();
        gates[class.index()] = circuit.input(&children);
    }
    let mut inputs = Vec::new();
    for &kind in kinds {
        let gate = gates[order.class(kind).index()];
        circuit.bind(kind, gate);
        inputs.push(gate.0);
    }
    inputs
}

/// Adds the lines of a `multi` column to `types`, as types of names alone, and gives their number.
///
/// The list settles a pattern of names, so that is the same in every line. It leaves open a pattern
/// with an applied constructor. So after the first line there is one for each set of a row's open
/// patterns, in which they are false if some value misses them all.
fn list_lines(
    table: &Table<'_>,
    column: &Column,
    projection: &mut Projection,
    terms: &mut Terms,
    types: &mut Vec<Term>,
) -> Result<u32, Exhausted> {
    let mut open_by_row = vec![Vec::new(); table.rows.rows.len()];
    for (id, &pattern) in column.patterns.iter().enumerate() {
        if projection.has_applications(pattern) {
            open_by_row[table.rows.alternatives[id].row].push(id);
            let matching = terms.meet(&[column.ty, pattern]);
            types.push(projection.project(terms, matching)?);
        } else {
            types.push(pattern);
        }
    }
    let most_open = open_by_row.iter().map(Vec::len).fold(1, usize::max);
    let sets = 2_usize.saturating_pow(most_open as u32) - 1;
    if sets.saturating_mul(column.patterns.len()) > TABLE_CELLS {
        return Err(Exhausted::Table);
    }
    for set in 1..=sets {
        let mut line = column.patterns.clone();
        for open in open_by_row.iter().filter(|open| !open.is_empty()) {
            let is_missed = |position: usize| set >> position & 1 == 1;
            let mut missing = vec![column.ty];
            for (position, &id) in open.iter().enumerate() {
                missing.extend(is_missed(position).then_some(!line[id]));
            }
            let missing = terms.meet(&missing);
            let none_misses = !projection.project(terms, missing)?;
            for (position, &id) in open.iter().enumerate() {
                line[id] = if is_missed(position) {
                    none_misses
                } else {
                    Term::ANY
                };
            }
        }
        types.append(&mut line);
    }
    Ok(sets as u32 + 1)
}

/// Writes a column that takes one kind, where all literals are constants.
fn encode_slots(writer: &mut Writer, table: &Table<'_>, slots: &[Slot], kind_count: usize) {
    let (mut line_starts, mut literals) = (vec![0], Vec::new());
    let mut lines = 0;
    for slot in slots {
        for set in std::iter::once(&slot.matches.some).chain(slot.matches.minimal()) {
            let ids = 0..table.rows.alternatives.len();
            literals.extend(ids.map(|id| Literal::constant(set.contains(id))));
            lines += 1;
        }
        line_starts.push(lines);
    }
    let by_kind = slot_numbers(slots.iter().map(|slot| &slot.kinds), kind_count);
    encode_lines(writer, &by_kind, &line_starts, &literals);
}

fn encode_lines(writer: &mut Writer, by_kind: &[u32], line_starts: &[u32], literals: &[Literal]) {
    writer.numbers(by_kind);
    writer.numbers(line_starts);
    writer.numbers(&literals.iter().map(|it| it.0).collect::<Vec<_>>());
}
