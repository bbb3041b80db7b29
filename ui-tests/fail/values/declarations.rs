olt::lattice! {
    mod undecided {
        type Transient;
        #[olt(values)]
        enum Error { Timeout <: Transient, Invalid <: !Transient, Overload }
        type Retry = Error & Transient;
    }

    mod split_leaf {
        #[olt(values)]
        enum Error { Io(u8), Missing }
        type Disk <: Io;
    }

    mod no_leaf {
        #[olt(values)]
        enum Error { Db(u8) { Missing }, Timeout }
    }

    mod no_values {
        #[derive(Debug, Default)]
        enum Error { Io(u8), #[default] Missing }
    }

    mod fields {
        #[olt(values)]
        enum Expr { Neg(Box<Self>), Add { left: u8, left: u8 }, Sub { left: u8, right }, Call(u8, , u8) }
    }

    #[olt(skip(markers))]
    mod skipped {
        #[olt(values)]
        enum Error { Missing }
    }

    mod sets {
        #[olt(set = Integer)]
        enum Number { Integer, Float }
        #[olt(set = Kind)]
        enum Text { Symbol }
    }

    mod reserved {
        #[olt(values, set = Words)]
        #[derive(Debug)]
        enum Word { Noun(u8), is(u8), Other { ALL } }
    }

    mod constants {
        #[olt(set = States)]
        enum State { FULL, EMPTY }
    }
}

fn main() {}
