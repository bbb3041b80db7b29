//! The names of kinds.

use core::cmp::Ordering;

use super::numbers::{Numbers, Reader};

/// A hidden struct of a lattice that holds a text for each of its nominal names.
pub trait Nominals {
    /// The texts, in the order of declaration.
    const NAMES: &'static Names;
}

/// The names of the kinds of a lattice, without any `r#`.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    pub(super) lattice: &'static str,
    text: &'static str,
    /// Where each name starts in `text`, and where the last one ends.
    starts: Numbers<'static>,
    /// The kinds in the order of their names.
    sorted: Numbers<'static>,
}

impl Names {
    /// Reads the text and the arrays that `olt_core::hierarchy::kinds` writes.
    #[must_use]
    pub const fn new(lattice: &'static str, text: &'static str, data: &'static [u8]) -> Self {
        let mut reader = Reader(data);
        Self {
            lattice,
            text,
            starts: reader.numbers(),
            sorted: reader.numbers(),
        }
    }

    /// The name of a kind.
    #[inline]
    pub(crate) const fn get(&self, kind: u32) -> &'static str {
        let (start, end) = (self.starts.get(kind), self.starts.get(kind + 1));
        self.text
            .split_at(end as usize)
            .0
            .split_at(start as usize)
            .1
    }

    /// The kind with a name, which may be given with `r#`.
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        let unraw = || self.find_exactly(name.strip_prefix("r#")?);
        self.find_exactly(name).or_else(unraw)
    }

    fn find_exactly(&self, name: &str) -> Option<u32> {
        let (mut low, mut high) = (0, self.sorted.len());
        while low < high {
            let middle = low + (high - low) / 2;
            let kind = self.sorted.get(middle);
            match self.get(kind).cmp(name) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(kind),
                Ordering::Greater => high = middle,
            }
        }
        None
    }
}
