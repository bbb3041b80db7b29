//! Collects the texts that `#[olt(name = "..")]` gives to kinds.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::Outline;
use olt_core::util::hash::FastMap;

use crate::input::Module;

/// The text of every kind in order, the base's first. It is empty if none is renamed.
pub(super) fn plan(outline: &Outline, module: &Module<'_>) -> Result<Vec<String>, Diagnostic> {
    let inherited = module.layer.base.map_or(&[][..], |base| &base.labels);
    let mut is_any_renamed = !inherited.is_empty();
    for name in module.own_names().iter() {
        if name.options.label.is_some() && !name.is_nominal() {
            let message = format!("`{}` has no kind to rename", name.text());
            let error = Diagnostic::new(outline.declaration(name.decl).name, message);
            return Err(error.note("aliases and names with parameters have no kinds"));
        }
        is_any_renamed |= name.options.label.is_some();
    }
    if !is_any_renamed {
        return Ok(Vec::new());
    }

    let (mut labels, mut owners) = (Vec::new(), FastMap::default());
    for (position, name) in module.nominals().enumerate() {
        let given = inherited.get(position).or(name.options.label.as_ref());
        let label = given.map_or(name.text(), String::as_str);
        if let Some(first) = owners.insert(label, name.decl) {
            let (first, second) = (outline.name(first), name.text());
            let message = format!("the kinds `{first}` and `{second}` are both named {label:?}");
            let error = Diagnostic::new(outline.declaration(name.decl).name, message);
            return Err(error.help("`FromStr` must tell them apart: change a `#[olt(name = ..)]`"));
        }
        labels.push(label.to_owned());
    }
    Ok(labels)
}
