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

    mod options {
        #[cfg_attr(all(), olt(set = Shapes))]
        enum Shape { Circle, Square }
    }
}

fn main() {
    let _ = (disabled::Disc, claims::A, options::Circle);
}
