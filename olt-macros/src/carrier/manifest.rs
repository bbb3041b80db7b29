//! What a lattice tells the macros that name it.

use std::iter::zip;
use std::str::FromStr;

use olt_core::lattice::{DeclId, Source, string_value};
use proc_macro2::TokenStream;
use quote::quote;

use super::export::Export;
use crate::naming::Parts;

/// The first field of a manifest. Generated items fit together only if one version of olt wrote them
/// all. The number goes up whenever they, or the other fields, change within a version.
const VERSION: &str = concat!("olt ", env!("CARGO_PKG_VERSION"), " (format 3)");

/// A lattice, and the choices that were made in generating its items.
#[derive(Clone, Default)]
pub(crate) struct Manifest {
    pub(crate) parts: Parts,
    /// Whether it has errors. Its items are then stand-ins, and its text has only its names.
    pub(crate) broken: bool,
    /// Whether any of its items, or of its base's, is deprecated.
    pub(crate) has_deprecated: bool,
    /// Under rustdoc, the names whose traits have no blanket impls.
    pub(crate) listed: Vec<DeclId>,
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
    pub(crate) fn encode(mut self) -> (TokenStream, u128) {
        let fields = [
            VERSION.to_owned(),
            encode(self.flags()),
            encode(self.listed.iter().map(|it| it.0)),
            self.kind,
            encode(self.struct_aliases.iter().map(|it| it.0)),
            encode(self.bound.iter().map(|it| encode(it.encode()))),
            encode(self.labels),
            encode(self.joins),
            encode(self.disabled),
            encode(self.foreign.iter().map(|it| it.0.0)),
            encode(self.foreign.iter().map(|it| &it.1)),
            encode(self.non_exhaustive.iter().map(|it| it.0)),
            encode(self.layers),
        ];
        (quote!(#(#fields)*), fingerprint(&fields))
    }

    /// Reads what [`Manifest::encode`] wrote, or gives the message for one that it did not write.
    pub(super) fn decode(tokens: TokenStream) -> Result<Self, String> {
        let mut fields = tokens.into_iter().map(|it| string_value(&it.to_string()));
        let mut field = || fields.next().flatten();
        match field() {
            Some(version) if version != VERSION => Err(other_version(&version)),
            _ => Self::decode_fields(field).ok_or("cannot read this lattice back".to_owned()),
        }
    }

    fn decode_fields(mut field: impl FnMut() -> Option<String>) -> Option<Self> {
        let names = |text| Some(Vec::from_iter(decode(text)?.into_iter().map(DeclId)));
        let export = |text| Export::decode(decode(text)?);
        let flags = decode(field()?)?;
        let mut manifest = Self {
            listed: names(field()?)?,
            kind: field()?,
            struct_aliases: names(field()?)?,
            bound: Option::from_iter(decode(field()?)?.into_iter().map(export))?,
            labels: decode(field()?)?,
            joins: decode(field()?)?,
            disabled: decode(field()?)?,
            foreign: zip(names(field()?)?, decode(field()?)?).collect(),
            non_exhaustive: names(field()?)?,
            layers: decode(field()?)?,
            ..Self::default()
        };
        zip(manifest.flags(), flags).for_each(|(flag, value)| *flag = value);
        Some(manifest)
    }

    fn flags(&mut self) -> [&mut bool; 8] {
        [
            &mut self.parts.markers,
            &mut self.parts.traits,
            &mut self.parts.kinds,
            &mut self.parts.strict,
            &mut self.parts.upcast_mut,
            &mut self.parts.upcast_move,
            &mut self.broken,
            &mut self.has_deprecated,
        ]
    }
}

fn other_version(theirs: &str) -> String {
    format!(
        "this lattice was built with {theirs}, and this crate uses {VERSION}\n\
         = help: let both crates depend on one version of olt; `cargo tree --duplicates` shows who needs which"
    )
}

/// Each entry follows its length, so that it may hold any character.
fn encode(list: impl IntoIterator<Item = impl ToString>) -> String {
    let texts = list.into_iter().map(|entry| entry.to_string());
    texts.map(|it| format!("{} {it}", it.len())).collect()
}

fn decode<T: FromStr>(encoded: String) -> Option<Vec<T>> {
    let (mut list, mut rest) = (Vec::new(), encoded.as_str());
    while let Some((length, after)) = rest.split_once(' ') {
        let (text, after) = after.split_at_checked(length.parse().ok()?)?;
        list.push(text.parse().ok()?);
        rest = after;
    }
    Some(list)
}

/// A 128-bit hash of some texts: the one that tells `Ty`s apart.
fn fingerprint(texts: &[String]) -> u128 {
    use olt_runtime::{Form, ty::node::Summary};

    let mut all = Summary::new(Form::Tuple, 0);
    for text in texts {
        all.add(Summary::new(Form::Name(text), 0));
    }
    all.fingerprint
}
