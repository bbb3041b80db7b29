//! Turns items into the facts that the solver takes.

use super::aliases;
use super::declare::declare;
use super::types::{Resolution, Resolver, terms_of};
use super::{Binding, Claim, DeclKind, Fact, Outline, Shape, Written};
use crate::diagnostic::{Diagnostic, Errors};
use crate::syntax::{self, ClaimKind, Item, ItemKind, Relation, spell};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::{Axiom, Bound, Disjoint, ListId, Origin, Side, Theory};

/// What some items say.
#[derive(Default)]
pub(crate) struct Lowered {
    pub(crate) theory: Theory,
    /// The names that join a disjoint list which the solver has already.
    pub(crate) siblings: Vec<(ListId, Term)>,
    /// The claims among the items. One that cannot be resolved does not break the lattice.
    pub(crate) claims: Vec<syntax::Claim>,
}

/// Adds the items of the last layers to an outline, unless there are `errors` from parsing them.
/// The solver has `earlier_lists` disjoint lists so far.
pub(crate) fn lower(
    outline: &mut Outline,
    terms: &mut Terms,
    layers: Vec<Vec<Item>>,
    mut errors: Errors,
    earlier_lists: usize,
) -> Result<Lowered, Errors> {
    let first = DeclId(outline.declarations.len() as u32);
    let first_layer = outline.carried.len() - layers.len();
    for (layer, items) in (first_layer..).zip(&layers) {
        declare(outline, terms, layer, items, &mut errors);
    }
    if !errors.is_empty() {
        keep_bindings(outline, terms, &layers);
        return Err(errors);
    }

    let mut resolution = Resolution::default();
    aliases::resolve_bodies(&layers, first, outline, terms, &mut resolution);
    let mut lowerer = Lowerer {
        outline,
        terms,
        resolution,
        lowered: Lowered::default(),
        earlier_lists,
        next: first,
    };
    for (layer, items) in (first_layer..).zip(layers) {
        for item in items {
            lowerer.item(item, layer);
        }
    }
    lowerer.resolution.errors.stop()?;
    Ok(lowerer.lowered)
}

/// Notes the `impl` items of a lattice that is not lowered, so that their types get stand-ins too.
fn keep_bindings(outline: &mut Outline, terms: &Terms, layers: &[Vec<Item>]) {
    let lookup = |outline: &Outline, name| {
        let decl = outline.lookup(terms, outline.sources.name(name));
        decl.filter(|&decl| !outline.is_generic(decl))
    };
    for item in layers.last().map_or(&[][..], Vec::as_slice) {
        if let ItemKind::Impl(item) = &item.kind
            && let Some(decl) = lookup(outline, item.name)
        {
            let fields = item.fields.iter().flatten();
            let field_types = fields.map(|field| lookup(outline, field.1)).collect();
            outline.bindings.push(Binding {
                decl,
                field_types,
                item: item.clone(),
            });
        }
    }
}

/// The error for a type that cannot follow `in`. A constructor's `lower` bound would have to be
/// disjoint from its siblings for all arguments, which no fact can say.
fn misplaced_superclass(superclass: &Written, lower: Option<&Written>) -> Option<Diagnostic> {
    if !matches!(superclass.shape, Shape::Name(_) | Shape::Atom) {
        let help = "put any other type after `<:`, as in `type Button in Widget <: Focusable;`";
        return Some(Diagnostic::new(superclass.span, "`in` takes one declared name").help(help));
    }
    let message = "a type with parameters and `in` takes no lower bound";
    let help = "declare the smaller type `in` this one, or below it with `<:`";
    Some(Diagnostic::new(lower?.span, message).help(help))
}

struct Lowerer<'a> {
    outline: &'a mut Outline,
    terms: &'a mut Terms,
    resolution: Resolution,
    lowered: Lowered,
    earlier_lists: usize,
    /// Declarations are met in the order of their ids.
    next: DeclId,
}

