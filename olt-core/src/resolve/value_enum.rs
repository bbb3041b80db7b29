//! The leaves of an enum, and which of them each name stands for.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::Outline;
use crate::syntax::{self, ItemOption, OptionName};
use crate::terms::DeclId;
use crate::util::hash::FxHashMap;

/// An enum as it is written. That takes no solver, so it also serves a lattice with errors.
#[derive(Clone, Debug)]
pub struct EnumTree {
    /// The enum's name. The names in it are declared right after it, each before its variants.
    pub root: DeclId,
    /// The names that have no variants, in the order of declaration.
    pub leaves: Vec<DeclId>,
    /// For the root and each name in it, the positions of its leaves.
    ranges: Vec<Range<usize>>,
}

impl EnumTree {
    /// The tree from any name down.
    pub fn new(outline: &Outline, root: DeclId) -> Self {
        // For each name after the root, the position of its parent; the root has position 0.
        let parents = outline.declarations[root.index() + 1..].iter();
        let parents = parents.map_while(|it| it.parent?.index().checked_sub(root.index()));
        let parents = Vec::from_iter(parents);
        let (mut leaves, mut ranges) = (Vec::new(), Vec::new());
        for position in 0..=parents.len() {
            let start = leaves.len();
            if parents.get(position) != Some(&position) {
                leaves.push(DeclId(root.0 + position as u32));
            }
            ranges.push(start..leaves.len());
        }
        for (before, &parent) in parents.iter().enumerate().rev() {
            ranges[parent].end = ranges[parent].end.max(ranges[before + 1].end);
        }
        Self {
            root,
            leaves,
            ranges,
        }
    }

    /// The root and each name in it, with the positions of its leaves.
    pub fn names(&self) -> impl Iterator<Item = (DeclId, Range<usize>)> {
        (self.root.0..).map(DeclId).zip(self.ranges.iter().cloned())
    }

    /// The positions of the leaves of a name, if that is in the tree.
    pub fn range(&self, name: DeclId) -> Option<Range<usize>> {
        let position = name.index().checked_sub(self.root.index())?;
        self.ranges.get(position).cloned()
    }

    /// Whether a name is one of the leaves.
    pub fn is_leaf(&self, name: DeclId) -> bool {
        self.range(name)
            .is_some_and(|range| self.leaves[range.start] == name)
    }

    /// The set of the leaves at some positions.
    pub fn set(&self, range: Range<usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.leaves.len());
        set.insert_range(range);
        set
    }
}

/// An enum whose leaves become Rust values, a set, or both.
#[derive(Clone, Debug)]
pub struct ValueEnum {
    /// Its own names.
    pub tree: EnumTree,
    /// The names that equal a union of its leaves, with those leaves: its own names and then the
    /// others, each in the order of declaration.
    pub unions: Vec<(DeclId, FixedBitSet)>,
}

impl ValueEnum {
    /// An enum with only its own names for unions.
    pub fn as_declared(tree: EnumTree) -> Self {
        let unions = Vec::from_iter(tree.names().map(|(name, range)| (name, tree.set(range))));
        Self { tree, unions }
    }

    /// For an enum with `values`: each alias, with the first name that has the same leaves and so defines
    /// their Rust enum. That may be the alias itself.
    pub fn originals(&self) -> Vec<(DeclId, DeclId)> {
        let (mut first, mut originals) = (FxHashMap::default(), Vec::new());
        for (name, leaves) in self.unions.iter().filter(|it| !self.tree.is_leaf(it.0)) {
            let original = *first.entry(leaves).or_insert(*name);
            if self.tree.range(*name).is_none() {
                originals.push((*name, original));
            }
        }
        originals
    }
}

impl Outline {
    /// The outermost enums, without any that has no variants.
    pub fn enum_trees(&self) -> impl Iterator<Item = EnumTree> {
        let pairs = self.declarations.windows(2).zip(self.ids());
        let roots = pairs.filter(|(pair, _)| pair[0].parent.is_none() && pair[1].parent.is_some());
        roots.map(|(_, root)| EnumTree::new(self, root))
    }

    /// An option in the `#[olt(..)]` of a name.
    pub fn option(&self, name: DeclId, option: OptionName) -> Option<ItemOption> {
        syntax::option(&self.declaration(name).attributes, option)
    }
}
