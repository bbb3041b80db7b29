//! Which handles a lattice accepts, after a clone or a temporary scope.

use olt::solver::{Error, ErrorKind};

use crate::{types, zoo};

fn is_foreign<T>(result: Result<T, Error>) -> bool {
    result.is_err_and(|error| error.kind() == ErrorKind::Foreign)
}

#[test]
fn a_clone_shares_the_earlier_handles_and_nothing_later() -> Result<(), Error> {
    let mut first = zoo();
    let [dog, pet] = types(&first, ["Dog", "Pet"]);
    let list = first.constructor("List")?;
    let second = first.clone();
    assert!(second.is_sub(dog, pet)? && second.named("Dog")? == dog);

    let [mine, theirs] = [first.apply(list, [dog])?, second.apply(list, [pet])?];
    assert!(is_foreign(second.size(mine)) && is_foreign(first.size(theirs)));
    assert!(is_foreign(second.size(first.named("Wolf")?)));
    assert!(is_foreign(first.label_name(second.label("x")?)));
    assert_eq!(first.clone().display(mine)?, "List<Dog>");

    first.extend("axiom Nil <: Pet;")?;
    let answer = std::thread::spawn(move || second.decide("Nil <: Pet"));
    assert!(first.decide("Nil <: Pet")? && !answer.join().unwrap()?);
    Ok(())
}

#[test]
fn a_released_handle_is_refused_even_when_its_id_is_used_again() -> Result<(), Error> {
    let mut zoo = zoo();
    let [dog, pet] = types(&zoo, ["Dog", "Pet"]);
    let mut scope = zoo.temporary();
    scope.extend("type Bag<+T>; axiom Nil <: Dog;")?;
    let (pair, label, bag) = (
        scope.tuple([dog, pet])?,
        scope.label("x")?,
        scope.constructor("Bag")?,
    );
    assert_eq!(scope.named("Dog")?, dog);
    let clone = scope.clone();
    drop(scope);

    assert!(zoo.is_sub(dog, pet)? && !zoo.decide("Nil <: Dog")?);
    zoo.extend("type Sack<-T>;")?;
    let others = (
        zoo.tuple([pet, dog])?,
        zoo.label("y")?,
        zoo.constructor("Sack")?,
    );
    assert_eq!(zoo.display(others.0)?, "(Pet, Dog)");
    assert!(is_foreign(zoo.display(pair)) && is_foreign(zoo.label_name(label)));
    assert!(is_foreign(zoo.apply(bag, [dog])));
    assert_eq!(clone.display(pair)?, "(Dog, Pet)");
    Ok(())
}

#[test]
fn temporary_scopes_and_assumptions_nest_either_way() -> Result<(), Error> {
    let mut zoo = zoo();
    let (t, dog, pet) = (zoo.variable("T")?, zoo.named("Dog")?, zoo.named("Pet")?);
    let mut outer = zoo.assume([(t, dog)])?;
    let mut temporary = outer.temporary();
    let u = temporary.variable("U")?;
    let mut inner = temporary.assume([(u, t)])?;
    inner.extend("type Friend >: Pet;")?;
    assert!(inner.is_sub(u, inner.named("Friend")?)?);
    std::mem::forget(inner);
    drop(temporary);
    assert!(outer.is_sub(t, pet)? && outer.named("Friend").is_err());
    assert!(!outer.is_sub(outer.variable("U")?, pet)?);
    drop(outer);
    assert!(!zoo.is_sub(t, pet)?);
    Ok(())
}

#[test]
fn handles_survive_what_questions_leave_behind() -> Result<(), Error> {
    let zoo = zoo();
    let mut kept = Vec::new();
    for round in 0..10_000 {
        let record = format!("{{ f{round}: Dog }}");
        assert!(zoo.decide(&format!("List<{record}> <: List<{{ f{round}: Pet }}>"))?);
        if round % 9_000 < 3 {
            assert!(zoo.parse_type(&format!("({record}, Cat)")).is_err());
            kept.push((zoo.parse_type(&record)?, record));
        }
    }
    for (ty, text) in kept {
        assert_eq!(zoo.display(ty)?, text);
    }
    Ok(())
}
