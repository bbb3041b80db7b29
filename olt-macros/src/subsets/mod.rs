//! `#[olt::subsets]`, the front of the family engine for an ordinary enum.
//!
//! `input` reads the attribute and the enum into a draft of a family, which the other stages complete.
//! If it includes other enums, their carriers call the macro again, and `import` reads what `export` has
//! described there. `variants` joins all variants, `sets` resolves the names, and `claims` are checked on them.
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

use std::mem::take;

use olt_core::limits::{CONVERSION_ARMS, ERRORS};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

use self::input::Draft;
use crate::family::carrier::{self, Carried};
use crate::family::{Family, is_among};
use crate::tokens::{Cfg, Reader, attributes_in, compile_errors, is_named, unraw};

/// Expands `(arguments) item`, after any verdicts on `cfg`.
pub(crate) fn expand(input: TokenStream) -> TokenStream {
    expand_with(input, &[])
}

/// Goes on when the carriers of the included enums have answered.
pub(crate) fn resume(input: TokenStream) -> TokenStream {
    match carrier::receive(input) {
        Ok((payload, enums)) => expand_with(payload, &enums),
        Err(error) => error.into_compile_error(),
    }
}

fn expand_with(input: TokenStream, carried: &[Carried]) -> TokenStream {
    let (cfg, tokens) = Cfg::split(input.clone());
    let draft = match Draft::read(tokens.clone(), cfg) {
        Ok(draft) => draft,
        Err(output) => return output,
    };
    let olt = &draft.family.olt;
    if let Some(question) = draft.cfg.question(olt, "subsets_configured", &tokens) {
        return question;
    }
    let is_for_editor = carried.is_empty() && Reader::current() == Reader::Editor;
    let for_editor = is_for_editor.then(|| editor::items(&draft));
    let paths = Vec::from_iter(draft.family.includes().map(|it| it.1.path.clone()));
    let output = match paths.len() > carried.len() {
        true => carrier::ask_from_item(olt, "subsets_included", &paths, input),
        false => generate(draft, carried),
    };
    quote!(#output #for_editor)
}

fn generate(mut draft: Draft, carried: &[Carried]) -> TokenStream {
    let unread = take(&mut draft.errors);
    let origins = draft.join_variants(carried);
    let unjoined = take(&mut draft.errors);
    draft.resolve_sets();
    let (mut family, mut summary, mut unresolved) = (draft.family, draft.summary, draft.errors);
    unresolved.retain(|_| !summary.is_broken);

    for (position, member) in family.members.iter_mut().enumerate() {
        member.variants = match draft.refused.contains(&position) {
            true => summary.empty(),
            false => summary.sets[&unraw(&member.name)].clone(),
        };
    }
    family.allows_deprecated = mentions_deprecated(&family);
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
    let claims = draft.claims.iter().filter(|_| !summary.is_broken);
    errors.extend(claims.filter_map(|it| it.check(&summary)));

    let definitions = plan.definitions(|_| None);
    let views = definitions.iter().map(|it| plan.view(it.0));
    let (errors, definitions) = (compile_errors(&errors), definitions.iter().map(|it| &it.1));
    let (conversions, carrier) = (plan.conversions(), export::emit(&plan, &summary, &origins));
    quote!(#errors #(#definitions)* #(#views)* #conversions #carrier)
}

/// Whether something is deprecated, or may name what is.
fn mentions_deprecated(family: &Family) -> bool {
    let is_in = |attributes: &[Attribute]| {
        let names = ["deprecated", "olt", "allow", "expect"];
        let lints = attributes.iter().filter(|it| is_among(it, &names));
        quote!(#(#lints)*).to_string().contains("deprecated")
    };
    family.members.iter().any(|it| is_in(&it.attributes))
        || family.variants.iter().any(|it| is_in(&attributes_in(it)))
}
