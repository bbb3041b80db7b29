olt::lattice! {
    pub mod same_text { #[olt(name = "Cat")] type Dog; type Cat; }
    pub mod on_an_alias { type Dog; #[olt(name = "hound")] type Hound = Dog; }
    mod no_string { #[olt(name = dog)] type Dog; }
    mod computed { #[olt(name = concat!("d", "og"))] type Dog; }
    mod on_an_impl { type Dog; #[olt(name = "dog")] impl Dog for u8; }
    mod twice { #[olt(name = "a", name = "b")] type Dog; }

    pub mod base { #[olt(name = "Cat")] type Dog; }
    mod taken_in_the_base { extends super::base; type Cat; }
}

fn kind<T: base::is::Dog>() -> base::Kind {
    base::Kind::of::<T>()
}

fn main() {}
