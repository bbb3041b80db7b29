//! A query planner's rules over a plain enum of data types, which stays as it is.
//!
//! The lattice only names groups of variants. The rules are `match`es over those groups, which the
//! compiler checks: take a row out of `cast`, or add a variant to `DataType`, and it names the cases.

/// As it might be declared in another crate.
#[derive(Clone, Debug, PartialEq)]
enum DataType {
    Null,
    Bool,
    Int { bits: u8 },
    Float,
    Decimal { digits: u8, scale: u8 },
    Date,
    Timestamp(Unit),
    Text,
    List(Box<DataType>),
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Unit {
    Second,
    Nanosecond,
}

olt::lattice! {
    mod ty {
        #[olt(for = DataType)]
        enum Type {
            Null,
            Scalar { Bool, Number { Int, Float, Decimal }, Time { Date, Timestamp }, Text },
            List,
        }
    }
}

/// The type in which two values are compared. Each row also stands for its mirror image.
fn common(a: &DataType, b: &DataType) -> Option<DataType> {
    olt::cases!(
        #[olt(symmetric)]
        match (a as ty::Type, b as ty::Type) {
            (Null, other) => Some(other.clone()),
            (Bool, Bool) | (Date, Date) | (Text, Text) => Some(a.clone()),
            (Int { bits }, Int { bits: other }) => Some(DataType::Int {
                bits: *bits.max(other)
            }),
            (Float, Number) => Some(DataType::Float),
            // An integer of n bits has fewer than n / 3 + 1 digits.
            (Decimal { digits, scale }, Int { bits }) =>
                decimal((digits - scale).max(bits / 3 + 1), *scale),
            (
                Decimal { digits, scale },
                Decimal {
                    digits: other,
                    scale: other_scale,
                },
            ) => {
                decimal(
                    (digits - scale).max(other - other_scale),
                    *scale.max(other_scale),
                )
            }
            (finer @ Timestamp(unit), Timestamp(other)) if unit >= other => Some(finer.clone()),
            (timestamp @ Timestamp, Date) => Some(timestamp.clone()),
            (List(x), List(y)) => Some(DataType::List(Box::new(common(x, y)?))),
            _ => None,
        }
    )
}

fn decimal(whole: u8, scale: u8) -> Option<DataType> {
    let digits = whole.checked_add(scale).filter(|&digits| digits <= 38)?;
    Some(DataType::Decimal { digits, scale })
}

#[derive(Debug, PartialEq)]
enum Cast {
    /// It succeeds for every value.
    Total,
    /// It fails for some values.
    Checked,
    Refused,
}

/// There is no row `_`, and no two rows overlap unless the first has a guard.
fn cast(from: &DataType, to: &DataType) -> Cast {
    olt::cases!(match (from as ty::Type, to as ty::Type) {
        (Null, _) | (Scalar, Text) | (Bool, Bool | Number) | (Number, Bool | Float) => Cast::Total,
        (Number | Time, Int | Decimal | Time) if common(from, to).as_ref() == Some(to) => Cast::Total,
        (Number, Int | Decimal) | (Time, Time) | (Text, Scalar & !Text) => Cast::Checked,
        (List(from), List(to)) => cast(from, to),
        (Scalar, List(item)) => cast(from, item),
        (!Null, Null) | (List, Scalar) | (Bool | Number, Time) | (Time, Bool | Number) => Cast::Refused,
    })
}

fn main() {
    use DataType::{Bool, Date, Float, Int, List, Null, Text, Timestamp};

    let price = DataType::Decimal {
        digits: 6,
        scale: 2,
    };
    for (a, b) in [
        (Int { bits: 32 }, price.clone()),
        (price, Float),
        (Date, Timestamp(Unit::Second)),
        (Timestamp(Unit::Nanosecond), Timestamp(Unit::Second)),
        (List(Box::new(Null)), List(Box::new(Text))),
        (Bool, Date),
    ] {
        assert_eq!(common(&a, &b), common(&b, &a));
        println!("{a:?} and {b:?}");
        println!("  compare as: {:?}", common(&a, &b));
        println!("  cast: {:?}, and back: {:?}", cast(&a, &b), cast(&b, &a));
    }
}
