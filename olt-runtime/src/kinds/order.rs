//! Subtyping, disjointness, joins and meets among kinds.
//!
//! Every kind hangs under one of its direct supertypes, and has a depth-first *position* in that
//! forest, which it shares with its equivalents. Its *hull* is the shortest range of positions that
//! holds all its subtypes. Empty kinds stand apart, in a position of their own.

use super::numbers::{Lists, Numbers, Reader};

/// How the subtypes of a kind are told from the rest of its hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// There is no rest, as in a tree.
    Ranges,
    /// By a bit for each position of the hull, and a zero after them.
    Bitmaps,
    /// By a list of runs, where bitmaps would be too large.
    Runs,
}

/// The order among the kinds of a lattice.
#[derive(Clone, Copy, Debug)]
pub struct Order<'a> {
    layout: Layout,
    /// The first kind that is empty.
    empty: Option<u32>,
    positions: Numbers<'a>,
    hull_starts: Numbers<'a>,
    hull_lengths: Numbers<'a>,
    /// For [`Layout::Bitmaps`]: the bit at which the bitmap of each kind starts.
    bitmap_starts: Numbers<'a>,
    bitmaps: Numbers<'a>,
    /// For [`Layout::Runs`]: by position, the runs of the subtypes.
    runs: Lists<'a>,
    /// The kind under which each one hangs, or else itself.
    tree_parents: Numbers<'a>,
    /// The kinds with subtypes that do not hang under them, lowest first.
    mixins: Numbers<'a>,
    /// The kinds with several direct supertypes, highest first.
    forks: Numbers<'a>,
    /// By position, the groups of pairwise disjoint kinds that the kind there is a member of.
    groups: Lists<'a>,
    /// By group, the runs of the subtypes of all its members.
    group_runs: Lists<'a>,
}

impl<'a> Order<'a> {
    /// Reads the arrays that `olt_core::hierarchy::kinds` writes.
    #[must_use]
    pub const fn new(data: &'a [u8]) -> Self {
        let mut reader = Reader(data);
        let header = reader.numbers();
        Self {
            layout: [Layout::Ranges, Layout::Bitmaps, Layout::Runs][header.get(0) as usize],
            empty: if header.len() > 1 {
                Some(header.get(1))
            } else {
                None
            },
            positions: reader.numbers(),
            hull_starts: reader.numbers(),
            hull_lengths: reader.numbers(),
            bitmap_starts: reader.numbers(),
            bitmaps: reader.numbers(),
            runs: reader.lists(),
            tree_parents: reader.numbers(),
            mixins: reader.numbers(),
            forks: reader.numbers(),
            groups: reader.lists(),
            group_runs: reader.lists(),
        }
    }

    /// Whether `sub` is a subtype of `sup`.
    #[inline(always)]
    #[must_use]
    pub const fn is_sub(&self, sub: u32, sup: u32) -> bool {
        let position = self.positions.get(sub);
        let offset = position.wrapping_sub(self.hull_starts.get(sup));
        let length = self.hull_lengths.get(sup);
        let below = match self.layout {
            Layout::Ranges => offset < length,
            Layout::Bitmaps => {
                // Positions outside the hull read the zero after it, which spares a branch.
                let offset = if offset < length { offset } else { length };
                let bit = self.bitmap_starts.get(sup) + offset;
                (self.bitmaps.get(bit / 8) >> (bit % 8)) & 1 == 1
            }
            Layout::Runs => offset < length && self.runs.covers(self.positions.get(sup), position),
        };
        below | self.is_empty(sub)
    }

    /// Whether two kinds are disjoint: one is empty, or they lie below different members of a group.
    #[inline]
    #[must_use]
    pub const fn is_disjoint(&self, a: u32, b: u32) -> bool {
        if self.is_empty(a) || self.is_empty(b) {
            return true;
        }
        if self.groups.items.len() == 0 {
            return false;
        }
        let mut above = Some(a);
        while let Some(kind) = above {
            if self.excludes(kind, b) {
                return true;
            }
            above = self.tree_parent(kind);
        }
        let mut at = 0;
        while at < self.mixins.len() {
            let mixin = self.mixins.get(at);
            if self.is_sub(a, mixin) && self.excludes(mixin, b) {
                return true;
            }
            at += 1;
        }
        false
    }

    /// The least kind above both.
    #[inline]
    #[must_use]
    pub const fn join(&self, a: u32, b: u32) -> Option<u32> {
        if self.is_sub(b, a) {
            return Some(a);
        }
        if self.is_sub(a, b) {
            return Some(b);
        }
        // A kind above both is a mixin, or else at or above their lowest common one in the forest.
        let mut least = self.tree_parent(a);
        while let Some(kind) = least {
            if self.is_sub(b, kind) {
                break;
            }
            least = self.tree_parent(kind);
        }
        let mut at = 0;
        while at < self.mixins.len() {
            let mixin = self.mixins.get(at);
            at += 1;
            if self.is_sub(a, mixin) && self.is_sub(b, mixin) {
                match least {
                    Some(kind) if self.is_sub(kind, mixin) => {}
                    Some(kind) if !self.is_sub(mixin, kind) => return None,
                    _ => least = Some(mixin),
                }
            }
        }
        least
    }

    /// The greatest kind below both.
    #[inline]
    #[must_use]
    pub const fn meet(&self, a: u32, b: u32) -> Option<u32> {
        if self.is_sub(a, b) {
            return Some(a);
        }
        if self.is_sub(b, a) {
            return Some(b);
        }
        // The highest kinds below both are forks: a single supertype would be below both too.
        let mut greatest = None;
        let mut at = 0;
        while at < self.forks.len() {
            let fork = self.forks.get(at);
            at += 1;
            if self.is_sub(fork, a) && self.is_sub(fork, b) {
                match greatest {
                    None => greatest = Some(fork),
                    Some(kind) if self.is_sub(fork, kind) => {}
                    Some(_) => return None,
                }
            }
        }
        if greatest.is_some() {
            greatest
        } else {
            self.empty
        }
    }

    #[inline(always)]
    const fn is_empty(&self, kind: u32) -> bool {
        matches!(self.empty, Some(empty) if self.positions.get(empty) == self.positions.get(kind))
    }

    #[inline]
    const fn tree_parent(&self, kind: u32) -> Option<u32> {
        let parent = self.tree_parents.get(kind);
        if parent == kind { None } else { Some(parent) }
    }

    /// Whether `other` lies below another member of a group that `member` is in.
    #[inline]
    const fn excludes(&self, member: u32, other: u32) -> bool {
        let (mut at, end) = self.groups.span(self.positions.get(member));
        while at < end {
            let group = self.groups.items.get(at);
            if self.group_runs.covers(group, self.positions.get(other)) {
                return !self.is_sub(other, member);
            }
            at += 1;
        }
        false
    }
}
