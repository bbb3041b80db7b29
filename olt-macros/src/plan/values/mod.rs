//! Plans the Rust types of the enums with `values`, and the sets.
//!
//! This file finds out which names get a type. `family` hands those to the engine, with the user's
//! Rust as `scope` has placed it.

mod family;
mod scope;

use olt_core::lattice::{DeclId, DeclKind, Diagnostic, Lattice, ValueEnum};
use olt_core::util::hash::FxHashSet;
use proc_macro2::Ident;

use crate::family::{Family, WHOLE};
use crate::input::Module;
use crate::input::values::EnumInput;
use crate::tokens::unraw;

pub(crate) use family::ValueTypes;
use scope::Scope;

/// What a set has besides a constant for each name.
const SET_ITEMS: [&str; 14] = [
    "EMPTY",
    "ALL",
    "union",
    "intersection",
    "difference",
    "complement",
    "is_sub",
    "is_disjoint",
    "is_empty",
    "len",
    "bits",
    "from_bits",
    "of",
    "iter",
];

#[derive(Default)]
pub(crate) struct Values {
    pub(crate) enums: Vec<ValueTypes>,
    /// The name of each set, with an enum whose unions get a constant each.
    pub(crate) sets: Vec<(Ident, ValueEnum)>,
    pub(crate) scope: Scope,
    /// The members of all `enums`.
    names: FxHashSet<DeclId>,
    /// Whether the leaves of the aliases are known. Splits need those, and so do errors about a family.
    pub(crate) knows_aliases: bool,
    /// Statements for the start of the function from which each constant of a set comes.
    pub(crate) guard: &'static str,
}

impl Values {
    pub(super) fn new(lattice: &mut Lattice, module: &Module<'_>) -> Result<Self, Diagnostic> {
        let mut values = Self {
            knows_aliases: true,
            ..Self::default()
        };
        for input in &module.values.enums {
            let place = lattice.outline().declaration(input.tree.root).name;
            let found = lattice.value_enum(input.tree.root);
            let found = found.map_err(|budget| Diagnostic::exhausted(place, budget))?;
            if let Some((name, item)) = collision(module, input, &found) {
                let (place, name) = (lattice.outline().declaration(name).name, module.name(name));
                let message = format!("the name `{}` would collide with {item}", name.text());
                return Err(Diagnostic::new(place, message).help("rename the type"));
            }
            // Past a limit there are no conversions, and only stand-ins keep their uses from adding errors.
            if let Some(family) = values.add(module, input, found) {
                let checked = family.check_size();
                checked.map_err(|error| Diagnostic::new(place, error.to_string()))?;
            }
        }
        Ok(values.placed(module))
    }

    /// The types that show without the solver, and sets with a constant for any name.
    pub(crate) fn stand_in(module: &Module<'_>) -> Self {
        let mut values = Self {
            // rustc evaluates no constant that has an error in it, nor any that asks such a one.
            guard: "let _: super::__olt_error;",
            ..Self::default()
        };
        for input in &module.values.enums {
            if let Some(found) = with_named_leaves(module, input)
                && let Some(family) = values.add(module, input, found)
            {
                let aliases = module.names.iter().filter(|it| it.kind == DeclKind::Alias);
                (family.disabled).extend(aliases.map(|it| it.text().to_owned()));
            }
        }
        values.placed(module)
    }

    /// Whether a name has a struct or an enum here, in place of a marker.
    #[inline(always)]
    pub(crate) fn has_type(&self, name: DeclId) -> bool {
        !self.enums.is_empty() && self.names.contains(&name)
    }

    /// Adds the set and the types that an enum asks for.
    fn add(
        &mut self,
        module: &Module<'_>,
        input: &EnumInput,
        found: ValueEnum,
    ) -> Option<&mut Family> {
        if let Some(name) = input.set.clone() {
            let all = (!self.knows_aliases).then(|| with_all_names(module, input));
            self.sets.push((name, all.unwrap_or_else(|| found.clone())));
        }
        let types = input.has_values.then(|| ValueTypes::new(module, found))?;
        for member in types.family.members.iter().filter(|it| it.is_enum()) {
            let name = unraw(&member.name);
            let view = input.has_views.then(|| format!("{name}Ref"));
            self.scope.enums.extend(view.into_iter().chain([name]));
        }
        self.names.extend(&types.members);
        self.enums.push(types);
        self.enums.last_mut().map(|it| &mut it.family)
    }

    /// Adapts the user's Rust to the private modules, once all names in those are known.
    fn placed(mut self, module: &Module<'_>) -> Self {
        self.scope.lattice = unraw(&module.header.name);
        for ValueTypes { family, .. } in &mut self.enums {
            let shared = &family.members[WHOLE].attributes;
            for variant in &mut family.variants {
                self.scope.variant(variant, shared);
            }
            for member in &mut family.members {
                self.scope.attributes(&mut member.attributes);
            }
        }
        self
    }
}

fn is_set_item(input: &EnumInput, name: &str) -> bool {
    SET_ITEMS.contains(&name) || input.has_values && name == "contains"
}

/// A name that an enum's set or views would take too, with that item.
fn collision(module: &Module<'_>, input: &EnumInput, of: &ValueEnum) -> Option<(DeclId, String)> {
    let names = of.unions.iter().map(|it| module.name(it.0));
    if let Some(set) = &input.set
        && let Some(name) = names.clone().find(|it| is_set_item(input, it.text()))
    {
        return Some((name.decl, format!("`{}::{}`", unraw(set), name.text())));
    }
    let enums = names.filter(|it| input.has_views && !of.tree.is_leaf(it.decl));
    let enums = FxHashSet::from_iter(enums.map(|it| it.text()));
    module.names.iter().find_map(|name| {
        let viewed = enums.get(name.text().strip_suffix("Ref")?)?;
        Some((name.decl, format!("the view of `{viewed}`")))
    })
}

/// An enum without the names that have no items, because of an error in them, unless it is one itself.
fn with_named_leaves(module: &Module<'_>, input: &EnumInput) -> Option<ValueEnum> {
    let mut found = ValueEnum::as_declared(input.tree.clone());
    let mut named = input.tree.set(0..0);
    for (position, &leaf) in input.tree.leaves.iter().enumerate() {
        named.set(position, module.find(leaf).is_some());
    }
    found.unions.retain_mut(|(name, leaves)| {
        leaves.intersect_with(&named);
        module.find(*name).is_some() && !leaves.is_clear()
    });
    (found.unions.first()?.0 == input.tree.root).then_some(found)
}

/// An enum with an empty union for each name that can have a constant.
fn with_all_names(module: &Module<'_>, input: &EnumInput) -> ValueEnum {
    let names = module.own_names().iter();
    let names = names.filter(|it| !it.has_params() && !is_set_item(input, it.text()));
    ValueEnum {
        unions: names.map(|it| (it.decl, input.tree.set(0..0))).collect(),
        tree: input.tree.clone(),
    }
}
