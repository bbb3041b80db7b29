//! Plans the enum `Kind`, and the impls that give each marker its kind.

use olt_core::lattice::{DeclId, Diagnostic, Outline, encode_least_inherited, encode_order};
use olt_core::limits::ORDER_RUNS;

use super::hierarchy::KindOrder;
use super::labels;
use super::refusal::WHOLE_LATTICE;
use super::rules::Relation;
use super::subtyping::Subtyping;
use crate::input::Module;
use crate::tokens::Reader;

#[derive(Default)]
pub(crate) struct Kinds {
    /// The data of an `olt_runtime::kinds::Order`, unless the lattice has errors.
    pub(crate) order: Option<Vec<u8>>,
    /// The text of each kind, or nothing if each has that of its name.
    pub(crate) labels: Vec<String>,
    /// In an extension, the data of `olt_runtime::kinds::in_base`.
    pub(crate) in_base: Vec<u8>,
    /// A name whose subtypes all get their kinds from one impl, which spares rustc one for each.
    pub(crate) root: Option<DeclId>,
    /// The other nominal names that have markers, each with the position of its kind.
    pub(crate) others: Vec<(DeclId, usize)>,
}

impl Kinds {
    /// There is a `subtyping` unless traits are skipped.
    pub(super) fn new(
        outline: &Outline,
        module: &Module<'_>,
        order: &KindOrder,
        subtyping: Option<&Subtyping>,
    ) -> Result<Self, Diagnostic> {
        let mut in_base = Vec::new();
        if module.layer.base.is_some() {
            let inherited = module.nominals().filter(|it| !module.layer.owns(it.decl));
            in_base = encode_least_inherited(&order.poset, inherited.count() as u32);
        }
        let order = encode_order(&order.poset, &order.disjoint).ok_or_else(|| too_large(module))?;
        // With an impl for each marker, rustdoc lists them.
        let subtyping = subtyping.filter(|_| module.header.reader != Reader::Rustdoc);
        let root = subtyping.and_then(|subtyping| widest_root(module, subtyping));
        let mut others = Vec::new();
        for (position, name) in module.nominals().enumerate() {
            let is_below_root = match (subtyping, root) {
                (Some(it), Some(root)) => it
                    .supertypes
                    .get(name.decl.index())
                    .contains(&(Relation::Below, root)),
                _ => false,
            };
            if module.layer.parts.has_marker_types() && !is_below_root {
                others.push((name.decl, position));
            }
        }
        Ok(Self {
            order: Some(order),
            labels: labels::plan(outline, module)?,
            in_base,
            root,
            others,
        })
    }
}

/// The nominal name with the most others below it, if one impl can serve them all. It would overlap
/// with the impl for a bound type.
fn widest_root(module: &Module<'_>, subtyping: &Subtyping) -> Option<DeclId> {
    if module.layer.base.is_some() || !module.bound_types.is_empty() {
        return None;
    }
    let mut below = vec![0_u32; subtyping.supertypes.count()];
    for name in module.nominals() {
        for (_, sup) in subtyping.supertypes.get(name.decl.index()) {
            below[sup.index()] += 1;
        }
    }
    // Every Rust type is below a name that is equivalent to `Any`.
    let names = module.nominals().map(|name| name.decl);
    let roots = names.filter(|&name| subtyping.hierarchy.class_of(name) != subtyping.top);
    roots.max_by_key(|name| below[name.index()])
}

fn too_large(module: &Module<'_>) -> Diagnostic {
    let message = format!(
        "storing the order among these kinds takes more than the limit of {ORDER_RUNS} runs"
    );
    let help = format!("leave `{}` out with `#[olt(skip(kinds))]`", module.kind());
    Diagnostic::new(WHOLE_LATTICE, message).help(help)
}
