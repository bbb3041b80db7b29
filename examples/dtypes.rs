//! Type promotion for a small column store.
//!
//! `a <: b` says that every value of `a` converts to `b` without loss. The lattice states only the
//! single steps. From them come the type of a mixed expression (`Kind::join`), a widening that the
//! compiler refuses if it could lose data (`is::Float64`), and a proof that the type of `a + b + c`
//! does not depend on the order of the operands (`assert_unique_joins!`).

olt::lattice! {
    mod dtype {
        /// Whatever a column can hold.
        type Value;
        /// An exact number of any size.
        type Decimal <: Value;

        type Bool <: UInt8 & Int8;
        type UInt8 <: UInt16 & Int16;
        type UInt16 <: UInt32 & Int32;
        type UInt32 <: UInt64 & Int64;
        type UInt64 <: Decimal;
        type Int8 <: Int16;
        type Int16 <: Int32 & Float32;
        type Int32 <: Int64 & Float64;
        type Int64 <: Decimal;
        type Float32 <: Float64;
        type Float64 <: Decimal;

        type Date <: Timestamp;
        type Timestamp <: Value;
        type Text <: Value;
        disjoint Decimal, Timestamp, Text;

        // `UInt32 <: Float64` would lose nothing either, but `UInt32 + Int8` could then be an
        // `Int64` or a `Float64`. Add it, and this claim fails and names such a pair.
        assert_unique_joins!(Value);

        impl UInt8 for u8;
        impl Int16 for i16;
        impl Int32 for i32;
        impl Int64 for i64;
        impl Float32 for f32;
        impl Float64 for f64;
    }
}

use dtype::{Kind, is};

olt::table! {
    /// What adds two values, once both are promoted to a kind.
    #[olt(exact, first_match)]
    const ADDER: dtype[Value] -> Result<&str, &str> {
        Int64 | UInt64 => Ok("integer"),
        Float64 => Ok("floating-point"),
        Decimal => Ok("arbitrary-precision"),
        Text => Ok("concatenating"),
        Timestamp => Err("points in time cannot be added"),
        _ => Err("the operands have nothing in common"),
    }
}

/// The type of a sum of columns with these types, and the adder that computes it.
fn plan(operands: &[&str]) -> Result<(Kind, &'static str), Box<dyn std::error::Error>> {
    let mut result = None;
    for operand in operands {
        let kind: Kind = operand.parse()?;
        result = result.unwrap_or(kind).join(kind);
    }
    let result = result.ok_or("a sum needs an operand")?;
    let adder = ADDER.get(result).ok_or("not a value")?;
    Ok((result, (*adder)?))
}

/// Takes any column that fits a `Float64` exactly: `i32` does, and `i64` does not.
fn mean<T: is::Float64 + is::Kind + Into<f64> + Copy>(column: &[T]) -> String {
    let sum: f64 = column.iter().map(|&value| value.into()).sum();
    format!("{} over {}", sum / column.len() as f64, Kind::of::<T>())
}

/// Promotion also works in constants.
const PIXEL_TIMES_WEIGHT: Kind = Kind::of::<u8>().join(Kind::of::<f32>()).unwrap();

fn main() {
    let sums: [&[&str]; 7] = [
        &["UInt8", "Int8"],
        &["UInt16", "Float32"],
        &["Bool", "UInt32", "Int16"],
        &["Int64", "Float32"],
        &["Date", "Timestamp"],
        &["Text", "Int32"],
        &["Int32", "Complex"],
    ];
    for operands in sums {
        let sum = operands.join(" + ");
        match plan(operands) {
            Ok((result, adder)) => println!("{sum:24} {result}, by the {adder} adder"),
            Err(error) => println!("{sum:24} error: {error}"),
        }
    }

    println!("\nu8 * f32 is a {PIXEL_TIMES_WEIGHT}");
    println!("mean: {}", mean(&[3_i32, 4, 8]));
    println!("mean: {}", mean(&[0.5_f32, 0.25]));
}
