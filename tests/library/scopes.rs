//! Assumptions.

use olt::solver::{Error, ErrorKind, Type};

use crate::{types, zoo};

#[test]
fn scopes_nest_and_leave_nothing_behind() -> Result<(), Error> {
    let mut zoo = zoo();
    let [dog, pet] = types(&zoo, ["Dog", "Pet"]);
    let (t, u) = (zoo.variable("T")?, zoo.variable("U")?);
    let either = zoo.union([u, pet])?;
    assert!(!zoo.is_sub(u, pet)?);
    {
        let mut outer = zoo.assume([(t, dog)])?;
        {
            let inner = outer.assume([(u, t)])?;
            assert!(inner.is_sub(u, pet)? && inner.is_sub_by_cases(u, pet)?);
            assert_eq!(inner.normalize(either)?, pet);
        }
        assert!(outer.is_sub(t, pet)? && !outer.is_sub(u, pet)?);
    }
    assert!(!zoo.is_sub(t, pet)? && !zoo.is_sub_by_cases(u, pet)?);
    assert_eq!(zoo.normalize(either)?, either);
    Ok(())
}

#[test]
fn claims_in_text_see_the_assumptions() -> Result<(), Error> {
    let mut zoo = zoo();
    let [nil, dog] = types(&zoo, ["Nil", "Dog"]);
    let scope = zoo.assume([(nil, dog)])?;
    assert!(scope.decide("for<T> T <: Pet where T <: Nil")?);
    assert!(scope.explain("Nil <: Pet")?.to_string().contains("assum"));
    drop(scope);
    assert!(!zoo.decide("Nil <: Pet")?);
    Ok(())
}

#[test]
fn a_variable_is_no_name_that_a_text_can_mention() -> Result<(), Error> {
    let mut zoo = zoo();
    let (t, shadow, dog) = (zoo.variable("T")?, zoo.variable("Wolf")?, zoo.named("Dog")?);
    let scope = zoo.assume([(t, dog), (shadow, dog)])?;
    assert!(!scope.decide("for<T> T <: Dog")?);
    assert!(!scope.decide("Wolf <: Dog")?);
    Ok(())
}

#[test]
fn contradictory_assumptions_are_refused_and_not_kept() -> Result<(), Error> {
    let mut zoo = zoo();
    let [dog, wolf] = types(&zoo, ["Dog", "Wolf"]);
    let error = zoo.assume([(Type::ANY, dog), (dog, wolf)]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Contradiction);
    assert!(!zoo.is_sub(dog, wolf)?);
    Ok(())
}

#[test]
fn a_contradiction_by_cases_fails_only_questions_by_cases() -> Result<(), Error> {
    let mut zoo = zoo();
    let corners = types(
        &zoo,
        ["Nil & Pet", "Nil & !Pet", "!Nil & Pet", "!Nil & !Pet"],
    );
    let [dog, wolf] = types(&zoo, ["Dog", "Wolf"]);
    let scope = zoo.assume(corners.map(|corner| (corner, Type::NEVER)))?;
    assert!(!scope.is_sub(dog, wolf)?);
    assert_eq!(
        scope.is_sub_by_cases(dog, wolf).unwrap_err().kind(),
        ErrorKind::Contradiction
    );
    assert_eq!(
        scope.counterexample(dog, wolf).unwrap_err().kind(),
        ErrorKind::Contradiction
    );
    Ok(())
}

#[test]
fn a_leaked_scope_ends_with_the_one_around_it() -> Result<(), Error> {
    let mut zoo = zoo();
    let [nil, dog, pet] = types(&zoo, ["Nil", "Dog", "Pet"]);
    let mut outer = zoo.assume([(nil, dog)])?;
    std::mem::forget(outer.assume([(pet, dog)])?);
    drop(outer);
    assert!(!zoo.is_sub(nil, dog)? && !zoo.is_sub(pet, dog)?);
    Ok(())
}
