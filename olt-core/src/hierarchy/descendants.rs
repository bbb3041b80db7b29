//! The whole order in little space: the classes below each one, as runs of depth-first numbers.
//!
//! Each class hangs under one of its parents, which gives a forest. Numbering it depth first makes
//! every subtree one run, and a class has further runs only for what other edges put below it. This
//! is the tree cover of Agrawal, Borgida and Jagadish.

use super::poset::{Class, Poset};
use crate::graph::Lists;
use crate::limits::ORDER_RUNS;

/// The positions from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The first position.
    pub start: u32,
    /// One past the last position.
    pub end: u32,
}

impl Run {
    /// The number of positions.
    pub fn length(self) -> u32 {
        self.end - self.start
    }

    /// Sorts runs, and joins those that touch.
    pub fn merge(runs: &mut Vec<Self>) {
        runs.sort_by_key(|run| run.start);
        runs.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
    }
}

/// For each class of a [`Poset`], a position and the positions of the classes below it.
///
/// The empty class would add a run to every other, so it is listed below none but itself.
#[derive(Clone, Debug)]
pub struct Descendants {
    tree_parents: Vec<Option<Class>>,
    subtrees: Vec<Run>,
    /// By class from the last to the first, the order in which they are computed.
    runs: Lists<Run>,
}

impl Descendants {
    /// Computes the runs, or gives `None` if there are more than [`ORDER_RUNS`].
    pub fn new(poset: &Poset) -> Option<Self> {
        let tree_parents = tree_parents(poset);
        let mut this = Self {
            subtrees: subtrees(&tree_parents),
            tree_parents,
            runs: Lists::default(),
        };
        let mut left = ORDER_RUNS;
        let mut runs = Vec::new();
        for class in poset.classes().rev() {
            let own = this.subtree(class);
            runs.clear();
            runs.push(own);
            for &child in poset.children(class) {
                if Some(child) == poset.empty_class() {
                    continue;
                }
                for &run in this.runs(child) {
                    if run.start < own.start || run.end > own.end {
                        runs.push(run);
                    }
                }
            }
            if runs.len() > 1 {
                Run::merge(&mut runs);
            }
            left = left.checked_sub(runs.len())?;
            this.runs.push(&runs);
        }
        Some(this)
    }

    /// The parent under which a class hangs in the forest.
    pub fn tree_parent(&self, class: Class) -> Option<Class> {
        self.tree_parents[class.index()]
    }

    /// The depth-first number of a class.
    #[inline(always)]
    pub fn position(&self, class: Class) -> u32 {
        self.subtree(class).start
    }

    /// The positions of a class and of all that hangs under it.
    #[inline(always)]
    pub fn subtree(&self, class: Class) -> Run {
        self.subtrees[class.index()]
    }

    /// The positions of a class and of all below it, in ascending order and with gaps in between.
    #[inline(always)]
    pub fn runs(&self, class: Class) -> &[Run] {
        self.runs.get(self.subtrees.len() - 1 - class.index())
    }

    /// The shortest run that holds a class and all below it.
    pub fn hull(&self, class: Class) -> Run {
        let runs = self.runs(class);
        Run {
            start: runs[0].start,
            end: runs[runs.len() - 1].end,
        }
    }

    /// Whether `sub`, which is not the empty class, is `sup` or lies below it.
    pub fn is_sub(&self, sub: Class, sup: Class) -> bool {
        let position = self.position(sub);
        let runs = self.runs(sup);
        let after = runs.partition_point(|run| run.start <= position);
        after > 0 && position < runs[after - 1].end
    }
}

/// For each class the parent with the longest chain above it, so that few classes need a run for it.
fn tree_parents(poset: &Poset) -> Vec<Option<Class>> {
    let mut depths = vec![0_u32; poset.class_count()];
    let mut chosen = vec![None; poset.class_count()];
    for class in poset.classes() {
        if Some(class) == poset.empty_class() {
            continue;
        }
        for &parent in poset.parents(class) {
            if depths[parent.index()] >= depths[class.index()] {
                depths[class.index()] = depths[parent.index()] + 1;
                chosen[class.index()] = Some(parent);
            }
        }
    }
    chosen
}

/// Numbers a forest depth first. Parents come before their children, so two passes do it.
fn subtrees(parents: &[Option<Class>]) -> Vec<Run> {
    let mut sizes = vec![1; parents.len()];
    for class in (0..parents.len()).rev() {
        if let Some(parent) = parents[class] {
            sizes[parent.index()] += sizes[class];
        }
    }
    // A subtree grows to its full size as the children take their places at its end.
    let mut subtrees: Vec<Run> = Vec::with_capacity(parents.len());
    let mut roots_end = 0;
    for class in 0..parents.len() {
        let end = match parents[class] {
            Some(parent) => &mut subtrees[parent.index()].end,
            None => &mut roots_end,
        };
        let start = *end;
        *end += sizes[class];
        let end = start + 1;
        subtrees.push(Run { start, end });
    }
    subtrees
}
