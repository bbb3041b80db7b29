//! Each slip is one error, and all that uses the enum stays quiet.

olt::lattice! {
    mod public {
        #[olt(values)]
        pub enum Error { Db { Io(u8), Missing }, Late }
    }

    mod comma {
        #[olt(values)]
        enum Error { Db { Io(u8) Missing }, Late }
    }

    mod field_comma {
        #[olt(values)]
        enum Error { Db { Io(u8), Missing }, Late { by: u8 at: u8 } }
    }

    mod option {
        #[olt(value)]
        enum Error { Db { Io(u8), Missing }, Late }
    }

    mod target {
        #[olt(values)]
        #[olt(only(Bd), derive(Clone))]
        enum Error { Db { Io(u8), Missing }, Late }
    }

    mod relative {
        #[olt(values)]
        #[derive(self::Debug)]
        enum Error { Db { Io(u8), Missing }, Late }
    }

    mod in_string {
        #[olt(values)]
        #[allow(unused, reason = "super::super::item")]
        enum Error { Db { Io(u8), Missing }, Late }
    }

    mod parameters {
        #[olt(values)]
        enum Error<T> { Db { Io(u8), Missing }, Late }
    }

    mod own_type {
        #[olt(values)]
        enum Error { Db { Io(u8), Missing }, Late(Box<Self>) }
    }
}

use std::fmt::Debug;

macro_rules! uses {
    ($($name:ident)*) => {$(
        let error = $name::Error::from($name::Db::Missing);
        let _ = matches!(error, olt::pattern!($name::Error: Db) | $name::Error::Late { .. });
        let _ = $name::Db::Io(1).split::<$name::Missing>();
    )*};
}

fn main() {
    uses!(public comma field_comma option target relative in_string own_type);
    let _ = field_comma::Late { by: 1, at: 2 };
}
