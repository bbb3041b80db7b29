//! The checks on enums with `values` or `set`, and the search for the names that equal unions of
//! their leaves.

use fixedbitset::FixedBitSet;

use super::{Checker, Since};
use crate::diagnostic::{Diagnostic, Errors, list};
use crate::hierarchy::leaves::Leaves;
use crate::limits::{Exhausted, VALUE_LEAVES};
use crate::resolve::{DeclKind, EnumTree, ValueEnum};
use crate::terms::{DeclId, Node};
use crate::theory::Logic;

impl Checker<'_> {
    /// The errors of the enums with `values` or `set` that concern the `affected` names.
    pub(super) fn value_errors(&mut self, affected: Since) -> Errors {
        let first = DeclId(affected.declarations as u32);
        let mut errors = Errors::default();
        for &root in &self.outline.value_enums {
            let checked = if root.0 >= first.0 {
                self.check_enum(root, &mut errors)
            } else {
                self.check_later_names(root, first, &mut errors)
            };
            if let Err(budget) = checked {
                errors.push(self.exhausted_on(root, budget));
            }
        }
        errors
    }

    /// An enum that has passed the checks, with all names of its layer that are unions of its leaves.
    pub(crate) fn value_enum(&mut self, root: DeclId) -> Result<ValueEnum, Exhausted> {
        let outline = self.outline;
        let mut found = ValueEnum::as_declared(EnumTree::new(outline, root));
        let mut leaves = Leaves::new(self.terms, self.solver, found.tree.clone())?;
        for name in self.names_outside(&leaves.tree) {
            let declaration = outline.declaration(name);
            if declaration.layer != outline.declaration(root).layer
                || !leaves.is_below(self.terms, self.solver, declaration.term)?
            {
                continue;
            }
            let partition = leaves.partition(self.terms, self.solver, declaration.term)?;
            if partition.undecided.is_clear() {
                found.unions.push((name, partition.inside));
            }
        }
        Ok(found)
    }

    /// The names without parameters that an enum does not declare.
    fn names_outside(&self, tree: &EnumTree) -> Vec<DeclId> {
        let is_outside = |&name: &_| tree.range(name).is_none() && !self.outline.is_generic(name);
        self.outline.ids().filter(is_outside).collect()
    }

    fn check_enum(&mut self, root: DeclId, errors: &mut Errors) -> Result<(), Exhausted> {
        let outline = self.outline;
        let tree = EnumTree::new(outline, root);
        if tree.leaves.len() > VALUE_LEAVES {
            errors.push(self.too_many_leaves(root));
            return Ok(());
        }
        let mut leaves = Leaves::new(self.terms, self.solver, tree)?;
        if let Some(empty) = leaves.empty.minimum() {
            errors.push(self.empty_leaf(root, leaves.tree.leaves[empty]));
            return Ok(());
        }
        if outline.value_options(root).values.is_none() {
            return Ok(());
        }
        let names = self.names_outside(&leaves.tree);
        self.check_names(root, &mut leaves, names, errors)
    }

    /// Of some names that an enum with `values` does not declare, only unions of its leaves may lie below it.
    fn check_names(
        &mut self,
        root: DeclId,
        leaves: &mut Leaves,
        names: Vec<DeclId>,
        errors: &mut Errors,
    ) -> Result<(), Exhausted> {
        let outline = self.outline;
        for name in names {
            let declaration = outline.declaration(name);
            let is_alias = declaration.kind == DeclKind::Alias;
            if is_alias && declaration.layer != outline.declaration(root).layer
                || errors.is_full()
                || !leaves.is_below(self.terms, self.solver, declaration.term)?
            {
                continue;
            }
            if !is_alias {
                errors.push(self.split_leaf(root, name));
                continue;
            }
            let partition = leaves.partition(self.terms, self.solver, declaration.term)?;
            if !partition.undecided.is_clear() {
                errors.push(self.undecided_alias(
                    name,
                    &leaves.tree.leaves,
                    &partition.undecided,
                )?);
            } else if partition.inside.is_clear() {
                errors.push(self.empty_alias(name));
            }
        }
        Ok(())
    }

    /// Checks the names from `first` on against an earlier enum, at no cost in its size unless one lies below it.
    fn check_later_names(
        &mut self,
        root: DeclId,
        first: DeclId,
        errors: &mut Errors,
    ) -> Result<(), Exhausted> {
        let outline = self.outline;
        if outline.value_options(root).values.is_none() {
            return Ok(());
        }
        let (whole, mut below) = (outline.declaration(root).term, Vec::new());
        for (name, declaration) in (first.0..).zip(&outline.declarations[first.index()..]) {
            if declaration.params.is_empty()
                && (self.solver).holds(self.terms, declaration.term, whole, Logic::ByCases)?
            {
                below.push(DeclId(name));
            }
        }
        if below.is_empty() {
            return Ok(());
        }
        let mut leaves = Leaves::new(self.terms, self.solver, EnumTree::new(outline, root))?;
        self.check_names(root, &mut leaves, below, errors)
    }

    fn error_at(&self, name: DeclId, message: String) -> Diagnostic {
        Diagnostic::new(self.outline.declaration(name).name, message)
    }

    fn exhausted_on(&self, root: DeclId, budget: Exhausted) -> Diagnostic {
        let (span, root) = (
            self.outline.declaration(root).name,
            self.outline.quote(root),
        );
        Diagnostic::exhausted(span, budget).note(format!(
            "the question was which leaves of {root} each name has"
        ))
    }

    fn too_many_leaves(&self, root: DeclId) -> Diagnostic {
        let shown = self.outline.quote(root);
        let message = format!(
            "{shown} has more than the limit of {VALUE_LEAVES} leaves for `values` and `set`"
        );
        self.error_at(root, message)
            .help("split it into several enums")
    }

    fn empty_leaf(&self, root: DeclId, leaf: DeclId) -> Diagnostic {
        let [root, shown] = [root, leaf].map(|name| self.outline.quote(name));
        let message = format!("{shown} is empty, so it cannot be a leaf of {root}");
        self.error_at(leaf, message)
            .note("with `values` or `set`, every leaf stands for some values")
            .help("remove it, or what makes it empty")
    }

    fn split_leaf(&self, root: DeclId, name: DeclId) -> Diagnostic {
        let outline = self.outline;
        let [shown_root, shown] = [root, name].map(|name| outline.quote(name));
        let message = format!("{shown} is a subtype of {shown_root}, but not one of its names");
        let reason = format!(
            "{shown_root} has values, and a value tells only which leaf it is: a leaf cannot be split"
        );
        let variant = if outline.declaration(name).layer == outline.declaration(root).layer {
            format!("make {shown} a variant in {shown_root}")
        } else {
            format!("make {shown} a variant where {shown_root} is declared")
        };
        let alias = format!("`type {} = ..;`", outline.spelling(name));
        self.error_at(name, message)
            .note_at(outline.declaration(root).name, reason)
            .help(format!("{variant}, or an alias of whole leaves: {alias}"))
    }

    /// An empty type lies below every enum, so this names none, and is the same error for each.
    fn empty_alias(&self, alias: DeclId) -> Diagnostic {
        let message = format!("{} is empty: it has no leaf", self.outline.quote(alias));
        self.error_at(alias, message)
            .note("in a lattice with `values`, it would become an enum without variants")
            .help("give it a leaf or remove it; for the leaves of either of two types, write `|`")
    }

    fn undecided_alias(
        &mut self,
        alias: DeclId,
        leaves: &[DeclId],
        undecided: &FixedBitSet,
    ) -> Result<Diagnostic, Exhausted> {
        let outline = self.outline;
        let undecided: Vec<_> = undecided.ones().map(|leaf| leaves[leaf]).collect();
        let [shown, leaf] = [alias, undecided[0]].map(|name| outline.quote(name));
        let message = format!("{shown} leaves {leaf} undecided");
        let mut error = self.error_at(alias, message).note_at(
            outline.declaration(undecided[0]).name,
            format!("some values of {leaf} may be in {shown} and others not, but an enum has whole leaves"),
        );
        if undecided.len() > 1 {
            let others = undecided[1..].iter().map(|&leaf| outline.quote(leaf));
            error = error.note(format!("the same goes for {}", list(others, "and")));
        }
        let cause = self.undecided_name(alias, undecided[0])?;
        let [leaf, cause] = [undecided[0], cause].map(|name| outline.spelling(name));
        Ok(error.help(format!(
            "say which in the enum, as `{leaf} <: {cause}` or `{leaf} <: !{cause}`"
        )))
    }

    /// A name that an alias is built from and that does not decide a leaf, or else the alias.
    fn undecided_name(&mut self, alias: DeclId, leaf: DeclId) -> Result<DeclId, Exhausted> {
        let outline = self.outline;
        let leaf = outline.declaration(leaf).term;
        let body = outline.declaration(alias).term;
        for part in self.terms.boolean_nodes(&[body]) {
            if let Node::Name(name) = self.terms.node(part)
                && !self.solver.holds(self.terms, leaf, part, Logic::ByCases)?
                && !self.solver.holds(self.terms, leaf, !part, Logic::ByCases)?
            {
                return Ok(name);
            }
        }
        Ok(alias)
    }
}
