//! Collects the texts that `#[olt(name = "..")]` gives to kinds.

use olt_core::lattice::{Diagnostic, Outline};
use olt_core::util::hash::FastMap;

use crate::input::Module;

/// The text of every kind in order, the base's first. It is empty if none is renamed.
pub(super) fn plan(outline: &Outline, module: &Module<'_>) -> Result<Vec<String>, Diagnostic> {
    let inherited = module.layer.base.map_or(&[][..], |base| &base.labels);
    if inherited.is_empty() && module.nominals().all(|name| name.options.label.is_none()) {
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
