//! The enums with `values` or `set`, and which of their leaves each name stands for.

use super::Outline;
use crate::syntax::ValueOptions;
use crate::terms::DeclId;
use crate::util::bits::Bits;
use crate::util::hash::FastMap;

/// An enum whose leaves become Rust values, a set, or both.
#[derive(Clone, Debug)]
pub struct ValueEnum {
    /// Its name.
    pub root: DeclId,
    /// What is asked of it.
    pub options: ValueOptions,
    /// The names in it that have no variants, in the order of declaration.
    pub leaves: Vec<DeclId>,
    /// The names that equal a union of its leaves: its own in the order of declaration, and then
    /// the others in that order.
    pub unions: Vec<LeafUnion>,
}

/// A name that equals a union of leaves.
#[derive(Clone, Debug)]
pub struct LeafUnion {
    /// The name.
    pub name: DeclId,
    /// Its leaves, by their positions in [`ValueEnum::leaves`].
    pub leaves: Bits,
    /// Whether it is itself a leaf.
    pub is_leaf: bool,
}

impl ValueEnum {
    /// An enum with only its own names for unions. That takes no solver, so it also serves a
    /// lattice with errors.
    pub fn as_declared(outline: &Outline, root: DeclId) -> Self {
        let names = outline.enum_names(root);
        let leaves = outline.leaves(root);
        let mut unions = Vec::with_capacity(names.len());
        let mut next_leaf = 0;
        for name in names {
            let mut own = Bits::none(leaves.len());
            let is_leaf = leaves.get(next_leaf) == Some(&name);
            if is_leaf {
                own.insert(next_leaf);
                next_leaf += 1;
            }
            unions.push(LeafUnion {
                name,
                leaves: own,
                is_leaf,
            });
        }
        for position in (1..unions.len()).rev() {
            let (before, [union, ..]) = unions.split_at_mut(position) else {
                continue;
            };
            if let Some(parent) = outline.declaration(union.name).parent {
                before[parent.index() - root.index()]
                    .leaves
                    .add(&union.leaves);
            }
        }
        Self {
            root,
            options: outline.value_options(root),
            leaves,
            unions,
        }
    }

    /// How many of its unions are its own names. The last of those is a leaf.
    pub fn own_names(&self) -> usize {
        let last = self.unions.iter().rposition(|union| union.is_leaf);
        last.map_or(0, |last| last + 1)
    }

    /// With `values`, each alias with the first enum that has its leaves, which may be itself.
    pub fn originals(&self) -> Vec<(DeclId, DeclId)> {
        let (mut first, mut originals) = (FastMap::default(), Vec::new());
        let own = self.own_names();
        for (position, union) in self.unions.iter().enumerate() {
            if !union.is_leaf {
                let original = *first.entry(&union.leaves).or_insert(union.name);
                if position >= own {
                    originals.push((union.name, original));
                }
            }
        }
        originals
    }
}

impl Outline {
    /// The options `values` and `set` of a name.
    pub fn value_options(&self, name: DeclId) -> ValueOptions {
        ValueOptions::among(&self.declaration(name).attributes)
    }

    /// The enums that have `values` or `set`, and those that lack `values` but have leaves with fields.
    pub fn intended_value_enums(&self) -> Vec<DeclId> {
        let (mut roots, mut root) = (Vec::new(), DeclId(0));
        for (position, declaration) in self.declarations.iter().enumerate() {
            if declaration.parent.is_none() {
                root = DeclId(position as u32);
            } else if (declaration.data.is_some() || self.value_enums.contains(&root))
                && roots.last() != Some(&root)
            {
                roots.push(root);
            }
        }
        roots
    }

    /// An enum and all names in it. They are declared one after another.
    pub fn enum_names(&self, root: DeclId) -> Vec<DeclId> {
        let mut names = vec![root];
        for declaration in &self.declarations[root.index() + 1..] {
            if declaration.parent.is_none_or(|parent| parent.0 < root.0) {
                break;
            }
            names.push(DeclId(root.0 + names.len() as u32));
        }
        names
    }

    /// The names in an enum that have no variants, in the order of declaration.
    pub fn leaves(&self, root: DeclId) -> Vec<DeclId> {
        let mut leaves = Vec::new();
        for name in self.enum_names(root) {
            if leaves.last().copied() == self.declaration(name).parent {
                leaves.pop();
            }
            leaves.push(name);
        }
        leaves
    }
}
