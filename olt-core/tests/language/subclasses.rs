//! Single inheritance: `type Button in Widget;`.

use crate::support::{accepts, errors, layered, only, refuses, repeat};

const UI: &str = "
    type Widget; type Focusable; type List<+T>;
    type Button in Widget <: Focusable; type Label in Widget; type Toggle in Button;
";

#[test]
fn siblings_are_disjoint_and_need_not_cover() {
    accepts(&format!(
        "{UI} type Loose <: Widget; type Port in Focusable;
        assert_sub!(Toggle <: Widget & Focusable & !Label);
        assert_disjoint!(Button, Label);
        assert_not_sub!(Widget <: Button | Label by cases);
        assert_not_sub!(Button <: Toggle by cases);
        assert_not_sub!(Loose <: !Label by cases);
        assert_not_sub!(Port <: !Button by cases);"
    ));
}

#[test]
fn it_combines_with_other_declarations() {
    accepts(&format!(
        "{UI} type W = Widget; type Icon in W; type Glyph; type Image >: Glyph in Widget;
        enum Bar in Widget <: Focusable {{ Wide, Tall }}
        type Thing in Any; type Idea in Any; type r#in in Idea;
        assert_disjoint!(Icon, Glyph, Wide, Tall, Label, Toggle);
        assert_disjoint!(Thing, r#in);"
    ));
}

#[test]
fn siblings_in_different_layers_are_disjoint() {
    let last = "type Knob in Widget; assert_disjoint!(Knob, Slider, Label, Toggle);";
    let mut lattice = layered(&[UI, "type Slider in Widget;", last]).unwrap();
    assert_eq!(lattice.check_claims(), []);
}

#[test]
fn misuse_is_refused_where_it_is_written() {
    for (item, at, words) in [
        ("type A in Widget, Focusable;", "in Widget", "at most one"),
        ("type A in Widget in Label;", "in Label", "at most one"),
        (
            "type A in Widget & Label;",
            "Widget & Label",
            "one declared name",
        ),
        ("type A<T> in T;", "T", "one declared name"),
        (
            "type A<+T> in Widget >: List<T>;",
            "List<T>",
            "no lower bound",
        ),
        ("type A<-T> in List<T>;", "T", "contravariant"),
        ("type A<+T> in List<A<A<T>>>;", "A<A<T>>", "grow"),
        (
            "type S<T> where T <: Label; type A<T> in S<T>;",
            "S<T>",
            "`T <: Label`",
        ),
        ("type A in List;", "List", "takes 1 argument"),
        ("type A in Widget = Label;", "=", "bounds or a body"),
        ("type A = Label in Widget;", "in Widget", "bounds or a body"),
        ("enum E { A in Widget }", "in", "a variant takes no `in`"),
        ("type A in Widgit;", "Widgit", "did you mean `Widget`"),
        ("type A in B; type B in A;", "B in A", "form a cycle"),
        ("type A in A;", "A in A", "form a cycle"),
        ("type A in Widget <: Label;", "A", "`A` is empty"),
    ] {
        refuses(&format!("{UI} {item}"), at, words);
    }
}

#[test]
fn an_error_quotes_the_siblings_that_matter() {
    let many = repeat(10_000, " ", |n| format!("type W{n} in Widget;"));
    let error = only(errors(&format!("{UI} {many} type Both <: W77 & Toggle;")));
    for quoted in [
        "`type Toggle in Button`",
        "`type Button in Widget; type W77 in Widget`",
    ] {
        assert!(error.text.contains(quoted), "{}", error.text);
    }
}

#[test]
fn generic_siblings_are_disjoint_whatever_their_arguments() {
    let base = "type A; type B; type Sized; type Seq<+T>;
        type Ring<+T> in Seq<T> <: Sized; type Row<+T> in Seq<T>; type Text in Seq<A>;
        type Deep<+T> in Ring<T>; type Loose<+T> <: Seq<T>; type Slot<T> in Sized; type Unit in Sized;";
    let last = "type Bits = Seq<B>; type Mask in Bits; type Heap<T> in Seq<T>;
        assert_sub!(for<T> Deep<T> <: Seq<T> & Sized);
        assert_disjoint!(for<T, U, V> Deep<T>, Row<U>, Text, Mask, Heap<V>);
        assert_disjoint!(Slot<A>, Unit);
        assert_not_sub!(Ring<A> <: !Ring<B> by cases);
        assert_not_sub!(Ring<A> <: Ring<B> by cases);
        assert_not_sub!(Ring<A> <: !Loose<A> by cases);
        assert_not_sub!(Seq<A> <: Ring<A> | Row<A> | Text | Mask | Heap<A> by cases);
        assert_not_sub!(for<`Ring<..>`> Ring<A> <: `Ring<..>`);";
    assert_eq!(layered(&[base, last]).unwrap().check_claims(), []);
    let error = only(errors(&format!("{base} type Both <: Ring<A> & Row<B>;")));
    let siblings = "type Ring<+T> in Seq<T>; type Row<+T> in Seq<T>";
    assert!(error.text.contains(siblings), "{}", error.text);
}
