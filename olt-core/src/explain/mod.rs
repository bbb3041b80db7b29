//! Why a claim or a check fails, or why a claim holds, in the user's own names.
//!
//! `claims` and `checks` write the headlines. For a subtyping that fails, `descent` finds its smallest
//! failing part and `counterexample` a value that shows it; for one that holds, `citations` quotes the
//! declarations behind it.
//!
//! An explanation never changes an answer. If a question asked for its sake runs out of budget, the
//! explanation stops there and says less.

mod checks;
mod citations;
mod claims;
mod counterexample;
mod descent;
mod disjoint_hint;
mod distribution;
mod explainer;
mod goal;
mod joins;
mod nearest_match;
mod unfolding;
mod variants;
mod wording;

pub(crate) use explainer::Explainer;
pub(crate) use goal::Goal;
