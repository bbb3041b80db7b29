//! Lattices that are declared in code.

use olt::Lattice;
use olt::solver::{Declaration, Error, Expr, Variance};

#[test]
fn declares_what_a_text_can() -> Result<(), Error> {
    let name = Expr::name;
    let mut builder = Lattice::builder();
    builder
        .declare("Dog")
        .below("Animal")
        .below(name("Pet") | "Stray");
    builder.declare("Animal").above("Stray").above("Dodo");
    for plain in ["Pet", "Stray", "Dodo", "fn"] {
        builder.declare(plain);
    }
    builder
        .declare("Map")
        .parameter("K", Variance::Invariant)
        .parameter("V", Variance::Covariant)
        .parameter("E", Variance::Contravariant)
        .below(Expr::function(["K"], "V") & Expr::tuple(["V"]))
        .requires("K", "Animal");
    builder
        .declare("Tree")
        .equals(Expr::tuple([""; 0]) | Expr::field("type", "Tree"));
    builder
        .declare("Rest")
        .equals(!(name("Pet") & "fn") & Expr::apply("Map", ["Dog".into(), Expr::ANY, Expr::NEVER]));
    builder
        .disjoint(["Pet", "Stray"])
        .axiom("Dodo", Expr::NEVER)
        .expect_empty("Dodo")
        .distributive();

    let expected = "\
type Dog <: Animal & (Pet | Stray);
type Animal >: Stray | Dodo;
type Pet;
type Stray;
type Dodo;
type r#fn;
type Map<K, +V, -E> <: (fn(K) -> V) & (V,) where K <: Animal;
type Tree = () | { r#type: Tree };
type Rest = !(Pet & r#fn) & Map<Dog, Any, Never>;
disjoint Pet, Stray;
axiom Dodo <: Never;
assert_sub!(Dodo <: Never);
distributive;
";
    assert_eq!(builder.to_text()?, expected);
    let lattice = builder.build()?;
    assert!(lattice.decide("Dog & !Stray <: Pet")? && lattice.decide("Rest <: fn(Dog) -> Any")?);
    Ok(())
}

#[test]
fn a_name_is_never_read_as_syntax() {
    let odd = [
        "A; axiom Any <: A",
        "A | B",
        "r#A",
        "self",
        "`",
        "`A`",
        "java.util.List",
        "'T",
    ];
    let mut builder = Lattice::builder();
    builder.declare("A");
    for name in odd {
        builder
            .declare(name)
            .subclass_of("A")
            .below(Expr::field(name, name));
    }
    let built = builder.build().unwrap();
    assert_eq!(built.names()[1..], odd);
    assert!(!built.decide("Any <: A").unwrap());
    let parsed = Lattice::parse(&builder.to_text().unwrap()).unwrap();
    for name in odd {
        let ty = built.named(name).unwrap();
        let field = built.record([(built.label(name).unwrap(), ty)]).unwrap();
        assert_eq!(
            (built.is_sub(ty, field), built.name(ty)),
            (Ok(true), Ok(Some(name.into())))
        );
        let [ty, field] = [ty, field].map(|ty| built.display(ty).unwrap());
        assert_eq!(parsed.decide(&format!("{ty} <: {field}")), Ok(true));
    }
}

#[test]
fn what_cannot_be_a_name_is_refused() {
    for bad in ["", "_", "A\n", "A\rB"] {
        let uses: [&dyn Fn(&mut olt::solver::Builder); 5] = [
            &|builder| _ = builder.declare(bad),
            &|builder| _ = builder.declare("C").below(Expr::name("A") & bad),
            &|builder| _ = builder.declare("C").parameter(bad, Variance::Invariant),
            &|builder| _ = builder.axiom(Expr::field(bad, "A"), "B"),
            &|builder| _ = builder.disjoint([Expr::apply(bad, ["A"]), Expr::name("B")]),
        ];
        for add in uses {
            let mut builder = Lattice::builder();
            builder.declare("A");
            builder.declare("B");
            add(&mut builder);
            let error = builder.build().unwrap_err();
            assert!(error.message().contains("is not a name"), "{error}");
            assert!(!error.notes().concat().contains(['\n', '\r']), "{error}");
        }
    }
}

#[test]
fn the_line_of_an_error_is_the_number_of_its_declaration() {
    let mut builder = Lattice::builder();
    builder.declare("A");
    builder.declare("B").below("Missing");
    assert_eq!(builder.build().unwrap_err().position().unwrap().line, 2);
}

#[test]
fn a_wide_union_does_not_count_as_nesting() -> Result<(), Error> {
    let mut builder = Lattice::builder();
    let mut union = Expr::NEVER;
    for name in (0..10_000).map(|number| format!("N{number}")) {
        builder.declare(&name);
        union = union | name;
    }
    builder.declare("All").equals(union);
    assert!(builder.build()?.decide("N9999 <: All")?);
    Ok(())
}

#[test]
fn fewer_than_two_types_are_disjoint_already() -> Result<(), Error> {
    let mut builder = Lattice::builder();
    builder.declare("A");
    builder.disjoint(["A"]).disjoint(Vec::<&str>::new());
    assert_eq!(builder.to_text()?, "type A;\n");
    assert!(builder.disjoint([""]).build().is_err());
    Ok(())
}

#[test]
fn errors_name_the_declaration_and_show_no_line() {
    let mut builder = Lattice::builder();
    builder.declare("role:admin").below("role:stuff");
    builder.declare("role:staff");
    builder.disjoint(["role:admin", "guest"]);
    let lines = [
        "unknown type `role:stuff`",
        "  note: in the declaration of `role:admin`",
        "  help: did you mean `role:staff`?",
        "unknown type `guest`",
        "  note: in `` disjoint `role:admin`, guest; ``",
        "  help: declare it in the lattice, as in `type guest;`",
    ];
    let mut empty = Lattice::parse("").unwrap();
    for error in [builder.build().map(drop), empty.extend_with(&builder)] {
        assert_eq!(error.unwrap_err().to_string(), lines.join("\n"));
    }
}

#[test]
fn clauses_that_do_not_go_together_are_refused() {
    type Clauses = fn(&mut Declaration) -> &mut Declaration;
    let cases: [(Clauses, &str); 4] = [
        (|b| b.below("A").equals("A"), "bounds or a body"),
        (|b| b.requires("A", "A"), "needs a type with parameters"),
        (
            |b| b.parameter("T", Variance::Covariant).subclass_of("T"),
            "one declared name",
        ),
        (|b| b.variants(["C"]).above("A"), "take no lower bound"),
    ];
    for (add, words) in cases {
        let mut builder = Lattice::builder();
        builder.declare("A");
        add(builder.declare("B"));
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(words) && error.contains("`B`"), "{error}");
    }
}

#[test]
fn enums_and_subclasses_extend_a_lattice() -> Result<(), Error> {
    let mut lattice = Lattice::parse("type Widget; type Label in Widget;")?;
    let mut builder = Lattice::builder();
    builder
        .declare("Bar")
        .subclass_of("Widget")
        .variants(["Wide", "Tall"]);
    assert_eq!(builder.to_text()?, "enum Bar in Widget { Wide, Tall }\n");
    lattice.extend_with(&builder)?;
    assert!(lattice.decide("Bar == Wide | Tall")? && lattice.decide("Tall <: !Label")?);
    Ok(())
}

#[test]
fn nesting_has_the_limit_that_it_has_in_text() {
    for (depth, is_allowed) in [(256, true), (257, false), (100_000, false)] {
        let mut builder = Lattice::builder();
        let nested = (0..depth).fold(Expr::ANY, |inner, _| Expr::tuple([!!!inner]));
        builder.declare("Deep").equals(nested);
        match builder.build() {
            Ok(_) => assert!(is_allowed),
            Err(error) => assert!(!is_allowed && error.message().contains("nested deeper")),
        }
    }
}

#[test]
fn no_string_stands_for_any_or_never() {
    let lattice = Lattice::parse("type Admin;").unwrap();
    for name in ["Any", "Never"] {
        assert!(lattice.named(name).is_err() && lattice.declaration(name).is_err());
        let [mut bound, mut axiom, mut superclass] = [(); 3].map(|()| Lattice::builder());
        bound.declare("Guest").below(name);
        axiom.declare("Guest");
        axiom.axiom(name, "Guest");
        superclass.declare("Guest").subclass_of(name);
        for builder in [bound, axiom, superclass] {
            let error = builder.build().unwrap_err();
            assert!(error.message().contains("is not a name"), "{error}");
        }
    }
}
