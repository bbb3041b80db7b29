//! The circuit that takes the arguments of `get`, and tells which rows match them.
//!
//! Each column gives some *lines*, which have a literal for each alternative. The first line tells which
//! alternatives match some value of the argument. The others are the worst cases: every value matches
//! at least those that one of them has.

use fixedbitset::FixedBitSet;

use super::cells::product;
use super::gates::{FALSE, Gates, Literal};
use super::projection::Projection;
use crate::hierarchy::kinds::Writer;
use crate::limits::{Budget, Exhausted, TABLE_CELLS, TABLE_STEPS};
use crate::rows::{Row, Rows};
use crate::solver::Implication;
use crate::table::columns::{Slot, Subtyping};
use crate::table::model::{Column, Context, Table};
use crate::terms::{Term, Terms};

/// The steps that one cell counts for, each time that it is an operand of its row.
const OPERAND_STEPS: u64 = 100;

/// The data of an `olt_runtime::kinds::Circuit`.
#[derive(Debug)]
pub struct Circuit {
    /// The encoded arrays.
    pub data: Vec<u8>,
    /// The 64-bit words that it works in.
    pub words: usize,
}

type Line = Vec<Literal>;

/// `order` relates all kinds, the types of the columns, and the names in the rows of `multi` columns.
pub(in crate::table) fn circuit(
    table: &Table<'_>,
    slots: &[Vec<Slot>],
    order: &Subtyping,
    context: &mut Context<'_>,
) -> Result<Circuit, Exhausted> {
    let gates = &mut Gates::default();
    // The first gate is `FALSE`. The second is the input for a kind that its column does not know.
    let [_, stray] = [(); 2].map(|()| gates.input(&[]));
    let mut inputs = vec![vec![stray; context.kinds.len()]; slots.len()];
    let (mut refusals, mut columns) = (vec![stray], Vec::new());
    for ((column, slots), inputs) in table.columns.iter().zip(slots).zip(&mut inputs) {
        columns.push(match column.is_multi {
            true => {
                let names = list_inputs(gates, column, order, context, inputs);
                // An empty list has no answer.
                refusals.push(!gates.any(names.iter().map(|name| gates.types[name]).collect()));
                list_lines(gates, table.rows, column, &names, context, &mut refusals)?
            }
            false => slot_lines(gates, slots, column.patterns.len(), inputs),
        });
    }

    let mut outputs = vec![gates.any(refusals)];
    let mut budget = Budget::new(TABLE_STEPS, Exhausted::Table);
    for ids in table.rows.rows.iter().map(|row| &row.alternatives) {
        let mut matches = |lines: Vec<&&[Literal]>| {
            budget.spend(OPERAND_STEPS * (ids.len() * lines.len()) as u64)?;
            let each = (0..ids.len()).map(|at| gates.all(lines.iter().map(|it| it[at]).collect()));
            let each = each.collect();
            Ok(gates.any(each))
        };
        let (mut firsts, mut worst) = (Vec::new(), Vec::new());
        for lines in &columns {
            let mut parts = Vec::from_iter(lines.iter().map(|line| &line[ids.clone()]));
            firsts.push(parts.remove(0));
            parts.dedup();
            worst.push(parts);
        }
        let some = matches(firsts.iter().collect())?;
        let each = product(&worst).map(matches);
        let each = each.collect::<Result<_, _>>()?;
        outputs.extend([some, gates.all(each)]);
    }
    let mut writer = Writer::default();
    writer.numbers(&[context.kinds.len() as u32]);
    writer.numbers(&Vec::from_iter(inputs.iter().flatten().map(|it| it.0 / 2)));
    writer.numbers(&Vec::from_iter(outputs.iter().map(|it| it.0)));
    let words = gates.encode(&mut writer).div_ceil(64);
    let data = writer.finish();
    Ok(Circuit { data, words })
}

/// The lines of a column that takes one kind, whose slots are the `inputs`.
fn slot_lines(
    gates: &mut Gates,
    slots: &[Slot],
    length: usize,
    inputs: &mut [Literal],
) -> Vec<Line> {
    for slot in slots {
        let input = gates.input(&[]);
        slot.kinds.iter().for_each(|&kind| inputs[kind] = input);
    }
    // A line that has all of `base`, and for each slot any set that `set_of` gives.
    let mut line = |base: &[Literal], set_of: &dyn Fn(&Slot) -> Option<&FixedBitSet>| {
        let mut operands = Vec::from_iter(base.iter().map(|&literal| vec![literal]));
        for slot in slots {
            let ids = set_of(slot).into_iter().flat_map(FixedBitSet::ones);
            ids.for_each(|id| operands[id].push(inputs[slot.kinds[0]]));
        }
        Line::from_iter(operands.into_iter().map(|it| gates.any(it)))
    };
    let none = &vec![FALSE; length];
    let some = line(none, &|it| Some(&it.some));
    let all = line(none, &|it| Some(&it.all));
    let count = slots.iter().map(|it| it.split.len()).fold(1, usize::max);
    let worst = (0..count).map(|nth| line(&all, &|it| it.split.get(nth).or(it.split.last())));
    [some].into_iter().chain(worst).collect()
}

