//! `Sub` with applied constructors: variance, bounds, and facts about single applications.

use olt::Sub;

use crate::probe::same_type;

olt::lattice! {
    mod lib {
        type Object;
        type Animal <: Object;
        type Dog <: Animal & Ord<Dog>;
        type Puppy <: Dog;
        type Cat <: Animal;
        type Nil;
        type Ord<-T>;
        type Cell<T>;
        type Seq<+T> <: Object;
        type List<+T> <: Seq<T>;
        type Array<T> <: List<T> & Cell<T>;
        type Map<K, +V> <: Seq<(K, V)>;
        type Stream<+T> <: Seq<Stream<T>>;
        type Sorted<+T> <: Seq<T> where T <: Ord<T>;
        type Litter <: Sorted<Puppy>;
        type Option<+T> >: T | Nil;
        type Ref<+T> <: T;
        type Sparse<+T> <: Seq<T | Nil>;
        type Handler<-T> <: fn(T) -> Nil;
        type Json = Nil | List<Json>;
        type Tree<+T> = Nil | Seq<Tree<T>> | Ref<(T,)>;
        type Kennel >: List<Dog> <: Ord<Cat>;
        type Animals = Seq<Animal>;
        type Dogs = List<Dog>;
        type Nullable = Animal | Nil;
    }
}

#[test]
fn arguments_follow_variance() {
    subtypes! { lib:
        [List<Dog>] <: [List<Animal>] is true,
        [List<Animal>] <: [List<Dog>] is false,
        [Ord<Animal>] <: [Ord<Dog>] is true,
        [Ord<Dog>] <: [Ord<Animal>] is false,
        [Cell<Dog>] <: [Cell<Dog>] is true,
        [Cell<Dog>] <: [Cell<Animal>] is false,
        [Ord<Ord<List<Dog>>>] <: [Ord<Ord<Seq<Any>>>] is true,
        [List<Never>] <: [List<List<Cat>>] is true,
        [Sorted<Puppy>] <: [Sorted<Dog>] is true,
        [fn(Animal, Nil) -> Dog] <: [fn(Dog, Nil) -> Animal] is true,
        [fn(Dog) -> Dog] <: [fn(Animal) -> Dog] is false,
        [(Dog, Cat, Nil)] <: [(Animal, Object, Any)] is true,
        [(Dog, Cat)] <: [(Animal, Animal, Animal)] is false,
        [{ a: Dog }] <: [{ a: Animal }] is true,
        [{ a: Dog }] <: [{ b: Dog }] is false,
    }
}

#[test]
fn upper_bounds_hold_for_every_argument() {
    subtypes! { lib:
        [Array<Puppy>] <: [Seq<Animal>] is true,
        [Array<Puppy>] <: [Cell<Puppy>] is true,
        [Array<Puppy>] <: [Cell<Dog>] is false,
        [Array<Nil>] <: [Object] is true,
        [Seq<Dog>] <: [List<Dog>] is false,
        [Puppy] <: [Ord<Puppy>] is true,
        [Puppy] <: [Ord<Animal>] is false,
        [Map<Dog, Cat>] <: [Seq<(Animal, Animal)>] is true,
        [Stream<Dog>] <: [Seq<Seq<Stream<Animal>>>] is true,
        [Litter] <: [Seq<Dog>] is true,
        [Ref<Ref<Dog>>] <: [Animal] is true,
        [Ref<List<Dog>>] <: [Seq<Animal>] is true,
        [Ref<Nil>] <: [Animal] is false,
        [Sparse<Dog>] <: [Seq<Nullable>] is true,
        [Sparse<Dog>] <: [Seq<Animal>] is false,
        [Handler<Animal>] <: [fn(Dog) -> Any] is true,
    }
    assert!(meets!(lib::Array<lib::Nil>: lib::is::Object));
}

#[test]
fn a_bound_does_not_hold_where_its_constraint_is_broken() {
    assert!(!meets!(lib::Sorted<lib::Cat>: Sub<lib::Seq<lib::Cat>>));
}

#[test]
fn lower_bounds_and_definitions_hold_too() {
    subtypes! { lib:
        [Nil] <: [Option<Never>] is true,
        [Dog] <: [Option<Option<Animal>>] is true,
        [List<Dog>] <: [Option<Object>] is true,
        [Cat] <: [Option<Dog>] is false,
        [List<Array<Nil>>] <: [Json] is true,
        [List<List<Dog>>] <: [Json] is false,
        [List<Ref<(Dog,)>>] <: [Tree<Animal>] is true,
        [List<Ref<(Animal,)>>] <: [Tree<Dog>] is false,
    }
}

#[test]
fn a_fact_about_one_application_reaches_the_others() {
    subtypes! { lib:
        [Array<Puppy>] <: [Kennel] is true,
        [List<Cat>] <: [Kennel] is false,
        [List<Puppy>] <: [Ord<Cat>] is true,
        [List<Cat>] <: [Ord<Cat>] is false,
    }
}

