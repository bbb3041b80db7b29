//! The type inference of a JIT compiler for a dynamic language, over bit sets.
//!
//! It finds the types that each variable may have at the start of each block, and from those the
//! checks that the compiled code can do without.

olt::lattice! {
    mod types {
        #[olt(set = Types)]
        enum Object {
            Number { Integer { Fixnum, Bignum }, Float },
            Bool { True, False },
            Nil,
            Text,
        }
        type Falsy = False | Nil;
        type Truthy = Object & !Falsy;
    }
}

use types::Types;

const VARIABLES: [&str; 4] = ["count", "item", "total", "label"];

/// A position in [`VARIABLES`].
type Variable = usize;

/// The types that each variable may have.
type State = [Types; VARIABLES.len()];

enum Instruction {
    /// A constant, or a call whose result is known to be of these types.
    Load(Variable, Types),
    /// `left += right`, which raises an error unless both are numbers.
    Add(Variable, Variable),
    /// Leaves the compiled code unless the variable has one of these types.
    Guard(Variable, Types),
}

/// How a block ends. Blocks are known by their positions.
enum Exit {
    Jump(usize),
    /// To the first block if the variable is truthy, and else to the second.
    Branch(Variable, [usize; 2]),
    Return(Variable),
}

struct Block(Vec<Instruction>, Exit);

/// ```text
/// count = 0; total = 0.0; label = "sum"
/// while item = next_integer() { count += item; total += item }
/// if label { return count } else { return item }
/// ```
fn program() -> Vec<Block> {
    use Instruction::{Add, Guard, Load};

    let [count, item, total, label] = [0, 1, 2, 3];
    let start = [
        (count, Types::Fixnum),
        (total, Types::Float),
        (label, Types::Text),
    ];
    vec![
        Block(
            start.map(|(to, types)| Load(to, types)).into(),
            Exit::Jump(1),
        ),
        Block(
            vec![Load(item, Types::Integer | Types::Nil)],
            Exit::Branch(item, [2, 3]),
        ),
        Block(
            vec![
                Guard(item, Types::Integer),
                Guard(count, Types::Fixnum),
                Add(count, item),
                Guard(total, Types::Float),
                Add(total, item),
            ],
            Exit::Jump(1),
        ),
        Block(Vec::new(), Exit::Branch(label, [4, 5])),
        Block(Vec::new(), Exit::Return(count)),
        Block(Vec::new(), Exit::Return(item)),
    ]
}

/// The types of a sum. Integers may overflow or cancel out, and a float makes the sum a float.
fn sum(left: Types, right: Types) -> Types {
    let has = |types: Types| [left, right].map(|side| !side.is_disjoint(types));
    let mut result = Types::EMPTY;
    if has(Types::Integer) == [true; 2] {
        result |= Types::Integer;
    }
    if has(Types::Number) == [true; 2] && has(Types::Float) != [false; 2] {
        result |= Types::Float;
    }
    result
}

fn step(state: &mut State, instruction: &Instruction) {
    match *instruction {
        Instruction::Load(variable, types) => state[variable] = types,
        Instruction::Add(left, right) => state[left] = sum(state[left], state[right]),
        Instruction::Guard(variable, types) => state[variable] &= types,
    }
}

/// The blocks that may come next, with what is known on the way to each.
fn successors(block: &Block, mut state: State) -> Vec<(usize, State)> {
    block.0.iter().for_each(|it| step(&mut state, it));
    let mut edges = match block.1 {
        Exit::Jump(next) => vec![(next, state)],
        Exit::Return(_) => Vec::new(),
        Exit::Branch(variable, [then, otherwise]) => {
            let (mut truthy, mut falsy) = (state, state);
            truthy[variable] &= Types::Truthy;
            falsy[variable] &= Types::Falsy;
            vec![(then, truthy), (otherwise, falsy)]
        }
    };
    edges.retain(|(_, state)| !state.contains(&Types::EMPTY));
    edges
}

/// The state at the start of each block that can be reached. Sets only grow, so this ends.
fn infer(blocks: &[Block]) -> Vec<Option<State>> {
    let mut states = vec![None; blocks.len()];
    let mut pending = vec![(0, [Types::Nil; VARIABLES.len()])];
    while let Some((block, incoming)) = pending.pop() {
        let known: State = states[block].unwrap_or_default();
        let joined = std::array::from_fn(|variable| known[variable] | incoming[variable]);
        if joined != known {
            states[block] = Some(joined);
            pending.extend(successors(&blocks[block], joined));
        }
    }
    states
}

/// What a compiler learns about a block from the state at its start.
fn findings(block: &Block, state: Option<State>) -> Vec<String> {
    let Some(mut state) = state else {
        return vec!["is never reached".to_owned()];
    };
    let mut findings = Vec::new();
    for instruction in &block.0 {
        if let Instruction::Guard(variable, types) = *instruction {
            let (name, others) = (VARIABLES[variable], state[variable] - types);
            findings.push(if others.is_empty() {
                format!("needs no guard that `{name}` is {types}")
            } else {
                format!("must guard that `{name}` is {types}: it may be {others}")
            });
        }
        step(&mut state, instruction);
    }
    if let Exit::Return(variable) = block.1 {
        findings.push(format!("returns {}", state[variable]));
    }
    findings
}

fn main() {
    let blocks = program();
    for (position, (block, state)) in blocks.iter().zip(infer(&blocks)).enumerate() {
        println!("block {position}");
        for (name, types) in VARIABLES.iter().zip(state.iter().flatten()) {
            println!("    {name}: {types}");
        }
        for finding in findings(block, state) {
            println!("  {finding}");
        }
    }
}

#[test]
fn only_the_guard_against_overflow_stays() {
    let blocks = program();
    let found = blocks.iter().zip(infer(&blocks));
    let found = Vec::from_iter(found.flat_map(|(block, state)| findings(block, state)));
    let expected = [
        "needs no guard that `item` is Integer",
        "must guard that `count` is Fixnum: it may be Bignum",
        "needs no guard that `total` is Float",
        "returns Integer",
        "is never reached",
    ];
    assert_eq!(found, expected);
}
