//! Plans the enum `Kind`, and the impls that give each marker its kind.

use olt_core::lattice::{
    DeclId, Diagnostic, OptionName, Outline, encode_least_inherited, encode_order, string_value,
};
use olt_core::limits::ORDER_RUNS;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::hierarchy::KindOrder;
use super::refusal::WHOLE_LATTICE;
use super::rules::Relation;
use super::subtyping::Subtyping;
use crate::input::{Module, Name};

#[derive(Default)]
pub(crate) struct Kinds {
    /// An expression for the data of an `olt_runtime::kinds::Order`.
    pub(crate) order: TokenStream,
    /// The text of each kind, or nothing if each has that of its name.
    pub(crate) labels: Vec<String>,
    /// In an extension, one for the data of `olt_runtime::kinds::in_base`.
    pub(crate) in_base: TokenStream,
    /// A name whose subtypes all get their kinds from one impl, which spares rustc one for each.
    pub(crate) root: Option<DeclId>,
    /// The other nominal names that have markers, each with the position of its kind.
    pub(crate) others: Vec<(DeclId, usize)>,
    /// Whether one impl gives the Rust types that the base binds their kinds.
    pub(crate) inherits: bool,
}

impl Kinds {
    /// Without a `subtyping` there is no [`Kinds::root`].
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
        let root = subtyping.and_then(|subtyping| widest_root(module, subtyping));
        let is_below_root = |decl: DeclId| {
            subtyping.zip(root).is_some_and(|(subtyping, root)| {
                let above = subtyping.supertypes.get(decl.index());
                above.contains(&(Relation::Below, root))
            })
        };
        let mut others = Vec::from_iter(module.nominals().map(|name| name.decl).zip(0..));
        others.retain(|it| module.layer.parts.has_marker_types() && !is_below_root(it.0));
        Ok(Self {
            order: Literal::byte_string(&order).into_token_stream(),
            labels: labels(outline, module)?,
            in_base: Literal::byte_string(&in_base).into_token_stream(),
            root,
            others,
            inherits: !module.layer.inherited_bindings().is_empty(),
        })
    }
}

/// The text of every kind in order, the base's first. It is empty if none is renamed.
fn labels(outline: &Outline, module: &Module<'_>) -> Result<Vec<String>, Diagnostic> {
    let given = |name: &Name| {
        let option = outline.option(name.decl, OptionName::Name)?;
        string_value(outline.sources.text(option.value))
    };
    if module.nominals().all(|name| given(name).is_none()) {
        return Ok(Vec::new());
    }
    let (mut labels, mut owners) = (Vec::new(), FxHashMap::default());
    for name in module.nominals() {
        let label = given(name).unwrap_or_else(|| name.text().to_owned());
        if let Some(first) = owners.insert(label.clone(), name.decl) {
            let (first, second) = (outline.name(first), name.text());
            let message = format!("the kinds `{first}` and `{second}` are both named {label:?}");
            let error = Diagnostic::new(outline.declaration(name.decl).name, message);
            return Err(error.help("`FromStr` must tell them apart: change a `#[olt(name = ..)]`"));
        }
        labels.push(label);
    }
    Ok(labels)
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
