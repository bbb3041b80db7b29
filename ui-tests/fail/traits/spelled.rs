use olt::Tagged;

olt::lattice! {
    mod zoo { type Dog; type Cat; type Str; }
}

fn pet(_: Tagged<olt::ty!(zoo: Dog | Cat & !Str), u32>) {}

fn main() {
    pet(Tagged::<olt::ty!(zoo: { name: Str }), u32>::new(1));
    Tagged::<olt::ty!(zoo: fn(Dog) -> (Cat, Str)), u32>::new(1).upcast::<zoo::Dog>();
}
