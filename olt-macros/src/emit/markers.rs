//! Writes the markers, and gives each its normal form.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::docs;
use crate::input::{Module, Name};
use crate::naming::RESERVED;
use crate::plan::docs::Pages;
use crate::plan::markers::{Markers, Shape};
use crate::plan::values::Values;
use crate::tokens::{Code, identifier, parse};

pub(super) fn emit(
    module: &Module<'_>,
    markers: &Markers,
    values: &Values,
    pages: &Pages,
) -> TokenStream {
    let mut writer = MarkerWriter::new(module, values);
    for marker in &markers.list {
        let name = module.name(marker.decl);
        let doc = docs::of_marker(module, name, pages);
        match &marker.shape {
            Shape::Nominal(position) => writer.add_nominal(name, &doc, *position),
            Shape::Constructor => writer.add_constructor(name, &doc),
            Shape::StructAlias(offset) => {
                writer.add_with_form(name, &doc, &format!("__olt::packed(__olt_forms,{offset})"));
            }
            Shape::RustAlias(rust_type) => writer.add_alias(name, &doc, rust_type),
        }
    }
    let mut items = writer.finish();
    if !markers.forms.is_empty() {
        let bytes = Literal::byte_string(&markers.forms);
        items.extend([quote!(const __olt_forms: &[__olt::u8] = #bytes;)]);
    }
    items
}

/// Collects markers. Their definitions are tokens, to have the user's spans and attributes.
pub(super) struct MarkerWriter<'a> {
    module: &'a Module<'a>,
    /// Its types are defined elsewhere, and get only the impls of markers here.
    values: &'a Values,
    definitions: TokenStream,
    pub(super) impls: Code,
}

impl<'a> MarkerWriter<'a> {
    pub(super) fn new(module: &'a Module<'a>, values: &'a Values) -> Self {
        Self {
            module,
            values,
            definitions: TokenStream::new(),
            impls: Code::default(),
        }
    }

    /// Adds the struct of the nominal name at a position.
    fn add_nominal(&mut self, name: &Name, doc: &str, position: usize) {
        self.define_struct(name, doc, TokenStream::new());
        let marker = &name.marker;
        write!(
            self.impls,
            "impl __olt::Named for {marker}{{type Place=__olt::Place<__olt_nominals,{position}>;}}"
        );
    }

    /// Adds a generic struct, whose normal form is its name applied to those of its arguments.
    pub(super) fn add_constructor(&mut self, name: &Name, doc: &str) {
        let (marker, text, params) = (&name.marker, name.text(), parameters(name));
        let listed =
            |end: &str| -> String { params.iter().map(|it| format!("{it}{end},")).collect() };
        let (arguments, bounded, forms) = (listed(""), listed(":__olt::Type"), listed("::TY"));
        let fields = format!("<{arguments}>(pub __olt::PhantomData<fn()->({arguments})>)");
        self.define_struct(name, doc, parse(&fields));
        write!(
            self.impls,
            "impl<{arguments}> __olt::Simple for {marker}<{arguments}>{{}}\
             impl<{bounded}> __olt::Type for {marker}<{arguments}>{{\
                 const TY:__olt::Ty=__olt::apply(\"{text}\",&[{forms}]);\
             }}"
        );
    }

    /// Adds a struct whose normal form is the value of an expression.
    pub(super) fn add_with_form(&mut self, name: &Name, doc: &str, form: &str) {
        self.define_struct(name, doc, TokenStream::new());
        let marker = &name.marker;
        write!(
            self.impls,
            "impl __olt::Simple for {marker}{{}}\
             impl __olt::Type for {marker}{{const TY:__olt::Ty={form};}}"
        );
    }

    pub(super) fn add_alias(&mut self, name: &Name, doc: &str, rust_type: &str) {
        let spans = self.document(name, doc);
        let (marker, rust_type) = (identifier(&name.marker, spans.name), parse(rust_type));
        self.definitions
            .extend([quote_spanned!(spans.item=> pub type #marker = #rust_type;)]);
    }

    pub(super) fn finish(mut self) -> TokenStream {
        self.definitions.extend([self.impls.finish()]);
        self.definitions
    }

    fn define_struct(&mut self, name: &Name, doc: &str, fields: TokenStream) {
        if self.values.has_type(name.decl) {
            return;
        }
        let spans = self.document(name, doc);
        if self.module.layer.parts.markers {
            let mut attributes = vec![self.module.header.attributes.derives.clone()];
            if let Some(own) = &name.attributes {
                attributes.extend([own.derives.clone(), own.others.clone()]);
            }
            self.definitions.extend(attributes);
        }
        let marker = identifier(&name.marker, spans.name);
        self.definitions
            .extend([quote_spanned!(spans.item=> pub struct #marker #fields;)]);
    }

    /// Writes the attributes that structs and aliases share.
    fn document(&mut self, name: &Name, doc: &str) -> Spans {
        if !self.module.layer.parts.markers {
            self.definitions.extend([quote!(#[doc(hidden)])]);
            return Spans::generated(name);
        }
        let mut expected = self.module.header.attributes.expected.clone();
        if let Some(own) = &name.attributes {
            let attributes = [&own.docs, &own.deprecated, &own.lints];
            self.definitions.extend(attributes.map(TokenStream::clone));
            expected.extend_from_slice(&own.expected);
        }
        if !doc.is_empty() && !expected.iter().any(|lint| lint == "missing_docs") {
            self.definitions.extend([quote!(#[doc = #doc])]);
        }
        Spans::expecting(name, &expected)
    }
}

/// The spans of a marker's definition. Lints pass over those that count as generated.
struct Spans {
    name: Span,
    item: Span,
}

impl Spans {
    fn generated(name: &Name) -> Self {
        let (name, item) = (name.span, name.span);
        Self { name, item }
    }

    /// An `#[expect(..)]` is met only if its lint fires, and so needs the user's own spans. Lints
    /// about spelling look at the name alone, which keeps the others quiet.
    fn expecting(name: &Name, lints: &[String]) -> Self {
        const SPELLING: [&str; 3] = [
            "non_camel_case_types",
            "nonstandard_style",
            "uncommon_codepoints",
        ];
        if lints.is_empty() {
            return Self::generated(name);
        }
        let is_about_spelling = lints.iter().all(|lint| SPELLING.contains(&lint.as_str()));
        Self {
            name: name.written,
            item: if is_about_spelling {
                name.span
            } else {
                name.written
            },
        }
    }
}

/// The user's names for a constructor's parameters, but for one that would hide something.
fn parameters(name: &Name) -> Vec<String> {
    let mut params = Vec::new();
    for (position, param) in name.params.iter().enumerate() {
        let hides = *param == name.marker || param.starts_with(RESERVED) || params.contains(param);
        params.push(if hides {
            format!("{RESERVED}_t{position}")
        } else {
            param.clone()
        });
    }
    params
}
