//! What `olt diff` prints for each sort of edit.

use crate::{Folder, ZOO};

/// The lines for an edit, joined by `; `. The exit status must say whether there are any.
#[track_caller]
pub fn diff(old: &str, new: &str) -> String {
    let run = Folder::with(old)
        .and("new.olt", new)
        .run(&["diff", "zoo.olt", "new.olt"]);
    let status = i32::from(!run.out.is_empty());
    run.quietly(status).lines().collect::<Vec<_>>().join("; ")
}

#[test]
fn rewording_changes_nothing() {
    let old = "type A; type B <: A; type C <: A & B; enum E { X, Y }
               type Seq<+T>; type List<+T> <: Seq<T> where T <: A; type U = X | B; type V = U | C;
               type Json = A | Seq<Json>;";
    let new = "/// New docs.
               type C; type B >: C; type A; axiom B <: A; enum E { Y, X } disjoint X, Y;
               type List<+Item> where Item <: A & (A | B) <: Seq<Item>; type Seq<+S>;
               type U = !(!B & !X); type V = B | X; type Json = Seq<Json> | A; assert_sub!(C <: A);";
    assert_eq!(diff(old, new), "");
    assert_eq!(diff("", ""), "");
}

#[test]
fn relations_that_follow_from_others_are_left_out() {
    let zoo = |dog| {
        format!("type Animal; type Pet <: Animal; type Cat <: Pet; type Dog{dog}; type Pug <: Dog;")
    };
    assert_eq!(diff(&zoo(" <: Pet"), &zoo(" <: Animal")), "- Dog <: Pet");
    assert_eq!(
        diff(&zoo(""), &zoo(" <: Pet & !Cat")),
        "+ Dog <: Pet; + disjoint Cat, Dog"
    );
    assert_eq!(
        diff(
            &zoo(" <: Pet"),
            &zoo(" <: Never; assert_sub!(Dog <: Never); assert_sub!(Pug <: Never)")
        ),
        "+ disjoint Dog, Dog"
    );
}

#[test]
fn relations_pass_through_names_that_only_one_file_has() {
    let old = "type A; type `old.m` <: A; type B <: `old.m`; type C; type F<T>;";
    let new = "type A; type M <: A; type B <: M; type C <: M; type Alias = C;";
    assert_eq!(
        diff(old, new),
        "- type `old.m`; - type F; + type M; + type Alias; - B <: `old.m`; - `old.m` <: A; \
         + C <: A; + B <: M; + C <: M; + M <: A"
    );
}

/// The lines for some items that are added to a lattice. Removing them gives the same with `-`.
#[track_caller]
fn added(base: &str, items: &str) -> String {
    let edited = format!("{base} {items}");
    let lines = diff(base, &edited);
    assert_eq!(diff(&edited, base), lines.replace("+ ", "- "));
    lines
}

#[test]
fn a_new_name_shows_where_it_stands() {
    let base = "type Staff; type Chief in Staff; type Seq<+T>;";
    for (items, lines) in [
        ("type N <: Chief & Staff;", "+ N <: Chief"),
        ("type N >: Chief <: Staff;", "+ Chief <: N; + N <: Staff"),
        ("type N; axiom N == Chief;", "+ Chief <: N; + N <: Chief"),
        ("type N in Staff;", "+ N <: Staff; + disjoint Chief, N"),
        (
            "type N <: Never; assert_sub!(N <: Never);",
            "+ disjoint N, N",
        ),
        ("type N <: Seq<Chief>;", "+ axiom N <: Seq<Chief>"),
        ("type N = Seq<N>;", "+ axiom N == Seq<N>"),
        ("type N<+E> >: Chief;", "+ Chief <: N<E>"),
        (
            "type N<E> in Staff;",
            "+ N<E> <: Staff; + disjoint Chief, N<..>",
        ),
    ] {
        assert_eq!(added(base, items), format!("+ type N; {lines}"));
    }
    assert_eq!(
        added("", "enum E { X, Y }"),
        "+ type E; + type X; + type Y; + X <: E; + Y <: E; + axiom E <: X | Y; + disjoint X, Y"
    );
}

#[test]
fn any_other_fact_gets_a_line_unless_it_is_implied() {
    let base = "type A; type B; type C; type Seq<+T>; type Both = A & B;";
    for (items, lines) in [
        ("axiom Both <: C;", "+ axiom A & B <: C"),
        (
            "axiom A == B | C;",
            "+ B <: A; + C <: A; + axiom A <: B | C",
        ),
        (
            "disjoint Seq<A>, B, C;",
            "+ disjoint B, C; + disjoint Seq<A>, B, C",
        ),
        (
            "axiom Both <: C; axiom A <: C; axiom Seq<A> <: Seq<C>;",
            "+ A <: C",
        ),
        ("axiom (A | B) & !B <: A;", "+ axiom !B & (A | B) <: A"),
        ("axiom (A | B) & !B <: A; distributive;", "+ distributive"),
        ("axiom Both <: A; disjoint Both, !A;", ""),
    ] {
        assert_eq!(added(base, items), lines);
    }
}

