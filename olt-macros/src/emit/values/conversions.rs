//! Writes `From`, `TryFrom`, `Split` and `kind()` for value types. None does more than move fields.
//!
//! They stand in a module of their own, where no name of the lattice can capture a variable.

use olt_core::lattice::values::LeafUnion;
use olt_core::util::bits::Bits;
use proc_macro2::TokenStream;
use quote::quote;

use crate::input::Module;
use crate::plan::values::{ValueTypes, Values};
use crate::tokens::Code;

pub(super) fn emit(module: &Module<'_>, values: &Values) -> TokenStream {
    let mut code = Code::default();
    for types in &values.enums {
        let mut writer = Writer::new(&mut code, module, types);
        let at = |position: usize| &types.types[position];
        for &[from, to] in &types.conversions {
            writer.conversion(at(from), at(to));
        }
        let mut has_parts = vec![values.is_stand_in; types.types.len()];
        for &[whole, ..] in &types.splits {
            has_parts[whole] = true;
        }
        for (union, has_parts) in types.types.iter().zip(has_parts) {
            writer.methods(union, has_parts);
            if values.is_stand_in && !union.is_leaf {
                writer.stand_in_split(union);
            }
        }
        if !values.is_stand_in {
            for &[whole, part, rest] in &types.splits {
                writer.split(at(whole), at(part), at(rest));
            }
        }
    }
    let (olt, impls) = (&module.header.olt, code.finish());
    quote! {
        mod __olt_conversions {
            use ::core::convert::{From, TryFrom};
            use ::core::result::Result::{self, Err, Ok};
            use #olt::Split;
            #impls
        }
    }
}

