//! Writes the type of `#[olt(set = ..)]`: one bit for each leaf of an enum.
//!
//! The bits are in an array of integers, which has just one for up to 128 leaves. The runtime takes
//! them as words of 64. The impls stand in a module of their own, where no name of the lattice can
//! capture a variable.

use fixedbitset::FixedBitSet;
use olt_core::lattice::ValueEnum;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::family::Family;
use crate::input::Module;
use crate::plan::values::Values;
use crate::tokens::{Code, identifier, parse, repeated};

pub(super) fn emit(module: &Module<'_>, set: &(Ident, ValueEnum), values: &Values) -> TokenStream {
    let (name, of) = set;
    let (root, leaves) = (of.tree.root, of.tree.leaves.len());
    let width = [8, 16, 32, 64, 128].into_iter().find(|&it| leaves <= it);
    let width = width.unwrap_or(64);
    let integer = parse(&format!("::core::primitive::u{width}"));
    let length = leaves.div_ceil(width);
    let definition = quote_spanned!(name.span()=> pub struct #name { bits: [#integer; #length] });
    let writer = Writer {
        module,
        of,
        integer,
        width,
        length,
        word_count: leaves.div_ceil(64),
    };
    let whole = &module.name(root).identifier;
    let doc = format!(" A set of the leaves of `{whole}`, one bit for each.");
    let private = format_ident!("__olt_set_{}", root.0);
    let data = writer.data(values.guard);
    let (operations, constants) = (writer.operations(), writer.constants());
    let traits = writer.traits(&name.to_string());
    let kinds = module.layer.parts.kinds.then(|| writer.kinds());
    let types = values.enums.iter().find(|it| it.members[0] == root);
    let with_values = types.map(|it| writer.values(&it.family));
    quote! {
        #[doc = #doc]
        ///
        /// It displays as a short union of names, and parses from any such union.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #definition
        mod #private {
            use ::core::convert::From;
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{bool, str, u64, usize};
            use ::core::{fmt, iter, ops};
            use super::__olt::sets::{self, Name};
            use super::#name as Set;

            #data #operations #traits #kinds #with_values
            impl Set { #constants }
        }
    }
}

/// Some leaves as integers of this `width`.
fn integers(leaves: &FixedBitSet, width: usize) -> Vec<u128> {
    let mut integers = vec![0; leaves.len().div_ceil(width)];
    for leaf in leaves.ones() {
        integers[leaf / width] |= 1 << (leaf % width);
    }
    integers
}

struct Writer<'a> {
    module: &'a Module<'a>,
    of: &'a ValueEnum,
    integer: TokenStream,
    /// The number of bits in each integer, and the number of integers.
    width: usize,
    length: usize,
    word_count: usize,
}

