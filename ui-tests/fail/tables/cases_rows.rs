#![allow(dead_code)]

#[olt::subsets(enum Int = Int8 | Int32; type Numeric = Int | Float;)]
#[derive(Clone)]
enum Type {
    Null,
    Int8,
    Int32,
    Float,
    Time(u8),
}

fn gaps(a: &Type, b: &Type) -> u8 {
    olt::cases!(match (a as Type, b as Type) {
        (Numeric | Time, _) => 1,
    })
}

fn overlaps(a: &Type, b: &Type) -> u8 {
    olt::cases!(#[olt(symmetric)] match (a as Type, b as Type) {
        (Null, Time) => 1,
        (Time, !Numeric) => 2,
        (Int, Int) => 3,
        (Int8, Int8) if true => 4,
        _ => 5,
    })
}

fn unreachable(a: &Type, int: &Int) -> u8 {
    olt::cases!(#[olt(first_match)] match (a as Type, int as Int) {
        (Numeric, _) => 1,
        (Float, Int8) => 2,
        (Null, Float) => 3,
        (_, _) => 4,
        _ => 5,
    })
}

fn mirrored(a: &Type, pair: &(Type, Type)) -> String {
    olt::cases!(#[olt(symmetric)] match (a as Type, &pair.1 as Type) {
        (Null, Int) => size_of_val(a).to_string(),
        (Null, Float) if matches!(pair.1, Type::Null) => String::new(),
        (Null, Time) => format!("{a:p}"),
        (Time(0), Time(_)) => size_of_val(&pair.1).to_string(),
        (Time(x), Time(y)) if x > y => size_of_val(a).to_string(),
        (Time(x), Time(y)) if x / 2 == y / 2 && true => size_of_val(a).to_string(),
        (Float, Int) => size_of_val(&pair.0).to_string(),
        _ => String::new(),
    })
}

// rustc has the last word on partial rows.
#[deny(unreachable_patterns)]
fn partial(a: &Type) -> u8 {
    olt::cases!(match a as Type {
        Time(0) => 1,
        Time(0) => 2,
        Time(1..) => 3,
        !Time => 4,
    }) + olt::cases!(match a as Type {
        Time(0) => 1,
        !Time => 2,
    })
}

// The rows and the rest of the function are checked after an error in the rows.
fn still_checked(a: Type) -> u8 {
    let number = olt::cases!(match a as Type {
        Time(unit) => unit,
        Null => "none",
    });
    number.missing()
}

fn still_borrow_checked(a: Type) -> Type {
    olt::cases!(match a as Type { moved @ Null => drop(moved) });
    a
}

#[olt::subsets]
enum Piece {
    Pair(u8, u8),
    Range(std::ops::Range<u8>),
    Gap,
}

// These guards compare different parts of the two values.
fn lopsided(a: &Piece, b: &Piece) -> bool {
    olt::cases!(#[olt(symmetric)] match (a as Piece, b as Piece) {
        (Pair(_, end), Pair(start, _)) if end == start => matches!(a, Piece::Gap),
        (Pair(.., x), Pair(y, ..)) if x == y => matches!(a, Piece::Gap),
        (Range(x), Range(y)) if x.end == y.start => matches!(b, Piece::Gap),
        _ => false,
    })
}

fn chains(a: &Type, list: &[Type]) -> Type {
    olt::cases!(#[olt(symmetric)] match (a.clone() as Type, list[0].clone() as Type) {
        (Null, Int) => a.clone(),
        (Null, Float) => list[0].clone(),
        _ => list[1].clone(),
    })
}

impl Type {
    fn own(&self) -> bool {
        olt::cases!(match self as Self { _ => true })
    }
}

fn main() {}
