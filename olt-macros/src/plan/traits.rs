//! Plans the supertraits of each `is::` trait, and the bounds of its one blanket impl.

use olt_core::lattice::{Class, DeclId, Terms, Walk, Walker};
use olt_core::util::hash::FastSet;

use super::hierarchy::Hierarchy;
use super::rules::Relation;
use super::rust_types::RustTypes;
use super::subtyping::Subtyping;
use crate::carrier::Export;
use crate::input::{Layer, Module};

/// To prove a trait, rustc proves its parents, and stops at a depth of 128. So below this height
/// an impl asks for all of its band of the hierarchy directly, and a proof takes a step per band.
const BAND: u32 = 32;

/// Under rustdoc, a lattice with at most this many names keeps every blanket impl. A larger one keeps
/// those of as many roots and structs: see [`listed`].
const BLANKET_TRAITS: usize = 100;

/// The trait of a name without parameters.
pub(crate) struct Trait {
    pub(crate) decl: DeclId,
    pub(crate) supertraits: Vec<Bound>,
    /// The bounds of its impl, if they are not its supertraits: see [`BAND`].
    pub(crate) premises: Option<Vec<Bound>>,
    /// In a strict lattice, what its `below::` trait asks for besides it.
    pub(crate) below: Vec<Bound>,
}

/// What a trait or its impl asks of a type.
#[derive(Clone)]
pub(crate) enum Bound {
    /// To be related to the marker of a name.
    Marker(Relation, DeclId),
    /// To have the trait of a name.
    Is(DeclId),
    /// To be related to an application, which is spelled from inside `is`.
    Point(Relation, String),
}

/// The traits of a module's own names, each after its supertraits.
pub(super) fn plan(
    terms: &Terms,
    module: &Module<'_>,
    types: &mut RustTypes,
    subtyping: &Subtyping,
    is_rustdoc: bool,
) -> Vec<Trait> {
    let (layer, hierarchy) = (module.layer, &subtyping.hierarchy);
    let mut traits = Vec::new();
    let mut walker = hierarchy.poset.walker();
    let mut walk = Walk::new(hierarchy.poset.class_count());
    let mut classes = Vec::<ClassBounds>::with_capacity(hierarchy.poset.class_count());
    for class in hierarchy.poset.classes() {
        let mut bounds = ClassBounds::default();
        for decl in hierarchy.names(class) {
            if !layer.owns(decl) {
                bounds.direct.push(Bound::Is(decl));
                continue;
            }
            if types.is_first_of_type(terms, decl) {
                bounds.direct.push(Bound::Marker(Relation::Below, decl));
            }
            for &(relation, point) in subtyping.points_above.get(&decl).into_iter().flatten() {
                let spelled = types.speller.unfold(terms, point, "super::");
                let bound = spelled.map(|it| Bound::Point(relation, it));
                bounds.direct.extend(bound);
            }
            bounds.leader.get_or_insert(decl);
        }
        if let Some(leader) = bounds.leader {
            let mut below = Vec::new();
            if layer.parts.strict {
                let proper = strictly_above(class, layer, types, hierarchy, &mut walk);
                // An alias of `Any` is no type of this crate, so not every type can get its impl.
                let mut own =
                    Vec::from_iter(hierarchy.names(class).filter(|&it| types.is_struct(it)));
                if own.is_empty() {
                    own.extend(hierarchy.names(class).take(1));
                }
                below.extend(
                    own.into_iter()
                        .map(|it| Bound::Marker(Relation::Proper, it)),
                );
                match hierarchy.is_nominal[class.index()] {
                    true => bounds.direct.extend(proper),
                    false => below.extend(proper),
                }
            }
            bounds.add_parents(hierarchy.poset.parents(class), &classes, &mut walker);
            traits.push(Trait {
                decl: leader,
                supertraits: bounds.supertraits(&classes),
                premises: bounds.premises(&classes, lists_implementors(module, is_rustdoc)),
                below: below.clone(),
            });
            for decl in hierarchy.names(class).filter(|&it| it > leader) {
                traits.push(Trait {
                    decl,
                    supertraits: vec![Bound::Is(leader)],
                    premises: None,
                    below: below.clone(),
                });
            }
        }
        classes.push(bounds);
    }
    traits
}

fn lists_implementors(module: &Module<'_>, is_rustdoc: bool) -> bool {
    is_rustdoc && module.names.len() > BLANKET_TRAITS
}

