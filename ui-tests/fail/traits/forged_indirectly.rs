use olt::{Tagged, Type};

olt::lattice! {
    mod zoo {
        type Pet;
        type Wolf;
        type Stray = !Pet;

        impl Pet for zoo::Stray;
        impl Wolf for Misspelt;
    }

    #[olt(skip(traits))]
    mod lists {
        type Wolf;
        type List<+T>;

        impl Wolf for lists::List<u8>;
    }
}

// A type may claim the normal form of a marker. That makes it no subtype.
struct Impostor;

impl Type for Impostor {
    const TY: olt::Ty = zoo::Pet::TY;
}

fn main() {
    Tagged::<Impostor, _>::new(1).upcast::<zoo::Pet>();
    // A proof of one thing is no proof of another.
    Tagged::<zoo::Wolf, _>::new(1).upcast_by(olt::prove!(zoo: Pet <: Pet));
}
