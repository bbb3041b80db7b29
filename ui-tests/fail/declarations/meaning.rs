olt::lattice! {
    mod contradictory {
        type Unrelated;
        type A >: Any;
        axiom A <: Never;
    }

    mod empty {
        enum Animal { Dog, Wolf }
        type Werewolf <: Dog & Wolf;
    }

    mod cycle {
        type A <: B;
        type B <: A;
    }

    mod unguarded {
        type A;
        type X = X | A;
    }
}

fn main() {}
