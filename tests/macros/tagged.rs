//! `Tagged` and `prove!`.

use std::collections::BTreeSet;

use olt::Tagged;

olt::lattice! {
    mod zoo {
        type Pet;
        type Dog <: Pet;
        type Nil;
        type List<+T>;
    }
}

#[test]
fn a_tag_costs_nothing_and_asks_nothing_of_the_marker() {
    type Id = Tagged<zoo::Dog, u16>;
    const REX: Id = Tagged::new(7);
    assert_eq!(size_of::<Option<Tagged<zoo::Dog, &u8>>>(), size_of::<&u8>());
    assert_eq!(BTreeSet::from([REX, REX, Id::default()]).len(), 2);
    assert_eq!(format!("{REX:>3} {REX:?}"), "  7 Tagged(7)");
    assert!(meets!(Id: Copy + Send + Sync + Unpin + std::hash::Hash));
}

#[test]
fn upcasts_keep_the_value() {
    fn as_pet<T: zoo::is::Dog>(dog: Tagged<T, String>) -> Tagged<zoo::Pet, String> {
        dog.upcast()
    }
    let mut rex = as_pet(Tagged::<zoo::Dog, _>::new("Rex".to_owned()));
    rex.push('!');
    assert_eq!(rex.upcast::<olt::Any>().into_inner(), "Rex!");
}

#[test]
fn a_proof_covers_what_sub_misses() {
    let dogs = Tagged::<zoo::List<zoo::Dog>, _>::new(3);
    let wider: Tagged<olt::ty!(zoo: List<Nil | Pet>), _> =
        dogs.upcast_by(olt::prove!(zoo: List<Dog> <: List<Pet | Nil | Dog>));
    assert_eq!(*wider, 3);

    type Narrowed = olt::ty!(zoo: (Dog | Nil) & !Nil);
    const NARROWING: olt::Witness<Narrowed, zoo::Pet> =
        olt::prove!(zoo: (Dog | Nil) & !Nil <: Pet by cases, "with a message");
    assert_eq!(*Tagged::<Narrowed, _>::new(4).upcast_by(NARROWING), 4);
}
