olt::lattice! {
    mod unknown {
        type Animal;
        type List<+T>;
        type Dog <: Aminal;
        type Pack <: List;
        type Pair <: List<Dog, Dog> & Animal<Dog>;
    }

    mod duplicate {
        type Dog;
        enum Pet { Cat, Dog }
        type Map<K, K>;
    }

    mod reserved {
        type Any;
        type fn;
    }

    mod colliding {
        type is;
        type Kind;
        type ALL;
        type of;
        type __olt_private;
    }

    mod syntax {
        type A
        type B <: A +;
        pub type C;
        struct D;
        enum E<T> { F }
    }
}

fn main() {}