#[test]
fn the_alias_of_an_application_has_a_trait() {
    fn animals<T: lib::is::Animals + Sub<lib::Object>>() {}
    fn dogs<T: lib::is::Dogs>() {
        animals::<T>();
    }
    dogs::<lib::Array<lib::Puppy>>();
    assert!(same_type::<lib::Dogs, lib::List<lib::Dog>>());
    assert!(meets!(lib::Dogs: lib::is::Kennel) && meets!(lib::Litter: lib::is::Animals));
    assert!(!meets!(lib::List<lib::Cat>: lib::is::Dogs));
}

#[test]
fn aliases_are_exact_where_applications_are_not() {
    olt::lattice! {
        mod several {
            type A;
            type B;
            type List<+T>;
            type Either >: List<A> | List<B>;
            type As = List<A>;
            type Bs = List<B>;
            type Mixed = List<A | B>;
        }
    }
    use several::{As, Bs, is};
    assert!(meets!(As: is::Either) && meets!(Bs: is::Either));
    assert!(meets!(As: is::Mixed) && meets!(Bs: is::Mixed));
    assert!(!meets!(several::Mixed: is::Either) && !meets!(As: is::Bs));
}

#[test]
fn a_bound_is_inherited_through_a_constructor_that_is_below_its_own_argument() {
    olt::lattice! {
        mod refs { type Object; type Ref<+T> <: T & Object; type Handle<+T> <: Ref<Ref<T>>; }
    }
    assert!(meets!(refs::Handle<olt::Any>: refs::is::Object));
}

#[test]
fn generic_code_follows_variance() {
    fn seq<T: Sub<lib::Seq<U>>, U>() -> bool {
        true
    }
    fn by_trait<T: lib::is::Dog>() -> bool {
        seq::<lib::List<T>, lib::Animal>()
    }
    fn by_sub<T: Sub<U>, U>() -> bool {
        seq::<lib::Array<T>, U>()
    }
    assert!(by_trait::<lib::Puppy>() && by_sub::<lib::Cat, lib::Object>());
}

#[test]
fn types_without_an_alias_are_below_themselves_and_any() {
    subtypes! { lib:
        [Dog | Cat] <: [Cat | Dog] is true,
        [Dog & Cat] <: [Cat & Dog] is true,
        [!Dog] <: [!Dog] is true,
        [List<Dog & !Cat>] <: [Seq<Dog & !Cat>] is true,
        [Dog | Cat] <: [Any] is true,
        [Never] <: [Dog | Cat] is true,
        [Dog | Cat] <: [Animal] is true,
        [Dog | Cat] <: [Dog] is false,
        [Dog] <: [Dog & Cat] is false,
        [!Dog] <: [!Animal] is false,
    }
}

olt::lattice! {
    mod compound {
        type Animal;
        type Pet <: Animal;
        type Dog <: Pet;
        type Cat <: Pet;
        type Rock;
        type Counted;
        type Iter<+T>;
        type List<+T> <: Iter<T> & Counted;
        enum Shelter { Kennel <: Iter<Dog>, Indoors { Basket <: List<Cat>, Sofa <: Iter<Dog> } }
        type Nearby <: Shelter;
        type Herd = Iter<Animal> & Counted;
        type Group >: Herd;
        type Owner = { pet: Pet, home: Shelter };
        type Person<+T> <: { pet: T, home: Kennel, stone: Rock };
        // None of these changes a rule of another type.
        type Zoo <: Iter<Animal>;
        type Litter <: List<Cat>;
        type Pack = List<Dog>;
        type Clowder = List<Cat>;
    }
}

#[test]
fn a_name_below_a_union_is_below_what_all_members_are() {
    subtypes! { compound:
        [Shelter] <: [Iter<Animal>] is true,
        [Shelter] <: [Iter<Pet>] is true,
        [Nearby] <: [Iter<Pet>] is true,
        [Shelter] <: [Iter<Dog>] is false,
        [Indoors] <: [List<Any>] is false,
    }
}

#[test]
fn a_name_above_an_intersection_is_above_what_all_members_are() {
    use compound::{Cat, Dog, List, Person, Pet, Rock, is};
    assert!(meets!(List<Pet>: is::Herd) && meets!(List<Pet>: is::Group));
    assert!(meets!(List<Cat>: is::Herd) && meets!(Person<Dog>: is::Owner));
    assert!(!meets!(List<Rock>: is::Herd) && !meets!(Person<Rock>: is::Owner));
}

#[test]
fn of_competing_bounds_the_nearest_counts_unless_another_covers_it() {
    olt::lattice! {
        mod rivals {
            type A; type B; type Small <: B; type Into<+T>; type Is<T>;
            type Both <: Into<B> & Into<A> & Is<B> & Is<A>;
            type Near <: Both & Into<Small>;
            type Far <: Near & Into<B>;
        }
    }
    subtypes! { rivals:
        [Both] <: [Into<A>] is true,
        [Near] <: [Into<Small>] is true,
        [Far] <: [Into<Small>] is true,
        [Far] <: [Is<A>] is true,
        [Far] <: [Is<B>] is true,
        [Far] <: [Is<Small>] is false,
    }
}
