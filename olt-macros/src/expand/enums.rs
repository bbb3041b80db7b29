//! An enum of a lattice as `pattern!` and `cases!` see it: one with `values` or `for`, or `Kind`.

use fixedbitset::FixedBitSet;
use olt_core::lattice::{DeclId, EnumTree, Lattice, identifier, outermost_enum};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};

use crate::carrier::{Manifest, Query, memo};
use crate::family::carrier::Carried;
use crate::family::{Case, Enum, beside};
use crate::input::{SourceMap, Text};
use crate::naming::foreign_alias;
use crate::tokens::{Error, Result, misused, unraw};

/// Opens the carrier of an enum that a lattice has made.
pub(crate) fn open_enum(carried: &Carried) -> Result<Box<dyn Enum>> {
    let (path, contents) = (&carried.path, &carried.contents);
    let name = &path.segments.last().ok_or_else(misused)?.ident;
    let query = Query::about_enum(path, contents).ok_or_else(misused)?;
    let mut opened = InLattice {
        identity: format!("{} {}", query.fingerprint, unraw(name)),
        path: beside(path, |_, span| format_ident!("__olt_error", span = span)),
        names: Vec::new(),
        cases: Vec::new(),
        is_broken: true,
        is_foreign: false,
        may_grow: false,
        query,
    };
    memo::with(&opened.query, false, |loaded| {
        let (Some(lattice), manifest) = (&mut loaded.lattice, &loaded.manifest) else {
            return Ok(());
        };
        let declared = lattice.lookup(&unraw(name));
        let foreign = manifest.foreign.iter().find(|it| Some(it.0) == declared);
        (opened.names, opened.path) = match foreign {
            Some(&(root, _)) => (
                EnumTree::new(lattice.outline(), root).leaves,
                beside(path, |_, span| foreign_alias(root, span)),
            ),
            None => (variants(lattice, manifest, name)?, path.to_token_stream()),
        };
        let mut renamed = foreign.iter().flat_map(|it| it.1.split(' '));
        for &decl in &opened.names {
            let name = lattice.outline().name(decl).to_owned();
            let variant = renamed.next().map_or(identifier(&name), str::to_owned);
            opened.cases.push(Case { name, variant });
        }
        let leaf = declared.and(opened.names.first());
        let root = leaf.and_then(|&leaf| outermost_enum(lattice.outline(), leaf));
        let is_open = |name: &DeclId| [declared, root].contains(&Some(*name));
        opened.may_grow = manifest.non_exhaustive.iter().any(is_open);
        (opened.is_broken, opened.is_foreign) = (false, foreign.is_some());
        Ok(())
    })?;
    Ok(Box::new(opened))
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

/// If its lattice is broken it has no variants, and its path is that of the type of errors.
struct InLattice {
    query: Query,
    path: TokenStream,
    identity: String,
    /// The name in the lattice of each variant.
    names: Vec<DeclId>,
    cases: Vec<Case>,
    is_broken: bool,
    /// Whether it has `for`.
    is_foreign: bool,
    /// Whether it says `#[non_exhaustive]`, or the whole enum does.
    may_grow: bool,
}

impl InLattice {
    /// Does a job on the lattice, unless that is broken.
    fn ask<T: Default>(&self, job: impl FnOnce(&mut Lattice) -> Result<T>) -> Result<T> {
        memo::with(&self.query, false, |loaded| match &mut loaded.lattice {
            Some(lattice) => job(lattice),
            None => Ok(T::default()),
        })
    }
}

impl Enum for InLattice {
    fn path(&self) -> TokenStream {
        self.path.clone()
    }

    fn identity(&self) -> String {
        self.identity.clone()
    }

    fn is_broken(&self) -> bool {
        self.is_broken
    }

    fn variants(&self) -> &[Case] {
        &self.cases
    }

    fn is_exhaustive(&self) -> bool {
        !(self.is_foreign && self.may_grow)
    }

    fn may_grow(&self) -> bool {
        self.may_grow
    }

    fn declares(&self, name: &str) -> bool {
        let found = self.ask(|lattice| Ok(lattice.lookup(name).is_some()));
        found.unwrap_or_default()
    }

    fn leaf(&self, name: &[TokenTree]) -> Option<usize> {
        let [TokenTree::Ident(name)] = name else {
            return None;
        };
        let name = unraw(name);
        self.cases.iter().position(|it| it.name == name)
    }

    fn select(&mut self, ty: TokenStream) -> Result<FixedBitSet> {
        let text = Text::render(ty).or_at(self.query.span());
        self.ask(|lattice| {
            let below = lattice.isolated(|it| it.names_below(&self.names, text.as_str()));
            below.map_err(|error| SourceMap::query(&text, &lattice.outline().sources).error(&error))
        })
    }
}
