//! Plans the Rust types of the enums with `values`, the conversions between them, and the sets.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::values::{LeafUnion, ValueEnum};
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::limits::CONVERSION_ARMS;
use olt_core::source::Span;
use olt_core::terms::DeclId;
use olt_core::util::bits::Bits;
use olt_core::util::hash::{FastMap, FastSet};
use proc_macro2::Ident;

use crate::input::Module;

/// What a set has besides a constant for each name.
const SET_ITEMS: [&str; 14] = [
    "EMPTY",
    "ALL",
    "union",
    "intersection",
    "difference",
    "complement",
    "is_sub",
    "is_disjoint",
    "is_empty",
    "len",
    "bits",
    "from_bits",
    "of",
    "iter",
];

/// The most leaves whose stand-ins convert. Past it, a few errors too many are better than a long wait.
const STAND_IN_LEAVES: usize = 1_000;

#[derive(Default)]
pub(crate) struct Values {
    pub(crate) enums: Vec<ValueTypes>,
    pub(crate) sets: Vec<Set>,
    /// The names of all types in `enums`.
    names: FastSet<DeclId>,
    /// Whether the lattice has errors, so that nothing is known of its aliases.
    pub(crate) is_stand_in: bool,
}

/// The Rust types of one enum with values. They are known by their positions in `types`.
pub(crate) struct ValueTypes {
    pub(crate) root: DeclId,
    pub(crate) leaves: Vec<DeclId>,
    /// A struct for each leaf, and an enum for each of the others.
    pub(crate) types: Vec<LeafUnion>,
    /// Each `[from, to]` between two types that share a leaf.
    pub(crate) conversions: Vec<[usize; 2]>,
    /// Each `[whole, part, rest]`.
    pub(crate) splits: Vec<[usize; 3]>,
}

/// The type that `#[olt(set = ..)]` asks for.
pub(crate) struct Set {
    pub(crate) name: Ident,
    /// Each of its unions gets a constant.
    pub(crate) of: ValueEnum,
}

impl Values {
    pub(super) fn new(lattice: &mut Lattice, module: &Module<'_>) -> Result<Self, Diagnostic> {
        let mut values = Self::default();
        for input in &module.values.enums {
            let root = input.declared.root;
            let place = lattice.outline().declaration(root).name;
            let found = lattice.value_enum(root);
            let mut found = found.map_err(|budget| Diagnostic::exhausted(place, budget))?;
            if let Some(name) = &input.set {
                let mut names = found.unions.iter().map(|union| module.name(union.name));
                if let Some(taken) = names.find(|it| SET_ITEMS.contains(&it.text())) {
                    let place = lattice.outline().declaration(taken.decl).name;
                    let taken = taken.text();
                    let message =
                        format!("the name `{taken}` would collide with `{name}::{taken}`");
                    return Err(Diagnostic::new(place, message).help("rename the type"));
                }
                let (name, of) = (name.clone(), found.clone());
                values.sets.push(Set { name, of });
            }
            if input.has_values {
                let originals = FastMap::from_iter(found.originals());
                found
                    .unions
                    .retain(|it| originals.get(&it.name).is_none_or(|&of| of == it.name));
                let arms = conversion_arms(&found);
                if arms > CONVERSION_ARMS {
                    let root = &module.name(root).identifier;
                    return Err(too_many_arms(place, root, arms));
                }
                let conversions = overlapping(&found);
                values.add_types(found, conversions);
            }
        }
        Ok(values)
    }

    /// The types that show without the solver, and sets with a constant for any name.
    pub(crate) fn stand_in(module: &Module<'_>) -> Self {
        let mut values = Self {
            is_stand_in: true,
            ..Self::default()
        };
        for input in &module.values.enums {
            let mut found = with_named_leaves(module, &input.declared);
            if let (Some(name), Some(_)) = (&input.set, module.find(found.root)) {
                let (name, of) = (name.clone(), with_all_names(module, &found));
                values.sets.push(Set { name, of });
            }
            if input.has_values {
                if conversion_arms(&found) > CONVERSION_ARMS {
                    found
                        .unions
                        .retain(|it| it.is_leaf || it.name == found.root);
                }
                let conversions = match found.leaves.len() {
                    0..=STAND_IN_LEAVES => overlapping(&found),
                    _ => Vec::new(),
                };
                values.add_types(found, conversions);
            }
        }
        values
    }

