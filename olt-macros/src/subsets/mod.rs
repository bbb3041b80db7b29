//! `#[olt::subsets]`, the front of the family engine for an ordinary enum.
//!
//! `input` reads the attribute and the enum. If it includes other enums, their carriers call the macro
//! again, and `include` adds the variants that `export` has described there. `sets` then resolves the
//! names, and `claims` are checked on them.
//!
//! Each stage goes on after an error with its best guess, so that the items still exist. Only the
//! errors of the first stage that has any are reported, as later ones may follow from a guess.

mod claims;
mod editor;
mod export;
mod include;
mod input;
mod sets;

use fixedbitset::FixedBitSet;
use olt_core::limits::{CONVERSION_ARMS, ERRORS};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Visibility};

use self::include::Variants;
use self::input::Input;
use crate::family::carrier::{self, Carried};
use crate::family::{Family, Form, Member, Summary};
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
    if carried.is_none() && !input.includes.is_empty() {
        let paths = Vec::from_iter(input.includes.iter().map(|it| it.path.clone()));
        let verdicts = cfg.to_input();
        let mut output = carrier::ask_from_item(
            &input.olt,
            "subsets_included",
            &paths,
            quote!(#verdicts #tokens),
        );
        if Reader::current() == Reader::Editor {
            output.extend([editor::stand_in(&input)]);
        }
        return output;
    }
    let identity = identity(&input, &tokens);
    generate(&input, identity, carried.unwrap_or_default(), errors)
}

fn generate(
    input: &Input,
    identity: String,
    carried: &[Carried],
    mut errors: Vec<Error>,
) -> TokenStream {
    let mut report = |found: Vec<Error>| {
        if errors.is_empty() {
            errors = found;
        }
    };
    let (variants, found) = Variants::gather(input, &identity, carried);
    report(found);
    let (mut summary, found) = sets::resolve(input, &variants);
    report(found);
    let family = family(input, &variants, &summary);
    let (plan, found) = family.plan_leniently();
    report(found);
    (summary.identity, summary.is_broken) = (identity, !errors.is_empty() || variants.is_partial);
    let is_open = |&member: &usize| {
        plan.enum_attributes(member)
            .iter()
            .any(|it| is_named(it, "non_exhaustive"))
    };
    let open = family.enums().filter(is_open);
    summary
        .open
        .extend(open.map(|it| unraw(&family.members[it].name)));
    errors.truncate(ERRORS);
    if !summary.is_broken {
        errors.extend(
            input
                .claims
                .iter()
                .flat_map(|claim| claim.check(&summary).err()),
        );
    }

    let mut output = compile_errors(&errors);
    let sizes = family.members.iter().map(|it| it.variants.count_ones(..));
    if plan.is_too_large && sizes.sum::<usize>() > CONVERSION_ARMS {
        output.extend([input.plain_enum()]);
        return output;
    }
    output.extend(plan.definitions().into_iter().map(|it| it.1));
    output.extend(family.enums().flat_map(|member| plan.view(member)));
    output.extend([plan.conversions()]);
    output.extend([export::emit(&family, &plan, &summary, &variants.origins)]);
    if Reader::current() == Reader::Editor {
        output.extend([editor::links(input)]);
    }
    output
}

/// A name for this declaration that no other has, in any crate.
fn identity(input: &Input, tokens: &TokenStream) -> String {
    let place = input.whole.ident.span();
    let file = proc_macro::is_available().then(|| place.unwrap().file());
    unique_name(place, &format!("{file:?} {tokens}")).to_string()
}

fn family(input: &Input, variants: &Variants, summary: &Summary) -> Family {
    let whole = &input.whole;
    let member = |name, visibility: &Visibility, attributes: &[Attribute], form| {
        let set: &FixedBitSet = &summary.sets[&unraw(name)];
        Member::new(
            name.clone(),
            visibility.clone(),
            attributes.to_vec(),
            set.clone(),
            form,
        )
    };
    let mut members = vec![member(&whole.ident, &whole.vis, &whole.attrs, Form::Enum)];
    // In the order of declaration, which decides among the rests of a `split`.
    let mut others = Vec::new();
    for subset in input.subsets.iter().filter(|it| it.is_enum) {
        let visibility = subset.visibility.as_ref().unwrap_or(&whole.vis);
        let mut member = member(&subset.name, visibility, &subset.attributes, Form::Enum);
        member.converts = subset.converts;
        others.push((subset.order, member));
    }
    for (include, included) in input.includes.iter().zip(&variants.included) {
        if let Some(visibility) = &included.visibility {
            let (path, arguments) = (
                include.path.to_token_stream(),
                include.arguments.to_token_stream(),
            );
            let form = Form::Included { path, arguments };
            others.push((include.order, member(&include.name, visibility, &[], form)));
        }
    }
    others.sort_by_key(|it| it.0);
    members.extend(others.into_iter().map(|it| it.1));

    let fields = variants.all.iter().flat_map(|it| &it.fields);
    let mut attributes = (members.iter().flat_map(|it| &it.attributes))
        .chain(variants.all.iter().flat_map(|it| &it.attrs))
        .chain(fields.flat_map(|it| &it.attrs));
    Family {
        olt: input.olt.clone(),
        prefix: "",
        generics: whole.generics.clone(),
        allows_deprecated: attributes.any(mentions_deprecated),
        variants: variants.all.clone(),
        members,
        merged: variants.merged.iter().copied().collect(),
        disabled: input.disabled.clone(),
    }
}

fn mentions_deprecated(attribute: &Attribute) -> bool {
    let is_list = ["olt", "allow", "expect"]
        .iter()
        .any(|name| is_named(attribute, name));
    is_named(attribute, "deprecated")
        || is_list
            && attribute
                .to_token_stream()
                .to_string()
                .contains("deprecated")
}
