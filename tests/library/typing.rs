//! The calls for type checkers, on examples.

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Type, Variance};

use crate::types;

const TYPES: &str = "
    type A; type B; type C; enum Scalar { Number { Int, Float }, Str, Bool { True, False }, Nil }
    type Seq<+T>; type List<+T> <: Seq<T>; type Set<+T> <: Seq<T>; type Sink<-T>; type Cell<T> <: Seq<T>;
    type Ord<-T>; type Word <: Seq<Str> & Ord<Word>; type Sorted<+T> <: Seq<T> where T <: Ord<T>;
    type Cons<+H, +R>; type Chain<+T> = Nil | Cons<T, Chain<T>>; type Maybe<T> = T | Nil;
    type Json = Scalar | List<Json>; type Name <: Ord<Name>; type Both <: Cell<A> & Cell<B>;
    enum Shape { Circle <: { name: Str, size: Float }, Square <: { name: Str, size: Int, sides: Int } }
    type Bag; axiom Bag & C <: Set<C>;
";

fn lattice() -> Lattice {
    Lattice::parse(TYPES).unwrap()
}

/// A type in which the names `X` and `Y` are variables.
pub fn open(lattice: &Lattice, text: &str) -> Type {
    let mut arguments = ["X", "Y"]
        .map(|name| lattice.variable(name).unwrap())
        .into_iter();
    let alias = lattice.constructor(&format!("Open {text}")).unwrap();
    lattice.apply(alias, &mut arguments).unwrap()
}

/// Declares what [`open`] needs for some texts.
pub fn allow_open<'a>(lattice: &mut Lattice, texts: impl IntoIterator<Item = &'a str>) {
    for text in texts {
        if lattice.constructor(&format!("Open {text}")).is_err() {
            lattice
                .extend(&format!("type `Open {text}`<X, Y> = {text};"))
                .unwrap();
        }
    }
}

#[track_caller]
fn assert_types(lattice: &Lattice, found: impl IntoIterator<Item = Type>, expected: &[&str]) {
    let show = |ty| lattice.display(ty).unwrap();
    let expected = expected
        .iter()
        .map(|text| lattice.parse_type(text).unwrap());
    assert_eq!(
        Vec::from_iter(found.into_iter().map(show)),
        Vec::from_iter(expected.map(show))
    );
}

#[test]
fn view_as_gives_the_least_applications() -> Result<(), Error> {
    let lattice = lattice();
    for (ty, constructor, views) in [
        ("Word", "Seq", &["Seq<Str>"][..]),
        ("List<A> | Set<B>", "Seq", &["Seq<A | B>"]),
        (
            "List<Int> | Set<Number> | List<A> & !Seq<Any>",
            "Seq",
            &["Seq<Number>"],
        ),
        ("Seq<A> & Seq<B>", "Seq", &["Seq<A>", "Seq<B>"]),
        ("Seq<Int> & List<Number>", "Seq", &["Seq<Int>"]),
        (
            "Seq<A> & Seq<B> | Set<C>",
            "Seq",
            &["Seq<A | C>", "Seq<B | C>"],
        ),
        ("List<A> | Nil", "Seq", &[]),
        ("(List<A> | Nil) & !Nil", "Seq", &["Seq<A>"]),
        ("Json & !Scalar", "Seq", &["Seq<Json>"]),
        ("Bag & C", "Seq", &["Seq<C>"]),
        ("Sink<A> | Sink<B>", "Sink", &["Sink<A & B>"]),
        ("Cell<A> | Cell<B>", "Cell", &[]),
        ("Both | Cell<B>", "Cell", &["Cell<B>"]),
        ("Nil", "Chain", &["Chain<Never>"]),
        ("Cons<A, Cons<B, Nil>>", "Chain", &["Chain<A | B>"]),
        ("Cons<A, B>", "Chain", &[]),
        ("Chain<A> & !Nil", "Cons", &["Cons<A, Chain<A>>"]),
        ("Int | Nil", "Maybe", &["Maybe<Int>"]),
        ("Sorted<Word>", "Seq", &["Seq<Word>"]),
        ("Sorted<Word> | Sorted<Name>", "Sorted", &[]),
    ] {
        let found = lattice.view_as(lattice.parse_type(ty)?, lattice.constructor(constructor)?)?;
        assert_types(&lattice, found, views);
    }
    for constructor in ["Seq", "Chain"] {
        let empty = lattice.parse_type("Int & Str")?;
        let error = lattice.view_as(empty, lattice.constructor(constructor)?);
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Invalid);
    }
    Ok(())
}

