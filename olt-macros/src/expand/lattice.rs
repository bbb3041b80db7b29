//! `lattice!`: from declarations to a module.
//!
//! [`contents`] shows the pipeline. The core checks the declarations, a [`Plan`] settles all else that
//! takes the solver, and only then is code written. If either fails, the names get stand-ins.

use olt_core::lattice::{Diagnostic, Lattice, Outline, Parsed, Source, Sources};
use proc_macro2::TokenStream;
use quote::quote;

use crate::carrier::{Carried, Query};
use crate::editor;
use crate::emit::relay::relay;
use crate::emit::{self, Expansion};
use crate::input::{Header, Module, ask_about_file, base_path, package_directory};
use crate::plan::{Plan, unused_attributes};
use crate::tokens::{Error, Result, unraw};

/// What kind of macro is running. The lint `deprecated` passes over the output of a derive alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Macro,
    Derive,
}

/// Expands any verdicts on `cfg` predicates, `$crate`, and any number of modules.
pub(crate) fn lattice(input: TokenStream, context: Context) -> TokenStream {
    let modules = Header::parse_all(input).into_iter();
    let expand = |header| module(header, context);
    modules
        .map(|it| it.map_or_else(Error::into_compile_error, expand))
        .collect()
}

fn module(mut header: Header, context: Context) -> TokenStream {
    let parsed = read(&header, Vec::new());
    for file in parsed.sources().iter().skip(1) {
        ask_about_file(file.text(), &mut header.cfg);
    }
    header.errors.append(&mut header.cfg.errors);
    let (olt, module) = (&header.olt, &header.tokens);
    if let Some(question) = header.cfg.question(olt, "lattice", module) {
        return question;
    }
    if !header.is_enabled {
        return TokenStream::new();
    }
    if let Some(extends) = parsed.extends() {
        let source_map = header.source_map(0, parsed.sources());
        match base_path(source_map, extends.path) {
            Ok(base) => {
                let expansion = Expansion::asking_base(&header, &base, parsed.has_bindings());
                return expansion.into_module(&header);
            }
            Err(error) => header.errors.push(error),
        }
    }
    if context == Context::Macro && may_deprecate(&header, parsed.sources()) {
        let verdicts = header.cfg.to_input();
        return relay(olt, "lattice", &quote!(#verdicts #module));
    }
    contents(&header, parsed, None).into_module(&header)
}

/// The contents of a module that extends the lattice of a carrier. The `query` is made of `input`.
pub(super) fn extension(
    query: &Query,
    input: &TokenStream,
    base: &mut Carried,
    context: Context,
) -> Result<TokenStream> {
    let header = Header::parse_all(query.payload.clone()).remove(0)?;
    let parsed = read(&header, base.manifest.roots());
    let has_deprecated = base.manifest.has_deprecated || may_deprecate(&header, parsed.sources());
    if context == Context::Macro && has_deprecated {
        return Ok(relay(&query.olt, "answer", input));
    }
    Ok(contents(&header, parsed, Some(base)).into_answer(query, has_deprecated))
}

/// Parses a module's body as the layer after `roots`.
fn read(header: &Header, mut roots: Vec<Source>) -> Parsed {
    let source = Source::new("lattice", header.text.as_str());
    let source = source.without(header.disabled.iter().map(unraw).collect());
    roots.push(source.including_from(package_directory()));
    Parsed::read(roots)
}

/// Whether anything may be deprecated. A wrong "yes" only costs the time to parse it again.
fn may_deprecate(header: &Header, sources: &Sources) -> bool {
    // Unoptimised, the search for a character is far faster than that for a word.
    let has_word = |text: &str| text.contains('#') && text.contains("deprecated");
    !header.attributes.deprecated.is_empty() || sources.iter().any(|it| has_word(it.text()))
}

fn contents(header: &Header, parsed: Parsed, base: Option<&mut Carried>) -> Expansion {
    let (base, base_lattice) = match base {
        Some(base) => (Some(&base.manifest), base.lattice.as_mut()),
        None => (None, None),
    };
    // Why an `extends` was not followed is among the header's errors.
    let unfollowed = parsed.extends().filter(|_| base.is_none());
    let mut lattice = match Lattice::new(parsed) {
        Ok(lattice) => lattice,
        Err(mut broken) => {
            let is_new = |error: &Diagnostic| unfollowed.is_none_or(|it| it.span != error.span);
            broken.errors.retain(is_new);
            let module = Module::new(header, &broken.outline, base);
            return write(module, &broken.outline, None, &broken.errors);
        }
    };
    let mut module = Module::new(header, lattice.outline(), base);
    if base.is_some_and(|base| base.broken) {
        return write(module, lattice.outline(), None, &[]);
    }
    // A failed claim or an unused attribute changes no item, so nothing need stand in for those.
    let (mut errors, mut plan) = (lattice.check_claims(), None);
    if module.errors.is_empty() {
        let planned = Plan::new(&mut lattice, &module, base_lattice);
        plan = planned.map_err(|error| errors.push(error)).ok();
    }
    if let Some(plan) = &plan {
        module.errors = unused_attributes(lattice.outline(), &module, plan);
    }
    write(module, lattice.outline(), plan, &errors)
}

/// Writes a plan, or else stand-ins, with the module's errors and those of the core.
fn write(
    mut module: Module<'_>,
    outline: &Outline,
    plan: Option<Plan>,
    errors: &[Diagnostic],
) -> Expansion {
    let source_map = module.source_map(&outline.sources);
    let errors = errors.iter().map(|error| source_map.error(error));
    module.errors.extend(errors);
    let plan = plan.unwrap_or_else(|| Plan::stand_in(&mut module));
    let mut expansion = emit::lattice(&module, plan);
    expansion.inside.extend(editor::names(&module, outline));
    expansion
}
