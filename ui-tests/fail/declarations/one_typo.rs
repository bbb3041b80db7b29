// One mistake is one error. Nothing that uses the lattice adds another.

use olt::{Sub, Tagged, Type};

struct Rex;

olt::lattice! {
    #[derive(Clone, Debug)]
    mod zoo {
        type Animal;
        type Pet;
        type Dog <: Aminal & Pet;
        type Wolf <: Animal;
        type List<+T>;
        type Canine = Dog | Wolf;
        type Hound = Dog;
        impl Dog for Rex;
        assert_sub!(Dog <: Animal);
    }

    mod home {
        extends super::zoo;
        type Cat <: Pet;
        impl Cat for u8;
    }
}

olt::assert_sub!(zoo: Dog <: Animal);
olt::assert_sub!(home: Cat <: Pet);
const _: () = assert!(zoo::Canine::TY.equals(olt::normal!(zoo: Dog | Wolf)));

const _: () = assert!(zoo::Kind::Wolf.is_sub(zoo::Kind::Animal));
const JOIN: zoo::Kind = zoo::Kind::Wolf.join(zoo::Kind::Animal).unwrap();

fn hound(dog: zoo::Dog) -> (zoo::Hound, zoo::Canine) {
    (dog, zoo::Canine)
}

impl zoo::Dog {
    const LEGS: u8 = 4;
}

fn animal<T: zoo::is::Animal + Sub<zoo::Animal>>(_: T) {}

fn dog<T: zoo::is::Dog>(dog: T) {
    animal(dog);
}

fn main() {
    dog(zoo::Dog.clone());
    animal(Rex);
    animal(home::Cat);
    let dogs = Tagged::<zoo::List<zoo::Dog>, _>::new(zoo::Dog::LEGS);
    let animals: Tagged<olt::ty!(zoo: List<Animal>), _> = dogs.upcast::<zoo::List<zoo::Animal>>();
    let _: Tagged<olt::Any, _> = animals.upcast_by(olt::prove!(zoo: List<Animal> <: Any));
    let _ = [zoo::Kind::Wolf, zoo::Kind::of::<Rex>(), zoo::Kind::of::<zoo::Hound>()];
    let _ = [home::Kind::of::<u8>(), home::Kind::of::<Rex>(), zoo::Kind::Dog.into()];
}
