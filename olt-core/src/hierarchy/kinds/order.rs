//! Lays out the order among kinds.

use olt_runtime::kinds::Layout;

use super::writer::Writer;
use crate::graph::Lists;
use crate::hierarchy::descendants::{Descendants, Run};
use crate::hierarchy::poset::{Class, Poset};
use crate::limits::ORDER_RUNS;

/// Bitmaps make `is_sub` a few loads, but can grow as the square of the kinds. They are used only
/// if they take no more than this for each kind and each step to a direct supertype.
const BITMAP_BITS_PER_ITEM: u64 = 128;

/// The data of an `olt_runtime::kinds::Order`, or `None` if it needs more than [`ORDER_RUNS`].
///
/// The members of the poset are the kinds. Two that are not empty are disjoint if they lie below
/// different members of one of the `groups`.
pub fn encode_order(poset: &Poset, groups: &[Vec<u32>]) -> Option<Vec<u8>> {
    let mut encoder = Encoder {
        poset,
        order: &Descendants::new(poset)?,
        writer: Writer::default(),
    };
    encoder.subtyping();
    encoder.landmarks();
    encoder.groups(groups)?;
    Some(encoder.writer.finish())
}

struct Encoder<'a> {
    poset: &'a Poset,
    order: &'a Descendants,
    writer: Writer,
}

impl Encoder<'_> {
    /// What `is_sub` reads.
    fn subtyping(&mut self) {
        let (poset, order) = (self.poset, self.order);
        let layout = self.layout();
        let mut header = vec![layout as u32];
        header.extend(poset.empty_class().map(|class| poset.first_member(class)));
        self.writer.numbers(&header);
        self.for_each_kind(|class| order.position(class));
        self.for_each_kind(|class| order.hull(class).start);
        self.for_each_kind(|class| order.hull(class).length());

        if layout == Layout::Bitmaps {
            let (starts, bytes) = self.bitmaps();
            self.for_each_kind(|class| starts[class.index()]);
            self.writer.numbers(&bytes);
        } else {
            self.writer.numbers(&[]);
            self.writer.numbers(&[]);
        }

        let mut ends = Vec::new();
        let mut positions = 0;
        if layout == Layout::Runs {
            positions = poset.class_count();
            for class in poset.classes() {
                push_ends(&mut ends, order.position(class), order.runs(class));
            }
        }
        self.writer.lists(&Lists::grouped(positions, &ends));
    }

    fn layout(&self) -> Layout {
        let (mut bits, mut items) = (0, 0);
        for class in self.poset.classes() {
            items += 1 + self.poset.parents(class).len() as u64;
            if self.order.runs(class).len() > 1 {
                bits += u64::from(self.order.hull(class).length());
            }
        }
        if bits == 0 {
            Layout::Ranges
        } else if bits <= (items * BITMAP_BITS_PER_ITEM).min(u64::from(u32::MAX / 2)) {
            Layout::Bitmaps
        } else {
            Layout::Runs
        }
    }

    /// The bit at which the bitmap of each class starts, and the bytes of all bitmaps.
    fn bitmaps(&self) -> (Vec<u32>, Vec<u32>) {
        let mut bytes = Vec::new();
        let mut end = 0;
        let mut append = |hull: Run, runs: &[Run]| {
            let start = end;
            end += hull.length() + 1;
            bytes.resize(end.div_ceil(8) as usize, 0);
            for run in runs {
                for position in run.start..run.end {
                    let bit = start + position - hull.start;
                    bytes[bit as usize / 8] |= 1 << (bit % 8);
                }
            }
            start
        };
        // Classes without gaps share a first bitmap of all ones, each taking as much as it needs.
        let end = self.poset.class_count() as u32;
        let all = Run { start: 0, end };
        append(all, &[all]);
        let starts = self.poset.classes().map(|c| match self.order.runs(c) {
            [only] => all.length() - only.length(),
            runs => append(self.order.hull(c), runs),
        });
        (starts.collect(), bytes)
    }

    /// The few kinds that `join`, `meet` and `is_disjoint` have to look at.
    fn landmarks(&mut self) {
        let (poset, order) = (self.poset, self.order);
        let tree_parents = (0..poset.member_count() as u32).map(|kind| {
            let parent = order.tree_parent(poset.class_of(kind));
            parent.map_or(kind, |parent| poset.first_member(parent))
        });
        self.writer.numbers(&tree_parents.collect::<Vec<_>>());

        let (mut mixins, mut forks) = (Vec::new(), Vec::new());
        for class in poset.classes() {
            if order.hull(class) != order.subtree(class) {
                mixins.push(poset.first_member(class));
            }
            if poset.parents(class).len() > 1 && Some(class) != poset.empty_class() {
                forks.push(poset.first_member(class));
            }
        }
        mixins.reverse();
        self.writer.numbers(&mixins);
        self.writer.numbers(&forks);
    }

    fn groups(&mut self, groups: &[Vec<u32>]) -> Option<()> {
        let (mut memberships, mut ends, mut runs) = (Vec::new(), Vec::new(), Vec::new());
        for (group, members) in (0..).zip(groups) {
            runs.clear();
            for &member in members {
                let class = self.poset.class_of(member);
                memberships.push((self.order.position(class), group));
                runs.extend_from_slice(self.order.runs(class));
            }
            Run::merge(&mut runs);
            push_ends(&mut ends, group, &runs);
            if ends.len() / 2 > ORDER_RUNS {
                return None;
            }
        }
        let positions = match groups {
            [] => 0,
            _ => self.poset.class_count(),
        };
        self.writer.lists(&Lists::grouped(positions, &memberships));
        self.writer.lists(&Lists::grouped(groups.len(), &ends));
        Some(())
    }

    fn for_each_kind(&mut self, number: impl Fn(Class) -> u32) {
        let kinds = 0..self.poset.member_count() as u32;
        let numbers = kinds.map(|kind| number(self.poset.class_of(kind)));
        self.writer.numbers(&numbers.collect::<Vec<_>>());
    }
}

/// Adds the start and the end of each run to a list.
fn push_ends(lists: &mut Vec<(u32, u32)>, list: u32, runs: &[Run]) {
    for run in runs {
        lists.push((list, run.start));
        lists.push((list, run.end));
    }
}
