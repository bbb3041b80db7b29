olt::lattice! {
    pub mod same_text { #[olt(name = "Cat")] type Dog; type Cat; }
    pub mod on_an_alias { type Dog; #[olt(name = "hound")] type Hound = Dog; }
    mod no_string { #[olt(name = dog)] type Dog; }
    mod twice { #[olt(name = "a", name = "b")] type Dog; }

    pub mod base { #[olt(name = "Cat")] type Dog; }
    mod taken_in_the_base { extends super::base; type Cat; }
}

fn kind<T: base::is::Dog>() -> base::Kind {
    base::Kind::of::<T>()
}

fn main() {}
