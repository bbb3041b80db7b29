use olt::{Sub, Tagged};

olt::lattice! {
    mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal & Pet;
        type Wolf <: Animal & !Pet;
        type List<+T>;
        type Canine = Dog | Wolf;
    }
}

fn walk<T: zoo::is::Dog>() {}

fn feed<T: Sub<zoo::List<zoo::Pet>>>() {}

fn generic<T: zoo::is::Pet>() {
    walk::<T>();
}

fn main() {
    walk::<zoo::Wolf>();
    feed::<zoo::List<zoo::Wolf>>();
    Tagged::<zoo::Canine, _>::new(1).upcast::<zoo::Pet>();
    zoo::Kind::of::<zoo::Canine>();
}