/// The names whose traits get an impl for each type, and no blanket impl, with those of the base.
///
/// rustdoc tries every blanket impl on every struct, which takes quadratic time and memory. It also
/// checks the bounds in signatures. So the blanket impl stays where generic code gets a trait from
/// another bound: from that of an equivalent name, from `Sub` of a root, or from `AsRef` to a struct.
pub(super) fn listed(module: &Module<'_>, traits: &[Trait], is_rustdoc: bool) -> FastSet<DeclId> {
    let inherited = module.layer.base.iter().flat_map(|base| &base.listed);
    let mut listed = FastSet::from_iter(inherited.copied());
    if !lists_implementors(module, is_rustdoc) {
        return listed;
    }
    let (structs, mut kept) = (Export::classes(module.exports()), 0);
    for it in traits.iter().filter(|it| module.name(it.decl).is_nominal()) {
        let is_root = !it.supertraits.iter().any(|it| matches!(it, Bound::Is(_)));
        let has_upcast = structs.len() <= BLANKET_TRAITS && structs.contains_key(&it.decl);
        if has_upcast || is_root && kept < BLANKET_TRAITS {
            kept += 1;
        } else if !matches!(it.supertraits[..], [Bound::Is(_)]) {
            listed.insert(it.decl);
        }
    }
    listed
}

/// The structs above a class, up to the first whose `is::` traits imply the rest.
fn strictly_above(
    class: Class,
    layer: Layer<'_>,
    types: &RustTypes,
    hierarchy: &Hierarchy,
    walk: &mut Walk<Class>,
) -> Vec<Bound> {
    // A trait of the base does not know what this module puts above it.
    let has_own = |class| hierarchy.names(class).any(|decl| layer.owns(decl));
    let next = |class: Class| match hierarchy.is_nominal[class.index()] && has_own(class) {
        true => &[][..],
        false => hierarchy.poset.parents(class),
    };
    let classes = walk.reach(hierarchy.poset.parents(class), next).iter();
    let names = classes.flat_map(|&class| hierarchy.names(class));
    let structs = names.filter(|&decl| types.is_struct(decl));
    structs
        .map(|it| Bound::Marker(Relation::Proper, it))
        .collect()
}

/// What the traits of a class of equivalent names require.
#[derive(Default)]
struct ClassBounds {
    /// Its first name that is not the base's. The traits of the later ones just require this one.
    leader: Option<DeclId>,
    /// The bounds that lead to no other trait of this module.
    direct: Vec<Bound>,
    /// The classes whose leaders are supertraits.
    parents: FastSet<Class>,
    /// The length of the longest chain of `parents`.
    height: u32,
}

impl ClassBounds {
    fn add_parents(&mut self, parents: &[Class], classes: &[Self], walker: &mut Walker<'_>) {
        for &parent in parents {
            if classes[parent.index()].leader.is_some() {
                self.parents.insert(parent);
                continue;
            }
            // A trait of the base does not know what this module puts above it.
            self.direct
                .extend_from_slice(&classes[parent.index()].direct);
            let above = walker.above(&[parent]).iter();
            self.parents
                .extend(above.filter(|it| classes[it.index()].leader.is_some()));
        }
        for parent in &self.parents {
            self.height = self.height.max(classes[parent.index()].height + 1);
        }
    }

    fn supertraits(&self, classes: &[Self]) -> Vec<Bound> {
        let leaders = self
            .parents
            .iter()
            .flat_map(|it| classes[it.index()].leader);
        let direct = self.direct.iter().cloned();
        direct.chain(leaders.map(Bound::Is)).collect()
    }

    /// A [`listed`] trait does not follow from its parts, so there the impl asks for the `traits` of its band.
    fn premises(&self, classes: &[Self], traits: bool) -> Option<Vec<Bound>> {
        if self.height < BAND {
            return None;
        }
        let (mut bounds, mut next) = (self.direct.clone(), 0);
        let mut reached = self.parents.clone();
        while let Some(class) = reached.get_index(next).map(|it| &classes[it.index()]) {
            next += 1;
            let is_in_band = class.height / BAND == self.height / BAND;
            if is_in_band {
                reached.extend(&class.parents);
            }
            match is_in_band && !traits {
                true => bounds.extend_from_slice(&class.direct),
                false => bounds.extend(class.leader.map(Bound::Is)),
            }
        }
        // With the highest first, rustc has proved the parents of each trait when it comes to it.
        if traits {
            bounds.reverse();
        }
        Some(bounds)
    }
}
