//! Writes the type of `#[olt(set = ..)]`: one bit for each leaf of an enum.
//!
//! Its impls stand in a module of their own, where no name of the lattice can capture a variable.

use fixedbitset::FixedBitSet;
use olt_core::lattice::values::ValueEnum;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::input::Module;
use crate::plan::values::{Set, ValueTypes, Values};
use crate::tokens::{Code, identifier, parse};

pub(super) fn emit(module: &Module<'_>, set: &Set, values: &Values) -> TokenStream {
    let is_stand_in = values.is_stand_in;
    let (name, root) = (&set.name, &module.name(set.of.tree.root).identifier);
    let layout = Layout::new(set.of.tree.leaves.len());
    let bits = layout.rust_type();
    let doc = format!(" A set of the leaves of `{root}`, one bit for each.");
    let definition = quote_spanned!(name.span()=> pub struct #name { bits: #bits });
    let private = format_ident!("__olt_set_{}", set.of.tree.root.0);
    let (data, constants) = (
        data(module, &set.of, layout, is_stand_in),
        constants(module, &set.of),
    );
    let (operations, traits) = (
        operations(&set.of, layout),
        traits(&name.to_string(), layout),
    );
    let kinds = (module.layer.parts.kinds).then(|| kinds(module, &set.of, layout, is_stand_in));
    let types = values
        .enums
        .iter()
        .find(|it| it.members[0] == set.of.tree.root);
    let of_values = types.map(|types| of_values(module, &set.of, types, is_stand_in));
    quote! {
        #[doc = #doc]
        ///
        /// It displays as a short union of names, and parses from any such union.
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
        )]
        #definition
        mod #private {
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{bool, str, u8, u16, u32, u64, u128, usize};
            use ::core::{fmt, iter, ops};
            use super::__olt::sets::{self, Name, words};
            use super::#name as Set;

            #data #traits #kinds #of_values
            impl Set { #operations }
            impl Set { #constants }
        }
    }
}

/// How the bits are stored.
#[derive(Clone, Copy)]
struct Layout {
    leaves: usize,
    /// The width of the integer, unless it takes an array.
    width: Option<usize>,
}

impl Layout {
    fn new(leaves: usize) -> Self {
        let width = [8, 16, 32, 64, 128].into_iter().find(|&it| leaves <= it);
        Self { leaves, width }
    }

    fn rust_type(self) -> TokenStream {
        parse(&match self.width {
            Some(width) => format!("::core::primitive::u{width}"),
            None => format!("[::core::primitive::u64; {}]", self.leaves.div_ceil(64)),
        })
    }

    /// Some leaves as a value of [`Layout::rust_type`].
    fn literal(self, leaves: &FixedBitSet) -> String {
        match (self.width, &words(leaves)[..]) {
            (Some(_), [low, high]) => format!("{high:#x}{low:016x}"),
            (Some(_), [only]) => format!("{only:#x}"),
            (_, words) => format!("{words:?}"),
        }
    }

    /// `self.bits` as an array of words.
    fn to_words(self) -> TokenStream {
        match self.width {
            None => quote!(self.bits),
            Some(128) => quote!([self.bits as u64, (self.bits >> 64) as u64]),
            Some(64) => quote!([self.bits]),
            Some(_) => quote!([self.bits as u64]),
        }
    }

