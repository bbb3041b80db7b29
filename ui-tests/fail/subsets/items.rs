//! Each mistake is one error, and the enums still exist.

#[olt::subsets(enum Retry = Busy | Timeuot;)]
enum Typo { Busy, Timeout, Fatal }

#[olt::subsets(enum Wire;)]
enum Mark { #[olt(in Wrie)] Bus, Other }

#[olt::subsets(enum Nothing = A & B; enum Unmarked; enum Follows = Nothing & !A & !B;)]
enum Empty { A, B }

#[olt::subsets(enum First = Second | A; type Second = First; enum B = B;)]
enum Cycle { A, B }

#[olt::subsets(enum Defined = A; enum All = Any;)]
enum Misused { A, #[olt(in Defined)] B }

#[olt::subsets(enum Net = Tcp | Quic;)]
enum Disabled { Tcp, #[cfg(any())] Quic }

#[olt::subsets(enum One = A enum Two = B;)]
enum Semicolon { A, B }

#[olt::subsets(enum Listed { A } ; enum Generic<T> = B; enum Syntax; struct C; enum Fields = B(_);)]
enum Syntax<T> { A, B(T) }

#[olt::subsets(#[derive(Clone)] type Name = A; #[olt(skip(into))] enum Part = A;)]
#[olt(view)]
enum Options { #[olt(Part)] A(#[olt(in Part)] u8) }

#[olt::subsets(enum Small = A; type Alias = B; enum SmallRef = B;)]
#[olt(views, only(Smal), derive(Clone))]
enum Only {
    #[olt(only(Alias), doc = "")]
    #[olt(only(Small))]
    A,
    #[olt(views)]
    #[olt(only(Small), doc = "")]
    B,
}

#[olt::subsets(
    enum Low = A | B;
    assert_sub!(Claims <: Low | C);
    assert_not_sub!(A <: Low);
    assert_equiv!(Low == !(C | B), "keep these alike");
    assert_disjoint!(C, Low, B);
    assert_sub!(A <: High);
)]
enum Claims { A, B, C, D }

#[olt::subsets]
struct NoEnum;

#[olt::subsets(enum Plain = A;)]
#[olt(only(Helpers), derive(Default), attributes(default, tokn))]
enum Helpers { #[default] A }

fn main() {
    let _: Typo = Retry::Timeout.into();
    let _: Mark = Wire::Bus.into();
    let _: (Cycle, Misused) = (First::A.into(), Defined::A.into());
    let _ = (Empty::A, Net::Tcp, Semicolon::B, Syntax::B(1), Options::A(1), Only::B, Low::A, NoEnum);
}
