//! The checks on enums with `values` or `set`, and the search for the names that equal unions of
//! their leaves.

use super::{Checker, Since};
use crate::diagnostic::{Diagnostic, Errors, list};
use crate::hierarchy::leaves::Leaves;
use crate::limits::{Exhausted, VALUE_LEAVES};
use crate::resolve::{EnumTree, ValueEnum};
use crate::syntax::{DeclKind, OptionName};
use crate::terms::{DeclId, Node};
use crate::theory::Logic;

impl Checker<'_> {
    /// The errors of the enums with `values` or `set` that concern the `affected` names.
    pub(super) fn value_errors(&mut self, affected: Since) -> Errors {
        let mut errors = Errors::default();
        for &root in &self.outline.value_enums {
            if let Err(budget) = self.check_enum(root, affected.declarations, &mut errors) {
                let shown = self.outline.quote(root);
                let error = Diagnostic::exhausted(self.outline.declaration(root).name, budget);
                errors.push(error.note(format!(
                    "the question was which leaves of {shown} each name has"
                )));
            }
        }
        errors
    }

    /// An enum that has passed the checks, with all names of its layer that are unions of its leaves.
    pub(crate) fn value_enum(&mut self, root: DeclId) -> Result<ValueEnum, Exhausted> {
        let outline = self.outline;
        let mut found = ValueEnum::as_declared(EnumTree::new(outline, root));
        let mut leaves = Leaves::new(self.terms, self.solver, found.tree.clone())?;
        for name in outline.ids().filter(|&it| !outline.is_generic(it)) {
            let declaration = outline.declaration(name);
            if declaration.layer != outline.declaration(root).layer
                || leaves.tree.range(name).is_some()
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

    /// Checks a new enum against all names. One from before the position `first` is checked against
    /// the names from there on, at no cost in its size unless one of them lies below it.
    fn check_enum(
        &mut self,
        root: DeclId,
        mut first: usize,
        errors: &mut Errors,
    ) -> Result<(), Exhausted> {
        let (outline, mut leaves) = (self.outline, None);
        if root.index() >= first {
            first = 0;
            let tree = EnumTree::new(outline, root);
            if tree.leaves.len() > VALUE_LEAVES {
                errors.push(self.too_many_leaves(root));
                return Ok(());
            }
            let leaves = leaves.insert(Leaves::new(self.terms, self.solver, tree)?);
            if let Some(empty) = leaves.empty.minimum() {
                errors.push(self.empty_leaf(root, leaves.tree.leaves[empty]));
                return Ok(());
            }
        }
        if outline.option(root, OptionName::Values).is_none() {
            return Ok(());
        }
        // With `values`, only unions of its leaves may lie below it.
        let whole = outline.declaration(root);
        for name in (first as u32..outline.declarations.len() as u32).map(DeclId) {
            let declaration = outline.declaration(name);
            let is_alias = declaration.kind == DeclKind::Alias;
            if errors.is_full()
                || outline.is_generic(name)
                || is_alias && declaration.layer != whole.layer
            {
                continue;
            }
            let is_below = match &mut leaves {
                Some(leaves) if leaves.tree.range(name).is_some() => false,
                Some(leaves) => leaves.is_below(self.terms, self.solver, declaration.term)?,
                None => {
                    (self.solver).holds(self.terms, declaration.term, whole.term, Logic::ByCases)?
                }
            };
            if is_below && is_alias {
                let tree = || Leaves::inhabited(EnumTree::new(outline, root));
                errors.extend(self.check_alias(name, leaves.get_or_insert_with(tree))?);
            } else if is_below {
                errors.push(self.split_leaf(root, name));
            }
        }
        Ok(())
    }

    fn error_at(&self, name: DeclId, message: String) -> Diagnostic {
        Diagnostic::new(self.outline.declaration(name).name, message)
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

    /// An alias below an enum with `values` must have whole leaves, and at least one.
    fn check_alias(
        &mut self,
        alias: DeclId,
        leaves: &mut Leaves,
    ) -> Result<Option<Diagnostic>, Exhausted> {
        let (outline, body) = (self.outline, self.outline.declaration(alias).term);
        let partition = leaves.partition(self.terms, self.solver, body)?;
        let undecided = Vec::from_iter(partition.undecided.ones().map(|it| leaves.tree.leaves[it]));
        if undecided.is_empty() {
            // An empty type lies below every enum, so this names none, and is the same error for each.
            return Ok(partition.inside.is_clear().then(|| {
                self.error_at(
                    alias,
                    format!("{} is empty: it has no leaf", outline.quote(alias)),
                )
                .note("in a lattice with `values`, it would become an enum without variants")
                .help(
                    "give it a leaf or remove it; for the leaves of either of two types, write `|`",
                )
            }));
        }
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
        let help = format!("say which in the enum, as `{leaf} <: {cause}` or `{leaf} <: !{cause}`");
        Ok(Some(error.help(help)))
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
