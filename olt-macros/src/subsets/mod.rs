//! `#[olt::subsets]`, the front of the family engine for an ordinary enum.
//!
//! `input` reads the attribute and the enum. If it includes other enums, their carriers call the macro
//! again, and `import` reads what `export` has described there. `variants` joins all variants, `sets`
//! resolves the names, and `claims` are checked on them.
//!
//! Each stage goes on after an error with its best guess, so that the items still exist. Only the
//! errors of the first stage that has any are reported, as later ones may follow from a guess.

mod claims;
mod editor;
mod export;
mod import;
mod input;
mod sets;
mod variants;

use olt_core::limits::{CONVERSION_ARMS, ERRORS};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Ident, Visibility};

use self::input::Input;
use self::variants::Variants;
use crate::family::carrier::{self, Carried};
use crate::family::{Family, Form, Member, Summary, is_among};
use crate::tokens::{Cfg, Error, Reader, compile_errors, is_named, unique_name, unraw};

/// Expands `(arguments) item`, after any verdicts on `cfg`.
pub(crate) fn expand(input: TokenStream) -> TokenStream {
    expand_with(input, None)
}

/// Goes on when the carriers of the included enums have answered.
pub(crate) fn resume(input: TokenStream) -> TokenStream {
    match carrier::receive(input) {
        Ok(received) => expand_with(received.payload, Some(&received.enums)),
        Err(error) => error.into_compile_error(),
    }
}

fn expand_with(tokens: TokenStream, carried: Option<&[Carried]>) -> TokenStream {
    let (mut cfg, tokens) = Cfg::split(tokens);
    let mut errors = Vec::new();
    let input = match Input::parse(tokens.clone(), &mut cfg, &mut errors) {
        Ok(input) => input,
        Err(output) => return output,
    };
    if let Some(question) = cfg.question(&input.olt, "subsets_configured", &tokens) {
        return question;
    }
    let is_first_call = carried.is_none();
    let mut output = if is_first_call && !input.includes.is_empty() {
        let paths = Vec::from_iter(input.includes.iter().map(|it| it.path.clone()));
        let payload = TokenStream::from_iter([cfg.to_input(), tokens]);
        carrier::ask_from_item(&input.olt, "subsets_included", &paths, payload)
    } else {
        generate(&input, &tokens, carried.unwrap_or_default(), errors)
    };
    if is_first_call && Reader::current() == Reader::Editor {
        output.extend([editor::links(&input)]);
        output.extend((!input.includes.is_empty()).then(|| editor::stand_in(&input)));
    }
    output
}

fn generate(
    input: &Input,
    tokens: &TokenStream,
    carried: &[Carried],
    unread: Vec<Error>,
) -> TokenStream {
    // No other declaration has this name, in any crate.
    let place = input.whole.ident.span();
    let file = proc_macro::is_available().then(|| place.unwrap().file());
    let identity = unique_name(place, &format!("{file:?} {tokens}")).to_string();

    let (variants, unjoined) = variants::gather(input, &identity, carried);
    let (mut summary, mut unresolved) = sets::resolve(input, &variants);
    unresolved.retain(|_| !variants.is_partial);
    let mut family = family(input, &variants, &summary);
    let too_large = Vec::from_iter(family.check_size().err());
    let sizes = family.members.iter().map(|it| it.variants.count_ones(..));
    if sizes.sum::<usize>() > CONVERSION_ARMS && !too_large.is_empty() {
        family.members.truncate(1);
    }
    let (plan, unplanned) = family.plan();
    let stages = [unread, unjoined, unresolved, too_large, unplanned];
    let mut errors = stages
        .into_iter()
        .find(|it| !it.is_empty())
        .unwrap_or_default();
    errors.truncate(ERRORS);

    (summary.identity, summary.home) = (identity, export::this_crate());
    summary.is_broken = !errors.is_empty() || variants.is_partial;
    for member in family.enums() {
        if (plan.enum_attributes(member).iter()).any(|it| is_named(it, "non_exhaustive")) {
            summary.open.insert(unraw(&family.members[member].name));
        }
    }
    for claim in input.claims.iter().filter(|_| !summary.is_broken) {
        errors.extend(claim.check(&summary).err());
    }

    let mut output = compile_errors(&errors);
    output.extend(plan.definitions().into_iter().map(|it| it.1));
    output.extend(family.enums().flat_map(|member| plan.view(member)));
    output.extend([
        plan.conversions(),
        export::emit(&plan, &summary, &variants.origins),
    ]);
    output
}

fn family(input: &Input, variants: &Variants, summary: &Summary) -> Family {
    let whole = &input.whole;
    let member = |name: &Ident, visibility: &Visibility, attributes: &[Attribute], form| {
        let (set, attributes) = (summary.sets[&unraw(name)].clone(), attributes.to_vec());
        Member::new(name.clone(), visibility.clone(), attributes, set, form)
    };
    let mut members = vec![member(&whole.ident, &whole.vis, &whole.attrs, Form::Enum)];
    for subset in input.subsets.values().filter(|it| it.is_enum) {
        let visibility = subset.visibility.as_ref().unwrap_or(&whole.vis);
        let mut member = member(&subset.name, visibility, &subset.attributes, Form::Enum);
        member.converts = subset.converts;
        members.push(member);
    }
    for (include, (_, visibility)) in input.includes.iter().zip(&variants.included) {
        let path = include.path.to_token_stream();
        let arguments = include.arguments.to_token_stream();
        let form = Form::Included { path, arguments };
        members.extend(
            visibility
                .as_ref()
                .map(|it| member(&include.name, it, &[], form)),
        );
    }
    // The order of declaration decides among the rests of a `split`.
    members.sort_by_cached_key(|it| input.declared.get_index_of(&unraw(&it.name)));

    let fields = variants.all.iter().flat_map(|it| &it.fields);
    let attributes = (members.iter().flat_map(|it| &it.attributes))
        .chain(variants.all.iter().flat_map(|it| &it.attrs))
        .chain(fields.flat_map(|it| &it.attrs));
    let mut attributes =
        attributes.filter(|it| is_among(it, &["deprecated", "olt", "allow", "expect"]));
    Family {
        olt: input.olt.clone(),
        prefix: "",
        generics: whole.generics.clone(),
        allows_deprecated: attributes.any(|it| quote!(#it).to_string().contains("deprecated")),
        variants: variants.all.clone(),
        members,
        merged: variants.merged.iter().copied().collect(),
        disabled: input.disabled.clone(),
    }
}
