//! Random orders, and their full tables of pairs to compare against.

use olt_core::lattice::Poset;

use crate::random::Random;

/// An order as the solver gives it, and the relation that it stands for.
pub struct Naive {
    pub edges: Vec<(u32, u32)>,
    pub empty: Vec<u32>,
    below: Vec<Vec<bool>>,
}

impl Naive {
    pub fn new(count: u32, edges: Vec<(u32, u32)>, empty: Vec<u32>) -> Self {
        let mut successors = vec![Vec::new(); count as usize];
        for &(sub, sup) in &edges {
            successors[sub as usize].push(sup);
        }
        let row = |start: u32| {
            let mut row = vec![empty.contains(&start); count as usize];
            let mut pending = vec![start];
            while let Some(member) = pending.pop() {
                if !std::mem::replace(&mut row[member as usize], true) {
                    pending.extend(&successors[member as usize]);
                }
            }
            row
        };
        let below = (0..count).map(row).collect();
        Self {
            edges,
            empty,
            below,
        }
    }

    /// A small order, now and then with equivalent and empty members.
    pub fn random(random: &mut Random) -> Self {
        let count = 1 + random.below(14);
        let mut members: Vec<u32> = (0..count as u32).collect();
        random.shuffle(&mut members);
        let empty_count = if random.one_in(4) { random.below(3) } else { 0 };
        let empty = members.split_off(count.saturating_sub(empty_count));
        let most_parents = 1 + random.below(3);
        let mut edges = Vec::new();
        for (index, &member) in members.iter().enumerate().skip(1) {
            let roots = usize::from(random.one_in(8));
            for _ in roots..=random.below(most_parents) {
                let parent = random.pick(&members[..index]);
                edges.push((member, parent));
                if random.one_in(25) {
                    edges.push((parent, member));
                }
            }
        }
        random.shuffle(&mut edges);
        Self::new(count as u32, edges, empty)
    }

    pub fn members(&self) -> std::ops::Range<u32> {
        0..self.below.len() as u32
    }

    pub fn any_member(&self, random: &mut Random) -> u32 {
        random.below(self.below.len()) as u32
    }

    pub fn poset(&self) -> Poset {
        Poset::new(self.below.len(), &self.edges, &self.empty)
    }

    pub fn is_sub(&self, sub: u32, sup: u32) -> bool {
        self.below[sub as usize][sup as usize]
    }

    pub fn upper_bounds(&self, a: u32, b: u32) -> Vec<u32> {
        let members = self.members();
        members
            .filter(|&x| self.is_sub(a, x) && self.is_sub(b, x))
            .collect()
    }

    pub fn join(&self, a: u32, b: u32) -> Option<u32> {
        self.least_bound(a, b, |sub, sup| self.is_sub(sub, sup))
    }

    pub fn meet(&self, a: u32, b: u32) -> Option<u32> {
        self.least_bound(a, b, |sub, sup| self.is_sub(sup, sub))
    }

    /// Among equivalent ones, an argument if it is one, else the first.
    fn least_bound(&self, a: u32, b: u32, below: impl Fn(u32, u32) -> bool) -> Option<u32> {
        let candidates = [a, b].into_iter().chain(self.members());
        let bounds: Vec<_> = candidates.filter(|&x| below(a, x) && below(b, x)).collect();
        let is_least = |&x: &u32| bounds.iter().all(|&y| below(x, y));
        bounds.iter().copied().find(is_least)
    }
}
