//! Every limit on input and on search. Budgets count steps, so no answer depends on the clock.

use std::fmt;

/// Levels of nesting in one type or enum, as written.
pub const NESTING: usize = 256;

/// Names in one lattice.
pub const NAMES: usize = 1_000_000;

/// Bytes in one file or text.
pub const SOURCE_BYTES: usize = 1 << 28;

/// Steps to expand the generic aliases of one lattice or one claim.
pub const EXPANSION_STEPS: usize = 2_000_000;

/// Bytes in a type that the command or the library prints whole.
pub const PRINTED_BYTES: usize = 1 << 24;

/// Errors reported for the declarations of one lattice. Failed claims are all reported.
pub const ERRORS: usize = 50;

/// Instances of generic bounds for one claim.
pub const INSTANCES: u64 = 100_000;

/// Trait impls generated for one lattice.
pub const TRAIT_IMPLS: usize = 100_000;

/// Steps to derive the trait impls for the constructors of one lattice.
pub const RULE_STEPS: usize = 10_000_000;

/// Names, constructors and operators in the Rust type that `ty!` gives.
pub const RUST_TYPE_SIZE: usize = 100_000;

/// Cells of one table.
pub const TABLE_CELLS: usize = 1_000_000;

/// Rows of one table.
pub const TABLE_ROWS: usize = 20_000;

/// Runs of consecutive names that it takes to store the order of one lattice's kinds.
pub const ORDER_RUNS: usize = 4_000_000;

/// Steps of proof search for one question.
pub const SEARCH_STEPS: u64 = 30_000_000;

/// Steps of reasoning by cases for one question.
pub const CASE_STEPS: u64 = 80_000_000;

/// Steps to relate all names and aliases of a lattice to each other.
pub const ORDER_STEPS: u64 = 300_000_000;

/// Steps to find the empty names of a lattice, besides a few for each name.
pub const EMPTINESS_STEPS: u64 = 100_000_000;

/// Steps of reasoning by cases for all questions about the rows of one table.
pub const TABLE_STEPS: u64 = 1_000_000_000;

/// Steps to normalize one type.
pub const NORMALIZE_STEPS: u64 = 300_000_000;

/// A budget ran out, so the question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    /// [`SEARCH_STEPS`] was reached.
    Search,
    /// [`CASE_STEPS`] was reached.
    Cases,
    /// [`ORDER_STEPS`] was reached.
    Order,
    /// [`EMPTINESS_STEPS`] was reached.
    Emptiness,
    /// [`TABLE_STEPS`] was reached.
    Table,
    /// [`INSTANCES`] was reached.
    Instances,
    /// [`NORMALIZE_STEPS`] was reached.
    Normalize,
}

impl Exhausted {
    /// What the user can do about it.
    pub fn way_out(self) -> &'static str {
        match self {
            Self::Search | Self::Normalize => "split the types into smaller ones",
            Self::Cases => "split it into smaller claims, or state a step of it as an axiom",
            Self::Order => "declare fewer aliases, or write `#[olt(skip(traits, kinds))]`",
            Self::Emptiness => "split the lattice, or state fewer axioms between compound types",
            Self::Table => "split the table",
            Self::Instances => "nest fewer constructors that have bounds",
        }
    }
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (work, limit, unit) = match self {
            Self::Search => ("the search for a proof", SEARCH_STEPS, "steps"),
            Self::Cases => ("reasoning by cases", CASE_STEPS, "steps"),
            Self::Order => ("relating all names to each other", ORDER_STEPS, "steps"),
            Self::Emptiness => ("looking for empty names", EMPTINESS_STEPS, "steps"),
            Self::Table => ("checking the rows", TABLE_STEPS, "steps"),
            Self::Instances => ("the search", INSTANCES, "instances of generic bounds"),
            Self::Normalize => ("normalizing", NORMALIZE_STEPS, "steps"),
        };
        write!(f, "{work} ran out of its budget of {limit} {unit}")
    }
}

impl std::error::Error for Exhausted {}

/// The steps that one question has left.
#[derive(Clone, Debug)]
pub struct Budget {
    left: u64,
    kind: Exhausted,
}

impl Budget {
    /// A budget of `steps` that fails with `kind`.
    pub fn new(steps: u64, kind: Exhausted) -> Self {
        Self { left: steps, kind }
    }

    /// Takes `steps`, or fails if fewer are left.
    #[inline(always)]
    pub fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        if steps > self.left {
            self.left = 0;
            return Err(self.kind);
        }
        self.left -= steps;
        Ok(())
    }

    /// The steps not yet spent.
    pub fn left(&self) -> u64 {
        self.left
    }
}
