//! Reads `#[olt(for = path)]`, which says that an enum's leaves are the variants of a Rust enum.

use olt_core::lattice::{
    Diagnostic, EnumTree, OptionName, Outline, Span, identifier, is_identifier,
};
use olt_core::util::hash::FastMap;
use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type};

use super::leaf;
use crate::input::bound::ElidedLifetimes;
use crate::input::source_map::SourceMap;
use crate::tokens::{self, KeepGrouping, Result, is_named, unraw};

/// An enum with `for`.
pub(crate) struct Foreign {
    pub(crate) tree: EnumTree,
    /// The Rust enum.
    pub(crate) ty: Type,
    /// The names that its elided lifetimes have got.
    pub(crate) lifetimes: Vec<Lifetime>,
    /// The Rust variant of each leaf, at the place where the user names it.
    pub(crate) variants: Vec<Ident>,
    /// Whether the leaves are all of the Rust enum's variants.
    pub(crate) is_exhaustive: bool,
    /// Whether an error may have cost it leaves, so that rustc is not to miss their variants.
    pub(crate) may_lack_leaves: bool,
}

impl Foreign {
    /// `path` is what follows `for =`.
    pub(super) fn read(
        outline: &Outline,
        source_map: SourceMap<'_>,
        tree: EnumTree,
        path: Span,
    ) -> Result<Self> {
        let mut ty = source_map.parse(path)?;
        if !matches!(ty, Type::Path(_) | Type::Group(_)) {
            let error = Diagnostic::new(path, "expected the path of a Rust enum");
            return Err(source_map.error(&error.help("write `#[olt(for = ast::Expr<'_>)]`")));
        }
        let mut elided = ElidedLifetimes::default();
        KeepGrouping.visit_type_mut(&mut ty);
        elided.visit_type_mut(&mut ty);
        let (mut variants, mut leaves) = (Vec::new(), FastMap::default());
        for &leaf in &tree.leaves {
            let declaration = outline.declaration(leaf);
            let (variant, place) = match outline.option(leaf, OptionName::Variant) {
                Some(given) => (source_map.parse(given.value)?, given.value),
                None => {
                    // Why a name is no identifier is among the errors of all names.
                    let name = Some(outline.name(leaf)).filter(|it| is_identifier(it));
                    let name = identifier(name.unwrap_or("__olt_error"));
                    let span = source_map.name_span(declaration.name);
                    (tokens::identifier(&name, span), declaration.name)
                }
            };
            if let Some(earlier) = leaves.insert(unraw(&variant), leaf) {
                let [earlier, leaf] = [earlier, leaf].map(|it| outline.name(it));
                let message =
                    format!("`{earlier}` and `{leaf}` both stand for the variant `{variant}`");
                let help = "keep one leaf for it; a second name can be an alias";
                return Err(source_map.error(&Diagnostic::new(place, message).help(help)));
            }
            variants.push(variant);
        }
        let attributes = leaf::attributes(source_map, outline.declaration(tree.root));
        Ok(Self {
            tree,
            ty,
            lifetimes: elided.0,
            variants,
            may_lack_leaves: false,
            is_exhaustive: !attributes.iter().any(|it| is_named(it, "non_exhaustive")),
        })
    }
}
