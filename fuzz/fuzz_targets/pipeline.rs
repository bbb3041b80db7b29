//! Feeds text to the parser and to everything behind it. From the root of the repository:
//!
//! ```text
//! mkdir -p fuzz/corpus/pipeline
//! cargo +nightly fuzz run --sanitizer none pipeline fuzz/corpus/pipeline tests/solver/inputs \
//!     -- -dict=fuzz/olt.dict -max_len=1024 -timeout=20
//! ```
//!
//! Once a finding is fixed, put its input in `tests/solver/inputs`, where the tests replay it.

#![no_main]

#[path = "../../tests/solver/ground.rs"]
mod ground;
#[path = "../../tests/solver/oracle.rs"]
mod oracle;
#[path = "../../tests/solver/pipeline.rs"]
mod pipeline;
#[path = "../../tests/solver/proof_checker.rs"]
mod proof_checker;
#[expect(dead_code, reason = "the tests use more of it")]
#[path = "../../tests/solver/truth_table.rs"]
mod truth_table;

libfuzzer_sys::fuzz_target!(|text: &str| pipeline::exercise(text));
