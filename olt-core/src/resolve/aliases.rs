//! Tells aliases from recursive definitions, and resolves the types after `=`.

use super::types::Resolution;
use super::{DeclKind, Outline};
use crate::graph::{Cycles, Edge};
use crate::syntax::{Form, Item, ItemKind, Type};
use crate::terms::{DeclId, Terms};

/// Resolves each body after those of the aliases that it uses. A name whose body leads back to it
/// is no alias but a recursive definition. The names before `first` have been resolved already.
pub(super) fn resolve_bodies(
    layers: &[Vec<Item>],
    first: DeclId,
    outline: &mut Outline,
    terms: &mut Terms,
    resolution: &mut Resolution,
) {
    let (mut bodies, mut uses) = (Vec::new(), Vec::new());
    for items in layers {
        for item in items {
            if let ItemKind::Declaration(written) = &item.kind
                && let Some(body) = &written.body
                && let Some(decl) = terms.lookup(outline.sources.name(written.name))
            {
                collect_uses(outline, terms, decl, body, &mut uses);
                bodies.push((decl, body));
            }
        }
    }
    let graph = Cycles::new(first.0, &uses);
    for &(user, _) in uses.iter().filter(|&&edge| graph.on_cycle(edge)) {
        let declaration = &mut outline.declarations[user as usize];
        declaration.recursive = true;
        declaration.kind = DeclKind::new(false, !declaration.params.is_empty());
    }
    bodies.sort_by_key(|(decl, _)| graph.rank(decl.0));
    for (decl, body) in bodies {
        let mut resolver = resolution.resolver(outline, terms);
        resolver.bind_params(decl);
        let body = resolver.ty(body);
        let declaration = &mut outline.declarations[decl.index()];
        if !declaration.recursive {
            declaration.term = body.term;
        }
        declaration.body = Some(Box::new(body));
    }
}

/// Adds an edge from `user` to each name in a type that has a body.
fn collect_uses(outline: &Outline, terms: &Terms, user: DeclId, ty: &Type, uses: &mut Vec<Edge>) {
    if let Form::Name(name) = ty.form {
        let name = outline.sources.name(name);
        let shadows = |&param: &_| outline.sources.name(param) == name;
        if let Some(used) = outline.lookup(terms, name)
            && outline.declaration(used).kind.is_alias()
            && !outline.declaration(user).params.iter().any(shadows)
        {
            uses.push((user.0, used.0));
        }
    }
    for operand in &ty.operands {
        collect_uses(outline, terms, user, operand, uses);
    }
}
