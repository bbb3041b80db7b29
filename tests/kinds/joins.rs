//! The check for unique joins against a test of every pair.

use olt_core::lattice::{Above, MissingJoin, Poset, missing_join};
use olt_core::limits::Exhausted;

use crate::naive::Naive;
use crate::random::{Random, seeds};

#[test]
fn agrees_with_every_pair_and_gives_a_true_reason() {
    let mut passed = 0;
    for seed in seeds(6000) {
        let random = &mut Random(seed);
        let naive = Naive::random(random);
        let tops: Vec<_> = (0..=random.below(6))
            .map(|_| naive.any_member(random))
            .collect();
        let inside = |member| tops.iter().any(|&top| naive.is_sub(member, top));
        for partial in [false, true] {
            let is_fine = |a, b| {
                let excused = partial && naive.upper_bounds(a, b).is_empty();
                !inside(a) || !inside(b) || excused || naive.join(a, b).is_some_and(inside)
            };
            match missing_join(&naive.poset(), |it| Ok(inside(it)), partial).unwrap() {
                None => {
                    let all_fine = |a| naive.members().all(|b| is_fine(a, b));
                    assert!(naive.members().all(all_fine), "seed {seed}");
                    passed += 1;
                }
                Some(MissingJoin {
                    pair: [a, b],
                    above,
                }) => {
                    assert!(!is_fine(a, b), "seed {seed}");
                    assert!(describes(above, &naive, a, b), "seed {seed}");
                }
            }
        }
    }
    assert!(passed > 3000, "{passed} passed");
}

fn describes(above: Above, naive: &Naive, a: u32, b: u32) -> bool {
    let bounds = naive.upper_bounds(a, b);
    let is_minimal = |x| {
        let not_lower = |&y: &u32| !naive.is_sub(y, x) || naive.is_sub(x, y);
        bounds.contains(&x) && bounds.iter().all(not_lower)
    };
    match above {
        Above::Nothing => bounds.is_empty(),
        Above::Several([x, y]) => is_minimal(x) && is_minimal(y) && !naive.is_sub(x, y),
        Above::Outside(join) => naive.join(a, b) == Some(join),
    }
}

/// Each member lies below its two neighbours towards one corner.
fn check_grid(side: u32) -> Result<Option<MissingJoin>, Exhausted> {
    let count = side * side;
    let up = (side..count).map(|i| (i, i - side));
    let left = (0..count).filter(|i| i % side > 0).map(|i| (i, i - 1));
    let poset = Poset::new(count as usize, &up.chain(left).collect::<Vec<_>>(), &[]);
    missing_join(&poset, |_| Ok(true), false)
}

#[test]
fn a_lattice_too_large_for_the_budget_gets_no_answer() {
    assert_eq!(check_grid(30), Ok(None));
    assert_eq!(check_grid(80), Err(Exhausted::Search));
}

#[test]
fn a_tree_needs_no_pairs() {
    let edges: Vec<_> = (1..100_000).map(|i| (i, i / 3)).collect();
    let poset = Poset::new(100_000, &edges, &[]);
    assert_eq!(missing_join(&poset, |_| Ok(true), false), Ok(None));
}