#[test]
fn a_field_is_what_every_value_has() -> Result<(), Error> {
    let lattice = lattice();
    for (ty, label, field) in [
        ("Shape", "name", &["Str"][..]),
        ("Shape", "size", &["Int | Float"]),
        ("Shape", "sides", &[]),
        ("Shape & !Circle", "sides", &["Int"]),
        ("{ x: A } & { x: B }", "x", &["A & B"]),
        ("{ x: Int } & { x: Int | Str }", "x", &["Int"]),
        ("{ x: A } | Nil", "x", &[]),
        ("Never", "x", &["Never"]),
    ] {
        let found = lattice.field(lattice.parse_type(ty)?, lattice.label(label)?)?;
        assert_types(&lattice, found, field);
    }
    Ok(())
}

#[test]
fn a_field_of_many_recursive_records_stays_within_the_budget() -> Result<(), Error> {
    let list =
        |item: fn(usize) -> String, between| Vec::from_iter((0..300).map(item)).join(between);
    let mut lattice = Lattice::parse(&format!(
        "enum Tag {{ {} }} type Node = {};",
        list(|at| format!("K{at}"), ", "),
        list(|at| format!("{{ kind: K{at}, next: Node }}"), " | "),
    ))?;
    lattice.set_budget(Lattice::DEFAULT_BUDGET / 5);
    let kind = lattice.field(lattice.named("Node")?, lattice.label("kind")?)?;
    assert!(lattice.is_equiv(kind.unwrap(), lattice.named("Tag")?)?);
    Ok(())
}

#[test]
fn a_call_takes_the_overloads_that_fit() -> Result<(), Error> {
    let lattice = lattice();
    let overloaded = "(fn(Number) -> A) & (fn(Int) -> B) & (fn(Str) -> C)";
    for (function, argument, result) in [
        (overloaded, "Float", &["A"][..]),
        (overloaded, "Int", &["A & B"]),
        (overloaded, "Int | Str", &[]),
        ("(fn(Number) -> A) | (fn(Int) -> B)", "Int", &["A | B"]),
        ("(fn(Number) -> A) | (fn(Int) -> B)", "Float", &[]),
        ("((fn(Int) -> Int) | Nil) & !Nil", "Int", &["Int"]),
        ("fn(False) -> A", "Bool & !True", &["A"]),
        ("fn(A, A) -> A", "A", &[]),
    ] {
        let [function, argument] = types(&lattice, [function, argument]);
        assert_types(&lattice, lattice.call(function, [argument])?, result);
    }
    Ok(())
}

#[test]
fn infer_takes_the_lower_bounds_first() -> Result<(), Error> {
    let mut lattice = lattice();
    for (constraints, solution) in [
        ("", &["Never", "Never"][..]),
        (
            "A <: X; B <: X; X <: Any; Y <: A; Y <: B",
            &["A | B", "A & B"],
        ),
        (
            "Word <: Seq<X>; Sink<Number> <: Sink<Y>",
            &["Str", "Number"],
        ),
        (
            "List<Int> <: Seq<X>; fn(Number) -> Str <: fn(X) -> Y",
            &["Int", "Str"],
        ),
        ("Cell<Number> <: Cell<X>; Int <: X", &["Number", "Never"]),
        ("Cell<Int> <: Cell<X>; Str <: X", &[]),
        ("Both <: Cell<X>", &["A", "Never"]),
        ("Both <: Cell<X>; B <: X", &["B", "Never"]),
        ("A | Nil <: X | Nil; Bool <: Y | True", &["A", "False"]),
        ("A <: X | B; X <: !B", &["A & !B", "Never"]),
        ("A | List<B> <: X | List<Y>", &["A", "B"]),
        ("Nil | { a: A, b: B } <: Nil | { a: X, b: Y }", &["A", "B"]),
        (
            "List<X> <: Seq<Number>; List<Y> <: Json",
            &["Number", "Json"],
        ),
        (
            "Cons<A, Nil> <: Chain<X>; Chain<Y> <: Chain<B>",
            &["A", "B"],
        ),
        ("Word <: X; X <: Ord<X>", &["Word", "Never"]),
        ("Int <: X; X <: Ord<X>", &[]),
        ("A <: B", &[]),
    ] {
        let pairs = constraints.split_terminator("; ");
        let pairs = Vec::from_iter(pairs.map(|pair| pair.split_once(" <: ").unwrap()));
        allow_open(&mut lattice, pairs.iter().flat_map(|&(a, b)| [a, b]));
        let pairs = pairs
            .iter()
            .map(|(a, b)| (open(&lattice, a), open(&lattice, b)));
        let variables = [lattice.variable("X")?, lattice.variable("Y")?];
        let found = lattice.infer(variables, pairs)?;
        assert_types(&lattice, found.into_iter().flatten(), solution);
    }
    Ok(())
}

