//! Turns items into the facts that the solver takes.

use super::cycles::Cycles;
use super::resolve::{Resolution, Resolver, terms_of};
use super::{Binding, Claim, DeclKind, Fact, Outline, Written};
use crate::diagnostic::{Diagnostic, Errors};
use crate::source::Span;
use crate::syntax::{self, Form, Item, ItemKind, Relation, Type};
use crate::terms::{DeclId, Head, Term, Terms};
use crate::theory::{Axiom, Bound, Disjoint, Origin, Side, Theory};

/// What the items of a lattice say.
#[derive(Default)]
pub(super) struct Lowered {
    pub(super) theory: Theory,
    /// What is written at each [`Origin`] of the theory.
    pub(super) facts: Vec<Fact>,
    pub(super) claims: Vec<Result<Claim, Diagnostic>>,
}

pub(super) fn lower(
    outline: &mut Outline,
    terms: &mut Terms,
    layers: Vec<Vec<Item>>,
) -> Result<Lowered, Errors> {
    let mut lowerer = Lowerer {
        outline,
        terms,
        resolution: Resolution::default(),
        claim_resolution: Resolution::default(),
        lowered: Lowered::default(),
        next: DeclId(0),
    };
    lowerer.bodies(&layers);
    for (layer, items) in layers.into_iter().enumerate() {
        for item in items {
            lowerer.item(item, layer);
        }
    }
    lowerer.resolution.errors.stop()?;
    Ok(lowerer.lowered)
}

struct Lowerer<'a> {
    outline: &'a mut Outline,
    terms: &'a mut Terms,
    resolution: Resolution,
    /// Errors in claims are kept apart, since they do not break the lattice.
    claim_resolution: Resolution,
    lowered: Lowered,
    /// Declarations are met in the order of their ids.
    next: DeclId,
}

