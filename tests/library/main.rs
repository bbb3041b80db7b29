//! `olt::Lattice`, through its public API alone.

mod builder;
mod errors;
mod evidence;
mod growth;
mod handles;
mod parts;
mod questions;
#[path = "../solver/random.rs"]
mod random;
mod scopes;
mod types;
mod typing;
mod typing_properties;

use olt::Lattice;
use olt::solver::Type;

const ZOO: &str = "\
type Animal;
type Pet;
type Dog <: Animal & Pet;
type Wolf <: Animal & !Pet;
type Nil;
type List<+T>;
type Kennel<+T> <: List<T> where T <: Pet;
type Canine = Dog | Wolf;
type Maybe<T> = T | Nil;
";

fn zoo() -> Lattice {
    Lattice::parse(ZOO).unwrap()
}

fn types<const N: usize>(lattice: &Lattice, texts: [&str; N]) -> [Type; N] {
    texts.map(|text| lattice.parse_type(text).unwrap())
}

#[test]
fn threads_share_a_lattice() {
    let zoo = std::thread::spawn(zoo).join().unwrap();
    std::thread::scope(|threads| {
        for (claim, expected) in [("Canine <: Animal", true), ("Canine <: Pet", false)] {
            let zoo = &zoo;
            threads
                .spawn(move || (0..200).for_each(|_| assert_eq!(zoo.decide(claim), Ok(expected))));
        }
    });
}

#[test]
fn decides_every_form_of_claim() {
    let zoo = zoo();
    for (claim, expected) in [
        ("List<Canine> <: List<Animal>", true),
        ("Dog | Animal == Animal", true),
        ("Dog == Animal", false),
        ("Maybe<Dog> & !Nil <: Dog", false),
        ("Maybe<Dog> & !Nil <: Dog by cases", true),
        ("for<T> T <: Pet where T <: Dog", true),
        ("assert_disjoint!(Dog, Wolf)", true),
        ("assert_not_sub!(Dog <: Pet)", false),
    ] {
        assert_eq!(zoo.decide(claim), Ok(expected), "{claim}");
    }
}

#[test]
fn handles_are_asked_about_in_the_logic_of_the_lattice() {
    for (text, distributive) in [
        (ZOO.to_owned(), false),
        (format!("{ZOO} distributive;"), true),
    ] {
        let zoo: Lattice = text.parse().unwrap();
        let [narrowed, dog, wolf, pet] =
            types(&zoo, ["Maybe<Dog> & !Nil", "Dog & !Nil", "Wolf", "Pet"]);
        assert_eq!(zoo.is_sub(narrowed, dog), Ok(distributive));
        assert_eq!(zoo.is_equiv(dog, narrowed), Ok(distributive));
        assert_eq!(zoo.is_disjoint(narrowed, wolf), Ok(distributive));
        assert_eq!(zoo.is_sub_by_cases(narrowed, dog), Ok(true));
        assert_eq!(zoo.is_sub_by_cases(pet, dog), Ok(false));
    }
}
