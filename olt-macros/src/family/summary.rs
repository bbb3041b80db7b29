//! The names of an enum with `#[olt::subsets]`, and the set of variants that each stands for.
//!
//! The attribute resolves its own definitions here, and its carrier takes the same data to
//! `pattern!` and `cases!` as lines of text.

use fixedbitset::FixedBitSet;
use olt_core::suggest;
use olt_core::util::hash::FxHashMap;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{LitStr, Path};

use super::enums::{Case, Enum, Names};
use super::expression::{Expression, Name, Step};
use super::paths::checked_path;
use crate::tokens::{Error, Result, error, misused};

/// Names are kept without `r#`.
#[derive(Default)]
pub(crate) struct Summary {
    /// Tells this declaration from every other.
    pub(crate) identity: String,
    /// Once it is decoded, this tells its crate from most others.
    pub(crate) home: String,
    pub(crate) is_broken: bool,
    /// The name of the whole enum.
    pub(crate) whole: String,
    /// The Rust identifier of each variant.
    pub(crate) variants: Vec<String>,
    /// The position of each variant, by its name.
    pub(crate) positions: FxHashMap<String, usize>,
    /// The names that are no variants.
    pub(crate) sets: FxHashMap<String, FixedBitSet>,
    /// The names that `cfg` has removed.
    pub(crate) disabled: Vec<String>,
    /// The enums that are `non_exhaustive`.
    pub(crate) open: Vec<String>,
}

impl Summary {
    /// The position of a variant, which is the last if its name is new.
    pub(crate) fn add_variant(&mut self, identifier: &str) -> usize {
        let entry = self.positions.entry(bare(identifier).to_owned());
        *entry.or_insert_with(|| {
            self.variants.push(identifier.to_owned());
            self.variants.len() - 1
        })
    }

    /// The set of no variant.
    pub(crate) fn empty(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.variants.len())
    }

    /// The names that are no variants, in a fixed order.
    fn set_names(&self) -> Vec<String> {
        let mut names = Vec::from_iter(self.sets.keys().cloned());
        names.sort_unstable();
        names
    }

    /// The variants in a type. An unknown name is an error, and stands for what was probably meant.
    pub(crate) fn evaluate(&self, ty: &Expression, errors: &mut Vec<Error>) -> FixedBitSet {
        let mut stack = Vec::<FixedBitSet>::new();
        for step in &ty.0 {
            let mut pop = || stack.pop().unwrap_or_default();
            let set = match step {
                Step::Name(name) => (self.set_of(&name.text, name.is_qualified))
                    .unwrap_or_else(|| self.guess(name, errors)),
                Step::Not => &pop() ^ &self.sets[&self.whole],
                Step::Or => &pop() | &pop(),
                Step::And => &pop() & &pop(),
            };
            stack.push(set);
        }
        stack.pop().unwrap_or_default()
    }

    fn set_of(&self, name: &str, is_variant: bool) -> Option<FixedBitSet> {
        if !is_variant && let Some(set) = self.sets.get(name) {
            return Some(set.clone());
        }
        let mut set = self.empty();
        set.insert(*self.positions.get(name)?);
        Some(set)
    }

    fn guess(&self, name: &Name, errors: &mut Vec<Error>) -> FixedBitSet {
        let (text, whole) = (&name.text, &self.whole);
        let sets = self.set_names();
        let sets = sets.iter().filter(|_| !name.is_qualified);
        let similar = suggest::closest(text, self.variants.iter().chain(sets).map(|it| bare(it)));
        let help = match (text.as_str(), similar) {
            _ if self.disabled.contains(text) => format!(
                "`cfg` has removed `{text}`; put this under the same `cfg`, \
                 or mark the variant `#[olt(in ..)]`"
            ),
            ("Any" | "Self", _) => format!("`{whole}` stands for all variants"),
            ("Never", _) => format!("`!{whole}` stands for no variant"),
            (_, Some(similar)) => format!("did you mean `{similar}`?"),
            _ => format!("declare it in `{whole}`, or in its `#[olt::subsets(..)]`"),
        };
        let or = if name.is_qualified { "" } else { " or subset" };
        let problem = format!("`{whole}` has no variant{or} `{text}`");
        errors.push(error!(name.word, "{problem}\n= help: {help}"));
        let meant = similar.and_then(|it| self.set_of(it, name.is_qualified));
        meant.unwrap_or_else(|| self.empty())
    }

    /// `home` is that of the crate which declares the enum.
    pub(crate) fn encode(&self, home: &str) -> String {
        let (identity, is_broken, whole) = (&self.identity, self.is_broken, &self.whole);
        let lists = [&self.variants, &self.disabled, &self.open].map(|it| it.join(" "));
        let mut text = format!("{identity};{home};{is_broken};{whole};{}", lists.join(";"));
        for name in self.set_names() {
            text += &format!(";{name}");
            for block in self.sets[&name].as_slice() {
                text += &format!(" {block:x}");
            }
        }
        text
    }

    pub(crate) fn decode(literal: TokenTree) -> Option<Self> {
        let text = syn::parse2::<LitStr>(literal.into()).ok()?.value();
        let mut lines = text.split(';').map(str::split_whitespace);
        let mut summary = Self {
            identity: lines.next()?.collect(),
            home: lines.next()?.collect(),
            is_broken: lines.next()?.next()?.parse().ok()?,
            whole: lines.next()?.collect(),
            ..Self::default()
        };
        for variant in lines.next()? {
            summary.add_variant(variant);
        }
        summary.disabled.extend(lines.next()?.map(str::to_owned));
        summary.open.extend(lines.next()?.map(str::to_owned));
        for mut line in lines {
            let name = line.next()?.to_owned();
            let blocks = line.flat_map(|block| usize::from_str_radix(block, 16));
            let set = FixedBitSet::with_capacity_and_blocks(summary.variants.len(), blocks);
            summary.sets.insert(name, set);
        }
        Some(summary)
    }

    /// The whole enum or the subset of this `name`, which is at the end of the `path`.
    pub(super) fn into_enum(self, name: String, path: &Path) -> Result<Enum> {
        let set = self.sets.get(&name).ok_or_else(misused)?;
        let variants = set.ones().map(|index| {
            let name = bare(&self.variants[index]);
            let prefix = self.sets.get(name).map_or("", |_| "Self::");
            Case {
                name: format!("{prefix}{name}"),
                variant: self.variants[index].clone(),
                index,
            }
        });
        Ok(Enum {
            path: path.to_token_stream(),
            checked_path: checked_path(path),
            identity: format!("{} {name}", self.identity),
            variants: variants.collect(),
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
        self.set_of(name, false).is_some() || self.disabled.iter().any(|it| it == name)
    }

    fn select(&self, variants: &[Case], ty: TokenStream) -> Result<FixedBitSet> {
        let mut errors = Vec::new();
        let all = self.evaluate(&syn::parse2(ty)?, &mut errors);
        let mut own = FixedBitSet::with_capacity(variants.len());
        own.extend((0..variants.len()).filter(|&it| all[variants[it].index]));
        errors.into_iter().next().map_or(Ok(own), Err)
    }
}

fn bare(identifier: &str) -> &str {
    identifier.strip_prefix("r#").unwrap_or(identifier)
}
