//! The Hasse diagram against the relation that it is made from.

use olt_core::lattice::Poset;

use crate::naive::Naive;
use crate::random::{Random, seeds};

#[test]
fn classes_and_steps_match_the_relation() {
    for seed in seeds(2000) {
        let naive = Naive::random(&mut Random(seed));
        let poset = naive.poset();
        let mut walker = poset.walker();
        let strictly = |sub, sup| naive.is_sub(sub, sup) && !naive.is_sub(sup, sub);
        for a in naive.members() {
            for b in naive.members() {
                let (sub, sup) = (poset.class_of(a), poset.class_of(b));
                let holds = naive.is_sub(a, b);
                let between = |x| strictly(a, x) && strictly(x, b);
                let direct = strictly(a, b) && !naive.members().any(between);
                assert_eq!(sub == sup, holds && naive.is_sub(b, a), "seed {seed}");
                assert_eq!(walker.above(&[sub]).contains(&sup), holds, "seed {seed}");
                assert_eq!(walker.below(&[sup]).contains(&sub), holds, "seed {seed}");
                assert_eq!(poset.parents(sub).contains(&sup), direct, "seed {seed}");
                assert_eq!(poset.children(sup).contains(&sub), direct, "seed {seed}");
                assert!(!holds || sup <= sub, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_long_chain_with_shortcuts_takes_no_stack_and_no_quadratic_time() {
    let count = 100_000;
    let edges: Vec<_> = (1..count)
        .flat_map(|i| [(i - 1, i), (i - 1, count - 1)])
        .collect();
    let poset = Poset::new(count as usize, &edges, &[]);
    for member in 1..count {
        let parents = poset.parents(poset.class_of(member - 1));
        assert_eq!(parents, [poset.class_of(member)]);
    }
}
