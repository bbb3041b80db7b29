olt::lattice! {
    pub mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal & Pet;
        type Wolf <: Animal & !Pet;
        type List<+T>;
        type Canine = Dog | Wolf | (Dog & Pet);

        assert_sub!(List<Canine> <: List<Animal>);
    }
}

olt::assert_disjoint!(zoo: Dog, Wolf);
olt::assert_not_sub!(zoo: Canine <: Pet);

const CANINE: olt::Ty = <zoo::Canine as olt::Type>::TY;

fn walk<T: zoo::is::Pet>(_: T) {}

fn main() {
    walk(zoo::Dog);
    assert_eq!(CANINE.to_string(), "Dog | Wolf");
}
