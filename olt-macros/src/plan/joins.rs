//! Plans the traits that `#[olt(join = Promote)]` asks for.

use std::error::Error;

use olt_core::lattice::{DeclId, Diagnostic, Lattice, encode_order};
use olt_core::limits::{ORDER_RUNS, TRAIT_IMPLS};
use olt_runtime::kinds::Order;

use super::hierarchy::KindOrder;
use super::rust_types::End;
use crate::input::Module;

/// The impls of one trait, each as `[Self, Rhs, Output]`.
pub(crate) struct Join {
    pub(crate) of_markers: Vec<[DeclId; 3]>,
    /// A bound Rust type is known by its position among all, those of the base first.
    pub(crate) of_bound_types: Vec<[usize; 3]>,
    /// Whether one of those looks unsized.
    pub(crate) has_unsized: bool,
}

/// One for each of the module's names that has the option. `kinds` is their order, if it is known.
pub(super) fn plan(
    lattice: &mut Lattice,
    module: &Module<'_>,
    kinds: Option<&KindOrder>,
) -> Result<Vec<Join>, Diagnostic> {
    let mut joins = Vec::new();
    for (name, _) in module.joins() {
        let span = lattice.outline().declaration(name.decl).name;
        let refuse = |reason| {
            let name = name.text();
            let message = format!("cannot generate the joins below `{name}`: {reason}");
            let help = "put `join` on a name with fewer below it; `Kind::join` has no such limit";
            Diagnostic::new(span, message).help(help)
        };
        joins.push(Join::new(lattice, module, name.decl, kinds).map_err(refuse)?);
    }
    Ok(joins)
}

impl Join {
    fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        top: DeclId,
        kinds: Option<&KindOrder>,
    ) -> Result<Self, Box<dyn Error>> {
        let nominals = lattice.outline().nominals();
        let term = |lattice: &Lattice, decl| lattice.outline().declaration(decl).term;
        // Kinds are positions among the nominal names.
        let mut inside = Vec::new();
        for (kind, &decl) in (0..).zip(&nominals) {
            if lattice.holds(term(lattice, decl), term(lattice, top))? {
                inside.push(kind);
            }
        }
        let mut bound = Vec::new();
        for (position, export) in module.exports().enumerate() {
            let normal = lattice.normalize(term(lattice, export.decl))?;
            if let Some(End::Name(name)) = End::of_structure(lattice.terms(), normal)
                && let Ok(kind) = nominals.binary_search(&name)
                && inside.binary_search(&(kind as u32)).is_ok()
                && let Some(parameters) = export.parameters
            {
                bound.push((position, kind as u32, parameters.types > 0));
            }
        }
        let has_markers = module.layer.parts.has_marker_types();
        let markers = if has_markers { &inside[..] } else { &[] };
        if (markers.len() as u64).pow(2) + (bound.len() as u64).pow(2) > TRAIT_IMPLS as u64 {
            let limit = format!("the limit of {TRAIT_IMPLS} impls");
            return Err(format!("an impl for each pair takes more than {limit}").into());
        }

        // The very code of `Kind::join` gives the answers, so that the two cannot differ.
        let data = match kinds {
            Some(kinds) => encode_order(&kinds.poset, &[]),
            None => encode_order(&KindOrder::new(lattice, &nominals)?.poset, &[]),
        };
        let data = data.ok_or(format!(
            "their order takes more than the limit of {ORDER_RUNS} runs"
        ))?;
        let order = Order::new(&data);
        let mut of_markers = Vec::new();
        for &left in markers {
            for &right in markers {
                if let Some(join) = order.join(left, right)
                    && inside.binary_search(&join).is_ok()
                {
                    let name = |kind: u32| nominals[kind as usize];
                    of_markers.push([name(left), name(right), name(join)]);
                }
            }
        }
        let inherited = module.layer.inherited_bindings().len();
        let mut own = bound.iter().filter_map(|it| it.0.checked_sub(inherited));
        Ok(Self {
            has_unsized: own.any(|it| module.bound_types[it].looks_unsized),
            of_markers,
            of_bound_types: join_bound_types(&order, &bound),
        })
    }
}

/// `bound` has the position and the kind of each type, and whether it has type parameters. Such a
/// type is an `Output` only if it is an operand.
fn join_bound_types(order: &Order<'_>, bound: &[(usize, u32, bool)]) -> Vec<[usize; 3]> {
    let mut impls = Vec::new();
    for left in bound {
        for right in bound {
            let Some(join) = order.join(left.1, right.1) else {
                continue;
            };
            let first = || bound.iter().find(|it| it.1 == join && !it.2);
            let operand = [left, right].into_iter().find(|it| it.1 == join);
            if let Some(output) = operand.or_else(first) {
                impls.push([left.0, right.0, output.0]);
            }
        }
    }
    impls
}