struct Writer<'a> {
    code: &'a mut Code,
    module: &'a Module<'a>,
    types: &'a ValueTypes,
    /// For each leaf, its fields in braces. That is a pattern and an expression, for any kind of fields.
    fields: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(code: &'a mut Code, module: &'a Module<'a>, types: &'a ValueTypes) -> Self {
        let mut all = Vec::new();
        for decl in &types.leaves {
            let mut text = String::from("{");
            for (position, field) in module.values.leaves[decl].fields.iter().enumerate() {
                text += &format!("{}:f{position},", field.member);
            }
            all.push(text + "}");
        }
        Self {
            code,
            module,
            types,
            fields: all,
        }
    }

    fn name(&self, union: &LeafUnion) -> &'a str {
        &self.module.name(union.name).identifier
    }

    fn leaf_name(&self, leaf: usize) -> &'a str {
        &self.module.name(self.types.leaves[leaf]).identifier
    }

    fn conversion(&mut self, from: &LeafUnion, to: &LeafUnion) {
        if from.is_leaf {
            return self.wrap(from, to);
        }
        let (source, target) = (self.name(from), self.name(to));
        let mut shared = from.leaves.clone();
        shared.keep(&to.leaves);
        if shared == from.leaves {
            write!(
                self.code,
                "impl From<super::{source}>for super::{target}{{\
                     #[inline]fn from(value:super::{source})->Self{{match value{{"
            );
            self.arms(from, &shared, "", to);
        } else {
            write!(
                self.code,
                "impl TryFrom<super::{source}>for super::{target}{{\
                     type Error=super::{source};\
                     #[inline]fn try_from(value:super::{source})->Result<Self,super::{source}>{{\
                         match value{{"
            );
            self.arms(from, &shared, "Ok", to);
            self.code.text("_=>Err(value)");
        }
        self.code.text("}}}");
    }

    /// `From` a leaf's struct. There are many of these, and rustc checks them sooner without a `match`.
    fn wrap(&mut self, leaf: &LeafUnion, to: &LeafUnion) {
        let (source, target) = (self.name(leaf), self.name(to));
        let fields = &self.module.values.leaves[&leaf.name].fields;
        let value = if fields.is_empty() { "_" } else { "value" };
        write!(
            self.code,
            "impl From<super::{source}>for super::{target}{{\
                 #[inline]fn from({value}:super::{source})->Self{{Self::{source}{{"
        );
        for field in fields {
            write!(self.code, "{0}:value.{0},", field.member);
        }
        self.code.text("}}}");
    }

    fn split(&mut self, whole: &LeafUnion, part: &LeafUnion, rest: &LeafUnion) {
        let (source, taken, left) = (self.name(whole), self.name(part), self.name(rest));
        write!(
            self.code,
            "impl Split<super::{taken}>for super::{source}{{\
                 type Rest=super::{left};\
                 #[inline]fn split(self)->Result<super::{taken},super::{left}>{{match self{{"
        );
        self.arms(whole, &part.leaves, "Ok", part);
        self.arms(whole, &rest.leaves, "Err", rest);
        self.code.text("}}}");
    }

    /// In a lattice with errors, any part may have been meant to have a rest.
    fn stand_in_split(&mut self, whole: &LeafUnion) {
        let source = self.name(whole);
        write!(
            self.code,
            "impl<Part> Split<Part> for super::{source}{{\
                 type Rest=<super::__olt_error as Split<Part>>::Rest;\
                 fn split(self)->Result<Part,Self::Rest>{{loop{{}}}}\
             }}"
        );
    }

    /// Writes the arms that move some leaves from one type to another, and into a `wrapper`.
    fn arms(&mut self, from: &LeafUnion, leaves: &Bits, wrapper: &str, to: &LeafUnion) {
        let (open, close) = match wrapper {
            "" => ("", ","),
            _ => ("(", "),"),
        };
        for leaf in leaves.iter() {
            self.variant(from, leaf);
            self.code.text("=>").text(wrapper).text(open);
            self.variant(to, leaf);
            self.code.text(close);
        }
    }

    fn variant(&mut self, union: &LeafUnion, leaf: usize) {
        let (ty, variant) = (self.name(union), self.leaf_name(leaf));
        self.code.text("super::").text(ty);
        if !union.is_leaf {
            self.code.text("::").text(variant);
        }
        self.code.text(&self.fields[leaf]);
    }

    fn methods(&mut self, union: &LeafUnion, has_parts: bool) {
        let name = self.name(union);
        write!(self.code, "impl super::{name}{{");
        if self.module.layer.parts.kinds {
            self.kind(union);
        }
        if !union.is_leaf && !has_parts {
            // rustc gives up on a method whose result it cannot work out, before it looks at `Part`.
            // With this one, its error says which part has no rest.
            self.code.text(
                "#[doc(hidden)]pub fn split<Part>(self)->Result<Part,Self>\
                 where Self:Split<Part,Rest=Self>{<Self as Split<Part>>::split(self)}",
            );
        } else if !union.is_leaf {
            self.code.text(
                "#[doc=\" Takes a part off: the value is either a `Part`, or of the type that has \
                     the other leaves.\\n\\n # Errors\\n\\n If its leaf is not in `Part`.\"]\
                 #[inline]pub fn split<Part>(self)->Result<Part,<Self as Split<Part>>::Rest>\
                 where Self:Split<Part>{<Self as Split<Part>>::split(self)}",
            );
        }
        self.code.text("}");
    }

    fn kind(&mut self, union: &LeafUnion) {
        let (kind, name) = (self.module.kind().to_string(), self.name(union));
        write!(
            self.code,
            "#[doc=\" The kind of its leaf.\"]#[inline]#[must_use]\
             pub const fn kind(&self)->super::{kind}{{"
        );
        if union.is_leaf {
            return write!(self.code, "super::{kind}::{name}}}");
        }
        self.code.text("match*self{");
        for leaf in union.leaves.iter() {
            let leaf = self.leaf_name(leaf);
            write!(self.code, "Self::{leaf}{{..}}=>super::{kind}::{leaf},");
        }
        self.code.text("}}");
    }
}
