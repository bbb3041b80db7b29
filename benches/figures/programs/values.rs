// Prints a line for each figure: its name, its unit, its value by hand and with olt. The benchmark
// adds the lattice `types`, with the sets `Set64`, `Set128` and `Set1000`.

use std::array;
use std::hint::black_box;
use std::time::Instant;

olt::lattice! {
    mod errors {
        #[olt(values)]
        #[derive(Clone, Copy)]
        enum Error {
            Db { Io(&'static str), Missing, Locked(u32) },
            Http { Timeout, Status { code: u16 }, Redirect(u64) },
        }
        type Found = Db & !Missing;
        type Retry = Locked | Timeout;
    }
}

#[derive(Clone, Copy)]
enum Error {
    Io(&'static str),
    Missing,
    Locked(u32),
    Timeout,
    Status { code: u16 },
    Redirect(u64),
}

#[derive(Clone, Copy)]
enum Db {
    Io(&'static str),
    Missing,
    Locked(u32),
}

enum Found {
    Io(&'static str),
    Locked(u32),
}

enum Retry {
    Locked(u32),
    Timeout,
}

struct Missing;

fn widen(error: Db) -> Error {
    match error {
        Db::Io(text) => Error::Io(text),
        Db::Missing => Error::Missing,
        Db::Locked(row) => Error::Locked(row),
    }
}

fn narrow(error: Error) -> Result<Retry, Error> {
    match error {
        Error::Locked(row) => Ok(Retry::Locked(row)),
        Error::Timeout => Ok(Retry::Timeout),
        other => Err(other),
    }
}

fn split(error: Db) -> Result<Missing, Found> {
    match error {
        Db::Missing => Ok(Missing),
        Db::Io(text) => Err(Found::Io(text)),
        Db::Locked(row) => Err(Found::Locked(row)),
    }
}

/// The same random inputs, whatever is made of them.
fn inputs<T>(make: impl Fn(u64) -> T) -> Vec<T> {
    let mut state = 1_u64;
    let next = |_| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        make(state ^ state >> 32)
    };
    (0..1 << 12).map(next).collect()
}

#[inline(never)]
fn nanoseconds<T: Copy, U>(inputs: &[T], job: impl Fn(T) -> U) -> f64 {
    let start = Instant::now();
    for &input in inputs {
        black_box(job(input));
    }
    start.elapsed().as_secs_f64() * 1e9 / inputs.len() as f64
}

fn compare(what: &str, by_hand: impl Fn() -> f64, olt: impl Fn() -> f64) {
    let mut least = [f64::INFINITY; 2];
    for _ in 0..3_000 {
        least = [least[0].min(by_hand()), least[1].min(olt())];
    }
    println!("{what}\tns\t{}\t{}", least[0], least[1]);
}

macro_rules! values {
    ($ty:ty) => {{
        type Value = $ty;
        inputs(|word| [Value::Io("full"), Value::Missing, Value::Locked(7)][word as usize % 3])
    }};
}

fn conversions() {
    let (db, olt_db) = (values!(Db), values!(errors::Db));
    let (mut all, mut olt_all) = (values!(Error), values!(errors::Error));
    for (position, word) in inputs(|word| word >> 8).into_iter().enumerate() {
        (all[position], olt_all[position]) = match word % 6 {
            0 => (Error::Timeout, errors::Error::Timeout),
            1 => (Error::Status { code: 5 }, errors::Error::Status { code: 5 }),
            2 => (Error::Redirect(word), errors::Error::Redirect(word)),
            _ => continue,
        };
    }
    compare(
        "`From`",
        || nanoseconds(&db, widen),
        || nanoseconds(&olt_db, errors::Error::from),
    );
    compare(
        "`TryFrom`",
        || nanoseconds(&all, narrow),
        || nanoseconds(&olt_all, errors::Retry::try_from),
    );
    compare(
        "`split`",
        || nanoseconds(&db, split),
        || nanoseconds(&olt_db, errors::Db::split::<errors::Missing>),
    );
    compare(
        "`pattern!`",
        || nanoseconds(&all, |it| matches!(it, Error::Locked(_) | Error::Timeout)),
        || {
            nanoseconds(&olt_all, |it| {
                matches!(it, olt::pattern!(errors::Error: Retry))
            })
        },
    );
}

/// Compares three operations, each alone and then all in one function, with closures on the bits.
macro_rules! sets {
    ($leaves:literal, $set:ty, $bits:ty, $random:expr, $combine:expr, $len:expr, $is_sub:expr) => {
        let three = |word: u64| [word, word.rotate_left(21), word.rotate_left(42)].map($random);
        let bits: Vec<[$bits; 3]> = inputs(three);
        let sets = inputs(|word| three(word).map(|bits| <$set>::from_bits(bits).unwrap()));
        let (bits, sets) = (&bits[..256], &sets[..256]);
        let by_hand = |it: [$bits; 3]| ($combine(it), $len(it), $is_sub(it));
        let olt = |[a, b, c]: [$set; 3]| (((a | b) - c).bits(), (a & c).len(), a.is_sub(b));
        assert!(bits.iter().zip(sets).all(|it| by_hand(*it.0) == olt(*it.1)));
        compare(
            concat!($leaves, " leaves: `(a | b) - c`"),
            || nanoseconds(bits, $combine),
            || nanoseconds(sets, |[a, b, c]| (a | b) - c),
        );
        compare(
            concat!($leaves, " leaves: `(a & c).len()`"),
            || nanoseconds(bits, $len),
            || nanoseconds(sets, |[a, _, c]| (a & c).len()),
        );
        compare(
            concat!($leaves, " leaves: `a.is_sub(b)`"),
            || nanoseconds(bits, $is_sub),
            || nanoseconds(sets, |[a, b, _]| a.is_sub(b)),
        );
        compare(
            concat!($leaves, " leaves: all three"),
            || nanoseconds(bits, by_hand),
            || nanoseconds(sets, olt),
        );
    };
    ($leaves:literal, $set:ty, $integer:ty, $random:expr) => {
        sets!(
            $leaves,
            $set,
            $integer,
            $random,
            |[a, b, c]: [$integer; 3]| (a | b) & !c,
            |[a, _, c]: [$integer; 3]| (a & c).count_ones() as usize,
            |[a, b, _]: [$integer; 3]| a & !b == 0
        );
    };
}

type Words = [u64; 16];

fn main() {
    let by_hand = size_of::<(Error, Db, Found, Option<Retry>)>();
    let olt = size_of::<(
        errors::Error,
        errors::Db,
        errors::Found,
        Option<errors::Retry>,
    )>();
    println!("the size of four values\tbytes\t{by_hand}\t{olt}");
    conversions();
    sets!("64", types::Set64, u64, |word| word);
    sets!("128", types::Set128, u128, |word| u128::from(word)
        * u128::from(!word));
    sets!(
        "1,000",
        types::Set1000,
        Words,
        |word| -> Words { array::from_fn(|at| word >> (2 * at)) },
        |[a, b, c]: [Words; 3]| -> Words { array::from_fn(|at| (a[at] | b[at]) & !c[at]) },
        |[a, _, c]: [Words; 3]| (0..16)
            .fold(0, |len, at| len + (a[at] & c[at]).count_ones() as usize),
        |[a, b, _]: [Words; 3]| (0..16).fold(0, |extra, at| extra | a[at] & !b[at]) == 0
    );
}
