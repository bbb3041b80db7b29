#![allow(dead_code)]

#[olt::subsets(enum Int = Int8 | Int32;)]
enum Type {
    Int8,
    Int32,
    Time(u8),
}

fn header(a: &Type, int: &Int) {
    olt::cases!();
    olt::cases!(a as Type { _ => () });
    olt::cases!(match a { _ => () });
    olt::cases!(match (a, a as Type) { _ => () });
    olt::cases!(match a as &Type { _ => () });
    olt::cases!(#[olt(symetric)] match a as Type { _ => () });
    olt::cases!(#[inline] match a as Type { _ => () });
    olt::cases!(#[olt(symmetric)] match (a as Type, int as Int) { _ => () });
}

fn rows(a: &Type) -> u8 {
    olt::cases!(match (a as Type, a as Type) {
        (Int33, _) => 1,
        (Int(_), _) => 2,
        (Int8, Int8, Int8) => 3,
        Time => 4,
        (Type::Int8, _) => 5,
        (Int8 |, _) => 6,
        (Time, Time) => 7
        _ => 8,
    })
}

fn main() {}
