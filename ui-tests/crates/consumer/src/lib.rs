//! Queries and extends the lattices of another crate, in edition 2024.

#![forbid(unsafe_code, missing_docs)]
#![deny(warnings, clippy::pedantic)]

/// A Rust type that is bound to a new name.
pub struct Tom;

facade::lattice! {
    pub mod home {
        extends base::zoo;
        type Cat <: Animal & Pet & !Dog;
        type Indoor = Dog | Cat;
        type Wild >: Wolf | Dodo;
        type Basket<+T> <: List<T>;
        type Toy;
        type Friend >: Pet;

        impl Cat for Tom;
        impl Toy for u8;
    }
}

/// A third crate can go on from there, also below a name that a type of the first has gained:
///
/// ```
/// struct Bot;
/// facade::lattice! {
///     mod lab {
///         extends ui_consumer::home;
///         type Robot <: Indoor & Friend;
///         type Subject >: Friend;
///         impl Robot for Bot;
///     }
/// }
/// fn kind<T: lab::is::Subject + lab::is::Kind>() -> &'static str {
///     lab::Kind::of::<T>().name()
/// }
/// fn main() {
///     let kinds = [kind::<base::Rex>(), kind::<&str>(), kind::<ui_consumer::Tom>(), kind::<Bot>()];
///     assert_eq!(kinds, ["Dog", "Pet", "Cat", "Robot"]);
/// }
/// ```
pub mod further {}

// A condition is that of the crate where it is written. The base has `radio` and never `test`.
facade::lattice! {
    pub mod wiring {
        extends base::links;
        #[cfg(test)]
        type Loopback <: Cable;
    }
}
facade::assert_equiv!(base::links: Link == Cable | Radio);
facade::assert_equiv!(wiring: Link == Cable | Radio);
#[cfg(test)]
facade::assert_disjoint!(wiring: Loopback, Radio);
const _: () = {
    use base::links::Kind::Radio;
    assert!(matches!(base::CONNECTS.get(&[Radio], Radio), Some(true)));
};

facade::chain!(sizes: Large < Small);

facade::assert_sub!(base::zoo: r#gen <: lower_case);
facade::assert_disjoint!(::base::zoo: Dog, Wolf);
facade::assert_not_sub!(base::sizes: Large <: Small);
facade::assert_sub!(home: Basket<Dog> <: Pack);

#[cfg(test)]
mod tests {
    use base::{Rex, zoo};
    use facade::{Sub, Tagged, Type};

    use super::{Tom, home};

    fn indoor<T: home::is::Indoor + home::is::Kind>(pet: Tagged<T, u8>) -> (home::Kind, u8) {
        (home::Kind::of::<T>(), *pet.upcast::<zoo::Pet>())
    }

    #[test]
    fn the_types_of_both_crates_get_the_traits_of_both() {
        assert_eq!(indoor::<Tom>(Tagged::new(1)), (home::Kind::Cat, 1));
        assert_eq!(indoor::<Rex>(Tagged::new(2)), (home::Kind::Dog, 2));
        assert_eq!(indoor::<zoo::Dog>(Tagged::new(3)), (home::Kind::Dog, 3));
        assert_eq!(home::Kind::of::<&str>().try_into(), Ok(zoo::Kind::Pet));
    }

    #[test]
    fn a_new_constructor_is_below_one_of_the_base() {
        fn pack<T: Sub<zoo::Pack> + Type>() -> String {
            T::TY.to_string()
        }
        assert_eq!(pack::<home::Basket<zoo::Wolf>>(), "Basket<Wolf>");
    }

    #[test]
    fn queries_give_what_they_give_at_home() {
        assert_eq!(facade::normal!(zoo: List<Pet>), base::PETS);
        let id = Tagged::<facade::ty!(home: Pet | Wolf), _>::new(4);
        assert_eq!(base::forget(id), 4);
    }
}
