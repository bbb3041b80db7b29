//! Declarations with parameters, and the checks that keep their answers well defined.

use crate::support::{accepts, lattice, refuses};

fn with(items: &str) -> String {
    format!("type A; type B; type List<+T>; type Sink<-T>; type Cell<T>; type Ord<-T>; {items}")
}

#[test]
fn a_bound_holds_for_every_argument() {
    accepts(&with(
        "type Base<T, +S>; type Stream<T> <: Base<T, Stream<T>>; type Opt<+T> >: T | B;
         assert_sub!(Stream<A> <: Base<A, Base<A, Any>>);
         assert_not_sub!(Stream<A> <: Base<B, Any>);
         assert_sub!(for<X> X <: Opt<Opt<X>>);",
    ));
}

#[test]
fn parameters_shadow_declared_names() {
    accepts(&with(
        "type Twice<A> = (A, A); type Wrap<+B> <: List<B>;
         assert_equiv!(Twice<B> == (B, B)); assert_not_sub!(Wrap<A> <: List<B>);",
    ));
}

#[test]
fn generic_aliases_stand_for_their_bodies() {
    accepts(&with(
        "type Flip<T, U> = Pair<U, T>; type Pair<T, U> = (T, U); type Not<T> = Id<!T>; type Id<T> = T;
         assert_equiv!(Flip<A, B> == (B, A)); assert_equiv!(Not<Not<A>> == A);
         assert_disjoint!(Not<A>, A);",
    ));
}

#[test]
fn generic_definitions_may_be_mutually_recursive() {
    accepts(&with(
        "type Tree<+T> = T | Forest<T>; type Forest<+T> = List<Tree<T>>;
         assert_sub!(List<List<A>> <: Tree<A | B>); assert_not_sub!(List<B> <: Tree<A>);",
    ));
}

#[test]
fn bounds_and_recursive_bodies_keep_the_declared_variance() {
    for (item, at, used) in [
        ("type C<+T> <: Sink<T>;", "T", "contravariant in `Sink<T>`"),
        ("type C<+T> >: !T;", "T", "contravariant in `!T`"),
        ("type C<-T> <: List<T>;", "T", "`T` is covariant here"),
        (
            "type C<+T> <: List<Cell<Sink<T>>>;",
            "T",
            "invariant in `Cell<Sink<T>>`",
        ),
        (
            "type C<+T> <: fn(T) -> T;",
            "T",
            "contravariant in `fn(T) -> T`",
        ),
        (
            "type C<+T, +U> <: { a: T, b: !U };",
            "U",
            "contravariant in `!U`",
        ),
        (
            "type In<X> = Sink<X>; type C<+T> <: A & In<T>;",
            "In<T>",
            "contravariant in `In<T>`",
        ),
        (
            "type C<+T> = (Sink<T>, C<T>);",
            "T",
            "contravariant in `Sink<T>`",
        ),
        (
            "type C<+T> = (T, Sink<C<T>>);",
            "T",
            "contravariant in `Sink<C<T>>`",
        ),
    ] {
        refuses(&with(item), at, used);
    }
    accepts(&with(
        "type C<+T> <: Sink<Sink<T>> & !Sink<T>; type D<-T> <: !List<T> & (fn(T) -> A);
         type E<T> <: Sink<T> & List<T>; type Drop<X> = A; type F<+T> <: Cell<Drop<T>>;",
    ));
}

#[test]
fn recursion_may_not_grow() {
    for (item, at) in [
        ("type C<T> <: Cell<C<C<T>>>;", "C<C<T>>"),
        ("type C<T> <: Cell<C<!T>>;", "C<!T>"),
        ("type C<T> >: Cell<C<T | A>>;", "C<T | A>"),
        ("type C<T> = List<C<(T, T)>>;", "C<(T, T)>"),
        (
            "type C<T> <: D<List<T>>; type D<T> <: Cell<C<T>>;",
            "D<List<T>>",
        ),
        (
            "type Deep<T> = C<List<T>>; type C<T> <: Cell<Deep<T>>;",
            "Deep<T>",
        ),
        ("type C<T> <: A where T <: Cell<C<List<T>>>;", "C<List<T>>"),
    ] {
        refuses(&with(item), at, "grows without end");
    }
}

#[test]
fn growth_is_judged_parameter_by_parameter() {
    accepts(&with(
        "type Swap<T, U> <: Cell<Swap<U, T>>; type Once<T, U> <: Cell<Once<T, List<T>>>;
         type Fixed<T> <: Cell<Fixed<List<A>>>; type Map<K, V> <: List<(K, List<V>)>;
         assert_sub!(Swap<A, B> <: Cell<Swap<B, A>>);",
    ));
}

