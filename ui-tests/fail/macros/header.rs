olt::lattice! {}

olt::lattice! {
    type Animal;
}

olt::lattice! {
    pub mod zoo;
}

olt::lattice! {
    #[olt(skip(marker))]
    mod part { type A; }

    #[olt(rename = Tag)]
    mod option { type A; }

    #[olt(kind = is)]
    mod collision { type A; }

    #[olt(knd = Tag, strict)]
    mod mistyped { type A; type B <: A; }

    mod on_items {
        #[olt(skip(traits))]
        type A;
    }

    mod missing {
        include "no such file.olt";
    }

    mod bound_twice {
        type A;
        type B;
        impl A for u8;
        impl B for u8;
    }
}

fn main() {
    let _ = (part::A, option::A, collision::A, on_items::A);
    fn below_a(_: impl mistyped::below::A, _: mistyped::Tag) {}
}
