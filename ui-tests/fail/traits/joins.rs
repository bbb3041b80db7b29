use olt::{MarkerOf, Sub};

olt::lattice! {
    mod dtype {
        type Value;
        #[olt(join = Promote)]
        type Number <: Value;
        type Int <: Number;
        type Text <: Value;
        impl Int for i32;
        impl Text for String;
    }
    mod plugin { extends super::dtype; type Byte <: Int; }
}

fn add<A: dtype::Promote<B>, B>() {}

fn upcast<T: Sub<MarkerOf<dtype::Kind, U>>, U: dtype::is::Kind>() {}

fn main() {
    add::<i32, String>();
    add::<plugin::Byte, dtype::Int>();
    upcast::<i32, String>();
}
