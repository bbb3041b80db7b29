//! What a lattice tells the macros that name it.

use olt_core::source::Source;
use olt_core::terms::DeclId;
use proc_macro2::{Literal, TokenStream, TokenTree};
use syn::LitStr;
use syn::parse::{Parse, ParseStream};

/// The parts of a lattice's module that are generated.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parts {
    pub(crate) markers: bool,
    pub(crate) traits: bool,
    pub(crate) kinds: bool,
}

impl Parts {
    pub(crate) const ALL: Self = Self {
        markers: true,
        traits: true,
        kinds: true,
    };

    /// Whether there are marker types. Traits need them, so they are hidden if only they are skipped.
    pub(crate) fn has_marker_types(self) -> bool {
        self.markers || self.traits
    }

    /// Whether any part is generated.
    pub(crate) fn has_names(self) -> bool {
        self.markers || self.has_is()
    }

    /// Whether there is a module `is`.
    pub(crate) fn has_is(self) -> bool {
        self.traits || self.kinds
    }
}

/// A Rust type that a lattice binds, as its extensions see it.
#[derive(Clone, Copy)]
pub(crate) struct Export {
    /// The name that it counts as.
    pub(crate) decl: DeclId,
    /// The number of parameters of its alias.
    pub(crate) lifetimes: usize,
}

/// A lattice, and the choices that were made in generating its items.
pub(crate) struct Manifest {
    pub(crate) parts: Parts,
    /// Whether it has errors. Its items are then stand-ins, and its text has only its names.
    pub(crate) broken: bool,
    /// The name of `Kind`.
    pub(crate) kind: String,
    /// The aliases whose markers are structs, in ascending order. The others are Rust aliases.
    pub(crate) struct_aliases: Vec<DeclId>,
    /// One for each `impl`, those of the base first.
    pub(crate) bound: Vec<Export>,
    /// The text of the first base, of what extends it, and so on.
    pub(crate) layers: Vec<String>,
}

impl Manifest {
    /// The layers, to be parsed.
    pub(crate) fn roots(&self) -> Vec<Source> {
        let layers = self.layers.iter();
        layers.map(|text| Source::new("lattice", text)).collect()
    }

    /// The manifest as a few strings, and a hash of them. rustc copies a carrier's body for every
    /// query, which is cheap for a literal of any length.
    pub(crate) fn encode(self) -> (TokenStream, u128) {
        let Parts {
            markers,
            traits,
            kinds,
        } = self.parts;
        let flags = [markers, traits, kinds, self.broken].map(|flag| if flag { '1' } else { '0' });
        let header = [
            flags.iter().collect(),
            self.kind,
            encode_numbers(self.struct_aliases.iter().map(|decl| decl.0)),
            encode_numbers(
                self.bound
                    .iter()
                    .flat_map(|it| [it.decl.0, it.lifetimes as u32]),
            ),
        ];
        let fields = || header.iter().chain(&self.layers).map(String::as_str);
        let literals = fields().map(|field| TokenTree::from(Literal::string(field)));
        (literals.collect(), fingerprint(fields()))
    }
}

impl Parse for Manifest {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let field = || input.parse::<LitStr>().map(|literal| literal.value());
        let flags = field()?;
        let [markers, traits, kinds, broken] =
            [0, 1, 2, 3].map(|position| flags.as_bytes().get(position) == Some(&b'1'));
        let mut manifest = Self {
            parts: Parts {
                markers,
                traits,
                kinds,
            },
            broken,
            kind: field()?,
            struct_aliases: decode_numbers(&field()?).map(DeclId).collect(),
            bound: decode_exports(&field()?),
            layers: Vec::new(),
        };
        while !input.is_empty() {
            manifest.layers.push(field()?);
        }
        Ok(manifest)
    }
}

fn encode_numbers(numbers: impl Iterator<Item = u32>) -> String {
    let numbers: Vec<_> = numbers.map(|number| number.to_string()).collect();
    numbers.join(" ")
}

fn decode_numbers(text: &str) -> impl Iterator<Item = u32> {
    text.split(' ').flat_map(str::parse)
}

fn decode_exports(text: &str) -> Vec<Export> {
    let mut numbers = decode_numbers(text);
    let next = || {
        let (decl, lifetimes) = (DeclId(numbers.next()?), numbers.next()? as usize);
        Some(Export { decl, lifetimes })
    };
    std::iter::from_fn(next).collect()
}

/// A 128-bit hash of some texts: the one that tells `Ty`s apart.
pub(crate) fn fingerprint<'a>(texts: impl IntoIterator<Item = &'a str>) -> u128 {
    use olt_runtime::{Form, ty::node::Summary};

    let mut all = Summary::new(Form::Tuple, 0);
    for text in texts {
        all.add(Summary::new(Form::Name(text), 0));
    }
    all.fingerprint
}
