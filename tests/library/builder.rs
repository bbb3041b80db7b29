//! Lattices that are declared in code.

use olt::Lattice;
use olt::solver::{Error, Expr, Variance};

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
        .equals(!(name("Pet") & "fn") & Expr::apply("Map", ["Dog", "Any", "Never"]));
    builder
        .disjoint(["Pet", "Stray"])
        .axiom("Dodo", "Never")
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
    for bad in ["A; axiom Any <: A", "A | B", "", "r#A", "self", "A\n"] {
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
    let mut union = Expr::name("Never");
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
    assert!(builder.disjoint(["A | B"]).build().is_err());
    Ok(())
}