impl Lowerer<'_> {
    fn resolver(&mut self) -> Resolver<'_> {
        self.resolution.resolver(self.outline, self.terms)
    }

    /// Lowers an item, and carries its text if other crates will need it.
    fn item(&mut self, Item { span, kind }: Item, layer: usize) {
        match kind {
            ItemKind::Declaration(declaration) => {
                self.declaration(&declaration);
                for attribute in &declaration.attributes {
                    if !attribute.options.is_empty() {
                        self.outline.carried[layer].push(attribute.span);
                    }
                }
            }
            ItemKind::Disjoint(types) => {
                let types = self.resolver().types(&types);
                let members = terms_of(&types);
                let origin = self.record(Fact::Disjoint(span, types));
                self.disjoint(members, origin);
            }
            ItemKind::Axiom(relation) => {
                let relation = self.resolver().relation(&relation);
                let pairs = relation.pairs();
                let origin = self.record(Fact::Axiom(Box::new(relation)));
                pairs.for_each(|(sub, sup)| self.axiom(sub, sup, origin));
            }
            ItemKind::Impl(item) => return self.binding(item),
            ItemKind::Claim(claim) => {
                let excuses = self.excuse_empty_names(&claim);
                self.lowered.claims.push(*claim);
                if !excuses {
                    return;
                }
            }
            ItemKind::Distributive => {}
            ItemKind::Include { .. } | ItemKind::Extends(_) => return,
        }
        self.outline.carried[layer].push(span);
    }

    fn binding(&mut self, item: syntax::Impl) {
        let mut resolver = self.resolver();
        let decl = resolver.bound_name(item.name);
        let fields = item.fields.iter().flatten();
        let field_types = Vec::from_iter(fields.map(|field| resolver.bound_name(field.1)));
        self.outline.bindings.extend(decl.map(|decl| Binding {
            decl,
            field_types,
            item,
        }));
    }

    /// If a claim says that a type is empty, notes that the names in that union are meant to be.
    /// It leaves no terms behind, since those would change how long other claims take.
    fn excuse_empty_names(&mut self, claim: &syntax::Claim) -> bool {
        if !matches!(claim.kind, ClaimKind::Sub | ClaimKind::Equiv) {
            return false;
        }
        let checkpoint = self.terms.checkpoint();
        let mut resolution = Resolution::without_suggestions();
        let claim = Claim::resolve(claim, &mut resolution.resolver(self.outline, self.terms));
        let empty = claim
            .said_to_be_empty()
            .filter(|_| resolution.errors.is_empty());
        for term in empty.iter().flat_map(|&it| self.terms.union_members(it)) {
            if let (Node::Name(decl), false) = (self.terms.node(term), term.is_negated()) {
                self.outline.excused.push(decl);
            }
        }
        self.terms.rollback(checkpoint);
        empty.is_some()
    }

    fn declaration(&mut self, written: &syntax::Declaration) -> DeclId {
        let decl = self.next;
        self.next.0 += 1;
        let mut resolver = self.resolver();
        let is_generic = !written.params.is_empty();
        if is_generic {
            resolver.bind_params(decl);
        }
        let superclass = written.superclass.as_ref().map(|it| resolver.ty(it));
        let lower = written.lower.as_ref().map(|lower| resolver.ty(lower));
        let upper = written.upper.as_ref().map(|upper| resolver.ty(upper));
        if is_generic {
            let constraints = resolver.relations(&written.constraints);
            self.parameters(decl, constraints);
        }
        if let Some(superclass) = superclass {
            match misplaced_superclass(&superclass, lower.as_ref().filter(|_| is_generic)) {
                Some(error) => self.resolution.errors.push(error),
                None => self.subclass(decl, superclass),
            }
        }
        if let Some(lower) = lower {
            let origin = self.written_bound(decl, Side::Lower, lower);
            self.outline.declarations[decl.index()].lower = Some(origin);
        }
        if let Some(upper) = upper {
            let origin = self.written_bound(decl, Side::Upper, upper);
            self.outline.declarations[decl.index()].upper = Some(origin);
        }
        let declaration = self.outline.declaration(decl);
        if let (true, Some(body)) = (declaration.recursive, &declaration.body) {
            let body = body.term;
            let origin = self.record(Fact::Definition(decl));
            self.bound(decl, Side::Lower, body, origin);
            self.bound(decl, Side::Upper, body, origin);
        }
        if let Some(variants) = &written.variants {
            self.variants(decl, variants);
        }
        decl
    }

    /// Puts a name below its superclass, and into the one disjoint list of that type's subclasses.
    ///
    /// A list holds no parameters. So a constructor is there by a variable, `Ring<..>`, that is an
    /// upper bound of all its applications. No text can spell that variable.
    fn subclass(&mut self, decl: DeclId, superclass: Written) {
        let sup = superclass.term;
        let parent = match (self.terms.node(sup), superclass.shape) {
            (Node::Apply(Head::Declared(_)), _) if !sup.is_negated() => self.terms.atom(sup),
            (_, Shape::Name(alias)) if self.outline.is_generic(alias) => self.terms.named(alias),
            _ => sup,
        };
        let origin = self.record(Fact::Subclass {
            decl,
            superclass,
            parent,
        });
        self.outline.declarations[decl.index()].superclass = Some(origin);
        self.bound(decl, Side::Upper, sup, origin);
        let mut sub = self.terms.named(decl);
        if self.outline.is_generic(decl) {
            let symbol = self
                .terms
                .symbol(&format!("{}<..>", spell(self.outline.name(decl))));
            sub = self.terms.var(symbol);
            self.bound(decl, Side::Upper, sub, origin);
        }
        let (origin, list) = self.outline.siblings_in(parent).unwrap_or_else(|| {
            let list = ListId((self.earlier_lists + self.lowered.theory.disjoint.len()) as u32);
            let origin = self.record(Fact::Siblings(Vec::new()));
            self.disjoint(Vec::new(), origin);
            self.outline.siblings.insert(parent, (origin, list));
            (origin, list)
        });
        match (list.0 as usize).checked_sub(self.earlier_lists) {
            Some(position) => self.lowered.theory.disjoint[position].members.push(sub),
            None => self.lowered.siblings.push((list, sub)),
        }
        if let Fact::Siblings(names) = &mut self.outline.facts[origin.0 as usize] {
            names.push(decl);
        }
    }

    fn parameters(&mut self, decl: DeclId, constraints: Vec<Relation<Written>>) {
        let declaration = &mut self.outline.declarations[decl.index()];
        declaration.constraints = constraints.iter().flat_map(Relation::pairs).collect();
        declaration.written_constraints = constraints;
        if declaration.kind == DeclKind::Constructor {
            let positions = 0..declaration.params.len() as u32;
            let params: Vec<_> = positions
                .map(|position| self.terms.param(position))
                .collect();
            declaration.term = self.terms.apply(Head::Declared(decl), &params);
        }
    }

    fn variants(&mut self, parent: DeclId, written: &[syntax::Declaration]) {
        let mut variants = Vec::new();
        for declaration in written {
            let variant = self.declaration(declaration);
            let origin = self.record(Fact::Variant { variant, parent });
            self.axiom(self.terms.named(variant), self.terms.named(parent), origin);
            variants.push(Written {
                term: self.terms.named(variant),
                span: declaration.name,
                shape: Shape::Name(variant),
                operands: Vec::new(),
            });
        }
        let members = terms_of(&variants);
        self.outline.declarations[parent.index()].variants = Some(variants);
        let union = self.terms.join(&members);
        let origin = self.record(Fact::Enum(parent));
        self.axiom(self.terms.named(parent), union, origin);
        if members.len() > 1 {
            self.disjoint(members, origin);
        }
    }

    fn written_bound(&mut self, decl: DeclId, side: Side, body: Written) -> Origin {
        let term = body.term;
        let origin = self.record(Fact::Bound { decl, side, body });
        self.bound(decl, side, term, origin);
        origin
    }

    fn bound(&mut self, decl: DeclId, side: Side, body: Term, origin: Origin) {
        let declaration = self.outline.declaration(decl);
        match (declaration.kind, side) {
            (DeclKind::Constructor, _) => self.lowered.theory.bounds.push(Bound {
                constructor: decl,
                side,
                body,
                conditions: declaration.constraints.clone(),
                origin,
            }),
            (_, Side::Upper) => self.axiom(self.terms.named(decl), body, origin),
            (_, Side::Lower) => self.axiom(body, self.terms.named(decl), origin),
        }
    }

    fn axiom(&mut self, sub: Term, sup: Term, origin: Origin) {
        self.lowered.theory.axioms.push(Axiom { sub, sup, origin });
    }

    fn disjoint(&mut self, members: Vec<Term>, origin: Origin) {
        let theory = &mut self.lowered.theory;
        theory.disjoint.push(Disjoint { members, origin });
    }

    fn record(&mut self, fact: Fact) -> Origin {
        self.outline.facts.push(fact);
        Origin(self.outline.facts.len() as u32 - 1)
    }
}
