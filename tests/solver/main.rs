//! The solver and the normalizer, against independent oracles and real data.
//!
//! `OLT_SCALE=100` runs a hundred times as many random cases. `OLT_DATA` names the folder with the
//! vectors, the corpus and the circuits; the tests that need them run with `--include-ignored`.

mod constants;
mod data;
mod entailment;
mod enums;
mod evidence;
mod generate;
mod ground;
mod growth;
mod large_claims;
mod large_orders;
mod normal_forms;
mod oracle;
mod parts;
mod pipeline;
mod problem;
mod proof_checker;
mod random;
mod relations;
mod scale;
mod simplify;
mod texts;
mod truth_table;
