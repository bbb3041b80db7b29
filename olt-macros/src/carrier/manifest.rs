//! What a lattice tells the macros that name it.

use std::iter::zip;

use olt_core::source::Source;
use olt_core::syntax::string_value;
use olt_core::terms::DeclId;
use proc_macro2::{Literal, TokenStream, TokenTree};

use super::export::Export;
use crate::naming::Parts;

/// The first field of a manifest. Generated items fit together only if one version of olt wrote them
/// all. The number goes up whenever they, or the other fields, change within a version.
const VERSION: &str = concat!("olt ", env!("CARGO_PKG_VERSION"), " (format 3)");

/// A lattice, and the choices that were made in generating its items.
#[derive(Default)]
pub(crate) struct Manifest {
    pub(crate) parts: Parts,
    /// Whether it has errors. Its items are then stand-ins, and its text has only its names.
    pub(crate) broken: bool,
    /// Whether any of its items, or of its base's, is deprecated.
    pub(crate) has_deprecated: bool,
    /// The name of `Kind`.
    pub(crate) kind: String,
    /// The aliases whose markers are structs, in ascending order. The others are Rust aliases.
    pub(crate) struct_aliases: Vec<DeclId>,
    /// One for each `impl`, those of the base first.
    pub(crate) bound: Vec<Export>,
    /// The text of each kind, or nothing if each has that of its name.
    pub(crate) labels: Vec<String>,
    /// The identifiers of its traits for joins.
    pub(crate) joins: Vec<String>,
    /// The names that `cfg` has removed, from it or from its base.
    pub(crate) disabled: Vec<String>,
    /// Each enum with `for`, and the Rust variants of its leaves with spaces between them.
    pub(crate) foreign: Vec<(DeclId, String)>,
    /// The enums with `values` or `for`, and the parts of them, that say `#[non_exhaustive]`.
    pub(crate) non_exhaustive: Vec<DeclId>,
    /// The text of the first base, of what extends it, and so on.
    pub(crate) layers: Vec<String>,
}

impl Manifest {
    /// The layers, to be parsed.
    pub(crate) fn roots(&self) -> Vec<Source> {
        let source = |text| Source::new("lattice", text).without(self.disabled.clone());
        self.layers.iter().map(source).collect()
    }

    /// The manifest as a few strings, and a hash of them. rustc copies a carrier's body for every
    /// query, which is cheap for a literal of any length.
    pub(crate) fn encode(&self) -> (TokenStream, u128) {
        let flags = [
            self.parts.markers,
            self.parts.traits,
            self.parts.kinds,
            self.parts.strict,
            self.parts.upcast_mut,
            self.parts.upcast_move,
            self.broken,
            self.has_deprecated,
        ];
        let exports = self.bound.iter().map(|it| encode_numbers(&it.encode()));
        let (roots, variants): (Vec<_>, Vec<_>) = self.foreign.iter().cloned().unzip();
        let header = [
            VERSION.to_owned(),
            encode_numbers(&flags.map(u32::from)),
            self.kind.clone(),
            encode_names(&self.struct_aliases),
            encode_texts(&Vec::from_iter(exports)),
            encode_texts(&self.labels),
            encode_texts(&self.joins),
            encode_texts(&self.disabled),
            encode_names(&roots),
            encode_texts(&variants),
            encode_names(&self.non_exhaustive),
        ];
        let fields: Vec<_> = header.iter().chain(&self.layers).map(|it| &**it).collect();
        let literals = fields.iter().map(|it| TokenTree::from(Literal::string(it)));
        (literals.collect(), fingerprint(&fields))
    }

    /// Reads what [`Manifest::encode`] wrote, or gives the message for one that it did not write.
    pub(super) fn decode(tokens: TokenStream) -> Result<Self, String> {
        let mut fields = tokens.into_iter().map(|it| string_value(&it.to_string()));
        let mut field = || fields.next().flatten();
        let version = field().filter(|version| version.starts_with("olt "));
        if version.as_deref() != Some(VERSION) {
            return Err(other_version(version.as_deref().unwrap_or("an older olt")));
        }
        Self::decode_fields(&mut field).ok_or_else(|| "cannot read this lattice back".to_owned())
    }

    fn decode_fields(field: &mut dyn FnMut() -> Option<String>) -> Option<Self> {
        let flags: [u32; 8] = decode_numbers(&field()?)?.try_into().ok()?;
        let [
            markers,
            traits,
            kinds,
            strict,
            upcast_mut,
            upcast_move,
            broken,
            has_deprecated,
        ] = flags.map(|flag| flag == 1);
        let export = |text: &String| Export::decode(decode_numbers(text)?);
        Some(Self {
            parts: Parts {
                markers,
                traits,
                kinds,
                strict,
                upcast_mut,
                upcast_move,
            },
            broken,
            has_deprecated,
            kind: field()?,
            struct_aliases: decode_names(&field()?)?,
            bound: decode_texts(&field()?)?
                .iter()
                .map(export)
                .collect::<Option<_>>()?,
            labels: decode_texts(&field()?)?,
            joins: decode_texts(&field()?)?,
            disabled: decode_texts(&field()?)?,
            foreign: zip(decode_names(&field()?)?, decode_texts(&field()?)?).collect(),
            non_exhaustive: decode_names(&field()?)?,
            layers: std::iter::from_fn(field).collect(),
        })
    }
}

fn other_version(theirs: &str) -> String {
    format!(
        "this lattice was built with {theirs}, and this crate uses {VERSION}\n\
         = help: let both crates depend on one version of olt; `cargo tree --duplicates` shows who needs which"
    )
}

fn encode_numbers(numbers: &[u32]) -> String {
    numbers.iter().map(|number| format!("{number} ")).collect()
}

fn decode_numbers(text: &str) -> Option<Vec<u32>> {
    let numbers = text.split_terminator(' ');
    numbers.map(|number| number.parse().ok()).collect()
}

fn encode_names(names: &[DeclId]) -> String {
    encode_numbers(&Vec::from_iter(names.iter().map(|name| name.0)))
}

fn decode_names(text: &str) -> Option<Vec<DeclId>> {
    Some(decode_numbers(text)?.into_iter().map(DeclId).collect())
}

/// Each text follows its length, so that it may hold any character.
fn encode_texts(texts: &[String]) -> String {
    texts
        .iter()
        .map(|it| format!("{} {it}", it.len()))
        .collect()
}

fn decode_texts(mut encoded: &str) -> Option<Vec<String>> {
    let mut texts = Vec::new();
    while let Some((length, rest)) = encoded.split_once(' ') {
        let (text, rest) = rest.split_at_checked(length.parse().ok()?)?;
        texts.push(text.to_owned());
        encoded = rest;
    }
    Some(texts)
}

/// A 128-bit hash of some texts: the one that tells `Ty`s apart.
fn fingerprint(texts: &[&str]) -> u128 {
    use olt_runtime::{Form, ty::node::Summary};

    let mut all = Summary::new(Form::Tuple, 0);
    for text in texts {
        all.add(Summary::new(Form::Name(text), 0));
    }
    all.fingerprint
}
