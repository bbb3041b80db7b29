//! Subtyping among a list of types, as a Hasse diagram.
//!
//! The types are called members and are known by their positions in the list. Equivalent members
//! form a [`Class`]. Nothing here is as large as the relation itself, which can be quadratic: to
//! list the classes above one, use a [`Walker`]; to compare many pairs, build
//! [`Descendants`](super::descendants::Descendants).

use crate::graph::{Lists, Walk, components};

/// A set of equivalent members. Classes are numbered from the top down: a supertype comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(pub u32);

impl Class {
    /// A dense index, below [`Poset::class_count`].
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Class> for u32 {
    #[inline(always)]
    fn from(class: Class) -> Self {
        class.0
    }
}

/// The classes of some members, each with its direct supertypes and subtypes.
#[derive(Clone, Debug)]
pub struct Poset {
    class_of: Vec<Class>,
    members: Lists<u32>,
    parents: Lists<Class>,
    children: Lists<Class>,
    empty: Option<Class>,
}

impl Poset {
    /// The order on `count` members that the `(sub, sup)` edges generate; they may form cycles and
    /// be redundant. The `empty` members form one class, below all others.
    pub fn new(count: usize, edges: &[(u32, u32)], empty: &[u32]) -> Self {
        let mut edges = edges.to_vec();
        if let Some(&bottom) = empty.first() {
            edges.extend(empty.iter().map(|&member| (member, bottom)));
            edges.extend((0..count as u32).map(|member| (bottom, member)));
        }
        let members = components(&Lists::grouped(count, &edges));
        let mut class_of = vec![Class(0); count];
        for class in 0..members.count() {
            for &member in members.get(class) {
                class_of[member as usize] = Class(class as u32);
            }
        }

        let mut steps = Vec::with_capacity(edges.len());
        for &(sub, sup) in &edges {
            let (sub, sup) = (class_of[sub as usize], class_of[sup as usize]);
            if sub.0 != sup.0 {
                steps.push((sub.0, sup));
            }
        }
        let parents = direct_steps(&Lists::grouped(members.count(), &steps));
        steps.clear();
        for class in 0..members.count() {
            for parent in parents.get(class) {
                steps.push((parent.0, Class(class as u32)));
            }
        }
        Self {
            empty: empty.first().map(|&member| class_of[member as usize]),
            children: Lists::grouped(members.count(), &steps),
            class_of,
            members,
            parents,
        }
    }

    /// The number of members.
    pub fn member_count(&self) -> usize {
        self.class_of.len()
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.members.count()
    }

    /// All classes, supertypes first.
    pub fn classes(&self) -> impl DoubleEndedIterator<Item = Class> + use<> {
        (0..self.class_count() as u32).map(Class)
    }

    /// The class of a member.
    #[inline(always)]
    pub fn class_of(&self, member: u32) -> Class {
        self.class_of[member as usize]
    }

    /// The members of a class in ascending order. There is at least one.
    #[inline(always)]
    pub fn members(&self, class: Class) -> &[u32] {
        self.members.get(class.index())
    }

    /// The first member of a class.
    #[inline(always)]
    pub fn first_member(&self, class: Class) -> u32 {
        self.members(class)[0]
    }

    /// The classes directly above one, in ascending order.
    #[inline(always)]
    pub fn parents(&self, class: Class) -> &[Class] {
        self.parents.get(class.index())
    }

    /// The classes directly below one, in ascending order.
    #[inline(always)]
    pub fn children(&self, class: Class) -> &[Class] {
        self.children.get(class.index())
    }

    /// The class of the empty members, if there are any. It is the last.
    pub fn empty_class(&self) -> Option<Class> {
        self.empty
    }

    /// A walker, which is meant to be used for many walks.
    pub fn walker(&self) -> Walker<'_> {
        let walk = Walk::new(self.class_count());
        Walker { poset: self, walk }
    }
}

/// The transitive reduction of steps that all lead to lower numbers.
fn direct_steps(steps: &Lists<Class>) -> Lists<Class> {
    const NONE: u32 = u32::MAX;
    let mut direct = Lists::default();
    // By class: the latest class with a step to it, the latest with a longer path to it, and its first child.
    let mut stepped_from = vec![NONE; steps.count()];
    let mut reached_from = vec![NONE; steps.count()];
    let mut first_child = vec![NONE; steps.count()];
    let mut targets = Vec::new();
    let mut queue = Vec::new();
    for class in 0..steps.count() as u32 {
        targets.clear();
        // A target is redundant if a longer path leads to it. Such a path ends in a step from a child
        // of the target, so the search stops at the `highest` of those, or when no target is in doubt.
        let (mut highest, mut in_doubt) = (NONE, 0);
        for &target in steps.get(class as usize) {
            if stepped_from[target.index()] != class {
                stepped_from[target.index()] = class;
                targets.push(target);
                highest = highest.min(first_child[target.index()]);
                in_doubt += usize::from(first_child[target.index()] != NONE);
            }
        }
        if targets.len() > 1 {
            targets.sort();
            // No other target lies below the last one.
            in_doubt -= usize::from(first_child[targets[targets.len() - 1].index()] != NONE);
            queue.clone_from(&targets);
            let mut next = 0;
            while in_doubt > 0 && next < queue.len() {
                let from = queue[next];
                next += 1;
                if from.0 < highest {
                    continue;
                }
                for &above in steps.get(from.index()) {
                    if reached_from[above.index()] != class {
                        reached_from[above.index()] = class;
                        if stepped_from[above.index()] == class {
                            in_doubt -= 1;
                        } else {
                            queue.push(above);
                        }
                    }
                }
            }
            targets.retain(|target| reached_from[target.index()] != class);
        }
        for target in &targets {
            first_child[target.index()] = first_child[target.index()].min(class);
        }
        direct.push(&targets);
    }
    direct
}

/// Lists the classes above or below others, in time proportional to what it finds.
#[derive(Debug)]
pub struct Walker<'a> {
    poset: &'a Poset,
    walk: Walk<Class>,
}

impl Walker<'_> {
    /// The `starts` and all classes above any of them, nearest first.
    pub fn above(&mut self, starts: &[Class]) -> &[Class] {
        self.walk.reach(starts, |class| self.poset.parents(class))
    }

    /// The `starts` and all classes below any of them, nearest first.
    pub fn below(&mut self, starts: &[Class]) -> &[Class] {
        self.walk.reach(starts, |class| self.poset.children(class))
    }

    /// Whether the last walk found a class.
    #[inline(always)]
    pub fn found(&self, class: Class) -> bool {
        self.walk.has_found(class)
    }
}