    /// Whether a name has a struct or an enum here, in place of a marker.
    #[inline(always)]
    pub(crate) fn has_type(&self, name: DeclId) -> bool {
        !self.enums.is_empty() && self.names.contains(&name)
    }

    fn add_types(&mut self, found: ValueEnum, conversions: Vec<[usize; 2]>) {
        for union in &found.unions {
            self.names.insert(union.name);
        }
        self.enums.push(ValueTypes {
            root: found.root,
            splits: splits(&found.unions, &conversions),
            conversions,
            leaves: found.leaves,
            types: found.unions,
        });
    }
}

/// For each leaf, the positions of the unions that have it.
fn holders(found: &ValueEnum) -> Vec<Vec<usize>> {
    let mut holders = vec![Vec::new(); found.leaves.len()];
    for (position, union) in found.unions.iter().enumerate() {
        for leaf in union.leaves.iter() {
            holders[leaf].push(position);
        }
    }
    holders
}

fn conversion_arms(found: &ValueEnum) -> usize {
    let (mut holders, mut arms) = (vec![0_usize; found.leaves.len()], 0_usize);
    for leaf in found.unions.iter().flat_map(|union| union.leaves.iter()) {
        // One arm to each earlier type with this leaf, and one back.
        arms = arms.saturating_add(2 * holders[leaf]);
        holders[leaf] += 1;
    }
    arms
}

/// The ordered pairs of different unions that share a leaf.
fn overlapping(found: &ValueEnum) -> Vec<[usize; 2]> {
    let (holders, mut pairs) = (holders(found), Vec::new());
    let mut last_partner = vec![usize::MAX; found.unions.len()];
    for (from, union) in found.unions.iter().enumerate() {
        last_partner[from] = from;
        for leaf in union.leaves.iter() {
            for &to in &holders[leaf] {
                if last_partner[to] != from {
                    last_partner[to] = from;
                    pairs.push([from, to]);
                }
            }
        }
    }
    pairs
}

fn splits(types: &[LeafUnion], overlapping: &[[usize; 2]]) -> Vec<[usize; 3]> {
    let mut by_leaves = FastMap::default();
    for is_leaf in [false, true] {
        for (position, union) in types.iter().enumerate() {
            if union.is_leaf == is_leaf {
                by_leaves.entry(&union.leaves).or_insert(position);
            }
        }
    }
    let mut splits = Vec::new();
    for &[whole, part] in overlapping {
        let (all, some) = (&types[whole].leaves, &types[part].leaves);
        if some.without(all).is_empty()
            && let Some(&rest) = by_leaves.get(&&all.without(some))
        {
            splits.push([whole, part, rest]);
        }
    }
    splits
}

fn too_many_arms(place: Span, root: &str, arms: usize) -> Diagnostic {
    let message = format!(
        "the conversions between the types of `{root}` take {arms} `match` arms, \
         more than the limit of {CONVERSION_ARMS}"
    );
    Diagnostic::new(place, message)
        .note("any two types that share a leaf convert into each other, with an arm for that leaf")
        .help("declare fewer aliases: `olt::pattern!` and `#[olt(set = ..)]` need no conversions")
}

/// An enum without the names that have no items, because of an error in them.
fn with_named_leaves(module: &Module<'_>, declared: &ValueEnum) -> ValueEnum {
    let mut found = declared.clone();
    for (position, &leaf) in declared.leaves.iter().enumerate() {
        if module.find(leaf).is_none() {
            for union in &mut found.unions {
                union.leaves.remove(position);
            }
        }
    }
    let is_kept = |it: &LeafUnion| module.find(it.name).is_some() && !it.leaves.is_empty();
    found.unions.retain(is_kept);
    found
}

/// An enum with an empty union for each name that can have a constant.
fn with_all_names(module: &Module<'_>, declared: &ValueEnum) -> ValueEnum {
    let mut found = declared.clone();
    found.unions.clear();
    for name in module.own_names() {
        if name.kind != DeclKind::Constructor && !SET_ITEMS.contains(&name.text()) {
            found.unions.push(LeafUnion {
                name: name.decl,
                leaves: Bits::none(found.leaves.len()),
                is_leaf: false,
            });
        }
    }
    found
}
