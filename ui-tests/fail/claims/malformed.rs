olt::lattice! {
    mod zoo {
        type Pet;
        type Dog <: Pet;
        type List<+T>;
    }
}

olt::assert_sub!(Dog <: Pet);
olt::assert_equiv!(zoo::Dog == zoo::Pet);
olt::assert_sub!();
olt::assert_sub!(zoo:);
olt::assert_sub!(zoo: Dog);
olt::assert_sub!(zoo: Dog == Pet);
olt::assert_sub!(zoo: Dgo <: Pet);
olt::assert_sub!(zoo: List <: Dog<Pet>);
olt::assert_sub!(zoo: (Dog |) <: Pet);
olt::assert_sub!(zoo: Dog <: Pet by case);
olt::assert_disjoint!(zoo: Dog);

macro_rules! is_pet {
    ($ty:ty) => {
        olt::assert_sub!(zoo: $ty <: Pet);
    };
}

is_pet!(List<Cat>);

fn main() {}
