//! Finds a `multi` column whose kinds exclude each other, as the variants of an `enum` do. Its
//! `get` would give `None` for any two roles.
//!
//! Any two kinds are disjoint or one below the other exactly if the kinds form a forest in which
//! siblings are disjoint.

use crate::limits::Exhausted;
use crate::rows::group;
use crate::table::columns::Subtyping;
use crate::table::model::Context;
use crate::theory::Logic;

/// The names of two disjoint `kinds`, if there are some, and any two are disjoint or one below the other.
pub(in crate::table) fn exclusive_roles(
    kinds: &[usize],
    context: &mut Context<'_>,
) -> Result<Option<[String; 2]>, Exhausted> {
    let kinds = &Vec::from_iter(kinds.iter().map(|&kind| context.kinds[kind]));
    let poset = Subtyping::new(context, kinds, &[], Logic::ByCases)?.poset;
    let parents = poset.classes().map(|class| poset.parents(class));
    if poset.classes().any(|class| poset.parents(class).len() > 1) {
        return Ok(None);
    }
    let families = group(parents.zip(poset.classes().map(|it| poset.first_member(it) as usize)));
    for (_, siblings) in &families {
        // The positions of any two siblings differ in some bit, so one question for each bit will do.
        for bit in 0..siblings.len().next_power_of_two().ilog2() {
            let [even, odd] = [0, 1].map(|side| {
                let half = (0..siblings.len()).filter(|at| at >> bit & 1 == side);
                context
                    .terms
                    .join(&Vec::from_iter(half.map(|at| kinds[siblings[at]])))
            });
            if !context.exclude(&[even], odd)? {
                return Ok(None);
            }
        }
    }
    let pair = families.iter().find_map(|it| it.1.first_chunk());
    Ok(pair.map(|&[a, b]| [a.min(b), a.max(b)].map(|it| context.name(kinds[it]))))
}
