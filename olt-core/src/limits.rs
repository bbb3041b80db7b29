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
pub const RULE_STEPS: u64 = 10_000_000;

/// Names, constructors and operators in the Rust type that `ty!` gives.
pub const RUST_TYPE_SIZE: usize = 100_000;

/// Leaves of an enum with `values` or `set`.
pub const VALUE_LEAVES: usize = 10_000;

/// Arms of all conversions between the value types of one enum: one for each leaf that two share.
pub const CONVERSION_ARMS: usize = 100_000;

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

/// Steps to compare the relations of two lattices, once the solver has found them.
pub const DIFF_STEPS: u64 = 200_000_000;

/// Steps for all questions that choose the words of one error, besides [`WORDING_STEPS_PER_PART`].
/// After them the error says less.
pub const WORDING_STEPS: u64 = 400_000;

/// Steps for the wording of one error for each name, type and operand in the lattice, so that it may
/// cost about as much as reading the lattice did.
pub const WORDING_STEPS_PER_PART: u64 = 64;

/// Levels of nesting that one inference goes through, and alternatives that it keeps open at once.
pub const INFERENCE_LIMIT: usize = 256;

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
    /// [`RULE_STEPS`] was reached.
    Rules,
    /// [`DIFF_STEPS`] was reached.
    Diff,
    /// [`INFERENCE_LIMIT`] was reached.
    Inference,
    /// One of the [`QuestionLimits`] that the caller had set was reached.
    Custom,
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
            Self::Rules => {
                "inherit each constructor in fewer ways, or write `#[olt(skip(traits))]`"
            }
            Self::Diff => "compare versions that differ less",
            Self::Inference => "substitute some of the variables first",
            Self::Custom => "set a larger budget, or split the types into smaller ones",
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
            Self::Rules => ("following the bounds of constructors", RULE_STEPS, "steps"),
            Self::Diff => ("the comparison", DIFF_STEPS, "steps"),
            Self::Inference => (
                "inference",
                INFERENCE_LIMIT as u64,
                "levels or alternatives",
            ),
            Self::Custom => return f.write_str("the question ran out of the budget that was set"),
        };
        write!(f, "{work} ran out of its budget of {limit} {unit}")
    }
}

impl std::error::Error for Exhausted {}

/// The limits on one question, which the caller of a solver may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuestionLimits {
    /// In place of [`SEARCH_STEPS`]. The other limits change in proportion.
    pub search_steps: u64,
}

impl Default for QuestionLimits {
    fn default() -> Self {
        let search_steps = SEARCH_STEPS;
        Self { search_steps }
    }
}

impl QuestionLimits {
    /// A budget for reasoning by cases.
    pub fn case_budget(self) -> Budget {
        self.budget(CASE_STEPS, Exhausted::Cases)
    }

    /// A budget for normalizing.
    pub fn normalize_budget(self) -> Budget {
        self.budget(NORMALIZE_STEPS, Exhausted::Normalize)
    }

    /// A `default` limit, scaled. The error `kind` names the default, so any other limit has its own error.
    pub(crate) fn budget(self, default: u64, kind: Exhausted) -> Budget {
        if self.search_steps == SEARCH_STEPS {
            return Budget::new(default, kind);
        }
        let steps = u128::from(default) * u128::from(self.search_steps) / u128::from(SEARCH_STEPS);
        Budget::new(steps.try_into().unwrap_or(u64::MAX), Exhausted::Custom)
    }
}

/// The steps that one question or job has left.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    left: u64,
    kind: Exhausted,
}

impl Budget {
    /// A budget of `steps` that fails with `kind`.
    pub fn new(steps: u64, kind: Exhausted) -> Self {
        let left = steps;
        Self { steps, left, kind }
    }

    /// This budget, or one of `most` steps if that is smaller.
    pub fn capped(self, most: u64) -> Self {
        if most < self.left {
            Self::new(most, Exhausted::Custom)
        } else {
            self
        }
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

    /// The steps taken so far.
    pub fn spent(&self) -> u64 {
        self.steps - self.left
    }

    /// The steps not yet spent.
    pub fn left(&self) -> u64 {
        self.left
    }
}
