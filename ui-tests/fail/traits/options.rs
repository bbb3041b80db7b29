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
        #[olt(join = Flags, set = Flags)]
        enum Flag { On, Off }
    }

    // One mistake is one error.
    #[olt(strict)]
    mod typo {
        #[olt(join = Promote)]
        type Number;
        type Int <: Nubmer;
        type Either = Int | Number;
        impl Int for i32;
    }

    // `C: ProperSub<Both>` and `Never: ProperSub<As>` would be false.
    #[olt(strict)]
    mod base { type A; type B; type C <: A & B; type Both = A & B; type List<+T>; type As = List<A>; }
    mod equal { extends super::base; axiom Both <: C; }
    mod empty { extends super::base; axiom As <: Never; }
}

fn needs<T: typo::below::Number + olt::ProperSub<typo::Number> + typo::Promote<T>>() {}

fn upcast<T: olt::Sub<olt::MarkerOf<typo::Kind, U>>, U: typo::is::Kind>() {}

fn main() {
    needs::<typo::Int>();
    needs::<i32>();
    upcast::<i32, typo::Number>();
}
