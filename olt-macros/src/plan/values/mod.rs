//! Plans the Rust types of the enums with `values`, and the sets.
//!
//! This file finds out which names get a type. `family` hands those to the engine, with the user's
//! Rust as `scope` has placed it.

mod family;
mod scope;

use olt_core::lattice::{DeclId, DeclKind, Diagnostic, Lattice, ValueEnum};
use olt_core::util::hash::FastSet;
use proc_macro2::Ident;

use crate::family::needs_enum;
use crate::input::Module;
use crate::input::values::EnumInput;
use crate::tokens::unraw;

use family::Found;
pub(crate) use family::ValueTypes;
pub(crate) use scope::Scope;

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
    pub(crate) sets: Vec<Set>,
    pub(crate) scope: Scope,
    /// The members of all `enums`.
    names: FastSet<DeclId>,
    /// Whether the lattice has errors, so that nothing is known of its aliases.
    pub(crate) is_stand_in: bool,
}

/// The type that `#[olt(set = ..)]` asks for.
pub(crate) struct Set {
    pub(crate) name: Ident,
    /// Each of its unions gets a constant.
    pub(crate) of: ValueEnum,
}

impl Values {
    pub(super) fn new(lattice: &mut Lattice, module: &Module<'_>) -> Result<Self, Diagnostic> {
        let (mut values, mut families) = (Self::default(), Vec::new());
        let in_only = family::named_in_only(module);
        for input in &module.values.enums {
            let root = input.tree.root;
            let place = lattice.outline().declaration(root).name;
            let found = lattice.value_enum(root);
            let mut found = found.map_err(|budget| Diagnostic::exhausted(place, budget))?;
            if let Some((name, item)) = collision(module, input, &found) {
                let (place, name) = (lattice.outline().declaration(name).name, module.name(name));
                let message = format!("the name `{}` would collide with {item}", name.text());
                return Err(Diagnostic::new(place, message).help("rename the type"));
            }
            if let Some(name) = &input.set {
                let (name, of) = (name.clone(), found.clone());
                values.sets.push(Set { name, of });
            }
            if input.has_values {
                let mut aliases = found.originals();
                aliases.retain(|(alias, original)| {
                    alias != original
                        && !needs_enum(&module.values.attributes[alias])
                        && !in_only.contains(module.name(*alias).text())
                });
                let dropped = FastSet::from_iter(aliases.iter().map(|it| it.0));
                found.unions.retain(|it| !dropped.contains(&it.0));
                families.push((input, (found, aliases)));
            }
        }
        values.add_types(module, families);
        // Past a limit there are no conversions, and only stand-ins keep their uses from adding errors.
        for types in &values.enums {
            let place = lattice.outline().declaration(types.members[0]).name;
            let checked = types.family.check_size();
            checked.map_err(|error| Diagnostic::new(place, error.to_string()))?;
        }
        Ok(values)
    }

    /// The types that show without the solver, and sets with a constant for any name.
    pub(crate) fn stand_in(module: &Module<'_>) -> Self {
        let (mut values, mut families) = (Self::default(), Vec::new());
        values.is_stand_in = true;
        for input in &module.values.enums {
            let Some(found) = with_named_leaves(module, input) else {
                continue;
            };
            if let Some(name) = &input.set {
                let (name, of) = (name.clone(), with_all_names(module, input));
                values.sets.push(Set { name, of });
            }
            if input.has_values {
                families.push((input, (found, Vec::new())));
            }
        }
        values.add_types(module, families);
        for ValueTypes { family, .. } in &mut values.enums {
            let names = module.names.iter().filter(|it| it.kind == DeclKind::Alias);
            family.disabled.extend(names.map(|it| it.text().to_owned()));
        }
        values
    }

    /// Whether a name has a struct or an enum here, in place of a marker.
    #[inline(always)]
    pub(crate) fn has_type(&self, name: DeclId) -> bool {
        !self.enums.is_empty() && self.names.contains(&name)
    }

    fn add_types(&mut self, module: &Module<'_>, enums: Vec<(&EnumInput, Found)>) {
        let mut shadowing = FastSet::default();
        for (input, (found, _)) in &enums {
            self.names.extend(found.unions.iter().map(|it| it.0));
            for name in enum_names(module, found) {
                shadowing.extend(input.has_views.then(|| format!("{name}Ref")));
                shadowing.insert(name.to_owned());
            }
        }
        self.scope = Scope::new(&module.header.name, shadowing);
        for (_, found) in enums {
            self.enums
                .push(ValueTypes::new(module, found, &mut self.scope));
        }
    }
}

/// The unions that are no leaves.
fn enum_names<'a>(module: &'a Module<'_>, found: &'a ValueEnum) -> impl Iterator<Item = &'a str> {
    let names = found.unions.iter().filter(|it| !found.tree.is_leaf(it.0));
    names.map(|it| module.name(it.0).text())
}

fn is_set_item(input: &EnumInput, name: &str) -> bool {
    SET_ITEMS.contains(&name) || input.has_values && name == "contains"
}

/// A name that an enum's set or views would take too, with that item.
fn collision(
    module: &Module<'_>,
    input: &EnumInput,
    found: &ValueEnum,
) -> Option<(DeclId, String)> {
    let mut names = found.unions.iter().map(|it| module.name(it.0));
    if let Some(set) = &input.set
        && let Some(name) = names.find(|it| is_set_item(input, it.text()))
    {
        return Some((name.decl, format!("`{}::{}`", unraw(set), name.text())));
    }
    let enums = FastSet::from_iter(enum_names(module, found).filter(|_| input.has_views));
    module.names.iter().find_map(|name| {
        let viewed = name
            .text()
            .strip_suffix("Ref")
            .filter(|it| enums.contains(it))?;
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
