//! Proofs, counterexamples and explanations.

use olt::solver::{Error, Rule};

use crate::{types, zoo};

#[test]
fn a_proof_ends_in_the_claim_and_cites_what_it_uses() -> Result<(), Error> {
    let mut zoo = zoo();
    let [nil, dog, sub, sup] = types(&zoo, ["Nil", "Dog", "List<Nil | Wolf>", "List<Animal>"]);
    assert_eq!(zoo.prove(sub, sup)?, None);

    let scope = zoo.assume([(nil, dog)])?;
    let proof = scope.prove(sub, sup)?.unwrap();
    let last = proof.steps().last().unwrap();
    assert_eq!(
        (last.sub, last.sup, &last.rule),
        (sub, sup, &Rule::Variance)
    );
    let mut lines = Vec::new();
    for (position, step) in proof.steps().iter().enumerate() {
        assert!(step.premises.iter().all(|&premise| premise < position));
        assert!(scope.is_sub(step.sub, step.sup)?);
        if let Rule::Declared(fact) = &step.rule {
            lines.push((fact.position.line, fact.quote.as_str()));
        }
    }
    lines.sort_unstable();
    assert_eq!(
        lines,
        [
            (3, "type Dog <: Animal & Pet"),
            (4, "type Wolf <: Animal & !Pet")
        ]
    );
    assert!(proof.steps().iter().any(|step| step.rule == Rule::Assumed));
    Ok(())
}

#[test]
fn a_counterexample_is_a_value_that_the_declarations_allow() -> Result<(), Error> {
    let zoo = zoo();
    let [canine, pet, wolf, animal] = types(&zoo, ["Canine", "Pet", "Wolf", "Animal"]);
    let value = zoo.counterexample(canine, pet)?.unwrap();
    assert_eq!(
        [wolf, animal, pet].map(|ty| value.inside().contains(&ty)),
        [true, true, false]
    );
    Ok(())
}

#[test]
fn what_holds_only_by_cases_has_neither() -> Result<(), Error> {
    let zoo = zoo();
    let [narrowed, dog] = types(&zoo, ["Maybe<Dog> & !Nil", "Dog"]);
    assert_eq!(zoo.prove(narrowed, dog)?, None);
    assert_eq!(zoo.counterexample(narrowed, dog)?, None);
    Ok(())
}

#[test]
fn explanations_say_why() -> Result<(), Error> {
    let zoo = zoo();
    for (claim, passes, words) in [
        ("Dog <: Pet", true, "type Dog <: "),
        ("List<Canine> <: List<Pet>", false, "`Wolf`"),
        ("Maybe<Dog> & !Nil <: Dog", false, "by cases"),
    ] {
        let explanation = zoo.explain(claim)?;
        assert_eq!(explanation.passes(), passes);
        assert!(explanation.to_string().contains(words), "{explanation}");
    }
    Ok(())
}

#[test]
fn a_counterexample_has_only_types_that_the_caller_can_name() -> Result<(), Error> {
    let lattice = olt::Lattice::parse("type A; type Seq<+T>; type Ring<+T> in Seq<T>;")?;
    let [ring, seq, a] = crate::types(&lattice, ["Ring<A>", "Seq<A>", "A"]);
    let value = lattice.counterexample(ring, a)?.unwrap();
    assert_eq!(value.inside(), [ring, seq]);
    Ok(())
}

#[test]
fn a_counterexample_among_many_records_with_methods_is_small() -> Result<(), Error> {
    let record = |n| {
        let next = (7 * n + 1) % 600;
        format!("type R{n} = {{ next: R{next}, send: fn(R{next}) -> Even }};")
    };
    let even = Vec::from_iter((0..600).step_by(2).map(|n| format!("R{n}"))).join(" | ");
    let records = String::from_iter((0..600).map(record));
    let mut lattice = olt::Lattice::parse(&format!("{records} type Even = {even};"))?;
    lattice.set_budget(olt::Lattice::DEFAULT_BUDGET / 100);
    let [r0, r1, even, wide] = types(&lattice, ["R0", "R1", "Even", "{ next: Any }"]);
    let value = lattice.counterexample(r0, lattice.union([r1, !wide])?)?;
    let inside = value.as_ref().unwrap().inside();
    let placed = [r0, r1, even, wide].map(|ty| inside.contains(&ty));
    assert_eq!(placed, [true, false, true, true]);
    assert!(inside.len() < 10, "{}", inside.len());
    Ok(())
}
