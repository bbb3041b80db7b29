//! A small hierarchy, with claims that the compiler checks and normal forms that are constants.
//!
//! To see a claim fail, change `Dog` to `Canine` in the first one.

use olt::Type;

olt::lattice! {
    pub mod zoo {
        type Animal;
        type Pet;
        type Dog in Animal <: Pet;
        type Cat in Animal <: Pet;
        type Wolf in Animal <: !Pet;
        type Pack<+T>;
        type Canine = Dog | Wolf | (Dog & Pet);

        assert_sub!(Pack<Dog> <: Pack<Animal & Pet>);
        assert_disjoint!(Canine, Cat);
        assert_not_sub!(Canine <: Pet, "wolves stay outside");
    }
}

/// Takes a dog or a cat. With a wolf, the call does not compile.
fn walk<T: zoo::is::Pet + Type>(_: T) {
    println!("a {} may go for a walk", T::TY);
}

fn main() {
    println!("normal forms, worked out at build time:");
    for (written, normal) in [
        ("Canine", zoo::Canine::TY),
        ("Cat | Animal", olt::normal!(zoo: Cat | Animal)),
        ("Wolf & Pet", olt::normal!(zoo: Wolf & Pet)),
        ("Pack<!!Dog & Pet>", olt::normal!(zoo: Pack<!!Dog & Pet>)),
    ] {
        println!("  {written:17} = {normal}");
    }

    println!("the same hierarchy at run time:");
    for &kind in zoo::Kind::ALL {
        let is_above = |other: &&zoo::Kind| **other != kind && kind.is_sub(**other);
        let above = Vec::from_iter(zoo::Kind::ALL.iter().filter(is_above));
        println!("  {:6} is below {above:?}", kind.name());
    }

    walk(zoo::Dog);
}
