//! `#[olt(strict)]`: the `below::` traits and `ProperSub`.

use olt::ProperSub;

olt::lattice! {
    #[olt(strict)]
    mod zoo {
        type Animal;
        enum Pet <: Animal { Dog, Cat }
        type Puppy <: Dog;
        type Kitten <: Cat;
        type Young = Puppy | Kitten;
        type All = Any;
        type None = Never;
        type List<+T> <: Animal;
        type Litter <: List<Puppy>;
        type Dogs = List<Dog>;
        axiom (Dog, Dog) <: Puppy;
        impl Puppy for str;
        impl Young for u8;
    }
    mod home { extends super::zoo; type Pug <: Puppy; type Listed >: Cat; }
}

#[test]
fn a_name_is_not_below_the_union_that_it_equals() {
    assert!(meets!(zoo::Dog: zoo::below::Pet) && !meets!(zoo::Pet: zoo::below::Pet));
    assert!(!meets!(olt::ty!(zoo: Dog | Cat): ProperSub<zoo::Pet>));
}

#[test]
fn an_alias_is_below_what_a_nominal_name_above_it_is_below() {
    assert!(meets!(zoo::Young: zoo::below::Animal) && meets!(u8: zoo::below::Animal));
    assert!(meets!(zoo::Young: zoo::is::Pet) && !meets!(zoo::Young: zoo::below::Pet));
}

#[test]
fn aliases_are_upper_ends_too() {
    assert!(meets!(str: zoo::below::Young) && !meets!(u8: zoo::below::Young));
    assert!(meets!(zoo::Litter: zoo::below::Dogs) && !meets!(zoo::Dogs: zoo::below::Dogs));
    assert!(meets!(zoo::Animal: zoo::below::All) && !meets!(zoo::All: zoo::below::All));
    assert!(!meets!(olt::Never: zoo::below::None));
}

#[test]
fn a_tuple_is_below_what_an_axiom_leads_to() {
    assert!(meets!(olt::ty!(zoo: (Puppy, Dog)): zoo::below::Dog + zoo::is::Puppy));
    assert!(!meets!(olt::ty!(zoo: (Puppy, Dog)): zoo::below::Puppy));
    assert!(!meets!(olt::ty!(zoo: (Cat, Dog)): zoo::below::Dog));
}

#[test]
fn an_extension_is_strict_with_its_base() {
    assert!(meets!(home::Pug: zoo::below::Puppy + home::below::Puppy));
    assert!(meets!(zoo::Kitten: home::below::Listed) && !meets!(zoo::Pet: home::below::Listed));
    assert!(meets!(olt::Never: home::is::Pug));
}

#[test]
fn a_proper_subtype_is_a_subtype() {
    fn sub<T: olt::Sub<U>, U>() -> bool {
        true
    }
    fn proper<T: ProperSub<U>, U>() -> bool {
        sub::<T, U>()
    }
    assert!(proper::<zoo::Puppy, zoo::Animal>());
}

#[test]
fn below_is_an_ordinary_name_without_the_option() {
    olt::lattice! { mod plain { type below; } }
    assert!(meets!(plain::below: plain::is::below));
}