impl Lowerer<'_> {
    fn resolver(&mut self, params: &[Span]) -> Resolver<'_> {
        let mut resolver = self.resolution.resolver(self.outline, self.terms);
        if !params.is_empty() {
            resolver.bind_params(params);
        }
        resolver
    }

    /// Resolves the types after `=`, each after the aliases that it uses. A name whose body leads
    /// back to it is no alias but a recursive definition.
    fn bodies(&mut self, layers: &[Vec<Item>]) {
        let mut bodies = Vec::new();
        let mut uses = Vec::new();
        for items in layers {
            for item in items {
                if let ItemKind::Declaration(syntax::Declaration {
                    name,
                    body: Some(body),
                    ..
                }) = &item.kind
                    && let Some(decl) = self.terms.lookup(self.outline.sources.name(*name))
                {
                    self.aliases_used(decl, body, &mut uses);
                    bodies.push((decl, body));
                }
            }
        }
        if !uses.is_empty() {
            let graph = Cycles::new(self.outline.declarations.len(), &uses);
            for &(user, _) in uses.iter().filter(|&&edge| graph.on_cycle(edge)) {
                let declaration = &mut self.outline.declarations[user as usize];
                declaration.recursive = true;
                declaration.kind = DeclKind::new(false, !declaration.params.is_empty());
            }
            bodies.sort_by_cached_key(|(decl, _)| graph.rank(decl.0));
        }
        for (decl, body) in bodies {
            let params = self.outline.declaration(decl).params.clone();
            let body = self.resolver(&params).ty(body);
            let declaration = &mut self.outline.declarations[decl.index()];
            if !declaration.recursive {
                declaration.term = body.term;
            }
            declaration.body = Some(Box::new(body));
        }
    }

    fn aliases_used(&self, user: DeclId, ty: &Type, uses: &mut Vec<(u32, u32)>) {
        if let Form::Name(name) = ty.form {
            let name = self.outline.sources.name(name);
            let is_shadow = |&param: &Span| self.outline.sources.name(param) == name;
            if let Some(used) = self.terms.lookup(name)
                && self.outline.declaration(used).kind.is_alias()
                && !self.outline.declaration(user).params.iter().any(is_shadow)
            {
                uses.push((user.0, used.0));
            }
        }
        for operand in &ty.operands {
            self.aliases_used(user, operand, uses);
        }
    }

    fn item(&mut self, Item { span, kind }: Item, layer: usize) {
        match kind {
            ItemKind::Declaration(declaration) => {
                self.declaration(&declaration);
            }
            ItemKind::Disjoint(types) => {
                let types = self.resolver(&[]).types(&types);
                let members = terms_of(&types);
                let origin = self.record(Fact::Disjoint(span, types));
                self.lowered
                    .theory
                    .disjoint
                    .push(Disjoint { members, origin });
            }
            ItemKind::Axiom(relation) => {
                let relation = self.resolver(&[]).relation(&relation);
                let pairs = relation.pairs();
                let origin = self.record(Fact::Axiom(Box::new(relation)));
                pairs.for_each(|(sub, sup)| self.axiom(sub, sup, origin));
            }
            ItemKind::Impl(item) => return self.binding(item),
            ItemKind::Claim(claim) => {
                if !self.claim(&claim) {
                    return;
                }
            }
            ItemKind::Distributive => {}
            ItemKind::Include { .. } | ItemKind::Extends(_) => return,
        }
        self.outline.carried[layer].push(span);
    }

    fn binding(&mut self, item: syntax::Impl) {
        if let Some(decl) = self.resolver(&[]).bound_name(item.name) {
            self.outline.bindings.push(Binding {
                decl,
                name: item.name,
                rust_type: item.rust_type,
                attributes: item.attributes,
            });
        }
    }

    /// Keeps a claim for later, and tells whether it excuses empty names.
    fn claim(&mut self, claim: &syntax::Claim) -> bool {
        let resolution = &mut self.claim_resolution;
        let claim = Claim::resolve(claim, &mut resolution.resolver(self.outline, self.terms));
        let claim = resolution.first_error().map_or(Ok(claim), Err);
        let excuses = matches!(&claim, Ok(claim) if claim.said_to_be_empty().is_some());
        self.lowered.claims.push(claim);
        excuses
    }

    fn declaration(&mut self, written: &syntax::Declaration) -> DeclId {
        let decl = self.next;
        self.next.0 += 1;
        let params = match written.params[..] {
            [] => Vec::new(),
            _ => self.outline.declaration(decl).params.clone(),
        };
        let mut resolver = self.resolver(&params);
        let lower = written.lower.as_ref().map(|lower| resolver.ty(lower));
        let upper = written.upper.as_ref().map(|upper| resolver.ty(upper));
        if !params.is_empty() {
            let constraints = written
                .constraints
                .iter()
                .map(|c| resolver.relation(c))
                .collect();
            self.parameters(decl, constraints);
        }
        if let Some(lower) = lower {
            self.written_bound(decl, Side::Lower, lower);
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
        let mut members = Vec::new();
        for variant in written {
            let variant = self.declaration(variant);
            let origin = self.record(Fact::Variant { variant, parent });
            self.axiom(variant.term(), parent.term(), origin);
            variants.push(variant);
            members.push(variant.term());
        }
        let union = self.terms.join(&members);
        let origin = self.record(Fact::Enum(parent, variants));
        self.axiom(parent.term(), union, origin);
        if members.len() > 1 {
            self.lowered
                .theory
                .disjoint
                .push(Disjoint { members, origin });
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
            (_, Side::Upper) => self.axiom(decl.term(), body, origin),
            (_, Side::Lower) => self.axiom(body, decl.term(), origin),
        }
    }

    fn axiom(&mut self, sub: Term, sup: Term, origin: Origin) {
        self.lowered.theory.axioms.push(Axiom { sub, sup, origin });
    }

    fn record(&mut self, fact: Fact) -> Origin {
        self.lowered.facts.push(fact);
        Origin(self.lowered.facts.len() as u32 - 1)
    }
}
