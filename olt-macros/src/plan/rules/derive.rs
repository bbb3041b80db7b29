//! The stages of deriving the rules.

use olt_core::lattice::Lattice;
use olt_core::terms::{DeclId, Term};

use super::comparer::Comparer;
use super::compounds;
use super::conditions::Conditions;
use super::diagram::Diagram;
use super::graph::{Graph, Solve};
use super::parameters::Parameters;
use super::rule::Rules;
use super::search::{Found, find_rules};
use super::steps::Steps;
use crate::plan::refusal::Refusal;

/// The most rules, and pairs of applications of one constructor, in a lattice that counts as small.
const SMALL: (usize, usize) = (1_500, 10_000);

#[derive(Default)]
pub(in crate::plan) struct Derived {
    /// Those of single paths.
    pub(in crate::plan) rules: Rules,
    /// Those of compounds, which go in place of any with the same ends.
    pub(in crate::plan) improved: Rules,
}

/// The rules for a lattice whose markers without parameters are `names`, with their normal forms.
/// There are none between two of those, since the hierarchy has the answer.
pub(in crate::plan) fn derive(
    lattice: &mut Lattice,
    names: &[(DeclId, Term)],
) -> Result<Derived, Refusal> {
    let (derived, could_gain) = derive_with(lattice, names, Solve::AsNeeded)?;
    // The solver sees some steps that no bound states, and better which application is the nearest.
    if could_gain {
        return Ok(derive_with(lattice, names, Solve::All)?.0);
    }
    Ok(derived)
}

/// The rules, and whether the lattice is small and has something that [`Solve::All`] could improve.
fn derive_with(
    lattice: &mut Lattice,
    names: &[(DeclId, Term)],
    solve: Solve,
) -> Result<(Derived, bool), Refusal> {
    let (mut parameters, mut steps) = (Parameters::default(), Steps::default());
    let Some(graph) = Graph::new(lattice, names, solve, &mut parameters, &mut steps)? else {
        return Ok((Derived::default(), false));
    };
    let diagram = Diagram::new(lattice, graph, &mut steps)?;
    let comparer = Comparer::new(lattice, &diagram, steps);
    let mut conditions = Conditions::new(comparer, parameters);
    let Found { rules, has_ties } = find_rules(&diagram, &mut conditions)?;
    let is_small =
        rules.len() <= SMALL.0 && diagram.graph.count_pairs(conditions.comparer.terms()) <= SMALL.1;
    let improved = compounds::improve(&rules, &diagram, &mut conditions)?;
    Ok((
        Derived { rules, improved },
        is_small && (has_ties || !diagram.graph.is_plain),
    ))
}
