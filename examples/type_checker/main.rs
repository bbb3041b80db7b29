//! A type checker for a toy language with classes, enums, unions, records, overloads, generics, narrowing
//! and `match`. It has no logic of subtyping: members, calls, type arguments and missing cases all come
//! from `olt::Lattice`, which it extends as it meets declarations.
//!
//! ```text
//! cargo run --example type_checker --features solver [FILE]
//! ```
//!
//! It prints the type of each definition in the file, or in `program.toy`, where some are wrong on
//! purpose.

mod checker;
mod syntax;

use std::{env, fs};

use checker::Checker;
use syntax::Item;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SAMPLE: &str = include_str!("program.toy");

fn main() -> Result<()> {
    let program = match env::args_os().nth(1) {
        Some(path) => fs::read_to_string(path)?,
        None => SAMPLE.to_owned(),
    };
    for line in check(&program)? {
        println!("{line}");
    }
    Ok(())
}

/// A line for each definition, with its type, and for each item with an error.
fn check(program: &str) -> Result<Vec<String>> {
    let mut lattice = olt::Lattice::parse(include_str!("types.olt"))?;
    let (mut checker, mut lines, mut rest) = (Checker::default(), Vec::new(), program);
    loop {
        let item;
        (item, rest) = syntax::next_item(rest, &lattice);
        let line = || program[..program.len() - rest.len()].lines().count();
        match item.map_err(|error| format!("line {}: {error}", line()))? {
            None => return Ok(lines),
            // A declaration with an error leaves the lattice as it was, so checking goes on.
            Some(Item::Declaration(name, builder)) => {
                if let Err(error) = lattice.extend_with(&builder) {
                    lines.push(format!("error in {name}: {}", error.message()));
                }
            }
            Some(Item::Definition(definition)) => {
                lines.push(match checker.define(&mut lattice, &definition) {
                    Ok(signature) => format!("{}: {signature}", definition.name),
                    Err(error) => format!("error in {}: {error}", definition.name),
                });
            }
        }
    }
}

#[test]
fn infers_the_types_of_the_sample() {
    let expected = [
        "parse: fn(Str, Bool) -> Number",
        "encode: fn(Json, Bool) -> Json",
        "or_zero: fn(Nil | Number) -> Number",
        "not_number: fn(Scalar) -> Scalar & !Number",
        "circle: { name: Str, radius: Float }",
        "square: { name: Str, side: Int }",
        "name_of: fn({ name: Str }) -> Str",
        "label: fn(Bool) -> Str",
        "error in side: `{ name: Str, radius: Float } | { name: Str, side: Int }` has no `side`",
        "twice: fn(fn(Int) -> Int) -> Int",
        "one: Int",
        "error in two: `fn(fn(Int) -> Int) -> Int` does not take `(fn(Str) -> Int,)`",
        "either: fn('T, 'T, Bool) -> 'T where 'T <: Number | Str",
        "number: Number",
        "error in nothing: `fn('T, 'T, Bool) -> 'T` does not take `(Int, Nil, True)`",
        "greet: fn('T) -> { text: Str, to: 'T } where 'T <: { name: Str }",
        "greeting: { text: Str, to: { name: Str, side: Int } }",
        "keep: fn(List<'T>) -> List<'T>",
        "kept: List<Int>",
        "fold: fn(Seq<'T>, fn('T) -> 'U, 'T) -> 'U",
        "folded: Str",
        "negate: (fn(Bool) -> Bool) & (fn(Int) -> Int)",
        "negated: (Int, Bool)",
        "error in shouted: `(fn(Bool) -> Bool) & (fn(Int) -> Int)` does not take `(Str,)`",
        "retry: fn(Nil | (fn(Int) -> Int)) -> Int",
        "or_else: fn('T, 'D) -> 'D | 'T & !Nil",
        "port: fn(Int | Nil) -> Int",
        "walk: fn(Pet) -> Str",
        "tame: fn(Dog | Nil | Wolf) -> Nil | Str | Wolf",
        "error in Hybrid: `Hybrid` is empty, so every claim about it would hold",
        "outing: Str",
        "error in risky: `fn(Pet) -> Str` does not take `(Puppy | Wolf,)`",
        "unreachable: fn(Never) -> Never",
        "error in wait: `fn(Never) -> Never` does not take `(Amber,)`",
        "error in may_go: no arm takes `(Green, False)`",
        "must_stop: fn(Light, Bool) -> Bool",
    ];
    assert_eq!(check(SAMPLE).unwrap(), expected);
}
