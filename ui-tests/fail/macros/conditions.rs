olt::lattice! {
    mod disabled {
        enum Shape { Circle, Curved { #[cfg(any())] Spline } }
        #[cfg(any())]
        type Filled;
        type Disc <: Filled;
        type Path <: Curved;
    }

    mod claims {
        type A;
        type B;
        #[cfg(any())]
        axiom A <: B;
        #[cfg(all())]
        assert_sub!(A <: B);
    }

    mod malformed {
        #[cfg(not())]
        type A;
        // As in Rust, what is disabled must still parse.
        #[cfg(any())]
        type B <: ;
    }

    mod dangling {
        type A;
        #[cfg(all())]
    }

    mod sound {
        type A;
        #[cfg(any())]
        type Gone;
    }
}

olt::assert_sub!(sound: Gone <: A);

fn main() {
    let _ = (disabled::Disc, claims::A, dangling::A);
}