/// Starts a `multi` column, with a gate for each kind that also sets those of its supertypes. Those of
/// the kinds that the column knows are its `inputs`. Gives their names.
fn list_inputs(
    gates: &mut Gates,
    column: &Column,
    order: &Subtyping,
    context: &Context<'_>,
    inputs: &mut [Literal],
) -> Vec<Term> {
    let mut by_class = vec![FALSE; order.poset.class_count()];
    for class in order.poset.classes().rev() {
        let children = order.poset.children(class).iter();
        by_class[class.index()] =
            gates.input(&Vec::from_iter(children.map(|it| by_class[it.index()])));
    }
    for &name in context.kinds {
        gates.bind(name, by_class[order.class(name).index()]);
    }
    let known = order.kinds_below(&column.known_types(context.terms));
    for &kind in &known {
        inputs[kind] = gates.types[&context.kinds[kind]];
    }
    known.iter().map(|&kind| context.kinds[kind]).collect()
}

/// The lines of a `multi` column that knows these `names`. Adds to `refusals` each way in which the
/// lattice allows no such value.
fn list_lines(
    gates: &mut Gates,
    rows: &Rows,
    column: &Column,
    names: &[Term],
    context: &mut Context<'_>,
    refusals: &mut Vec<Literal>,
) -> Result<Vec<Line>, Exhausted> {
    let Context { terms, solver, .. } = context;
    let types = [&column.patterns[..], &[column.ty], names].concat();
    let facts = solver.ground_facts(terms, &types)?;
    let projection = &mut Projection::new(terms, &facts, &types);
    let mut refused = vec![!projection.project(terms, vec![column.ty])?];
    for &Implication { sub, sup, .. } in &facts.implications {
        // A fact between two names needs no test, since the value is put in every supertype.
        let is_name = |ty: Term| !ty.is_negated() && !terms.is_compound(ty);
        if !(projection.is_open(sub) || projection.is_open(sup) || is_name(sub) && is_name(sup)) {
            refused.push(terms.meet(&[sub, !sup]));
        }
    }
    refusals.extend(gates.of_types(terms, &refused));
    for names in facts.lists.values() {
        let names = gates.of_types(terms, names);
        refusals.push(gates.at_least(2, names));
    }
    let lines = line_types(rows, column, projection, terms)?;
    Ok(lines.iter().map(|it| gates.of_types(terms, it)).collect())
}

/// The lines of a `multi` column, as types of names alone.
///
/// The list settles a pattern of names, so that is the same in every line. It leaves open a pattern
/// with an applied constructor. So after the first line there is one for each set of a row's open
/// patterns, in which they are false if some value misses them all.
fn line_types(
    rows: &Rows,
    column: &Column,
    projection: &mut Projection,
    terms: &mut Terms,
) -> Result<Vec<Vec<Term>>, Exhausted> {
    let (ty, patterns) = (column.ty, &column.patterns);
    let open_in = |row: &Row| {
        Vec::from_iter(
            row.alternatives
                .clone()
                .filter(|&id| projection.is_open(patterns[id])),
        )
    };
    let open_by_row = Vec::from_iter(rows.rows.iter().map(open_in).filter(|it| !it.is_empty()));
    let count = 2_usize.saturating_pow(open_by_row.iter().map(Vec::len).fold(1, usize::max) as u32);
    if (count - 1).saturating_mul(patterns.len()) > TABLE_CELLS {
        return Err(Exhausted::Table);
    }
    let mut lines = vec![patterns.clone(); count];
    for open in &open_by_row {
        for &id in open {
            lines[0][id] = projection.project(terms, vec![ty, patterns[id]])?;
        }
        for (set, line) in lines.iter_mut().enumerate().skip(1) {
            let missed = (0..open.len())
                .filter(|at| set >> at & 1 == 1)
                .map(|at| open[at]);
            let missing = missed.clone().map(|id| !patterns[id]).chain([ty]);
            let none_misses = !projection.project(terms, missing.collect())?;
            open.iter().for_each(|&id| line[id] = Term::ANY);
            missed.for_each(|id| line[id] = none_misses);
        }
    }
    Ok(lines)
}
