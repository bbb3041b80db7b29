//! An enum of a lattice as `pattern!` and `cases!` see it: one with `values` or `for`, or `Kind`.

use fixedbitset::FixedBitSet;
use olt_core::lattice::{DeclId, EnumTree, Lattice, OptionName, identifier, outermost_enum};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};

use crate::carrier::{Manifest, Query, memo};
use crate::family::carrier::Carried;
use crate::family::{Case, Enum, Names, beside, checked_path};
use crate::input::{SourceMap, Text};
use crate::naming::foreign_alias;
use crate::tokens::{Error, Result, misused, unraw};

/// Opens the carrier of an enum that a lattice has made. If the lattice is broken, the enum has no
/// variants, and its path is that of the type of errors.
pub(crate) fn open_enum(carried: &Carried) -> Result<Enum> {
    let (path, name) = (&carried.path, carried.name());
    let query = || Query::about_enum(path, &carried.contents).ok_or_else(misused);
    let mut opened = Enum {
        path: beside(path, |_, span| format_ident!("__olt_error", span = span)),
        checked_path: checked_path(path),
        identity: format!("{} {}", query()?.fingerprint, unraw(name)),
        variants: Vec::new(),
        is_broken: true,
        is_exhaustive: true,
        may_grow: false,
        is_in_lattice: true,
        names: Box::new(query()?),
    };
    memo::with(&query()?, false, |loaded| {
        let (Some(lattice), manifest) = (&mut loaded.lattice, &loaded.manifest) else {
            return Ok(opened);
        };
        let declared = lattice.lookup(&unraw(name));
        let foreign = declared.filter(|it| manifest.foreign.contains(it));
        let leaves = if let Some(root) = foreign {
            opened.path = beside(path, |_, span| foreign_alias(root, span));
            opened.checked_path = opened.path.clone();
            EnumTree::new(lattice.outline(), root).leaves
        } else {
            opened.path = path.to_token_stream();
            variants(lattice, manifest, name)?
        };
        opened.variants.extend(leaves.iter().map(|&leaf| {
            let (outline, name) = (lattice.outline(), lattice.outline().name(leaf));
            let renamed = foreign.and(outline.option(leaf, OptionName::Variant));
            Case {
                name: name.to_owned(),
                variant: identifier(renamed.map_or(name, |it| outline.sources.name(it.value))),
                index: leaf.index(),
            }
        }));
        let leaf = declared.and(leaves.first());
        let root = leaf.and_then(|&leaf| outermost_enum(lattice.outline(), leaf));
        let is_open = |name: &DeclId| [declared, root].contains(&Some(*name));
        opened.may_grow = manifest.non_exhaustive.iter().any(is_open);
        opened.is_exhaustive = foreign.is_none() || !opened.may_grow;
        opened.is_broken = false;
        Ok(opened)
    })
}

/// The variants of `Kind`, or of an enum with values.
fn variants(lattice: &mut Lattice, manifest: &Manifest, name: &Ident) -> Result<Vec<DeclId>> {
    if manifest.parts.kinds && unraw(name) == manifest.kind.trim_start_matches("r#") {
        return Ok(lattice.outline().nominals());
    }
    // Only declared names have carriers.
    let declared = lattice.lookup(&unraw(name)).ok_or_else(misused)?;
    let reason = match lattice.value_leaves(declared) {
        Err(budget) => return Err(Error::new(name.span(), budget)),
        Ok(Some(leaves)) if leaves != [declared] => return Ok(leaves),
        Ok(Some(_)) => "is a leaf, and so a struct",
        Ok(None) => "is a marker, and has no variants",
    };
    let message = format!(
        "`{name}` {reason}\n\
         = help: name an enum with `#[olt(values)]` or a part of one, or a whole enum with `#[olt(for = ..)]`"
    );
    Err(Error::new(name.span(), message))
}

impl Names for Query {
    fn declares(&self, name: &str) -> bool {
        let found = memo::with(self, false, |loaded| {
            Ok(loaded.lattice.as_mut().and_then(|it| it.lookup(name)))
        });
        matches!(found, Ok(Some(_)))
    }

    fn select(&self, variants: &[Case], ty: TokenStream) -> Result<FixedBitSet> {
        let text = Text::render(ty).or_at(self.span());
        let leaves = Vec::from_iter(variants.iter().map(|it| DeclId(it.index as u32)));
        memo::with(self, false, |loaded| {
            let lattice = loaded.lattice.as_mut().ok_or_else(misused)?;
            let below = lattice.isolated(|it| it.names_below(&leaves, text.as_str()));
            below.map_err(|error| SourceMap::query(&text, &lattice.outline().sources).error(&error))
        })
    }
}