impl Writer<'_> {
    /// The table `NAMES`, the function `named` that gives the set at a position in it, and `words`.
    fn data(&self, guard: &str) -> TokenStream {
        let (mut code, unions) = (Code::default(), &self.of.unions);
        write!(code, "const NAMES:&[Name;{}]=&[", unions.len());
        for (name, leaves) in unions {
            let first = leaves.minimum().unwrap_or(0) / 64;
            let end = leaves.maximum().map_or(0, |last| last / 64 + 1);
            let (name, words) = (&self.module.name(*name).identifier, integers(leaves, 64));
            write!(code, "Name(\"{name}\",{first},&{:?}),", &words[first..end]);
        }
        code.text("];#[inline]const fn named(position:usize)->Set{");
        code.text(guard);
        if self.length == 1 {
            let sets = Vec::from_iter(unions.iter().map(|it| integers(&it.1, self.width)));
            write!(code, "Set{{bits:(const{{&{sets:?}}})[position]}}}}");
        } else {
            code.text("Set{bits:NAMES[position].words()}}");
        }
        let (width, count) = (self.width, self.word_count);
        code.tokens(quote! {
            #[inline]
            fn words(set: Set) -> [u64; #count] {
                ::core::array::from_fn(|at| (set.bits[at * 64 / #width] >> (at * 64 % #width)) as u64)
            }
        });
        code.finish()
    }

    fn constants(&self) -> TokenStream {
        let mut code = Code::default();
        for (position, &(decl, _)) in self.of.unions.iter().enumerate() {
            let name = self.module.name(decl);
            code.tokens(name.attributes.as_ref().map(|it| &it.deprecated));
            let text = &name.identifier;
            write!(code, "#[doc=\" The leaves of `{text}`.\"]pub const");
            code.tokens(identifier(text, name.span));
            write!(code, ":Self=named({position});");
        }
        code.finish()
    }

    fn operations(&self) -> TokenStream {
        let (integer, length, tree) = (&self.integer, self.length, &self.of.tree);
        let all = integers(&tree.set(0..tree.leaves.len()), self.width);
        let all = parse(&format!("{all:?}"));
        let (bits, pattern) = match length {
            1 => (integer.clone(), quote!([bits])),
            _ => (quote!([#integer; #length]), quote!(bits)),
        };
        // The loops have no early exit, so that they become vector instructions.
        let each = |step| quote!(let mut at = 0; while at < #length { #step; at += 1; });
        let [union, intersection, difference, any, len] = [
            quote!(self.bits[at] |= other.bits[at]),
            quote!(self.bits[at] &= other.bits[at]),
            quote!(self.bits[at] &= !other.bits[at]),
            quote!(any |= self.bits[at]),
            quote!(len += self.bits[at].count_ones() as usize),
        ]
        .map(each);
        let pure = quote!(#[inline] #[must_use] pub const fn);
        quote! {
            impl Set {
                /// No leaf.
                pub const EMPTY: Self = Self { bits: [0; #length] };
                /// Every leaf.
                pub const ALL: Self = Self { bits: #all };
                /// The leaves of either set. Also written `|`.
                #pure union(mut self, other: Self) -> Self { #union self }
                /// The leaves of both sets. Also written `&`.
                #pure intersection(mut self, other: Self) -> Self { #intersection self }
                /// The leaves that are not in `other`. Also written `-`.
                #pure difference(mut self, other: Self) -> Self { #difference self }
                /// The enum's other leaves. Also written `!`.
                #pure complement(self) -> Self { Self::ALL.difference(self) }
                /// Whether each of its leaves is in `other`.
                #pure is_sub(self, other: Self) -> bool { self.difference(other).is_empty() }
                /// Whether none of its leaves is in `other`.
                #pure is_disjoint(self, other: Self) -> bool { self.intersection(other).is_empty() }
                /// Whether it has no leaf.
                #pure is_empty(self) -> bool { let mut any = 0; #any any == 0 }
                /// The number of its leaves.
                #pure len(self) -> usize { let mut len = 0; #len len }
                /// A bit for each leaf in the order of declaration, the first one lowest.
                #pure bits(self) -> #bits { let #pattern = self.bits; bits }
                /// The set with these bits, or `None` if one of them stands for no leaf.
                #pure from_bits(bits: #bits) -> Option<Self> {
                    let set = Self { bits: #pattern };
                    if set.is_sub(Self::ALL) { Some(set) } else { None }
                }
            }
        }
    }

    /// `of`, `iter` and `IntoIterator`.
    fn kinds(&self) -> TokenStream {
        let (module, tree, kind) = (self.module, &self.of.tree, self.module.kind());
        // The enum's own names are a run of kinds, and come first among the unions.
        let own = tree.names().count();
        let before = module.nominals().take_while(|it| it.decl != tree.root);
        let (mut others, mut leaves) = (Code::default(), Code::default());
        for (position, &(decl, _)) in self.of.unions.iter().enumerate() {
            let name = module.name(decl);
            let variant = &name.identifier;
            if tree.is_leaf(decl) {
                write!(leaves, "Kind::{variant},");
            } else if position >= own && name.is_nominal() {
                write!(others, "Kind::{variant}=>Some(named({position})),");
            }
        }
        let (others, leaves) = (others.finish(), leaves.finish());
        let (first, count) = (before.count(), self.word_count);
        quote! {
            use super::#kind as Kind;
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
                pub fn iter(self) -> sets::Leaves<super::#kind, #count> {
                    sets::Leaves::new(words(self), &[#leaves])
                }
            }
            impl iter::IntoIterator for Set {
                type Item = super::#kind;
                type IntoIter = sets::Leaves<super::#kind, #count>;
                #[inline]
                fn into_iter(self) -> Self::IntoIter { self.iter() }
            }
        }
    }

    /// `contains`, and `From` a reference to each type of an enum with values.
    fn values(&self, family: &Family) -> TokenStream {
        let leaves = Vec::from_iter(family.variants.iter().map(|it| repeated(&it.ident)));
        let impls = family.members.iter().map(|member| {
            let (name, width) = (repeated(&member.name), self.width);
            let arms = member.variants.ones().map(|at| match &leaves[at] {
                leaf if member.is_enum() => quote!(super::#name::#leaf { .. } => #at,),
                _ => quote!(_ => #at),
            });
            quote!(impl From<&super::#name> for Set {
                #[inline]
                fn from(value: &super::#name) -> Self {
                    let (leaf, mut set) = (match *value { #(#arms)* }, Self::EMPTY);
                    set.bits[leaf / #width] = 1 << (leaf % #width);
                    set
                }
            })
        });
        quote! {
            #(#impls)*
            impl Set {
                /// Whether it has the leaf of a value.
                #[inline]
                #[must_use]
                pub fn contains<'a, A>(self, value: &'a A) -> bool where Self: From<&'a A> {
                    !self.is_disjoint(<Self as From<&'a A>>::from(value))
                }
            }
        }
    }

    fn traits(&self, name: &str) -> TokenStream {
        let (integer, width, count) = (&self.integer, self.width, self.word_count);
        let debug = format!("{name}({{}})");
        let operators = [
            ("BitOr", "union"),
            ("BitAnd", "intersection"),
            ("Sub", "difference"),
        ];
        let operators = operators.map(|(operator, operation)| {
            let method = operator.to_lowercase();
            parse(&format!(
                "impl ops::{operator} for Set{{\
                     type Output=Self;\
                     #[inline]fn {method}(self,other:Self)->Self{{self.{operation}(other)}}\
                 }}\
                 impl ops::{operator}Assign for Set{{\
                     #[inline]fn {method}_assign(&mut self,other:Self){{*self=self.{operation}(other);}}\
                 }}"
            ))
        });
        quote! {
            #(#operators)*
            impl ops::Not for Set {
                type Output = Self;
                #[inline]
                fn not(self) -> Self { self.complement() }
            }
            // Its derive would show a private name in rustdoc.
            impl ::core::hash::Hash for Set {
                #[inline]
                fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                    ::core::hash::Hash::hash(&self.bits(), state);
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
                    sets::display(words(*self), NAMES, f)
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
                    let (words, mut set) = (sets::parse::<#count>(text, NAMES, #name)?, Self::EMPTY);
                    for at in 0..#count {
                        set.bits[at * 64 / #width] |= (words[at] as #integer) << (at * 64 % #width);
                    }
                    ::core::result::Result::Ok(set)
                }
            }
        }
    }
}
