//! `#[olt::subsets]`, the front of the family engine for an ordinary enum.
//!
//! `input` reads the attribute and the enum into a family. If that includes other enums, their carriers
//! call the macro again, and `import` reads what `export` has described there. `variants` joins all
//! variants, `sets` resolves the names, and `claims` are checked on them.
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
use quote::quote;

use self::input::Input;
use crate::family::carrier::{self, Carried};
use crate::family::{Family, Summary, WHOLE, is_among};
use crate::tokens::{
    Cfg, Error, Reader, attributes_in, compile_errors, is_named, unique_name, unraw,
};

/// Expands `(arguments) item`, after any verdicts on `cfg`.
pub(crate) fn expand(input: TokenStream) -> TokenStream {
    expand_with(input, &[])
}

/// Goes on when the carriers of the included enums have answered.
pub(crate) fn resume(input: TokenStream) -> TokenStream {
    match carrier::receive(input) {
        Ok(received) => expand_with(received.payload, &received.enums),
        Err(error) => error.into_compile_error(),
    }
}

fn expand_with(tokens: TokenStream, carried: &[Carried]) -> TokenStream {
    let (mut cfg, tokens) = Cfg::split(tokens);
    let mut errors = Vec::new();
    let input = match Input::parse(tokens.clone(), &mut cfg, &mut errors) {
        Ok(input) => input,
        Err(output) => return output,
    };
    let olt = &input.family.olt;
    if let Some(question) = cfg.question(olt, "subsets_configured", &tokens) {
        return question;
    }
    let is_for_editor = carried.is_empty() && Reader::current() == Reader::Editor;
    let for_editor = is_for_editor.then(|| editor::items(&input));
    let paths = Vec::from_iter(input.family.includes().map(|it| it.1.path.clone()));
    let mut output = if paths.len() > carried.len() {
        let payload = TokenStream::from_iter([cfg.to_input(), tokens]);
        carrier::ask_from_item(olt, "subsets_included", &paths, payload)
    } else {
        generate(input, &tokens, carried, errors)
    };
    output.extend(for_editor);
    output
}

fn generate(
    mut input: Input,
    tokens: &TokenStream,
    carried: &[Carried],
    unread: Vec<Error>,
) -> TokenStream {
    let whole = &input.family.members[WHOLE].name;
    let file = proc_macro::is_available().then(|| whole.span().unwrap().file());
    let mut summary = Summary {
        // No other declaration has this name, in any crate.
        identity: unique_name(whole.span(), &format!("{file:?} {tokens}")).to_string(),
        home: export::this_crate(),
        whole: unraw(whole),
        disabled: input.family.disabled.clone(),
        ..Summary::default()
    };
    let (origins, unjoined) = variants::gather(&mut input, &mut summary, carried);
    let mut unresolved = sets::resolve(&input, &mut summary);
    unresolved.retain(|_| !summary.is_broken);

    let family = &mut input.family;
    for member in family.members.iter_mut().filter(|it| it.is_enum()) {
        member.variants = summary.sets[&unraw(&member.name)].clone();
    }
    family.allows_deprecated = mentions_deprecated(family);
    let too_large = Vec::from_iter(family.check_size().err());
    let sizes = family.members.iter().map(|it| it.variants.count_ones(..));
    if sizes.sum::<usize>() > CONVERSION_ARMS && !too_large.is_empty() {
        family.members.truncate(1);
    }
    let (plan, unplanned) = family.plan();
    let mut stages = [unread, unjoined, unresolved, too_large, unplanned].into_iter();
    let mut errors = stages.find(|it| !it.is_empty()).unwrap_or_default();
    errors.truncate(ERRORS);

    summary.is_broken |= !errors.is_empty();
    for (member, attributes) in family.members.iter().zip(&plan.attributes.of_enums) {
        if attributes.iter().any(|it| is_named(it, "non_exhaustive")) {
            summary.open.push(unraw(&member.name));
        }
    }
    let claims = input.claims.iter().filter(|_| !summary.is_broken);
    errors.extend(claims.filter_map(|it| it.check(&summary)));

    let mut output = compile_errors(&errors);
    output.extend(plan.definitions().into_iter().map(|it| it.1));
    output.extend(family.enums().flat_map(|member| plan.view(member)));
    output.extend([plan.conversions(), export::emit(&plan, &summary, &origins)]);
    output
}

/// Whether something is deprecated, or may name what is.
fn mentions_deprecated(family: &Family) -> bool {
    let of_enums = family.members.iter().flat_map(|it| &it.attributes);
    let all = of_enums.chain(family.variants.iter().flat_map(attributes_in));
    let mut lints = all.filter(|it| is_among(it, &["deprecated", "olt", "allow", "expect"]));
    lints.any(|it| quote!(#it).to_string().contains("deprecated"))
}
