//! Tokens, the grammar, and recovery from mistakes in them.

use olt_core::lattice::{Position, Source, check_name, is_identifier};
use olt_core::limits::NESTING;

use crate::support::{accepts, errors, lattice, load, only, refuses};

#[test]
fn spellings_of_one_type_give_one_term() {
    let mut lattice = lattice("type A; type B; type C; type List<+T>; type r#fn;");
    for (left, right) in [
        ("!A & B | C", "((!A) & B) | C"),
        ("A | B & C", "A | (B & C)"),
        ("~A", "!A"),
        ("!~!A", "!A"),
        ("| A | B", "A | B"),
        ("List<| A | B,>", "List<A | B>"),
        ("fn(A) -> B | C", "fn(A) -> (B | C)"),
        ("A & fn(A) -> B | C", "A & (fn(A) -> (B | C))"),
        ("!fn() -> B & C", "!(fn() -> (B & C))"),
        ("fn(A) -> fn(B) -> C", "fn(A) -> (fn(B) -> C)"),
        ("fn(A, B,)", "fn(A, B) -> ()"),
        ("(A)", "A"),
        ("(A, B,)", "(A, B)"),
        ("{ a: A, r#type: B, }", "{ r#type: B } & { r#a: A }"),
        ("{}", "Any"),
        ("r#A | r#fn", "r#fn | A"),
    ] {
        assert_eq!(
            lattice.parse_type(left),
            lattice.parse_type(right),
            "{left}"
        );
        assert!(lattice.parse_type(left).is_ok(), "{left}");
    }
    for (left, right) in [("(A,)", "A"), ("()", "Any"), ("fn(A) -> B", "(A, B)")] {
        assert_ne!(
            lattice.parse_type(left).unwrap(),
            lattice.parse_type(right).unwrap()
        );
    }
}

#[test]
fn operators_need_no_spaces() {
    accepts(
        "type A;type L<+T>;type S<-T>;type B<:A;type M<+T>>:L<T>;type N<T>=L<L<T>>;
         assert_sub!(L<L<B>><:L<L<A>>);assert_equiv!(N<A>==L<L<A>>);assert_sub!(B < : A);",
    );
}

#[test]
fn item_words_are_names_elsewhere() {
    accepts(
        "type axiom; type disjoint <: axiom; type by; type cases; type include; type extends;
         type distributive; type partial; type assert_sub; type gen; type union;
         disjoint by, cases; axiom include <: extends;
         assert_sub!(disjoint <: axiom);
         assert_sub!(by <: !cases by cases);
         assert_disjoint!(cases, by by cases);
         assert_unique_joins!(partial);
         assert_unique_joins!(partial by cases);
         assert_unique_joins!(partial by);
         assert_unique_joins!(partial partial);",
    );
}

#[test]
fn names_are_rust_identifiers() {
    accepts("type Größe; type 犬 <: Größe; type _x1; type r#type; assert_sub!(犬 <: Größe);");
    accepts("type Error; type Option<+T>; type Err; type bool; type Sized; type core;");
    for reserved in ["Any", "Never", "_", "r#Any", "Self", "r#crate"] {
        refuses(&format!("type {reserved};"), reserved, "is reserved");
        assert!(!is_identifier(reserved) || check_name(reserved).is_err());
    }
    refuses("type A = _;", "_", "write `Any`");
    refuses("type L<Never>;", "Never", "is reserved");
    refuses("type match;", "match", "write `r#match`");
    refuses("type 1A;", "1A", "expected a name");
    refuses("type A\u{200b};", "\u{200b}", "\\u{200b}");
    accepts("type\u{a0}A\u{3000};");
    assert!(
        is_identifier("match")
            && is_identifier("犬")
            && !is_identifier("")
            && !is_identifier("a b")
    );
}

#[test]
fn comments_are_skipped() {
    accepts(
        "//! type X <: Y;\n/* a /* nested */ type X <: Y; */ /**/ /***/ //// rule\n\
         #![doc = \"]\"] type A; // no line end",
    );
    refuses("type A; /* /* */", "/", "this comment is never closed");
    refuses("include \"a;", "\"", "this string is never closed");
}

