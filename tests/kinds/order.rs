//! The data behind `Kind`, read back by the `const fn`s that generated code calls.

use olt_core::lattice::{Poset, encode_order};
use olt_core::limits::ORDER_RUNS;
use olt_runtime::kinds::Order;

use crate::naive::Naive;
use crate::random::{Random, seeds};

type Edges = Vec<(u32, u32)>;

/// Groups whose members have only empty members below any two of them.
fn random_groups(naive: &Naive, random: &mut Random) -> Vec<Vec<u32>> {
    let mut groups = vec![Vec::new(); random.below(4)];
    for group in &mut groups {
        for _ in 0..8 {
            let new = naive.any_member(random);
            let shares = |&old: &u32| {
                let mut members = naive.members().filter(|x| !naive.empty.contains(x));
                members.any(|x| naive.is_sub(x, old) && naive.is_sub(x, new))
            };
            if !naive.empty.contains(&new) && !group.iter().any(shares) {
                group.push(new);
            }
        }
    }
    groups
}

/// Compares all four questions on some pairs, and gives the order's `Debug` form.
fn compare(naive: &Naive, random: &mut Random, pairs: &[(u32, u32)]) -> String {
    let groups = random_groups(naive, random);
    let data = encode_order(&naive.poset(), &groups).unwrap();
    let order = Order::new(&data);
    for &(a, b) in pairs {
        let separates = |group: &Vec<u32>| {
            let above = |x| group.iter().find(|&&member| naive.is_sub(x, member));
            above(a).zip(above(b)).is_some_and(|(x, y)| x != y)
        };
        let is_empty = naive.empty.contains(&a) || naive.empty.contains(&b);
        let disjoint = is_empty || groups.iter().any(separates);
        assert_eq!(
            (
                order.is_sub(a, b),
                order.is_disjoint(a, b),
                order.join(a, b),
                order.meet(a, b)
            ),
            (
                naive.is_sub(a, b),
                disjoint,
                naive.join(a, b),
                naive.meet(a, b)
            ),
            "{a} and {b} in {:?}, with {groups:?}",
            naive.edges
        );
    }
    format!("{order:?}")
}

#[test]
fn small_orders_agree_on_every_pair() {
    for seed in seeds(2000) {
        let random = &mut Random(seed);
        let naive = Naive::random(random);
        let row = |a| naive.members().map(move |b| (a, b));
        let pairs: Vec<_> = naive.members().flat_map(row).collect();
        compare(&naive, random, &pairs);
    }
}

fn tree(count: u32) -> Edges {
    (1..count).map(|i| (i, (i - 1) / 3)).collect()
}

fn chain(count: u32) -> Edges {
    (1..count).map(|i| (i, i - 1)).collect()
}

/// Classes in a tree, of which every third also implements one of a few interfaces.
fn interfaces(count: u32) -> Edges {
    let mut edges = tree(count);
    edges.extend((40..count).step_by(3).map(|i| (i, i * 7 % 40)));
    edges
}

/// A tree in which each leaf of one half also lies below a leaf of the other.
fn crossed(count: u32) -> Edges {
    let mut edges = tree(count);
    edges.extend((count * 2 / 3..count).map(|i| (i, i - count / 3)));
    edges
}

fn diamonds(count: u32) -> Edges {
    let parents = |i: u32| match i % 3 {
        0 => vec![(i, i - 1), (i, i - 2)],
        side => vec![(i, i - side)],
    };
    (1..count).flat_map(parents).collect()
}

#[test]
fn every_layout_agrees_on_large_orders() {
    let cases = [
        (600, tree(600), "Ranges"),
        (600, interfaces(600), "Bitmaps"),
        (4500, crossed(4500), "Runs"),
    ];
    for (count, edges, layout) in cases {
        let random = &mut Random(1);
        let naive = Naive::new(count + 1, edges, vec![count]);
        let mut pairs = Vec::new();
        for near_the_top in 0..100 {
            let (a, b) = (naive.any_member(random), naive.any_member(random));
            pairs.extend([
                random.pick(&naive.edges),
                (a, b),
                (a, near_the_top),
                (count, a),
            ]);
        }
        assert!(compare(&naive, random, &pairs).contains(&format!("layout: {layout}")));
    }
}

#[test]
fn data_is_linear_for_sparse_orders() {
    for shape in [tree, chain, interfaces, crossed, diamonds] {
        for count in [1000, 10_000, 70_000] {
            let poset = Poset::new(count as usize, &shape(count), &[]);
            let data = encode_order(&poset, &[]).unwrap();
            assert!(
                data.len() < 64 * count as usize,
                "{} for {count}",
                data.len()
            );
            let order = Order::new(&data);
            assert!(order.is_sub(count - 1, 0) && !order.is_sub(0, count - 1));
        }
    }
}

/// Each of a chain of `length` members lies above 1000 that are far apart in every numbering.
fn scattered(length: u32) -> Poset {
    let mut edges = chain(length + 1);
    let deeper = length + 1;
    edges.extend(
        chain(length + 1001)
            .iter()
            .map(|(sub, sup)| (deeper + sub, deeper + sup)),
    );
    let leaves = 2 * length + 1002;
    for i in 0..1000 {
        let (left, right) = (leaves + 2 * i, leaves + 2 * i + 1);
        let parent = deeper + length + 1 + i;
        edges.extend([(left, parent), (right, parent), (left, length)]);
    }
    Poset::new(leaves as usize + 2000, &edges, &[])
}

#[test]
fn the_limit_on_runs_holds_from_both_sides() {
    let length = (ORDER_RUNS / 1000) as u32;
    assert!(encode_order(&scattered(length - 20), &[]).is_some());
    assert!(encode_order(&scattered(length + 20), &[]).is_none());
}
