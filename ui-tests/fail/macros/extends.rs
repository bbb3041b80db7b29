olt::lattice! {
    mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal;
        type Nil;
        type Narrow <: (Pet | Nil) & !Nil;
    }

    mod adds_a_subtyping {
        extends super::zoo;
        type Companion >: Dog <: Pet;
    }

    mod adds_disjointness {
        extends super::zoo;
        disjoint Animal, Nil;
    }

    mod changes_the_logic {
        extends super::zoo;
        distributive;
    }

    mod empties_a_name {
        extends super::zoo;
        axiom Dog <: !Animal;
    }

    mod declares_again {
        extends super::zoo;
        type Dog;
    }

    mod two_bases {
        extends super::zoo;
        extends super::zoo;
    }

    mod no_path {
        extends "zoo";
    }
}

fn main() {}
