olt::lattice! {
    #[olt(skip(kinds))]
    mod without_kinds { type A; }
}
olt::table! { const SKIPPED: without_kinds[A, A] -> u8 { _ => 1 } }

// A table adds no error to those of its lattice.
olt::lattice! {
    mod broken { type A <: Missing; }
}
olt::table! { const SILENT: broken[A] -> u8 { Missing => 1 } }
const VALUE: &u8 = SILENT.get(broken::Kind::A).unwrap();

// These axioms contradict each other only by cases.
olt::lattice! {
    mod absurd {
        type A;
        type B;
        axiom Any <: (A | B) & (A | !B) & (!A | B) & (!A | !B);
    }
}
olt::table! { const ABSURD: absurd[A] -> u8 { _ => 1 } }

olt::lattice! {
    mod fine { type A; }
}
olt::table! { const MISMATCH: fine[A] -> u8 { _ => "one" } }

fn main() {}
