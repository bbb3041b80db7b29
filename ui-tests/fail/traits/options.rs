olt::lattice! {
    mod lax { type A; }
    #[olt(strict)]
    mod stricter { extends super::lax; type B <: A; }

    #[olt(strict, skip(traits))]
    mod skipped { type A; }

    #[olt(strict)]
    mod reserved { type below; }

    mod joins {
        #[olt(join = Int)]
        type Number;
        #[olt(join = Kind)]
        type Int;
        #[olt(join = Merge)]
        type List<+T>;
        #[olt(join = Promote)]
        type Text;
        #[olt(join = Promote)]
        type Date;
    }

    // One mistake is one error.
    #[olt(strict)]
    mod typo {
        #[olt(join = Promote)]
        type Number;
        type Int <: Nubmer;
        impl Int for i32;
    }
}

fn needs<T: typo::below::Number + olt::ProperSub<typo::Number> + typo::Promote<T>>() {}

fn upcast<T: olt::Sub<olt::MarkerOf<typo::Kind, U>>, U: typo::is::Kind>() {}

fn main() {
    needs::<typo::Int>();
    needs::<i32>();
    upcast::<i32, typo::Number>();
}
