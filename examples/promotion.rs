//! Arithmetic on columns, with promoted result types.
//!
//! `a <: b` says that every value of `a` converts to `b` without loss. The lattice states only the
//! single steps. From them come the type of a mixed expression, for the compiler (`Promote`) and for
//! a query planner (`Kind::join`), and a proof that the type of `a + b + c` does not depend on the
//! order of the operands (`assert_unique_joins!`).

use std::fmt::{self, Debug, Display};
use std::ops::{Add, Mul};

olt::lattice! {
    mod dtype {
        /// Whatever a column can hold.
        type Value;
        /// An exact number of any size. No Rust type is bound to it, so `i64 + f32` does not compile.
        #[olt(join = Promote)]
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
        impl UInt16 for u16;
        impl Int8 for i8;
        impl Int16 for i16;
        impl Int32 for i32;
        impl Int64 for i64;
        impl Float32 for f32;
        impl Float64 for f64;
    }
}

use dtype::{Kind, Promote, is};

struct Column<T>(Vec<T>);

/// Implements an operator between any two columns whose elements have a join.
macro_rules! operator {
    ($operator:ident, $method:ident) => {
        impl<A: Promote<B, Output = C> + Copy, B: Copy, C> $operator<&Column<B>> for &Column<A>
        where
            C: From<A> + From<B> + $operator<Output = C>,
        {
            type Output = Column<C>;

            fn $method(self, other: &Column<B>) -> Column<C> {
                let pairs = self.0.iter().zip(&other.0);
                Column(Vec::from_iter(
                    pairs.map(|(&a, &b)| C::from(a).$method(C::from(b))),
                ))
            }
        }
    };
}

operator!(Add, add);
operator!(Mul, mul);

/// Takes any column that fits a `Float64` exactly: one of `i32` does, and one of `i64` does not.
fn mean<T: is::Float64 + Into<f64> + Copy>(column: &Column<T>) -> f64 {
    let sum: f64 = column.0.iter().map(|&value| value.into()).sum();
    sum / column.0.len() as f64
}

impl<T: is::Kind + Debug> Display for Column<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} of {}", self.0, Kind::of::<T>())
    }
}

/// The type of a sum that is known only at run time, such as `UInt8 + Int8`.
fn plan(sum: &str) -> Result<Kind, olt::ParseKindError> {
    let mut operands = sum.split('+').map(|name| name.trim().parse::<Kind>());
    let first = operands.next().expect("`split` gives at least one")?;
    operands.try_fold(first, |sum, next| {
        Ok(sum.join(next?).expect("all pairs have a join"))
    })
}

fn main() {
    let stock = Column(vec![200_u8, 17, 255]);
    let change = Column(vec![100_i8, -20, 1]);
    let price = Column(vec![0.5_f32, 2.25, 4.0]);
    let shipping = Column(vec![40_000_u16, 0, 990]);

    // Neither `u8` nor `i8` could hold these.
    let count: Column<i16> = &stock + &change;
    let worth = &count * &price;
    let total = &worth + &shipping;
    println!("count: {count}\nworth: {worth}\ntotal: {total}");
    println!("mean count: {:.1}\n", mean(&count));
    // &Column(vec![1_i64]) * &price; // error: `i64` and `f32` have no join

    for sum in [
        "Int64 + Float32 + Bool",
        "Date + Timestamp",
        "Text + Int32",
        "Int32 + Complex",
    ] {
        match plan(sum) {
            Ok(kind) => println!("{sum} is {kind}"),
            Err(error) => println!("{sum}: {error}"),
        }
    }
}
