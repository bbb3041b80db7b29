mod plain {}

olt::lattice! {
    mod home {
        extends super::zo;
        type Cat;
    }
}

olt::assert_sub!(plain: Dog <: Pet);

fn main() {}
