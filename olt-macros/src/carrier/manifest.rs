//! What a lattice tells the macros that name it.

use std::iter::zip;

use olt_core::lattice::{DeclId, Source, string_value};
use proc_macro2::TokenStream;

use super::export::Export;
use crate::naming::Parts;
use crate::tokens::parse;

/// The first field of a manifest. Generated items fit together only if one version of olt wrote them
/// all. The number goes up whenever they, or the other fields, change within a version.
const VERSION: &str = concat!("olt ", env!("CARGO_PKG_VERSION"), " (format 4)");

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
    /// The identifiers of its traits for joins.
    pub(crate) joins: Vec<String>,
    /// The names that `cfg` has removed, from it or from its base.
    pub(crate) disabled: Vec<String>,
    /// The enums with `for`.
    pub(crate) foreign: Vec<DeclId>,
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
        let mut lists = vec![Vec::from(self.flags().map(|flag| usize::from(*flag)))];
        lists.extend(
            self.name_lists()
                .map(|list| list.iter().map(|it| it.index()).collect()),
        );
        lists.extend(self.bound.iter().map(Export::encode));
        let lists = lists.iter().map(|list| format!("{list:?}\n")).collect();
        let (joins, disabled) = (self.joins.join(" "), self.disabled.join(" "));
        let mut fields = vec![VERSION.to_owned(), self.kind, joins, disabled, lists];
        fields.append(&mut self.layers);
        // `Literal::string` escapes a text twenty times as slowly.
        let literals = fields.iter().map(|it| parse(&format!("{it:?}")));
        (literals.collect(), fingerprint(&fields))
    }

    /// Reads what [`Manifest::encode`] wrote, or gives the message for one that it did not write.
    pub(super) fn decode(tokens: TokenStream) -> Result<Self, String> {
        let mut fields = tokens
            .into_iter()
            .map_while(|it| string_value(&it.to_string()));
        match fields.next() {
            Some(theirs) if theirs != VERSION => Err(format!(
                "this lattice was built with {theirs}, and this crate uses {VERSION}\n\
                 = help: let both crates depend on one version of olt; `cargo tree --duplicates` shows who needs which"
            )),
            _ => Self::decode_fields(fields).ok_or("cannot read this lattice back".to_owned()),
        }
    }

    fn decode_fields(mut fields: impl Iterator<Item = String>) -> Option<Self> {
        let words = |text: String| text.split_whitespace().map(str::to_owned).collect();
        let numbers =
            |line: &str| Vec::from_iter(line.split(['[', ',', ' ', ']']).flat_map(str::parse));
        let mut manifest = Self {
            kind: fields.next()?,
            joins: words(fields.next()?),
            disabled: words(fields.next()?),
            ..Self::default()
        };
        let lists = fields.next()?;
        let mut lists = lists.lines().map(numbers);
        zip(manifest.flags(), lists.next()?).for_each(|(flag, value)| *flag = value == 1);
        for names in manifest.name_lists() {
            names.extend(lists.next()?.into_iter().map(|it| DeclId(it as u32)));
        }
        manifest.bound = lists.map(|it| Export::decode(&it)).collect::<Option<_>>()?;
        manifest.layers = fields.collect();
        Some(manifest)
    }

    fn name_lists(&mut self) -> [&mut Vec<DeclId>; 4] {
        [
            &mut self.listed,
            &mut self.struct_aliases,
            &mut self.foreign,
            &mut self.non_exhaustive,
        ]
    }

    fn flags(&mut self) -> [&mut bool; 9] {
        [
            &mut self.parts.markers,
            &mut self.parts.traits,
            &mut self.parts.kinds,
            &mut self.parts.strict,
            &mut self.parts.has,
            &mut self.parts.upcast_mut,
            &mut self.parts.upcast_move,
            &mut self.broken,
            &mut self.has_deprecated,
        ]
    }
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
