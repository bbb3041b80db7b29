use olt::Tagged;

olt::lattice! {
    mod zoo {
        type Pet;
        type Dog <: Pet;
        type Two<T> = (T, T);
        type Many<T> = Two<Two<Two<Two<Two<Two<T>>>>>>;
    }

    #[olt(skip(markers))]
    mod bare {
        type A;
    }
}

fn feed(_: Tagged<zoo::Pet, u8>) {}

// None of these errors leads to another where its type or value is used.
fn main() {
    feed(Tagged::<olt::ty!(zoo: Pat), _>::new(1));
    feed(Tagged::<olt::ty!(Pet), _>::new(1));
    feed(Tagged::<olt::ty!(bare: A), _>::new(1));
    feed(Tagged::<olt::ty!(zoo: Many<Many<Many<Dog>>>), _>::new(1));
    let _ = olt::normal!(zoo: Dog <: Pet).size();
    let _ = olt::source!(zoo: Dog).len();

    let rex = Tagged::<zoo::Dog, u8>::new(1);
    feed(rex.upcast_by(olt::prove!(zoo: Pet <: Dog)));
    feed(rex.upcast_by(olt::prove!(zoo: Dog <: Never where Dog <: Never)));
}
