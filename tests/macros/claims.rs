//! Claims that pass. Those that fail are in ui-tests.

olt::lattice! {
    pub mod zoo {
        type Animal;
        type Pet;
        type Nil;
        type Dog <: Animal & Pet;
        type Wolf <: Animal & !Pet;
        type List<+T>;
        type Sink<-T>;
        type Maybe<T> = T | Nil;
        type Canine = Dog | Wolf | (Dog & Pet);
        enum Size { Small, Large { Huge, Giant } }

        assert_sub!(List<Canine> <: List<Animal>);
        assert_not_sub!(Canine <: Pet);
        assert_equiv!(Canine == Wolf | Dog);
        assert_disjoint!(Dog, Wolf);
        assert_unique_joins!(Size);
    }
}

olt::assert_sub!(zoo: Sink<Animal> <: Sink<Dog>);
olt::assert_sub!(zoo: fn(Animal) -> Dog <: fn(Dog) -> Maybe<Pet>);
olt::assert_sub!(zoo: { owner: Pet, pack: (Dog, Wolf) } <: { pack: (Animal, ~Pet) });
olt::assert_sub!(zoo: for<T> List<T> <: List<Pet> where T <: Dog, "with a message");
olt::assert_sub!(zoo: Maybe<Dog> & !Nil <: Dog by cases);
olt::assert_sub!(zoo: List<List<Dog>><:List<List<Pet>>);
olt::assert_not_sub!(zoo: Maybe<Dog> & !Nil <: Dog in orthologic);
olt::assert_sub!(zoo: (Maybe<Dog>, Dog) <: (Dog, Pet) | (Nil, Pet) by parts);
olt::assert_equiv!(zoo: Size == Small | Huge | Giant);
olt::assert_disjoint!(zoo: Small, Huge, Giant);
olt::assert_unique_joins!(zoo: partial Size);

olt::assert_sub!(self::zoo: Dog <: Pet);
olt::assert_sub!(crate::claims::zoo: Dog <: Pet);
olt::assert_sub! { zoo: Dog <: Pet }

mod elsewhere {
    use super::zoo as renamed;

    olt::assert_sub!(super::zoo: Dog <: Pet);
    olt::assert_sub!(renamed: Dog <: Pet);
}

// A claim may come before its lattice.
olt::assert_sub!(sets: (A | B) & !B <: A);

olt::lattice! {
    mod sets {
        distributive;
        type A;
        type B;
    }

    mod from_files {
        include "tests/macros/files/roles.olt";
        type Intern <: Staff;
    }
}

olt::assert_sub!(from_files: Admin | Intern <: Person);

#[test]
fn claims_are_statements_too() {
    olt::assert_sub!(zoo: Dog <: Pet);
    assert!(zoo::Kind::Dog.is_sub(zoo::Kind::Pet));
    olt::assert_not_sub!(zoo: Pet <: Dog)
}

#[test]
fn the_source_has_the_declarations_of_all_files_and_nothing_else() {
    const SOURCE: &str = olt::source!(from_files);
    let expected =
        "type Person;\ntype Staff <: Person;\ntype Admin <: Staff;\ntype Intern <: Staff;\n";
    assert_eq!(SOURCE, expected);
}

#[test]
fn the_source_is_spaced_as_people_write() {
    olt::lattice! {
        mod spaced {
            type A;type B<+T,-U>>:Never<:Any where T<:A;
            axiom B<A,(A,)>&!A<:{f:fn(A,A)->~A}|();
        }
    }
    let expected = "type A;\n\
                    type B<+T, -U> >: Never <: Any where T <: A;\n\
                    axiom B<A, (A,)> & !A <: { f: fn(A, A) -> ~A } | ();\n";
    assert_eq!(olt::source!(spaced), expected);
}