#[test]
fn attributes_and_doc_comments_are_kept() {
    let lattice = lattice(
        "/// One.\n/** Two. */ #[a(b = \"]\", c = ']', d = r#\"\"]\"#, e = '\\\"')] type A;
         enum E { #[deprecated] V }",
    );
    let sources = &lattice.outline().sources;
    let [a, e, v] = &lattice.outline().declarations[..] else {
        panic!()
    };
    let docs: Vec<_> = a
        .attributes
        .iter()
        .map(|a| a.doc.map(|doc| sources.text(doc)))
        .collect();
    assert_eq!(docs, [Some(" One."), Some(" Two. "), None]);
    assert!(sources.text(a.attributes[2].span).ends_with("'\\\"')]"));
    assert!(e.attributes.is_empty());
    assert_eq!(sources.text(v.attributes[0].span), "#[deprecated]");
}

#[test]
fn cfg_is_never_ignored() {
    for item in [
        "#[cfg(test)] type B;",
        "#[cfg(test)] axiom A <: A;",
        "#[cfg(test)] assert_sub!(A <: A);",
        "enum E { #[cfg(test)] V }",
        "#[cfg_attr(a, cfg(b))] type B;",
        "#[cfg_attr(a, doc(hidden), cfg_attr(b, cfg(c)))] type B;",
    ] {
        refuses(&format!("type A; {item}"), "cfg", "not supported");
    }
    accepts("#[cfg_attr(docsrs, doc(cfg(feature = \"x\")))] #[doc(cfg(a))] type A;");
    refuses("#![allow(x)] type A;", "#![allow(x)]", "no inner attribute");
}

#[test]
fn messages_are_rust_strings() {
    let claim = |message: &str| format!("type A; type B; assert_sub!(A <: B, {message});");
    for (written, value) in [
        (r#""a\n\"b\"\u{e9}\x41\\""#, "a\n\"b\"éA\\"),
        ("\"a \\\n    b\",", "a b"),
        (r##"r#"a\n"b"#"##, "a\\n\"b"),
    ] {
        assert!(
            errors(&claim(written))[0].text.starts_with(value),
            "{written}"
        );
    }
    for invalid in [r#""\q""#, r#""\xff""#, r#""\u{d800}""#, r#""\x+1""#] {
        refuses(&claim(invalid), invalid, "invalid escape");
    }
}

#[test]
fn common_slips_get_advice() {
    for (text, at, words) in [
        ("type B: A;", ":", "after `<:`"),
        ("type B <: A, A;", ",", "with `&`"),
        ("type B <: A <: A;", "<:", "given twice"),
        ("type B <: A = A;", "=", "not both"),
        ("type B = A <: A;", "<:", "not both"),
        ("type B == A;", "==", "`axiom S == T;`"),
        ("type B { C }", "{", "write `enum`"),
        (
            "type B where A <: A;",
            "where",
            "needs a type with parameters",
        ),
        ("type L<T: A>;", ":", "with `where`"),
        ("type B = zoo::A;", ":", "has no path"),
        ("type B = A || A;", "|", "a single `|`"),
        ("type B = A && A;", "&", "a single `&`"),
        ("type B = fn() -> !;", ";", "written `Never`"),
        ("type B = [A];", "[", "no arrays"),
        ("type B type C;", "B", "expected `;`"),
        ("/// Last.", "/// Last.", "nothing follows"),
        ("enum E { V, #[a] }", "#[a]", "nothing follows"),
        ("pub type B;", "pub", "remove `pub`"),
        ("axoim A <: A;", "axoim", "did you mean `axiom`?"),
        ("assert_sub(A <: A);", "assert_sub", "like a macro"),
        (
            "assert_sub!(zoo: A <: A);",
            "zoo",
            "does not start with the lattice's path",
        ),
        ("assert_sub!(A == A);", "==", "`assert_equiv!` takes `==`"),
        ("assert_sub!(A <: A by case);", "case", "expected `cases`"),
        ("assert_disjoint!(A);", ")", "two types"),
        ("disjoint A;", ";", "two types"),
        ("enum E<T> { V }", "<", "no parameters"),
        ("enum E { V<T, U>, W }", "<", "no parameters"),
        ("enum E { V >: A }", ">", "no lower bound"),
        ("enum E;", ";", "expected `{`"),
        ("impl A<A> for i32;", "<", "one name without parameters"),
        ("impl A for;", ";", "expected a Rust type"),
        ("type B = (A", "A", "found the end of the input"),
    ] {
        refuses(&format!("type A; {text}"), at, words);
    }
}

#[test]
fn every_mistake_is_reported_and_every_name_survives() {
    let text = "type A <: ; type B = (A | ; enum C { D, 3, E { F <: }, G } axiom A; type H<+T";
    let broken = load(text).err().unwrap();
    assert_eq!(broken.errors.len(), 6, "{:#?}", broken.errors);
    let names: Vec<_> = broken
        .outline
        .ids()
        .map(|decl| broken.outline.name(decl))
        .collect();
    assert_eq!(names, ["A", "B", "C", "D", "E", "F", "G", "H"]);
}

#[test]
fn every_prefix_of_a_text_is_an_error_or_a_lattice() {
    let text = "/// é\n#[a('é', \"\\é\", r#\"x\"#)] type Ä<+T> >: Never <: fn({ a: (T,) }) -> !T \
                where T == T; enum E <: Any { V { W } } impl E for [u8; 4]; /* é */ \
                assert_sub!(for<X> X <: X where X <: E by cases, \"m\");";
    for (end, _) in text.char_indices() {
        for error in errors(&text[..end]) {
            assert!(!error.at.is_empty(), "{error:?}");
        }
    }
}

#[test]
fn positions_count_characters_and_any_line_end() {
    let text = "\u{feff}ab\r\ncé!\rd\ne";
    let source = Source::new("test", text);
    for (character, line, column) in [('b', 1, 2), ('!', 2, 3), ('d', 3, 1), ('e', 4, 1)] {
        let offset = text.find(character).unwrap() as u32;
        assert_eq!(source.position(offset), Position { line, column });
    }
}

#[test]
fn rust_tokens_have_a_limit_on_nesting() {
    let nest =
        |depth: usize, open: &str, close: &str| open.repeat(depth) + "x" + &close.repeat(depth);
    let is_too_deep = |text: &str| {
        let found = errors(text);
        assert!(found.len() <= 1, "{found:#?}");
        found
            .iter()
            .any(|error| error.text.contains("deeper than the limit of 256 levels"))
    };
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("m!{", "}"),
        ("V<", ">"),
        ("V<fn() -> ", ">"),
    ] {
        // The parentheses of `fn()` are one level more.
        let most = NESTING - usize::from(open.contains("fn"));
        let text = |depth| format!("type A; impl A for {}; type B;", nest(depth, open, close));
        accepts(&text(most));
        assert!(is_too_deep(&text(most + 1)) && is_too_deep(&text(100_000)));
    }
    for prefix in ["&", "*const ", "fn() -> "] {
        let text = |depth| format!("type A; impl A for {}u8;", prefix.repeat(depth));
        accepts(&text(NESTING));
        assert!(is_too_deep(&text(NESTING + 1)));
    }
    let extends = |depth| format!("extends {};", nest(depth, "(", ")"));
    assert!(!is_too_deep(&extends(NESTING)) && is_too_deep(&extends(NESTING + 1)));
    for place in [
        "#[a@] type A;",
        "#[cfg_attr@] type A;",
        "#![doc@] type A;",
        "enum E { F { #[a@] A, B } }",
    ] {
        let text = |depth: usize| place.replace('@', &nest(depth - 1, "(", ")"));
        accepts(&text(NESTING));
        assert!(is_too_deep(&text(NESTING + 1)) && is_too_deep(&text(100_000)));
    }
    accepts(&format!(
        "type A; impl A for ({});",
        "V<x>, [x; 1], ".repeat(1_000)
    ));
}

#[test]
fn a_newcomers_slip_is_one_error_with_one_way_out() {
    for (text, help) in [
        ("axiom for<T> T <: A;", "is a bound of a constructor"),
        ("axiom<T> T <: A;", "is a bound of a constructor"),
        ("axiom A <: B where B <: A;", "on that claim"),
        ("axiom A >: B;", "put the subtype first"),
        ("axiom L<T> <: A;", "an axiom can have none"),
        ("A <: B;", "state a fact with `axiom"),
        ("struct C;", "declare it with `type`"),
        ("type C extends A;", "comes after `<:`"),
        ("type C < A;", "comes after `<:`"),
        ("type C <= A;", "comes after `<:`"),
        ("type C <: A + B;", "`A & B`"),
        ("type C, D;", "each name on its own"),
        ("type C[T];", "angle brackets"),
        ("type C<out T>;", "`+T`"),
        ("type C<T+>;", "the sign comes first"),
        ("type C<T> where T: A;", "`Dog <: Animal`"),
        ("type C = L(A);", "`List<A>`"),
        ("type C = L<+A>;", "where a parameter is declared"),
        ("type C = A?;", "`A | Nil`"),
        ("type C = A -> B;", "`fn(A) -> B`"),
        ("type C = (A) => B;", "`fn(A) -> B`"),
        ("type C = fn(x: A) -> B;", "its type alone"),
        ("type C = for<T> fn(T);", "start of a claim"),
        ("type C = Set<A>;", "`type Set<T>;`"),
        ("type C = Nothing;", "`Never`"),
        ("enum E { Some(A), None }", "holds no data"),
        ("enum E = A | B;", "in braces"),
        ("enum E { A, C }", "write an alias"),
        ("enum E { C } enum F { C }", "rename one"),
        ("disjoint(A, B);", "without parentheses"),
        ("assert_eq!(A, B);", "`assert_equiv`"),
        ("assert_not_disjoint!(A, B);", "`assert_not_sub!(S <: !T);`"),
        ("assert_sub!(A - B <: A);", "`A & !B`"),
        ("assert_sub!(A <: B <: A);", "one for each step"),
        ("assert_sub!(A <: B, by cases);", "no comma"),
        ("assert_sub!(for<T: A> T <: A);", "where T <: Dog"),
        ("assert_sub!(L<T> <: A);", "`for<T>`"),
        ("assert_sub!(E::A <: B);", "a name stands alone"),
    ] {
        let error = only(errors(&format!("type A; type B; type L<+T>; {text}"))).text;
        let helps: Vec<_> = error.split("= help: ").skip(1).collect();
        assert!(
            helps.len() == 1 && helps[0].contains(help),
            "{text}: {error}"
        );
    }
}
