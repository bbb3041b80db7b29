//! A type checker for a toy language with unions, records, functions, constrained polymorphism and
//! narrowing. It leaves every question of subtyping, and all simplifying, to `olt::Lattice`.
//!
//! ```text
//! cargo run --example type_checker --features solver [FILE]
//! ```
//!
//! It prints the type of each definition in the file, or in `program.toy`, where three are wrong on
//! purpose.

mod checker;
mod syntax;

use std::{env, fs};

use checker::Checker;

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

/// A line for each definition, with its type or its error.
fn check(program: &str) -> Result<Vec<String>> {
    let mut lattice = olt::Lattice::parse(include_str!("types.olt"))?;
    let definitions = syntax::parse(program, &lattice)?;
    let mut checker = Checker::default();
    let lines =
        definitions.iter().map(
            |definition| match checker.define(&mut lattice, definition) {
                Ok(signature) => format!("{}: {signature}", definition.name),
                Err(error) => format!("error in {}: {error}", definition.name),
            },
        );
    Ok(lines.collect())
}

#[test]
fn infers_the_types_of_the_sample() {
    let expected = [
        "parse: fn(Str, Bool) -> Float | Int",
        "encode: fn(Json, Bool) -> Json",
        "or_zero: fn(Float | Int | Nil) -> Float | Int",
        "not_number: fn(Scalar) -> Scalar & !Number",
        "circle: { name: Str, radius: Float }",
        "square: { name: Str, side: Int }",
        "name_of: fn({ name: Str }) -> Str",
        "label: fn(Bool) -> Str",
        "error in side: expected `{ side: Any }`, found `{ name: Str, radius: Float } | { name: Str, side: Int }`",
        "twice: fn(fn(Int) -> Int) -> Int",
        "one: Int",
        "error in two: expected `fn(Int) -> Int`, found `fn(Str) -> Int`",
        "either: fn('T, 'T, Bool) -> 'T where 'T <: Number | Str",
        "number: Float | Int",
        "error in nothing: expected `Number | Str`, found `Int | Nil`",
        "greet: fn('T) -> { text: Str, to: 'T } where 'T <: { name: Str }",
        "greeting: { text: Str, to: { name: Str, side: Int } }",
        "or_else: fn('T, 'D) -> 'D | 'T & !Nil",
        "port: fn(Int | Nil) -> Int",
    ];
    assert_eq!(check(SAMPLE).unwrap(), expected);
}
