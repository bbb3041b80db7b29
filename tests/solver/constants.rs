//! `Ty`: one type is the same constant however it was built, and prints as it is written.

use std::collections::HashSet;

use olt_core::lattice::{Head, Packer, Term, Terms, Variance};
use olt_runtime::ty::build::packed;
use olt_runtime::ty::spelled::{
    BothLists, FieldName, FieldOf, FunctionOf, IntersectionOf, NegationOf, TupleOf, UnionOf,
};
use olt_runtime::{Any, Form, Never, Ty, Type};

use zoo::{Cat, Dog, List, r#fn as Keyword};

olt::lattice! {
    mod zoo { type Cat; type Dog; type r#fn; type List<+T>; }
}

type Two<A, B> = (A, B);
type Pet = UnionOf<Two<Cat, Dog>>;
type Age = FieldName<'a', 'g', 'e'>;
type Long = FieldName<'t', 'h', 'e', '_', 'n', 'a', 'm', 'e', '_', 'o', 'f', '_', ItsAge>;
type ItsAge = FieldName<'i', 't', 's', '_', 'a', 'g', 'e'>;

const _: () = assert!(<List<Pet>>::TY.equals(<List<Pet>>::TY) && !Cat::TY.equals(Dog::TY));
const _: () = assert!(<List<Pet>>::TY.size() == 3);

/// The constant that a macro would emit.
pub fn constant(terms: &Terms, term: Term) -> Ty {
    let mut packer = Packer::default();
    let offset = packer.add(terms, term);
    packed(packer.bytes().to_vec().leak(), offset)
}

#[test]
fn rust_types_and_packed_terms_give_equal_constants() {
    let mut terms = Terms::default();
    let [dog, cat, keyword] = ["Dog", "Cat", "fn"].map(|name| {
        let decl = terms.declare(name, &[]).unwrap();
        terms.named(decl)
    });
    let list = Head::Declared(terms.declare("List", &[Variance::Covariant]).unwrap());
    let pet = terms.join(&[dog, cat]);
    let thunk = terms.apply(Head::Function(0), &[pet]);
    let fields =
        [("the_name_of_its_age", dog), ("age", cat), ("age", dog)].map(|(label, field)| {
            let label = terms.symbol(label);
            terms.apply(Head::Field(label), &[field])
        });
    type Thunk = FunctionOf<(), Pet>;
    type Fields = BothLists<(FieldOf<Age, Cat>,), Two<FieldOf<Age, Dog>, FieldOf<Long, Dog>>>;
    let cases = [
        (Any::TY, Term::ANY, "Any", 1),
        (Never::TY, Term::NEVER, "Never", 1),
        (Keyword::TY, keyword, "r#fn", 1),
        (
            <List<Pet>>::TY,
            terms.apply(list, &[pet]),
            "List<Cat | Dog>",
            3,
        ),
        (
            <IntersectionOf<Two<NegationOf<Cat>, NegationOf<Dog>>>>::TY,
            !pet,
            "!Cat & !Dog",
            2,
        ),
        (
            <IntersectionOf<Two<Keyword, Pet>>>::TY,
            terms.meet(&[pet, keyword]),
            "r#fn & (Cat | Dog)",
            3,
        ),
        (<TupleOf<()>>::TY, terms.apply(Head::Tuple(0), &[]), "()", 1),
        (
            <TupleOf<(Dog,)>>::TY,
            terms.apply(Head::Tuple(1), &[dog]),
            "(Dog,)",
            2,
        ),
        (
            <TupleOf<Two<Dog, Cat>>>::TY,
            terms.apply(Head::Tuple(2), &[dog, cat]),
            "(Dog, Cat)",
            3,
        ),
        (<NegationOf<Thunk>>::TY, !thunk, "!(fn() -> Cat | Dog)", 3),
        (
            <FunctionOf<Two<Thunk, Dog>, Thunk>>::TY,
            terms.apply(Head::Function(2), &[thunk, dog, thunk]),
            "fn(fn() -> Cat | Dog, Dog) -> fn() -> Cat | Dog",
            8,
        ),
        (
            <NegationOf<FieldOf<Age, Cat>>>::TY,
            !fields[1],
            "!{ age: Cat }",
            2,
        ),
        (
            <IntersectionOf<Fields>>::TY,
            terms.meet(&fields),
            "{ age: Cat } & { age: Dog, the_name_of_its_age: Dog }",
            6,
        ),
    ];
    let mut distinct = HashSet::new();
    for (spelled, term, text, size) in cases {
        for ty in [spelled, constant(&terms, term)] {
            assert_eq!(
                (ty, ty.to_string().as_str(), ty.size()),
                (spelled, text, size)
            );
            distinct.insert(ty);
        }
    }
    assert_eq!(distinct.len(), cases.len());
}

#[test]
fn a_constant_can_be_walked() {
    let list = <List<Pet>>::TY;
    assert_eq!(list.form(), Form::Apply("List"));
    assert_eq!((list.operand(0), list.operand(1)), (Some(Pet::TY), None));
    let members: Vec<_> = Pet::TY.operands().rev().map(Ty::form).collect();
    assert_eq!(members, [Form::Name("Dog"), Form::Name("Cat")]);
    assert_eq!((Pet::TY.operands().len(), Dog::TY.operands().len()), (2, 0));
}

#[test]
fn display_fills_a_width_and_debug_stops_early() {
    let pet = Pet::TY;
    assert_eq!(
        format!("{pet:11}|{pet:*^12}|{pet:>3}"),
        "Cat | Dog  |*Cat | Dog**|Cat | Dog"
    );
    let mut terms = Terms::default();
    let doubled = (0..99).fold(Term::ANY, |half, _| {
        terms.apply(Head::Tuple(2), &[half, half])
    });
    let huge = constant(&terms, doubled);
    assert_eq!(huge.size(), usize::MAX);
    assert!(format!("{huge:?}").ends_with('…'));
}
