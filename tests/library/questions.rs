//! Simplified types, related names, and budgets.

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Type};

use crate::{types, zoo};

#[test]
fn simplify_reads_narrowed_types_by_cases() -> Result<(), Error> {
    let mut lattice = Lattice::parse("enum Bool { True, False } type List<+T>;")?;
    lattice.extend("enum Color { Red, Green, Blue }")?;
    for (text, simplified) in [
        ("Bool & !True", "False"),
        ("List<Red | Green | Blue>", "List<Color>"),
    ] {
        let ty = lattice.simplify(lattice.parse_type(text)?)?;
        assert_eq!(lattice.display(ty)?, simplified);
    }
    Ok(())
}

#[test]
fn related_names_are_nominal_and_in_the_order_of_declaration() -> Result<(), Error> {
    let zoo = zoo();
    let [animal, pet, dog, wolf, nil, canine] =
        types(&zoo, ["Animal", "Pet", "Dog", "Wolf", "Nil", "Canine"]);
    assert_eq!(zoo.supertypes(dog)?, [animal, pet, dog]);
    assert_eq!(zoo.supertypes(canine)?, [animal]);
    assert_eq!(zoo.supertypes(Type::NEVER)?, [animal, pet, dog, wolf, nil]);
    assert_eq!(zoo.subtypes(canine)?, [dog, wolf]);
    assert_eq!(zoo.subtypes(!pet)?, [wolf]);
    assert_eq!(
        (zoo.name(dog)?, zoo.name(!dog)?),
        (Some("Dog".into()), None)
    );
    Ok(())
}

#[test]
fn a_question_that_runs_out_can_be_asked_again_with_more() -> Result<(), Error> {
    let mut zoo = zoo();
    let nested = |name| format!("{}{name}{}", "List<".repeat(50), ">".repeat(50));
    let claim = format!("{} <: {}", nested("Dog"), nested("Pet"));
    zoo.set_budget(10);
    assert_eq!(zoo.clone().budget(), 10);
    assert_eq!(zoo.decide(&claim).unwrap_err().kind(), ErrorKind::Limit);
    for larger in [Lattice::DEFAULT_BUDGET, u64::MAX] {
        zoo.set_budget(larger);
        assert!(zoo.decide(&claim)? && !zoo.decide("List<Pet> | Nil <: List<Dog> by cases")?);
    }
    Ok(())
}

#[test]
fn the_budget_bounds_normal_forms() -> Result<(), Error> {
    // Without facts no question reaches the solver, so only the budget for normalizing can run out.
    let mut lattice = Lattice::parse("type A; type B; type C;")?;
    let ty = lattice.parse_type("A | B | C & (A | B)")?;
    lattice.set_budget(1);
    for result in [lattice.normalize(ty), lattice.simplify(ty)] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert_eq!(
            error.message(),
            "the question ran out of the budget that was set"
        );
    }
    lattice.set_budget(Lattice::DEFAULT_BUDGET);
    assert_eq!(lattice.display(lattice.normalize(ty)?)?, "A | B");
    Ok(())
}

/// Trying the first member builds terms that mention it, after which the second is the rarer one.
#[test]
fn no_member_of_an_intersection_is_passed_over() -> Result<(), Error> {
    let text =
        "type A; type Nil; type Co<+T>; type Inv<T>; type Loop<T> = Nil | Inv<T> & Co<Loop<T>>;";
    assert!(!olt::Lattice::parse(text)?.decide("Nil <: Loop<A> & Inv<Never> by cases")?);
    Ok(())
}
