//! Plans the upcasts along the fields of an `impl` with braces.

use olt_core::lattice::{Diagnostic, Lattice};
use olt_core::limits::TRAIT_IMPLS;
use olt_core::util::hash::FastSet;

use super::refusal::WHOLE_LATTICE;
use crate::input::Module;

/// A way from a bound type to another that it holds.
#[derive(Clone, Copy)]
pub(crate) struct Upcast {
    /// The position of the field that it starts with.
    pub(crate) field: usize,
    /// The position of the other among the bound types.
    pub(crate) target: usize,
}

/// For each of the module's bound types, all that its fields lead to. Of two ways to one type, that
/// through the earlier field counts. `None` past the limit on impls.
pub(crate) fn follow_fields(module: &Module<'_>) -> Option<Vec<Vec<Upcast>>> {
    let fields = module
        .exports()
        .map(|it| it.fields.as_deref().unwrap_or_default());
    let fields = Vec::from_iter(fields);
    let (mut all, mut count) = (Vec::new(), 0);
    for source in module.layer.inherited_bindings().len()..fields.len() {
        let (mut upcasts, mut reached) = (Vec::new(), FastSet::from_iter([source]));
        for (field, &held) in fields[source].iter().enumerate() {
            let mut next = reached.len();
            reached.insert(held);
            while let Some(&target) = reached.get_index(next) {
                next += 1;
                upcasts.push(Upcast { field, target });
                reached.extend(fields[target]);
            }
        }
        count += upcasts.len();
        if count > TRAIT_IMPLS {
            return None;
        }
        all.push(upcasts);
    }
    Some(all)
}

/// [`follow_fields`], if each field holds a proper supertype.
pub(super) fn plan(
    lattice: &mut Lattice,
    module: &Module<'_>,
) -> Result<Vec<Vec<Upcast>>, Diagnostic> {
    let exports = Vec::from_iter(module.exports());
    for bound in &module.bound_types {
        for (&held, &(_, span)) in bound.export.fields.iter().flatten().zip(&bound.members) {
            let names = [bound.export.decl, exports[held].decl];
            let [sub, sup] = names.map(|name| lattice.outline().declaration(name).term);
            let exhausted = |budget| Diagnostic::exhausted(span, budget);
            let is_above = lattice.holds(sub, sup).map_err(exhausted)?;
            if is_above && !lattice.holds(sup, sub).map_err(exhausted)? {
                continue;
            }
            let [sub, sup] = names.map(|name| module.name(name).text());
            let message = format!("`{sup}` is not a proper supertype of `{sub}`");
            let error = Diagnostic::new(span, message);
            return Err(match is_above {
                true => error.help("list only the fields that hold the types above it"),
                false => error.help(format!("declare `{sub} <: {sup}`, or leave this field out")),
            });
        }
    }
    follow_fields(module).ok_or_else(|| {
        let message = format!("the upcasts take more than the limit of {TRAIT_IMPLS} impls");
        Diagnostic::new(WHOLE_LATTICE, message).help("list fewer fields, or split the lattice")
    })
}
