//! What declarations without parameters mean, and the errors in them.

use olt_core::lattice::{DeclKind, Lattice, Parsed, Source};

use crate::support::{accepts, errors, lattice, refuses};

#[test]
fn bounds_axioms_and_aliases_in_any_order() {
    let mut items = [
        "assert_sub!(Dog <: Either);",
        "assert_sub!(Low <: High);",
        "assert_equiv!(Pet == Tame);",
        "assert_disjoint!(Dog, Cat, Low);",
        "assert_not_sub!(Pet <: Both);",
        "type Dog <: Both;",
        "type Both = Animal & Pet;",
        "type Either >: Dog | Cat;",
        "type Middle >: Low <: High;",
        "type Animal; type Pet; type Tame; type Cat; type Low; type High;",
        "axiom Pet == Tame;",
        "disjoint Dog, Cat, Low,;",
    ];
    accepts(&items.concat());
    items.reverse();
    accepts(&items.concat());
}

#[test]
fn an_enum_is_the_disjoint_union_of_its_variants() {
    accepts(
        "type Root; type Immediate;
         enum Object <: Root { Integer { Fixnum <: Immediate, Bignum }, Nil <: { id: Any }, }
         assert_equiv!(Object == Fixnum | Bignum | Nil);
         assert_disjoint!(Fixnum, Bignum, Nil);
         assert_sub!(Fixnum <: Root & Immediate);
         assert_sub!(Nil <: { id: Any });
         assert_not_sub!(Integer <: Immediate);",
    );
}

#[test]
fn names_are_classified_in_the_order_of_the_text() {
    use DeclKind::{Alias, Constructor, GenericAlias, Nominal};
    let lattice = lattice(
        "enum E { V { W }, X } type List<+T>; type Pair<T> = (T, T); type Uses = Json | E;
         type Json = E | List<Items>; type Items = Pair<Json>; type Tree<T> = (T, List<Tree<T>>);
         type Shadow<Shadow> = Shadow;",
    );
    let outline = lattice.outline();
    let describe = |decl| {
        (
            outline.name(decl),
            outline.declaration(decl).kind,
            outline.declaration(decl).recursive,
        )
    };
    let expected = [
        ("E", Nominal, false),
        ("V", Nominal, false),
        ("W", Nominal, false),
        ("X", Nominal, false),
        ("List", Constructor, false),
        ("Pair", GenericAlias, false),
        ("Uses", Alias, false),
        ("Json", Nominal, true),
        ("Items", Nominal, true),
        ("Tree", Constructor, true),
        ("Shadow", GenericAlias, false),
    ];
    assert_eq!(outline.ids().map(describe).collect::<Vec<_>>(), expected);
}

#[test]
fn an_unknown_name_is_reported_once() {
    refuses(
        "type Animal; type A <: Anmial; type B <: Anmial;",
        "Anmial",
        "did you mean `Animal`?",
    );
    refuses("type Dog; type A <: Dg;", "Dg", "did you mean `Dog`?");
    refuses("type A <: never;", "never", "did you mean `Never`?");
    refuses("type L<Item> <: Itme;", "Itme", "did you mean `Item`?");
    refuses(
        "type r#match; type A <: matcch;",
        "matcch",
        "did you mean `r#match`?",
    );
    refuses("type A <: B;", "B", "as in `type B;`");
    refuses("type L<T>; axiom T <: Any;", "T", "unknown type `T`");
    refuses("impl A for i32;", "A", "unknown type `A`");
    assert_eq!(errors("type A <: B; disjoint C, A; axiom D <: A;").len(), 3);
}

#[test]
fn duplicates() {
    refuses("type A; type r#A;", "r#A", "`r#A` is declared twice");
    refuses("enum E { A } type A = E;", "A", "as a variant of `E`");
    refuses(
        "type P<T, T> = T;",
        "T",
        "the parameter `T` is declared twice",
    );
    refuses(
        "type R = { a: Any, a: Any };",
        "a",
        "the field `a` is given twice",
    );
    refuses("assert_sub!(for<X, X> X <: X);", "X", "declared twice");
}

#[test]
fn wrongly_applied_names() {
    let with = |item: &str| format!("type A; type Map<K, +V>; type Id<T> = T; {item}");
    refuses(
        &with("type B <: Map;"),
        "Map",
        "takes 2 arguments, but has none",
    );
    refuses(&with("type B <: Map<A>;"), "Map<A>", "`type Map<K, +V>`");
    refuses(
        &with("type B = Id<A, A>;"),
        "Id<A, A>",
        "takes 1 argument, but has 2",
    );
    refuses(&with("type B <: A<A>;"), "A<A>", "takes no arguments");
    refuses(&with("type B <: Any<A>;"), "Any<A>", "takes no arguments");
    refuses(
        &with("type B<Map> <: Map<A, A>;"),
        "Map<A, A>",
        "takes no arguments",
    );
    refuses(&with("impl Map for i32;"), "Map", "without parameters");
    refuses(&with("impl Any for i32;"), "Any", "cannot be bound");
}

