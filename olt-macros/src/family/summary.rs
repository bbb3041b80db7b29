//! The names of an enum with `#[olt::subsets]`, and the set of variants that each stands for.
//!
//! The attribute resolves its own definitions here, and its carrier takes the same data to
//! `pattern!` and `cases!` as lines of text.

use std::fmt::Write;

use fixedbitset::FixedBitSet;
use olt_core::suggest;
use olt_core::util::hash::{FastMap, FastSet};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{LitStr, Path};

use super::enums::{Case, Enum, Names};
use super::expression::{Expression, Name};
use super::paths::checked_path;
use crate::tokens::{Error, Result, unraw};

/// Names are kept without `r#`.
#[derive(Default)]
pub(crate) struct Summary {
    /// Tells this declaration from every other.
    pub(crate) identity: String,
    /// Tells its crate from most others.
    pub(crate) home: String,
    pub(crate) is_broken: bool,
    /// The Rust identifier of each variant, by its name.
    pub(crate) variants: FastMap<String, String>,
    /// The whole enum, and then each other name that is no variant.
    pub(crate) sets: FastMap<String, FixedBitSet>,
    /// The names that `cfg` has removed.
    pub(crate) disabled: FastSet<String>,
    /// The enums that are `non_exhaustive`.
    pub(crate) open: FastSet<String>,
}

impl Summary {
    /// The position of the variant that a name means, unless it means a set.
    fn variant(&self, name: &Name) -> Option<usize> {
        let text = unraw(&name.word);
        let is_set = !name.is_qualified && self.sets.contains_key(&text);
        self.variants.get_index_of(&text).filter(|_| !is_set)
    }

    /// The set of the variants at some positions.
    pub(crate) fn set(&self, positions: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.variants.len());
        set.extend(positions);
        set
    }

    /// The variants that a name stands for.
    pub(crate) fn set_of(&self, name: &Name) -> Result<FixedBitSet> {
        if let Some(position) = self.variant(name) {
            return Ok(self.set([position]));
        }
        let set = self.sets.get(&unraw(&name.word));
        let set = set.filter(|_| !name.is_qualified).cloned();
        set.ok_or_else(|| self.unknown(name))
    }

    pub(crate) fn evaluate(&self, ty: &Expression) -> Result<FixedBitSet> {
        ty.evaluate(self.variants.len(), &mut |name| self.set_of(name))
    }

    /// The variants that an unknown name was probably meant to stand for.
    pub(crate) fn guess(&self, name: &Name) -> FixedBitSet {
        let meant = self.similar(name).unwrap_or_default();
        let set = self.set(self.variants.get_index_of(meant));
        self.sets.get(meant).cloned().unwrap_or(set)
    }

    fn similar(&self, name: &Name) -> Option<&str> {
        let sets = self.sets.keys().filter(|_| !name.is_qualified);
        let names = self.variants.keys().chain(sets).map(String::as_str);
        suggest::closest(&unraw(&name.word), names)
    }

    fn unknown(&self, name: &Name) -> Error {
        let (text, whole) = (unraw(&name.word), self.sets.keys().next());
        let whole = whole.map_or("", String::as_str);
        let help = match (text.as_str(), self.similar(name)) {
            _ if self.disabled.contains(&text) => format!(
                "`cfg` has removed `{text}`; put this under the same `cfg`, \
                 or mark the variant `#[olt(in ..)]`"
            ),
            ("Any" | "Self", _) => format!("`{whole}` stands for all variants"),
            ("Never", _) => format!("`!{whole}` stands for no variant"),
            (_, Some(similar)) => format!("did you mean `{similar}`?"),
            _ => format!("declare it in `{whole}`, or in its `#[olt::subsets(..)]`"),
        };
        let what = match name.is_qualified {
            true => "variant",
            false => "variant or subset",
        };
        let message = format!("`{whole}` has no {what} `{text}`\n= help: {help}");
        Error::new(name.word.span(), message)
    }

    pub(crate) fn encode(&self) -> Literal {
        let variants = Vec::from_iter(self.variants.values().cloned()).join(" ");
        let names = |names: &FastSet<String>| Vec::from_iter(names.clone()).join(" ");
        let (disabled, open) = (names(&self.disabled), names(&self.open));
        let (identity, home, is_broken) = (&self.identity, &self.home, self.is_broken);
        let mut text = format!("{identity};{home};{is_broken};{variants};{disabled};{open}");
        for (name, set) in &self.sets {
            let _ = write!(text, ";{name}");
            for block in set.as_slice() {
                let _ = write!(text, " {block:x}");
            }
        }
        Literal::string(&text)
    }

    pub(crate) fn decode(literal: TokenTree) -> Option<Self> {
        let text = syn::parse2::<LitStr>(literal.into()).ok()?.value();
        let mut lines = text.split(';').map(str::split_whitespace);
        let mut summary = Self {
            identity: lines.next()?.collect(),
            home: lines.next()?.collect(),
            is_broken: lines.next()?.next()?.parse().ok()?,
            ..Self::default()
        };
        for variant in lines.next()? {
            let name = variant.trim_start_matches("r#").to_owned();
            summary.variants.insert(name, variant.to_owned());
        }
        summary.disabled.extend(lines.next()?.map(str::to_owned));
        summary.open.extend(lines.next()?.map(str::to_owned));
        for mut line in lines {
            let name = line.next()?.to_owned();
            let blocks = line.map(|block| usize::from_str_radix(block, 16).ok());
            let blocks: Vec<_> = blocks.collect::<Option<_>>()?;
            let set = FixedBitSet::with_capacity_and_blocks(summary.variants.len(), blocks);
            summary.sets.insert(name, set);
        }
        Some(summary)
    }

    /// The whole enum or the subset at the end of a path.
    pub(super) fn at(self, path: &Path) -> Option<Enum> {
        let name = unraw(&path.segments.last()?.ident);
        let variants = self.sets.get(&name)?.ones().map(|index| {
            let (name, variant) = self.variants.get_index(index)?;
            let prefix = if self.sets.contains_key(name) {
                "Self::"
            } else {
                ""
            };
            Some(Case {
                name: format!("{prefix}{name}"),
                variant: variant.clone(),
                index,
            })
        });
        Some(Enum {
            path: path.to_token_stream(),
            checked_path: checked_path(path),
            identity: format!("{} {name}", self.identity),
            variants: variants.collect::<Option<_>>()?,
            is_broken: self.is_broken,
            is_exhaustive: true,
            may_grow: self.open.contains(&name),
            is_in_lattice: false,
            names: Box::new(self),
        })
    }
}

impl Names for Summary {
    fn declares(&self, name: &str) -> bool {
        self.variants.contains_key(name)
            || self.sets.contains_key(name)
            || self.disabled.contains(name)
    }

    fn select(&self, variants: &[Case], ty: TokenStream) -> Result<FixedBitSet> {
        let all = self.evaluate(&syn::parse2(ty)?)?;
        let mut own = FixedBitSet::with_capacity(variants.len());
        own.extend((0..variants.len()).filter(|&it| all[variants[it].index]));
        Ok(own)
    }
}
