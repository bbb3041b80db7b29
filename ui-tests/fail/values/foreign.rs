enum Token { Plus, Minus }

olt::lattice! {
    mod missing_leaf {
        #[olt(for = Token)]
        enum Sign { Plus }
    }

    mod missing_variant {
        #[olt(for = Token)]
        enum Sign { Plus, Minus, Times }
    }

    mod twice {
        #[olt(for = Token)]
        enum Sign { Plus, Minus, #[olt(variant = Plus)] Add }
    }

    mod both {
        #[olt(values, for = Token)]
        enum Sign { Plus, Minus }
    }

    mod without_for {
        enum Sign { #[olt(variant = Plus)] Add }
    }

    mod without_values {
        #[olt(views, for = Token)]
        enum Sign { Plus, Minus }
    }
}

fn main() {}