#[test]
fn a_contradiction_lists_only_what_it_needs() {
    let text = "type A; type B; type C <: A; axiom Any <: A; axiom C <: B; axiom A <: Never;";
    let expected = "the declarations are contradictory: they prove `Any <: Never`\n\
        = note: that follows from `axiom Any <: A`\n\
        = note: and from `axiom A <: Never`\n";
    refuses(text, "A <: Never", expected);
}

#[test]
fn checks_use_the_logic_of_the_lattice() {
    let clauses = "type A; type B; axiom Any <: A | B; axiom Any <: A | !B;
        axiom Any <: !A | B; axiom Any <: !A | !B;";
    accepts(clauses);
    refuses(
        &format!("distributive; {clauses}"),
        "Any <: !A | !B",
        "`Any <: Never` by cases",
    );
    let narrowed = "type A; type B; type X <: (A | B) & !A & !B | (A | B) & !B & (!A | B);";
    accepts(narrowed);
    refuses(&format!("{narrowed} distributive;"), "X", "`X` is empty");
}

#[test]
fn an_empty_name_is_an_error_unless_it_is_meant() {
    let empty = "type A; type B; disjoint A, B; type X <: A & B;";
    refuses(empty, "X", "`assert_sub!(X <: Never);`");
    refuses("enum Void {}", "Void", "`enum Void {}`");
    refuses("type A; disjoint A, A;", "A", "`A` is empty");
    refuses("type L<T>; type R = Never & L<R>;", "R", "`R` is empty");
    accepts("type A; type Nothing = A & !A; type L<T> <: Never;");
    for excuse in ["assert_sub!(X <: Never);", "assert_equiv!(Never == X);"] {
        accepts(&format!("{empty} {excuse}"));
    }
    accepts(&format!(
        "{empty} type Y <: X; assert_sub!(X | Y <: Never);"
    ));
    refuses(
        &format!("{empty} type Y <: X; assert_sub!(X <: Never);"),
        "Y",
        "`Y` is empty",
    );
    refuses(
        &format!("{empty} assert_sub!(X <: Never where A <: A);"),
        "X",
        "is empty",
    );
    refuses(
        &format!("{empty} assert_sub!(for<X> X <: Never);"),
        "X",
        "is empty",
    );
}

#[test]
fn only_the_topmost_empty_name_is_reported() {
    let text = "type C <: E & A; type A; enum E <: A & !A { V } type D <: V;";
    refuses(text, "E", "what lies below it is empty too");
}

#[test]
fn bounds_in_a_cycle() {
    refuses("type A <: B; type B <: A;", "B <: A", "`axiom B == A;`");
    refuses("type A <: A;", "A <: A", "`A <: A`");
    refuses("type A >: B <: B; type B;", "A >: B <: B", "form a cycle");
    refuses(
        "type A >: C | (B | C); type B >: A; type C;",
        "B >: A",
        "`A <: B <: A`",
    );
    refuses(
        "type A <: Both; type Both = B & C; type B <: A; type C;",
        "B <: A",
        "cycle",
    );
    assert_eq!(
        errors("type A <: B; type B <: A; type C <: C & A;").len(),
        2
    );
}

#[test]
fn a_cycle_names_the_aliases_on_it() {
    for (text, at, words) in [
        (
            "type A <: B; type B = A;",
            "A <: B",
            "`A <: B <: A`\n= note: it leads through `type B = A`",
        ),
        (
            "type A <: X & Y; type X = A | C; type Y = A & C; type C;",
            "A <: X & Y",
            "`A <: Y <: A`",
        ),
        (
            "type A >: C | U; type U = B | C; type B >: A; type C;",
            "B >: A",
            "`A <: B <: U <: A`",
        ),
        (
            "type A <: Id<A>; type Id<T> = T;",
            "A <: Id<A>",
            "through `type Id<T> = T`",
        ),
    ] {
        refuses(text, at, words);
    }
}

#[test]
fn an_enum_is_quoted_as_it_is_written() {
    refuses("enum E <: A { A, B }", "B", "from `enum E <: A`");
    refuses(
        "enum E { F { A, B } } type C <: A & B;",
        "C",
        "from `F { A, B }`",
    );
}

#[test]
fn only_plain_steps_make_a_cycle() {
    accepts("type A <: B; type B >: A;");
    accepts("type A <: B | C; type B <: A; type C;");
    accepts("type A >: B & C <: B; type B; type C;");
    accepts("type A <: B | C; type M >: B | C <: A; type B; type C;");
    accepts("type L<+T>; type A <: L<A> & !B; type B <: !A;");
    accepts("type A <: B; type B; axiom B <: A;");
}

#[test]
fn recursive_definitions_must_pass_through_a_constructor() {
    let unguarded = "without passing through a constructor";
    refuses("type A; type X = X | A;", "X | A", unguarded);
    refuses("type X = X;", "X", unguarded);
    refuses(
        "type L<T>; type X = L<X> & !Y; type Y = X;",
        "L<X> & !Y",
        "`X -> Y -> X`",
    );
    accepts(
        "type Nil; type List<+T>; type Json = Nil | Items; type Items = List<Json>;
         type F = fn(F) -> F; type R = { next: R | Nil }; type P = (P,) | Nil;
         assert_sub!(List<List<Nil>> <: Json); assert_equiv!(F == fn(F) -> F);",
    );
}

