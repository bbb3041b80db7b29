olt::lattice! {
    mod zoo {
        type Animal;
        type Pet;
        type Dog <: Animal & Pet;
        type Wolf <: Animal;
        type List<+T>;
        type Sink<-T>;
        type Cell<T>;
        type Canine = Dog | Wolf;

        assert_sub!(Canine <: Pet);
        assert_equiv!(Dog == Animal & Pet, "a dog is any animal that is a pet");
        assert_sub!(Dog <: Pat);
    }
}

olt::assert_sub!(zoo: List<Dog | Wolf> <: List<Pet>);
olt::assert_sub!(zoo: Sink<Dog> <: Sink<Pet>);
olt::assert_sub!(zoo: Cell<Dog> <: Cell<Pet>);
olt::assert_sub!(zoo: fn(Dog) -> Pet <: fn(Pet) -> Pet);
olt::assert_sub!(zoo: { owner: Pet } <: { owner: Pet, age: Any });
olt::assert_disjoint!(zoo: Dog, Wolf);
olt::assert_sub!(zoo: for<T> T <: Dog where T <: Pet);

// The items are still there, and still mean what they should.
fn walk<T: zoo::is::Pet>(_: T) {}

fn main() {
    walk(zoo::Dog);
}