#[test]
fn each_file_is_read_in_its_own_logic() {
    let lattice = "enum E { X, Y } type Z <: E & !X;";
    assert_eq!(
        diff(lattice, &format!("{lattice} distributive;")),
        "+ distributive; + Z <: Y"
    );
}

#[test]
fn changed_definitions_are_marked() {
    let base = "type A; type B; type Seq<+T>;";
    for (old, new) in [
        ("type X = A;", "type X = A | B;"),
        ("type X = A;", "type X;"),
        ("type X = { a: A };", "type X = { b: A };"),
        ("type X = fn(A) -> B;", "type X = (A, B);"),
        ("type X = Seq<A | X>;", "type X = Seq<B | X>;"),
        ("type X;", "type X = Seq<X>;"),
        ("type X;", "type X<T>;"),
        ("type X<T>;", "type X<T, U>;"),
        ("type X<T>;", "type X<+T>;"),
        ("type X<T>;", "type X<T> <: Seq<T>;"),
        ("type X<T> >: A;", "type X<T> >: B;"),
        ("type X<T> <: A;", "type X<T> >: A;"),
        ("type X<T> where T <: A;", "type X<T> where T <: A, T <: B;"),
        ("type X<T, U> = Seq<T>;", "type X<U, T> = Seq<T>;"),
    ] {
        let (old, new) = (format!("{base}{old}"), format!("{base}{new}"));
        assert_eq!(diff(&old, &new), "~ X", "{new}");
        assert_eq!(diff(&new, &old), "~ X", "{old}");
    }
    assert_eq!(
        diff("enum E { X }", "enum E { X, Y }"),
        "+ type Y; ~ E; - E <: X; + Y <: E"
    );
    assert_eq!(
        diff("enum E { X, Y }", "type E; type X in E; type Y in E;"),
        "~ E"
    );
}

#[test]
fn an_alias_changes_with_the_aliases_in_it_but_not_with_the_facts() {
    let aliases = |inner| format!("type A; type B; type Inner = {inner}; type Outer = (Inner,);");
    assert_eq!(diff(&aliases("A"), &aliases("B")), "~ Inner; ~ Outer");
    let both = |facts| format!("type A; type B; type Either = A | B; {facts}");
    assert_eq!(diff(&both(""), &both("axiom A <: B;")), "+ A <: B");
}

#[test]
fn a_large_enum_is_not_compared_pair_by_pair() {
    let variants = |from, to| (from..to).map(|n| format!("V{n},")).collect::<String>();
    let flat = format!("type X; enum E {{ {} }}", variants(0, 10_000));
    let nested = format!(
        "type X; enum E {{ L {{ {} }}, R {{ {} }} }}",
        variants(0, 5_000),
        variants(5_000, 10_000)
    );
    let lines = diff(&flat, &nested);
    assert!(lines.starts_with("+ type L; + type R; ~ E; + V0 <: L; "));
    assert!(!lines.contains("- "));

    let apart = |start| (0..5_000).map(move |n| format!("V{},", start + 2 * n));
    let [even, odd] = [0, 1].map(|start| apart(start).collect::<String>());
    let shuffled = format!("type X; enum E {{ L {{ {even} }}, R {{ {odd} }} }}");
    assert!(!diff(&shuffled, &flat).contains("disjoint"));
    let group = |n| format!("G{n} {{ {} }},", variants(100 * n, 100 * n + 100));
    let grouped = format!(
        "type X; enum E {{ {} }}",
        String::from_iter((0..100).map(group))
    );
    assert!(!diff(&grouped, &flat).contains("disjoint"));

    let names: String = (0..10_000).map(|n| format!("type V{n};")).collect();
    let folder = Folder::with(names).and("new.olt", flat);
    let run = folder.run(&["diff", "zoo.olt", "new.olt"]);
    run.assert_bad_input("ran out of its budget");
    assert_eq!(run.out, "");
}

#[test]
fn errors_in_both_files_are_reported() {
    let folder = Folder::with(ZOO).and("bad.olt", "type A <: Missing;");
    let run = folder.run(&["diff", "bad.olt", "absent.olt"]);
    run.assert_bad_input("unknown type");
    run.assert_bad_input("no such file");
    folder
        .run(&["diff", "-", "-"])
        .assert_bad_input("cannot both");
    assert_eq!(
        folder
            .feed(&["diff", "-", "zoo.olt"], format!("{ZOO} type Cat;"))
            .quietly(1),
        "- type Cat\n"
    );
}
