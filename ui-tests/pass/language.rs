olt::lattice! {
    mod values {
        enum Scalar { Number { Int, Float }, Str <: Ord<Str>, Nil }
        type Ord<-T>;
        type List<+T>;
        type Sorted<+T> <: List<T> where T <: Ord<T>;
        type Maybe<T> = T | Nil;
        type Json = Scalar | List<Json>;
        type Key >: Int | Str <: Scalar;
        type Handler;
        disjoint Scalar, Handler, List<Any>;
        axiom Handler <: fn(Json) -> { status: Int, body: Maybe<Str> };

        assert_sub!(Sorted<Str> <: Json);
        assert_sub!(Handler <: fn(Key) -> { body: Json });
        assert_sub!(for<T> (T, List<T>) <: (Json, Json) where T <: Key);
        assert_equiv!(Maybe<Int> & !Nil == Int by cases);
        assert_unique_joins!(Number);
    }
}

fn main() {
    assert_eq!(olt::normal!(values: Maybe<Int | Number>).to_string(), "Nil | Number");
}
