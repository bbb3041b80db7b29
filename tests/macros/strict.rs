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

olt::lattice! {
    #[olt(strict)]
    mod lock {
        type Free; type Late; type V4; type V6; type Left;
        type Demux<V>;
        type Shard<S> <: Free;
        type Socket<V> <: Demux<V>;
        type Ref<+T> <: T;
        type Same<+T> >: T <: T;
        axiom Demux<V4> <: Free;
        axiom Demux<V6> <: Demux<V4>;
        axiom Late <: Demux<V6>;
        impl Late for char;
    }
}

#[test]
fn an_application_is_below_what_its_bounds_lead_to() {
    use lock::{Demux, Free, Late, Left, Ref, Same, Shard, Socket, V4, V6, below, is};
    assert!(meets!(Shard<Left>: ProperSub<Free> + below::Free));
    assert!(meets!(Ref<Late>: below::Late) && !meets!(Ref<Free>: below::Late));
    assert!(meets!(Same<Late>: is::Late + below::Free) && !meets!(Same<Late>: below::Late));
    assert!(meets!(Socket<V6>: ProperSub<Demux<V6>> + ProperSub<Demux<V4>> + below::Free));
    assert!(!meets!(Socket<V4>: olt::Sub<Demux<V6>>) && !meets!(Socket<Left>: is::Free));
}

#[test]
fn an_application_in_an_axiom_is_a_level() {
    use lock::{Demux, Free, Late, V4, V6};
    fn after<T: ProperSub<Demux<V4>>>() -> bool {
        true
    }
    fn generic<T: lock::is::Late>() -> bool {
        after::<T>()
    }
    assert!(generic::<char>() && generic::<olt::Never>() && generic::<Late>());
    assert!(meets!(Demux<V6>: ProperSub<Demux<V4>> + ProperSub<Free>));
    assert!(meets!(Demux<V4>: olt::Sub<Demux<V4>>) && !meets!(Demux<V4>: ProperSub<Demux<V4>>));
    assert!(!meets!(Demux<V4>: olt::Sub<Demux<V6>>) && !meets!(Free: olt::Sub<Demux<V4>>));
}

#[test]
fn levels_with_equivalent_arguments_both_count() {
    olt::lattice! {
        #[olt(strict)]
        mod net { type V4; type Old; type Port; type Demux<V>; axiom V4 == Old; axiom Port <: Demux<V4> & Demux<Old>; }
    }
    use net::{Demux, Old, Port, V4};
    assert!(meets!(Port: net::is::Port + ProperSub<Demux<V4>> + ProperSub<Demux<Old>>));
}

#[test]
fn a_bound_that_competes_with_a_level_costs_no_trait_of_a_name() {
    olt::lattice! {
        #[olt(strict)]
        mod net {
            type V4; type V6; type Demux<V>; type Port <: Demux<V4>; type Hub <: Demux<V6>;
            type Socket<V> <: Port & Demux<V>; type Held<+T> <: T;
        }
    }
    use net::{Demux, Held, Hub, Socket, V6, is};
    fn generic<T: is::Hub>() -> bool {
        fn after<T: ProperSub<Demux<V6>>>() -> bool {
            true
        }
        after::<T>()
    }
    assert!(meets!(Socket<V6>: is::Port) && generic::<Held<Hub>>());
}

olt::lattice! {
    #[olt(strict)]
    mod low { type A; }
    mod high { extends super::low; type All = Any; type Top >: Any; }
}

#[test]
fn a_name_of_the_base_is_below_a_top_that_has_an_alias() {
    assert!(meets!(low::A: high::below::Top + high::below::All));
    assert!(!meets!(high::Top: high::below::Top));
}

olt::lattice! {
    #[olt(strict)]
    mod stack { type V4; type V6; type Demux<V>; type Port <: Demux<V4>; type Hub <: Demux<V6>; }
    mod driver {
        extends super::stack;
        type Socket<V> <: Port & Demux<V>;
        type Held<+T> <: Port & T;
    }
}

#[test]
fn a_bound_that_competes_with_a_level_of_the_base_costs_no_trait_of_a_name() {
    use driver::{Held, Socket};
    use stack::{Demux, Hub, V4, V6, below, is};
    assert!(meets!(Socket<V6>: is::Port + below::Port + ProperSub<Demux<V4>>));
    assert!(meets!(Held<V6>: is::Port + below::Port + ProperSub<Demux<V4>>));
    assert!(meets!(Held<Hub>: is::Port + is::Hub + ProperSub<Demux<V6>>));
    assert!(!meets!(Socket<V4>: olt::Sub<Demux<V6>>) && !meets!(Held<V6>: olt::Sub<Demux<V6>>));
}

#[test]
fn a_level_that_only_some_applications_reach_costs_the_others_no_trait_of_a_name() {
    olt::lattice! {
        #[olt(strict)]
        mod net {
            type V4; type V6; type Held<T> <: T; type Hub <: Held<V4>;
            type Demux<V>; type Port <: Demux<V4>; type Socket<V> <: Port & Demux<V>;
            axiom Socket<V6> <: Demux<V4>;
        }
    }
    use net::{Held, Hub, Socket, is};
    assert!(meets!(Held<Hub>: is::Hub) && meets!(Socket<Hub>: is::Port));
}
