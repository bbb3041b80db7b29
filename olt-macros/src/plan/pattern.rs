//! Finds the variants that a `pattern!` matches.

use olt_core::diagnostic::{Diagnostic, code};
use olt_core::lattice::Lattice;
use olt_core::syntax::identifier;
use olt_core::terms::DeclId;

use crate::carrier::Manifest;

/// The Rust enum that a pattern is for.
pub(crate) struct Target {
    name: String,
    variants: Vec<DeclId>,
}

impl Target {
    /// The enum with this identifier in the lattice's module, or else why there is none.
    pub(crate) fn find(
        lattice: &mut Lattice,
        manifest: &Manifest,
        name: &str,
    ) -> Result<Self, String> {
        let (kind, has_kinds) = (&manifest.kind, manifest.parts.kinds);
        let text = name.trim_start_matches("r#");
        let (name, declared) = (name.to_owned(), lattice.terms().lookup(text));
        if has_kinds && text == kind.trim_start_matches("r#") {
            let variants = lattice.outline().nominals();
            return Ok(Self { name, variants });
        }
        let leaves = match declared {
            Some(decl) => lattice.value_leaves(decl).map_err(|it| it.to_string())?,
            None => None,
        };
        let reason = match (declared, leaves) {
            (Some(decl), Some(leaves)) if leaves == [decl] => "is a leaf, and so a struct",
            (_, Some(variants)) => return Ok(Self { name, variants }),
            (Some(_), None) => "is a marker, and has no variants",
            (None, None) => "is not an enum of this lattice",
        };
        let or_kind = if has_kinds {
            format!(", or for `{kind}`")
        } else {
            String::new()
        };
        Err(format!(
            "`{name}` {reason}\n\
             = help: a pattern is for an enum with `#[olt(values)]` or a part of one{or_kind}"
        ))
    }
}

/// The identifiers of the variants that are subtypes of the type in `text`.
pub(crate) fn variants(
    lattice: &mut Lattice,
    target: &Target,
    text: &str,
) -> Result<Vec<String>, Diagnostic> {
    lattice.isolated(|lattice| {
        let ty = lattice.parse_type(text)?;
        let whole = lattice.outline().sources.query_span();
        let below = lattice.names_below(&target.variants, ty)?;
        if below.is_empty() {
            let (name, ty) = (&target.name, code(text));
            let message = format!(
                "this pattern matches nothing: no variant of `{name}` is a subtype of {ty}"
            );
            let note = "a variant matches only if all its values are in the type, \
                        and types may overlap unless they are declared disjoint";
            let help = "remove the arm, or give a variant that supertype with `<:`";
            return Err(Diagnostic::new(whole, message).note(note).help(help));
        }
        let mut identifiers = Vec::new();
        for variant in below {
            identifiers.push(identifier(lattice.outline().name(variant)));
        }
        Ok(identifiers)
    })
}
