//! Gathers what a marker's page in rustdoc says, besides the user's own comment.

use olt_core::lattice::{DeclKind, Lattice};
use olt_core::print::display::{display, display_with};
use olt_core::print::pack::Packer;
use olt_core::terms::{DeclId, Terms};
use olt_core::theory::Side;
use olt_core::util::hash::FastMap;

use super::hierarchy::{Hierarchy, KindOrder};
use super::rust_types::RustTypes;
use crate::input::{Module, Name};
use crate::spell::Speller;

/// The most supertypes that a marker's page lists.
const SUPERTYPES: usize = 24;

/// The most bytes of a type that a page shows.
const TYPE_BYTES: usize = 1000;

/// The most names in a normal form of which a page shows the start.
pub(crate) const TYPE_SIZE: u64 = 10_000;

pub(crate) struct Page {
    pub(crate) supertypes: Supertypes,
    /// `None` if it is longer than [`TYPE_SIZE`].
    pub(crate) normal_form: Option<String>,
}

pub(crate) enum Supertypes {
    /// The upper bound of a constructor, over the user's names for its parameters.
    Bound(String),
    /// Other names, nearest first.
    Names { listed: Vec<DeclId>, has_more: bool },
}

/// The page of each marker.
#[derive(Default)]
pub(crate) struct Pages(FastMap<DeclId, Page>);

impl Pages {
    pub(super) fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        types: Option<&mut RustTypes>,
        order: Option<&KindOrder>,
    ) -> Self {
        let mut pages = FastMap::default();
        if let Some(types) = types {
            let mut names = Vec::from_iter(module.names.iter().map(|name| name.decl));
            names.retain(|&decl| !module.name(decl).has_params());
            let hierarchy = Hierarchy::new(lattice, names, order).ok();
            let mut planner = Planner::new(lattice, hierarchy.as_ref());
            for name in module.own_names() {
                let page = planner.page(lattice.terms(), &mut types.speller, name);
                pages.insert(name.decl, page);
            }
        }
        Self(pages)
    }

    pub(crate) fn get(&self, decl: DeclId) -> Option<&Page> {
        self.0.get(&decl)
    }
}

/// Makes the pages of one lattice.
struct Planner<'a> {
    hierarchy: Option<&'a Hierarchy>,
    upper_bounds: FastMap<DeclId, String>,
    /// It keeps what aliases share.
    packer: Packer,
}

impl<'a> Planner<'a> {
    fn new(lattice: &mut Lattice, hierarchy: Option<&'a Hierarchy>) -> Self {
        Self {
            hierarchy,
            upper_bounds: upper_bounds(lattice),
            packer: Packer::default(),
        }
    }

    fn page(&mut self, terms: &Terms, speller: &mut Speller, name: &Name) -> Page {
        let normal = speller.normal_form(name.decl);
        let normal_form = match name.kind {
            DeclKind::Alias if speller.size(terms, normal) > TYPE_SIZE => None,
            DeclKind::Alias => Some(display_with(&mut self.packer, terms, normal, TYPE_BYTES)),
            DeclKind::Constructor => {
                Some(format!("{}<{}>", name.identifier, name.params.join(", ")))
            }
            _ => Some(name.identifier.clone()),
        };
        let bound = name.has_params().then(|| self.upper_bounds.get(&name.decl));
        let supertypes = match bound.flatten() {
            Some(bound) => Supertypes::Bound(bound.clone()),
            None => {
                let mut listed = self
                    .hierarchy
                    .map_or_else(Vec::new, |it| nearest(it, name.decl));
                let has_more = listed.len() > SUPERTYPES;
                listed.truncate(SUPERTYPES);
                Supertypes::Names { listed, has_more }
            }
        };
        Page {
            supertypes,
            normal_form,
        }
    }
}

fn upper_bounds(lattice: &mut Lattice) -> FastMap<DeclId, String> {
    let mut shown = FastMap::default();
    for bound in lattice.theory().bounds.clone() {
        if bound.side == Side::Upper {
            let mut arguments = Vec::new();
            for param in lattice
                .outline()
                .declaration(bound.constructor)
                .params
                .clone()
            {
                let name = lattice.outline().sources.name(param).to_owned();
                let symbol = lattice.terms_mut().symbol(&name);
                arguments.push(lattice.terms_mut().var(symbol));
            }
            let body = lattice.terms_mut().substitute(bound.body, &arguments);
            shown.insert(
                bound.constructor,
                display(lattice.terms(), body, TYPE_BYTES),
            );
        }
    }
    shown
}

/// The other names above one, nearest first, until there are more than a page lists.
fn nearest(hierarchy: &Hierarchy, decl: DeclId) -> Vec<DeclId> {
    let mut names = Vec::new();
    let mut queue = Vec::from_iter(hierarchy.class_of(decl));
    let mut next = 0;
    while next < queue.len() && names.len() <= SUPERTYPES {
        for &member in hierarchy.poset.members(queue[next]) {
            if hierarchy.name(member).0 != decl.0 {
                names.push(hierarchy.name(member));
            }
        }
        for &parent in hierarchy.poset.parents(queue[next]) {
            if queue.len() < SUPERTYPES + 2 && !queue.contains(&parent) {
                queue.push(parent);
            }
        }
        next += 1;
    }
    names
}
