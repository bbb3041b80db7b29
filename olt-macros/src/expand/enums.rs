//! An enum of a lattice as `pattern!` and `cases!` see it: one with `values` or `for`, or `Kind`.

use fixedbitset::FixedBitSet;
use olt_core::lattice::Lattice;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident};

use crate::carrier::{Query, memo};
use crate::family::carrier::{Carried, beside};
use crate::family::{Case, Enum};
use crate::input::{SourceMap, Text};
use crate::naming::foreign_alias;
use crate::plan::enums::Target;
use crate::tokens::{Error, Result, misused, unraw};

/// Opens the carrier of an enum that a lattice has made.
pub(crate) fn open_enum(carried: &Carried) -> Result<Box<dyn Enum>> {
    let query = Query::about_enum(&carried.path, &carried.contents).ok_or_else(misused)?;
    let name = &carried.path.segments.last().ok_or_else(misused)?.ident;
    let target = memo::with(&query, |loaded| {
        let lattice = loaded.lattice.as_mut();
        let target = lattice.map(|it| Target::find(it, &loaded.manifest, &unraw(name)));
        target
            .transpose()
            .map_err(|message| Error::new(name.span(), message))
    })?;
    let path = match target.as_ref().map(|it| it.foreign) {
        None => beside(&carried.path, |_, span| {
            format_ident!("__olt_error", span = span)
        }),
        Some(Some(root)) => beside(&carried.path, |_, span| foreign_alias(root, span)),
        Some(None) => carried.path.to_token_stream(),
    };
    Ok(Box::new(InLattice {
        identity: format!("{} {}", query.fingerprint, unraw(name)),
        query,
        path,
        is_broken: target.is_none(),
        target: target.unwrap_or_default(),
    }))
}

struct InLattice {
    query: Query,
    path: TokenStream,
    identity: String,
    is_broken: bool,
    /// It has no variants if the lattice is broken.
    target: Target,
}

impl InLattice {
    /// Does a job on the lattice, unless that is broken.
    fn ask<T: Default>(&self, job: impl FnOnce(&mut Lattice) -> Result<T>) -> Result<T> {
        memo::with(&self.query, |loaded| {
            loaded
                .lattice
                .as_mut()
                .map_or_else(|| Ok(T::default()), job)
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
        &self.target.cases
    }

    fn is_exhaustive(&self) -> bool {
        self.target.foreign.is_none() || !self.target.is_open
    }

    fn may_grow(&self) -> bool {
        self.target.is_open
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
        self.target.cases.iter().position(|it| it.name == name)
    }

    fn select(&mut self, ty: TokenStream) -> Result<FixedBitSet> {
        let text = Text::render(ty).or_at(self.query.span());
        self.ask(|lattice| {
            let below = lattice.isolated(|it| it.names_below(&self.target.names, text.as_str()));
            below.map_err(|error| SourceMap::query(&text, &lattice.outline().sources).error(&error))
        })
    }
}
