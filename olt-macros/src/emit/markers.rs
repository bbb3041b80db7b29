//! Writes the markers, and gives each its normal form.

use olt_core::lattice::DeclKind;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::docs;
use crate::input::{Module, Name};
use crate::naming::RESERVED;
use crate::plan::Plan;
use crate::tokens::{Code, identifier, parse};

/// The lints that look at the spelling of a name alone.
const SPELLING_LINTS: [&str; 3] = [
    "non_camel_case_types",
    "nonstandard_style",
    "uncommon_codepoints",
];

pub(super) fn emit(module: &Module<'_>, plan: &Plan) -> TokenStream {
    if !module.layer.parts.has_marker_types() {
        return TokenStream::new();
    }
    let inherited = module.inherited_names().iter();
    let mut position = inherited.filter(|name| name.is_nominal()).count();
    let (mut items, mut impls) = (Vec::new(), Code::default());
    for name in module.own_names() {
        // A type with values is defined elsewhere, and gets only the impls here.
        if !plan.values.has_type(name.decl) {
            items.push(definition(module, plan, name));
        }
        write_impls(&mut impls, plan, name, position);
        position += usize::from(name.is_nominal());
    }
    if !plan.aliases.structs.is_empty() {
        let bytes = Literal::byte_string(plan.aliases.forms.bytes());
        items.push(quote!(const __olt_forms: &[__olt::u8] = #bytes;));
    }
    items.into_iter().chain([impls.finish()]).collect()
}

fn definition(module: &Module<'_>, plan: &Plan, name: &Name) -> TokenStream {
    let (shared, is_visible) = (&module.header.attributes, module.layer.parts.markers);
    let own = name.attributes.as_deref().filter(|_| is_visible);
    let expected = own.iter().flat_map(|own| &own.expected);
    let expected = Vec::from_iter(expected.chain(&shared.expected).filter(|_| is_visible));
    // Lints pass over spans that count as generated, but an `#[expect(..)]` needs its lint to fire.
    let span = |is_linted| if is_linted { name.written } else { name.span };
    let marker = identifier(&name.marker, span(!expected.is_empty()));
    let is_about_spelling = |lint: &&String| SPELLING_LINTS.contains(&lint.as_str());
    let span = span(!expected.iter().all(is_about_spelling));

    let mut item = own.map_or_else(TokenStream::new, |own| {
        TokenStream::from_iter([&own.docs, &own.deprecated, &own.lints].map(Clone::clone))
    });
    let doc = docs::of_marker(name, &plan.pages);
    if !is_visible {
        item.extend([quote!(#[doc(hidden)])]);
    } else if !doc.is_empty() && !expected.iter().any(|lint| *lint == "missing_docs") {
        item.extend([quote!(#[doc = #doc])]);
    }
    if let Some(ty) = plan.aliases.of_types.get(&name.decl).map(|ty| parse(ty)) {
        return quote_spanned!(span=> #item pub type #marker = #ty;);
    }
    let fields = name.has_params().then(|| {
        let params = parameters(name);
        let params = Vec::from_iter(params.iter().map(|it| identifier(it, Span::call_site())));
        quote!(<#(#params),*>(pub __olt::PhantomData<fn() -> (#(#params,)*)>))
    });
    if is_visible {
        item.extend([shared.derives.clone()]);
        item.extend(own.map(|own| own.for_struct.clone()));
    }
    quote_spanned!(span=> #item pub struct #marker #fields;)
}

/// Writes the impls of a marker that is a struct. `position` is that of a nominal name among them all.
fn write_impls(code: &mut Code, plan: &Plan, name: &Name, position: usize) {
    let marker = &name.marker;
    if name.is_nominal() && plan.nominal_form.is_none() {
        let place = format!("__olt::Place<__olt_nominals,{position}>");
        return write!(
            code,
            "impl __olt::Named for {marker}{{type Place={place};}}"
        );
    }
    let params = parameters(name);
    let each = |end: &str| String::from_iter(params.iter().map(|it| format!("{it}{end},")));
    let form = match (name.kind, plan.aliases.structs.get(&name.decl)) {
        (DeclKind::Nominal, _) => plan.nominal_form.unwrap_or_default().to_owned(),
        (DeclKind::Alias, None) => return,
        (DeclKind::Alias, Some(offset)) => format!("__olt::packed(__olt_forms, {offset})"),
        _ => format!("__olt::apply({:?}, &[{}])", name.text(), each("::TY")),
    };
    let (plain, bounded) = (each(""), each(": __olt::Type"));
    write!(
        code,
        "impl<{plain}> __olt::Simple for {marker}<{plain}> {{}}\
         impl<{bounded}> __olt::Type for {marker}<{plain}> {{ const TY: __olt::Ty = {form}; }}"
    );
}

/// The user's names for a constructor's parameters, but for one that would hide something.
fn parameters(name: &Name) -> Vec<String> {
    let params = name.params.iter().enumerate().map(|(position, param)| {
        let is_repeated = name.params[..position].contains(param);
        match *param == name.marker || param.starts_with(RESERVED) || is_repeated {
            true => format!("{RESERVED}_t{position}"),
            false => param.clone(),
        }
    });
    params.collect()
}