    /// A closure from an array of words to the set.
    fn words_to_set(self) -> TokenStream {
        let ty = self.rust_type();
        match self.width {
            None => quote!(|bits| Self { bits }),
            Some(128) => quote!(|[low, high]| Self {
                bits: (high as u128) << 64 | low as u128
            }),
            Some(64) => quote!(|[bits]| Self { bits }),
            Some(_) => quote!(|[word]| Self { bits: word as #ty }),
        }
    }
}

/// Some leaves as the runtime has them, whatever the size of a block is on this machine.
fn words(leaves: &FixedBitSet) -> Vec<u64> {
    let blocks = leaves.as_slice().chunks((u64::BITS / usize::BITS) as usize);
    let word = |halves: &[usize]| halves.iter().rfold(0, |high, &low| high << 32 | low as u64);
    blocks.map(word).collect()
}

/// The table of `NAMES`, and the function `named` that gives the set at a position in it.
fn data(module: &Module<'_>, of: &ValueEnum, layout: Layout, is_stand_in: bool) -> TokenStream {
    let (mut code, count) = (Code::default(), of.unions.len());
    write!(code, "const NAMES:&[Name;{count}]=&[");
    for (name, leaves) in &of.unions {
        let words = words(leaves);
        let first = words.iter().position(|&word| word != 0).unwrap_or(0);
        let end = words
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |it| it + 1);
        let name = &module.name(*name).identifier;
        write!(code, "Name(\"{name}\",{first},&{:?}),", &words[first..end]);
    }
    code.text("];#[inline]const fn named(position:usize)->Set{");
    if is_stand_in {
        // rustc evaluates no constant that has an error in it, nor any that asks this one.
        code.text("let _:super::__olt_error;");
    }
    if layout.width.is_some() {
        code.text("Set{bits:(const{&[");
        for (_, leaves) in &of.unions {
            code.text(&layout.literal(leaves)).text(",");
        }
        code.text("]})[position]}}");
    } else {
        code.text("Set{bits:NAMES[position].words()}}");
    }
    code.finish()
}

fn constants(module: &Module<'_>, of: &ValueEnum) -> TokenStream {
    let mut code = Code::default();
    for (position, &(decl, _)) in of.unions.iter().enumerate() {
        let name = module.name(decl);
        if let Some(own) = name
            .attributes
            .as_ref()
            .filter(|it| !it.deprecated.is_empty())
        {
            code.tokens(&own.deprecated);
        }
        write!(
            code,
            "#[doc=\" The leaves of `{}`.\"]pub const",
            name.identifier
        );
        code.tokens(identifier(&name.identifier, name.span));
        write!(code, ":Self=named({position});");
    }
    code.finish()
}

fn operations(of: &ValueEnum, layout: Layout) -> TokenStream {
    let bits = layout.rust_type();
    let [none, all] = [0, layout.leaves].map(|end| parse(&layout.literal(&of.tree.set(0..end))));
    let [union, intersection, difference, is_empty, len] = if layout.width.is_some() {
        [
            quote!(self.bits | other.bits),
            quote!(self.bits & other.bits),
            quote!(self.bits & !other.bits),
            quote!(self.bits == 0),
            quote!(self.bits.count_ones() as usize),
        ]
    } else {
        [
            quote!(words::union(&self.bits, &other.bits)),
            quote!(words::intersection(&self.bits, &other.bits)),
            quote!(words::difference(&self.bits, &other.bits)),
            quote!(words::is_empty(&self.bits)),
            quote!(words::len(&self.bits)),
        ]
    };
    let pure = quote!(#[inline] #[must_use] pub const fn);
    quote! {
        /// No leaf.
        pub const EMPTY: Self = Self { bits: #none };
        /// Every leaf.
        pub const ALL: Self = Self { bits: #all };
        /// The leaves of either set. Also written `|`.
        #pure union(self, other: Self) -> Self { Self { bits: #union } }
        /// The leaves of both sets. Also written `&`.
        #pure intersection(self, other: Self) -> Self { Self { bits: #intersection } }
        /// The leaves that are not in `other`. Also written `-`.
        #pure difference(self, other: Self) -> Self { Self { bits: #difference } }
        /// The enum's other leaves. Also written `!`.
        #pure complement(self) -> Self { Self::ALL.difference(self) }
        /// Whether each of its leaves is in `other`.
        #pure is_sub(self, other: Self) -> bool { self.difference(other).is_empty() }
        /// Whether none of its leaves is in `other`.
        #pure is_disjoint(self, other: Self) -> bool { self.intersection(other).is_empty() }
        /// Whether it has no leaf.
        #pure is_empty(self) -> bool { #is_empty }
        /// The number of its leaves.
        #pure len(self) -> usize { #len }
        /// A bit for each leaf in the order of declaration, the first one lowest.
        #pure bits(self) -> #bits { self.bits }
        /// The set with these bits, or `None` if one of them stands for no leaf.
        #pure from_bits(bits: #bits) -> Option<Self> {
            let set = Self { bits };
            if set.is_sub(Self::ALL) { Some(set) } else { None }
        }
    }
}

/// `of`, `iter` and `IntoIterator`.
fn kinds(module: &Module<'_>, of: &ValueEnum, layout: Layout, is_stand_in: bool) -> TokenStream {
    let (kind, words) = (module.kind(), layout.to_words());
    // The enum's own names are a run of kinds, and come first among the unions.
    let own = of.tree.names().count();
    let first = module
        .nominals()
        .take_while(|it| it.decl != of.tree.root)
        .count();
    let (mut others, mut leaves) = (Code::default(), Code::default());
    for (position, &(decl, _)) in of.unions.iter().enumerate() {
        let name = module.name(decl);
        if of.tree.is_leaf(decl) {
            leaves.text("Kind::").text(&name.identifier).text(",");
        } else if position >= own && name.is_nominal() && !is_stand_in {
            write!(
                others,
                "super::{kind}::{}=>Some(named({position})),",
                name.identifier
            );
        }
    }
    let (others, leaves) = (others.finish(), leaves.finish());
    let count = layout.leaves.div_ceil(64);
    let iterator = quote!(sets::Leaves<super::#kind, #count>);
    quote! {
        impl Set {
            /// The leaves of a kind, or `None` unless it equals a union of leaves.
            #[inline]
            #[must_use]
            pub const fn of(kind: super::#kind) -> Option<Self> {
                let position = (kind as usize).wrapping_sub(#first);
                match kind {
                    #others
                    _ if position < #own => Some(named(position)),
                    _ => None,
                }
            }

            /// The kinds of its leaves, in the order of declaration.
            #[inline]
            pub fn iter(self) -> #iterator {
                use super::#kind as Kind;
                sets::Leaves::new(#words, &[#leaves])
            }
        }
        impl iter::IntoIterator for Set {
            type Item = super::#kind;
            type IntoIter = #iterator;
            #[inline]
            fn into_iter(self) -> #iterator { self.iter() }
        }
        impl iter::IntoIterator for &Set {
            type Item = super::#kind;
            type IntoIter = #iterator;
            #[inline]
            fn into_iter(self) -> #iterator { self.iter() }
        }
    }
}

/// `contains`, and `From` a reference to each type of an enum with values.
fn of_values(
    module: &Module<'_>,
    of: &ValueEnum,
    types: &ValueTypes,
    is_stand_in: bool,
) -> TokenStream {
    let mut code = Code::default();
    for (member, &name) in types.family.members.iter().zip(&types.members) {
        let name = &module.name(name).identifier;
        write!(
            code,
            "impl ::core::convert::From<&super::{name}>for Set{{\
                 #[inline]fn from(value:&super::{name})->Self{{named(match*value{{"
        );
        for leaf in member.variants.ones().map(|leaf| of.tree.leaves[leaf]) {
            // The enum's own names come first among the unions.
            let position = if is_stand_in {
                0
            } else {
                leaf.0 - of.tree.root.0
            };
            write!(code, "super::{name}");
            if member.is_enum() {
                write!(code, "::{}", module.name(leaf).identifier);
            }
            write!(code, "{{..}}=>{position},");
        }
        code.text("})}}");
    }
    let impls = code.finish();
    quote! {
        #impls
        impl Set {
            /// Whether it has the leaf of a value.
            #[inline]
            #[must_use]
            pub fn contains<'a, A>(self, value: &'a A) -> bool where Self: ::core::convert::From<&'a A> {
                !self.is_disjoint(<Self as ::core::convert::From<&'a A>>::from(value))
            }
        }
    }
}

fn traits(name: &str, layout: Layout) -> TokenStream {
    let (words, to_set) = (layout.to_words(), layout.words_to_set());
    let count = Literal::usize_unsuffixed(layout.leaves.div_ceil(64));
    let debug = format!("{name}({{}})");
    let mut operators = Code::default();
    for (operator, method, operation) in [
        ("BitOr", "bitor", "union"),
        ("BitAnd", "bitand", "intersection"),
        ("Sub", "sub", "difference"),
    ] {
        write!(
            operators,
            "impl ops::{operator} for Set{{\
                 type Output=Self;\
                 #[inline]fn {method}(self,other:Self)->Self{{self.{operation}(other)}}\
             }}\
             impl ops::{operator}Assign for Set{{\
                 #[inline]fn {method}_assign(&mut self,other:Self){{*self=self.{operation}(other);}}\
             }}"
        );
    }
    let operators = operators.finish();
    quote! {
        #operators
        impl ops::Not for Set {
            type Output = Self;
            #[inline]
            fn not(self) -> Self { self.complement() }
        }
        // Its derive would show a private name in rustdoc.
        impl ::core::hash::Hash for Set {
            #[inline]
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::hash::Hash::hash(&self.bits, state);
            }
        }
        impl ::core::default::Default for Set {
            #[inline]
            fn default() -> Self { Self::EMPTY }
        }
        impl iter::FromIterator<Self> for Set {
            #[inline]
            fn from_iter<I: iter::IntoIterator<Item = Self>>(sets: I) -> Self {
                iter::Iterator::fold(iter::IntoIterator::into_iter(sets), Self::EMPTY, Self::union)
            }
        }
        impl fmt::Display for Set {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                sets::display(#words, NAMES, f)
            }
        }
        impl fmt::Debug for Set {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                ::core::write!(f, #debug, self)
            }
        }
        impl ::core::str::FromStr for Set {
            type Err = sets::ParseSetError;
            fn from_str(text: &str) -> ::core::result::Result<Self, sets::ParseSetError> {
                sets::parse::<#count>(text, NAMES, #name).map(#to_set)
            }
        }
    }
}