#[test]
fn impl_items_keep_their_rust_type() {
    let lattice =
        lattice("type A; type B = A; impl A for [u8; 4]; impl B for &'static dyn Fn() -> u8;
        impl<F: Fn() -> u8, const N: usize> A for C<F, {N}> where F: Copy { 0: B, r#in: A, } impl A for m!{} {}");
    let outline = lattice.outline();
    let bound = outline
        .bindings
        .iter()
        .map(|b| (outline.name(b.decl), outline.sources.text(b.item.rust_type)));
    assert_eq!(
        bound.collect::<Vec<_>>(),
        [
            ("A", "[u8; 4]"),
            ("B", "&'static dyn Fn() -> u8"),
            ("A", "C<F, {N}> where F: Copy"),
            ("A", "m!{}")
        ]
    );
    let generic = &outline.bindings[2];
    let generics = generic.item.generics.map(|span| outline.sources.text(span));
    assert_eq!(generics, Some("<F: Fn() -> u8, const N: usize>"));
    let field_types = generic
        .field_types
        .iter()
        .map(|decl| outline.name(decl.unwrap()));
    assert_eq!(Vec::from_iter(field_types), ["B", "A"]);
    refuses("type A; impl A for C { base: B }", "B", "unknown type");
    refuses(
        "type A; impl A for C { fn f() {} }",
        "fn",
        "expected a field",
    );
}

#[test]
fn an_extension_is_a_second_layer() {
    let extension = "extends ::other::base; type B <: A;";
    refuses(
        extension,
        "extends ::other::base;",
        "cannot follow `extends`",
    );
    let read = |extension| {
        Parsed::read(vec![
            Source::new("base", "type A;"),
            Source::new("more", extension),
        ])
    };
    let parsed = read(extension);
    assert_eq!(
        parsed.sources().text(parsed.extends().unwrap().path),
        "::other::base"
    );
    let extended = Lattice::new(parsed).unwrap();
    let layers = &extended.outline().declarations;
    assert_eq!(layers.iter().map(|d| d.layer).collect::<Vec<_>>(), [0, 1]);
    for (extension, words) in [
        ("extends a; extends b;", "at most one base"),
        ("extends a; type A;", "in the base lattice"),
    ] {
        let errors = Lattice::new(read(extension)).err().unwrap().errors;
        assert!(errors[0].to_string().contains(words), "{errors:?}");
    }
}

#[test]
fn the_carried_text_stands_alone() {
    let text = "/// Doc.\ntype A; impl A for u8; enum E { /// Doc.\n V } assert_sub!(V <: E);
        distributive; type X <: A & !A; assert_sub!(X <: Never); disjoint A, E; axiom E <: V;";
    let carried = lattice(text).outline().carried_text(0);
    let expected = "type A;\nenum E { /// Doc.\n V }\ndistributive;\ntype X <: A & !A;\n\
        disjoint A, E;\naxiom E <: V;\nassert_sub!(X <: Never);\n";
    assert_eq!(carried, expected);
    accepts(&carried);
    let mut reloaded =
        Lattice::reload(Parsed::read(vec![Source::new("carried", carried)])).unwrap();
    let claim = reloaded.parse_claim("(A | V) & !A <: E", None).unwrap();
    assert_eq!(reloaded.decide(&claim), Ok(true));
}

#[test]
fn a_strict_order_has_no_cycle_through_an_axiom() {
    let cycles = |items: &str| {
        let names = "type A; type C; type D<T>; type E<T> <: D<T>; type F<T> <: A;";
        let errors = lattice(&format!("{names} {items}")).strict_cycles();
        Vec::from_iter(errors.iter().map(ToString::to_string))
    };
    for (items, cycle) in [
        ("type B; axiom B <: A; axiom A <: B;", "`A <: B <: A`"),
        ("type B in A; axiom C | A <: B & D<A>;", "`B <: A <: B`"),
        (
            "axiom D<A> <: D<C>; axiom D<C> <: D<A>;",
            "`D<C> <: D<A> <: D<C>`",
        ),
        ("type B <: D<A>; axiom D<A> <: B;", "`D<A> <: B <: D<A>`"),
        ("axiom D<C> <: E<C>;", "`D<C> <: E<C> <: D<C>`"),
        ("axiom A <: F<C>;", "`A <: F<C> <: A`"),
    ] {
        let found = cycles(items);
        assert!(found.len() == 1 && found[0].contains(cycle), "{found:?}");
    }
    for items in [
        "axiom A == C;",
        "axiom A <: C; axiom C <: A | D<A>;",
        "axiom A <: C; axiom C & D<A> <: A;",
        "axiom D<A> <: D<C>; axiom D<C> <: F<A>;",
    ] {
        assert_eq!(cycles(items), [""; 0]);
    }
}
