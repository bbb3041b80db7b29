olt::lattice! {
    mod values {
        type Nil;
        type Number;
        type Int <: Number;
        type Byte <: Int;
        type Float <: Number;
        type Zero <: Int & Float;
        type One <: Int & Float;
        type Ord<-T>;
        type Sorted<T> where T <: Ord<T>;
    }
}

olt::assert_sub!(values: (Int | Nil) & !Nil <: Int);
olt::assert_not_sub!(values: Byte <: Number, "bytes must stay opaque");
olt::assert_unique_joins!(values: Number);
olt::assert_unique_joins!(values: Any);
olt::assert_sub!(values: Nil <: Int where Any <: Nil, Nil <: Never);
olt::assert_sub!(values: Sorted<Nil> <: Any);

fn main() {}