#[test]
fn infer_refuses_what_is_no_list_of_variables() -> Result<(), Error> {
    let lattice = lattice();
    let (x, a) = (lattice.variable("X")?, lattice.named("A")?);
    for variables in [[x, x], [x, a], [!x, a]] {
        let error = lattice.infer(variables, []).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
    }
    Ok(())
}

#[test]
fn every_call_ends_with_the_budget_or_the_limit_on_nesting() -> Result<(), Error> {
    let mut lattice = lattice();
    let (x, list, seq) = (
        lattice.variable("X")?,
        lattice.constructor("List")?,
        lattice.constructor("Seq")?,
    );
    let nested = |inner| (0..2_000).fold(inner, |ty, _| lattice.apply(list, [ty]).unwrap());
    let deep = (nested(lattice.named("A")?), nested(x));
    assert_eq!(
        lattice.infer([x], [deep]).unwrap_err().kind(),
        ErrorKind::Limit
    );

    let [json, shape, pair, row] = types(&lattice, ["Json", "Shape", "(Bool, A)", "(True, A)"]);
    let pattern = lattice.apply(seq, [x])?;
    lattice.set_budget(20);
    for error in [
        lattice.view_as(json, seq).err(),
        lattice.field(shape, lattice.label("name")?).err(),
        lattice.call(json, []).err(),
        lattice.infer([x], [(json, pattern)]).err(),
        lattice.is_sub_by_parts(pair, row).err(),
        lattice.uncovered(pair, [row]).err(),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Limit));
    }
    Ok(())
}

#[test]
fn a_declaration_reads_back_as_handles() -> Result<(), Error> {
    let mut lattice = lattice();
    lattice.extend("type Ring<+T, -U> in Seq<T> <: Sink<U>; type Wide >: A | B;")?;
    let show = |ty: Option<Type>| ty.map(|ty| lattice.display(ty).unwrap());
    let (t, u) = (lattice.variable("T")?, lattice.variable("U")?);

    let ring = lattice.declaration("Ring")?;
    let parameters = [(t, Variance::Covariant), (u, Variance::Contravariant)];
    assert_eq!(ring.parameters, parameters);
    assert_eq!(show(ring.superclass).unwrap(), "Seq<'T>");
    assert_eq!(show(ring.upper).unwrap(), "Sink<'U>");
    assert_eq!((ring.lower, ring.body), (None, None));

    let ordered = lattice.apply(lattice.constructor("Ord")?, [t])?;
    assert_eq!(lattice.declaration("Sorted")?.constraints, [(t, ordered)]);
    assert_eq!(show(lattice.declaration("Wide")?.lower).unwrap(), "A | B");
    assert_types(
        &lattice,
        lattice.declaration("Json")?.body,
        &["Scalar | List<Json>"],
    );
    assert_types(
        &lattice,
        lattice.declaration("Bool")?.variants,
        &["True", "False"],
    );
    assert!(lattice.declaration("Missing").is_err());
    Ok(())
}

#[test]
fn views_and_solutions_do_not_depend_on_what_was_built_before() -> Result<(), Error> {
    for earlier in ["Seq<A>", "Seq<B>"] {
        let lattice = Lattice::parse("type A; type B; type Seq<+T>;")?;
        let [_, both] = types(&lattice, [earlier, "Seq<B> & Seq<A>"]);
        let (seq, t) = (lattice.constructor("Seq")?, lattice.variable("T")?);
        assert_types(&lattice, lattice.view_as(both, seq)?, &["Seq<A>", "Seq<B>"]);
        let solution = lattice.infer([t], [(both, lattice.apply(seq, [t])?)])?;
        assert_types(&lattice, solution.unwrap(), &["A"]);
    }
    Ok(())
}

#[test]
fn infer_tries_the_least_view_before_those_that_a_fact_puts_above_it() -> Result<(), Error> {
    let lattice = Lattice::parse("type A; type B; type Lock<T>; axiom Lock<B> <: Lock<A>;")?;
    let ([held], t) = (types(&lattice, ["Lock<B>"]), lattice.variable("T")?);
    let wanted = lattice.apply(lattice.constructor("Lock")?, [t])?;
    assert_types(
        &lattice,
        lattice.infer([t], [(held, wanted)])?.unwrap(),
        &["B"],
    );
    Ok(())
}