#[test]
fn recursion_needs_a_constructor_that_hides_its_argument() {
    let unguarded = "without passing through a constructor";
    let bare = "lay its argument bare";
    for (item, at, words) in [
        ("type C<T> <: C<T> | A;", "C<T> | A", unguarded),
        (
            "type C<T> <: D<T>; type D<T> <: C<T>;",
            "D<T>",
            "`C -> D -> C`",
        ),
        (
            "type Maybe<T> = T | A; type X = Maybe<X>;",
            "Maybe<X>",
            unguarded,
        ),
        (
            "type F<T> = X | List<T>; type X = F<A>;",
            "X | List<T>",
            unguarded,
        ),
        ("type Id<+T> >: T <: T; type X = !Id<X>;", "!Id<X>", bare),
        (
            "type Up<+T> <: T; type Via<+T> <: Up<T>; type C<+T> <: Via<C<T>>;",
            "Via<C<T>>",
            bare,
        ),
        ("type R<+T> = T | List<R<T>>; type X = R<X>;", "R<X>", bare),
    ] {
        refuses(&with(item), at, words);
    }
    accepts(&with(
        "type Half<+T, +U> <: T & List<U>; type X = Half<A, X>;
         type Up<+T> <: T; type Y = Up<List<Y>>; type N <: Up<N>;",
    ));
}

#[test]
fn both_bounds_must_be_in_order() {
    accepts(&with(
        "type Outer<+T> >: Inner<T> <: List<Any>; type Inner<+T> >: List<T & A> <: List<T>;
         type Guarded<+T> >: T <: A where T <: A;
         assert_sub!(List<A> <: Outer<A>); assert_sub!(Outer<B> <: List<Any>);",
    ));
    refuses(&with("type C<T> >: A <: B;"), "C", "`A <: B` must follow");
    refuses(
        &with("type C<+T> >: List<T> <: List<A>;"),
        "C",
        "a `T` need not be an `A`",
    );
    refuses(
        &with("type C<T> >: Never <: Cell<C<T>>;"),
        "Cell<C<T>>",
        "neither may lead back",
    );
    refuses(
        &with("type C<T> >: Never <: D<T>; type D<T> <: Cell<C<A>>;"),
        "D<T>",
        "`C -> D -> C`",
    );
}

#[test]
fn both_bounds_cannot_justify_themselves() {
    refuses(
        &with("type C<T> >: A <: B; type Seen <: C<A>; axiom C<A> <: Any;"),
        "C",
        "must follow",
    );
    let mutual = with("type C<T> >: A <: B; type D<T> >: A <: B; axiom C<A> == D<A>;");
    assert_eq!(crate::support::errors(&mutual).len(), 2);
    // The second is sound alone, and the first follows from it only through an axiom.
    accepts(&with(
        "type C<T> >: A <: B; type D<T> >: Never <: B; axiom A <: D<A>;",
    ));
}

#[test]
fn a_constraint_is_checked_wherever_it_is_written() {
    let sorted = |item: &str| {
        with(&format!(
            "type Sorted<+T> where T <: Ord<T>; type N <: Ord<N>; {item}"
        ))
    };
    for place in [
        "type X <: List<@>;",
        "type X >: @;",
        "type X = !@;",
        "type X = List<X> | @;",
        "enum X { V <: @ }",
        "type X<T> where T <: @;",
        "type Drop<T> = A; type X = Drop<@>;",
        "axiom @ <: A;",
        "disjoint A, @;",
        "assert_not_sub!(@ <: A);",
        "assert_sub!(A <: A where A <: @);",
    ] {
        accepts(&sorted(&place.replace('@', "Sorted<N>")));
        refuses(
            &sorted(&place.replace('@', "Sorted<B>")),
            "Sorted<B>",
            "needs `B <: Ord<B>`",
        );
    }
    let mut lattice = lattice(&sorted(""));
    assert!(lattice.parse_type("Sorted<N>").is_ok() && lattice.parse_type("Sorted<B>").is_err());
}

#[test]
fn a_constraint_is_assumed_inside_its_declaration() {
    let sorted = |item: &str| with(&format!("type Sorted<+T> where T <: Ord<T>; {item}"));
    accepts(&sorted(
        "type X<U> <: Sorted<U> where U <: Ord<U>; type Y<U> where U <: Ord<U> = Sorted<U>;",
    ));
    accepts(&sorted(
        "assert_sub!(for<U> Sorted<U> <: Any where U <: Ord<U>);",
    ));
    accepts(&with(
        "type Enum<E> <: Ord<E> where E <: Enum<E>; type Day <: Enum<Day>; assert_sub!(Day <: Ord<Day>);",
    ));
    refuses(
        &sorted("type X<U> = Sorted<U>;"),
        "Sorted<U>",
        "add `U <: Ord<U>` to the `where`",
    );
    refuses(
        &with("type Only<T> = T where T == A; type X = Only<Never>;"),
        "Only<Never>",
        "`A <: Never`",
    );
}

#[test]
fn a_constraint_cannot_use_the_bound_that_it_justifies() {
    refuses(
        &with("type S<T> <: Ord<T> where T <: Ord<T>; type X <: S<X>;"),
        "S<X>",
        "needs `X <: Ord<X>`",
    );
    refuses(
        &with("type S<T> <: A where T <: A; type X <: S<X>;"),
        "S<X>",
        "needs `X <: A`",
    );
    let assumed = "type S<T> <: A where T <: A; assert_sub!(for<X> X <: A where X <: S<X>);";
    refuses(&with(assumed), "S<X>", "needs `X <: A`");
}
