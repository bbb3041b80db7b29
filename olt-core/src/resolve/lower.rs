//! Resolves the types in declarations and other items, and states the facts that the solver takes.

use std::mem::take;

use super::declare::Declarer;
use super::types::{Resolution, Resolver};
use super::{Binding, Fact, Outline};
use crate::diagnostic::{Diagnostic, Errors};
use crate::graph::{Cycles, Edge};
use crate::syntax::{Claim, ClaimKind, Clause, DeclKind, Item, ItemKind, Shape, Written, spell};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::{Axiom, Bound, Disjoint, ListId, Origin, Side, Theory};

/// What some items say.
#[derive(Default)]
pub(crate) struct Lowered {
    pub(crate) theory: Theory,
    /// The names that join a disjoint list which the solver has already.
    pub(crate) siblings: Vec<(ListId, Term)>,
    /// The claims among the items, unresolved. One that cannot be resolved does not break the lattice.
    pub(crate) claims: Vec<Claim>,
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
    let next = outline.declarations.len();
    let mut declarer = Declarer {
        outline,
        terms,
        errors: &mut errors,
    };
    let mut items = declarer.layers(layers);
    let mut lowerer = Lowerer {
        outline,
        terms,
        resolution: Resolution::default(),
        lowered: Lowered::default(),
        earlier_lists,
        next,
    };
    if !errors.is_empty() {
        // The types of `impl` items get stand-ins too.
        items.retain(|(_, item)| matches!(item.kind, ItemKind::Impl(_)));
        items.into_iter().for_each(|(_, item)| lowerer.item(item));
        return Err(errors);
    }
    lowerer.bodies();
    for (names_before, item) in items {
        lowerer.declarations_until(names_before);
        lowerer.item(item);
    }
    lowerer.declarations_until(lowerer.outline.declarations.len());
    lowerer.resolution.errors.stop()?;
    Ok(lowerer.lowered)
}

struct Lowerer<'a> {
    outline: &'a mut Outline,
    terms: &'a mut Terms,
    resolution: Resolution,
    lowered: Lowered,
    earlier_lists: usize,
    /// The first declaration that is not lowered yet.
    next: usize,
}

impl Lowerer<'_> {
    fn resolver(&mut self) -> Resolver<'_> {
        self.resolution.resolver(self.outline, self.terms)
    }

    /// Resolves the type after each `=`, after those of the aliases that it uses. A name whose body
    /// leads back to it is no alias but a recursive definition.
    fn bodies(&mut self) {
        let (mut defined, mut uses) = (Vec::new(), Vec::new());
        for decl in self.next as u32..self.outline.declarations.len() as u32 {
            if let Some(body) = self.outline.declaration(DeclId(decl)).clause(Clause::Body) {
                self.collect_uses(DeclId(decl), body, &mut uses);
                defined.push(DeclId(decl));
            }
        }
        let graph = Cycles::new(self.next as u32, &uses);
        for &(user, _) in uses.iter().filter(|&&edge| graph.on_cycle(edge)) {
            let declaration = &mut self.outline.declarations[user as usize];
            declaration.recursive = true;
            declaration.kind = DeclKind::new(false, !declaration.params.is_empty());
        }
        defined.sort_by_key(|decl| graph.rank(decl.0));
        for decl in defined {
            let body = self.resolve_clause(decl, Clause::Body);
            let declaration = &mut self.outline.declarations[decl.index()];
            if !declaration.recursive {
                declaration.term = body;
            }
        }
    }

    /// Adds an edge from `user` to each name in a type that has a body.
    fn collect_uses(&self, user: DeclId, ty: &Written, uses: &mut Vec<Edge>) {
        let outline = &*self.outline;
        if let Shape::Word(name) = ty.shape {
            let name = outline.sources.name(name);
            let shadows = |&param: &_| outline.sources.name(param) == name;
            if let Some(used) = outline.lookup(self.terms, name)
                && outline.declaration(used).kind.is_alias()
                && !outline.declaration(user).params.iter().any(shadows)
            {
                uses.push((user.0, used.0));
            }
        }
        for operand in &ty.operands {
            self.collect_uses(user, operand, uses);
        }
    }

    /// Resolves a clause that a declaration has, and gives its meaning.
    fn resolve_clause(&mut self, decl: DeclId, clause: Clause) -> Term {
        let written = self.outline.declarations[decl.index()].clauses[clause as usize].take();
        let mut written = written.expect("the declaration has this clause");
        let term = self.resolver().inside(decl).ty(&mut written);
        self.outline.declarations[decl.index()].clauses[clause as usize] = Some(written);
        term
    }

    fn item(&mut self, Item { span, kind }: Item) {
        match kind {
            ItemKind::Disjoint(mut types) => {
                let members = self.resolver().types(&mut types);
                let origin = self.record(Fact::Disjoint(span, types));
                self.disjoint(members, origin);
            }
            ItemKind::Axiom(mut relation) => {
                self.resolver().relation(&mut relation);
                let (pairs, origin) = (relation.pairs(), self.record(Fact::Axiom(relation)));
                pairs.for_each(|(sub, sup)| self.axiom(sub, sup, origin));
            }
            ItemKind::Impl(item) => {
                let mut resolver = self.resolver();
                let decl = resolver.bound_name(item.name);
                let fields = item.fields.iter().flatten();
                let field_types = fields.map(|field| resolver.bound_name(field.1)).collect();
                self.outline.bindings.extend(decl.map(|decl| Binding {
                    decl,
                    field_types,
                    item,
                }));
            }
            ItemKind::Claim(claim) => {
                if self.excuse_empty_names(&claim) {
                    self.outline.carried.push(span);
                }
                self.lowered.claims.push(*claim);
            }
            _ => unreachable!("the declarer takes all other items"),
        }
    }

    /// If a claim is `X <: Never` or `X == Never`, notes that the names in the union `X` are meant to be
    /// empty. It leaves no terms behind, since those would change how long other claims take.
    fn excuse_empty_names(&mut self, claim: &Claim) -> bool {
        if !claim.is_closed || !matches!(claim.kind, ClaimKind::Sub | ClaimKind::Equiv) {
            return false;
        }
        let (checkpoint, mut resolution) =
            (self.terms.checkpoint(), Resolution::without_suggestions());
        let mut resolver = resolution.resolver(self.outline, self.terms);
        let mut side = |position: usize| resolver.ty(&mut claim.written[position].clone());
        let empty = match side(1) {
            Term::NEVER => Some(side(0)),
            right => (claim.kind == ClaimKind::Equiv && side(0) == Term::NEVER).then_some(right),
        };
        let empty = empty.filter(|_| resolution.errors.is_empty());
        for term in empty.iter().flat_map(|&it| self.terms.union_members(it)) {
            if let (Node::Name(decl), false) = (self.terms.node(term), term.is_negated()) {
                self.outline.excused.push(decl);
            }
        }
        self.terms.rollback(checkpoint);
        empty.is_some()
    }

    fn declarations_until(&mut self, end: usize) {
        while self.next < end {
            self.declaration();
        }
    }

    /// Lowers the next declaration, with its variants.
    fn declaration(&mut self) -> DeclId {
        let decl = DeclId(self.next as u32);
        self.next += 1;
        let declaration = self.outline.declaration(decl);
        let variants = declaration.variants.as_ref();
        let variants = variants.map(|all| Vec::from_iter(all.iter().map(|it| it.term)));
        let mut stated = [None; Clause::ALL.len()];
        if declaration.recursive {
            stated[Clause::Body as usize] = self.outline.meaning(decl, Clause::Body);
        }
        for &clause in &[Clause::In, Clause::Lower, Clause::Upper] {
            if self.outline.declaration(decl).clause(clause).is_some() {
                stated[clause as usize] = Some(self.resolve_clause(decl, clause));
            }
        }
        if self.outline.is_generic(decl) {
            self.parameters(decl);
        }
        for &clause in &Clause::ALL {
            let Some(body) = stated[clause as usize] else {
                continue;
            };
            let origin = self.record(Fact::Clause(decl, clause));
            for &side in clause.sides() {
                self.bound(decl, side, body, origin);
            }
            if let Clause::In = clause {
                self.subclass(decl, origin);
            }
        }
        if let Some(variants) = variants {
            let whole = self.terms.named(decl);
            for &variant in &variants {
                let fact = Fact::Variant(self.declaration(), decl);
                let origin = self.record(fact);
                self.axiom(variant, whole, origin);
            }
            let (union, origin) = (self.terms.join(&variants), self.record(Fact::Enum(decl)));
            self.axiom(whole, union, origin);
            if variants.len() > 1 {
                self.disjoint(variants, origin);
            }
        }
        decl
    }

    /// Resolves the `where` of a generic name, and gives a constructor its term.
    fn parameters(&mut self, decl: DeclId) {
        let mut constraints = take(&mut self.outline.declarations[decl.index()].constraints);
        let mut resolver = self.resolver().inside(decl);
        constraints.iter_mut().for_each(|it| resolver.relation(it));
        let declaration = &mut self.outline.declarations[decl.index()];
        declaration.constraints = constraints;
        if declaration.kind == DeclKind::Constructor {
            let positions = 0..declaration.params.len() as u32;
            let params = Vec::from_iter(positions.map(|position| self.terms.param(position)));
            declaration.term = self.terms.apply(Head::Declared(decl), &params);
        }
    }

    /// Puts a name into the one disjoint list of the subclasses of the type that it is `in`.
    ///
    /// A list holds no parameters. So a constructor is there by a variable, `Ring<..>`, that is an
    /// upper bound of all its applications. No text can spell that variable.
    fn subclass(&mut self, decl: DeclId, origin: Origin) {
        let (outline, terms) = (&*self.outline, &mut *self.terms);
        let (superclass, is_generic) = (outline.clause(decl, Clause::In), outline.is_generic(decl));
        let lower = outline.declaration(decl).clause(Clause::Lower);
        if let Some(error) = misplaced_superclass(superclass, lower.filter(|_| is_generic)) {
            return self.resolution.errors.push(error);
        }
        // Siblings share their superclass, or the constructor of that.
        let parent = match (terms.node(superclass.term), superclass.shape) {
            (Node::Apply(Head::Declared(it)), _) if !superclass.term.is_negated() => {
                terms.named(it)
            }
            (_, Shape::Name(alias)) if outline.is_generic(alias) => terms.named(alias),
            _ => superclass.term,
        };
        let mut member = terms.named(decl);
        if is_generic {
            let symbol = terms.symbol(&format!("{}<..>", spell(outline.name(decl))));
            member = terms.var(symbol);
            self.bound(decl, Side::Upper, member, origin);
        }
        if !self.outline.siblings.contains_key(&parent) {
            let list = ListId((self.earlier_lists + self.lowered.theory.disjoint.len()) as u32);
            let origin = self.record(Fact::Siblings(Vec::new()));
            self.disjoint(Vec::new(), origin);
            self.outline.siblings.insert(parent, (origin, list));
        }
        let (origin, list) = self.outline.siblings[&parent];
        match (list.0 as usize).checked_sub(self.earlier_lists) {
            Some(position) => self.lowered.theory.disjoint[position].members.push(member),
            None => self.lowered.siblings.push((list, member)),
        }
        if let Fact::Siblings(names) = &mut self.outline.facts[origin.0 as usize] {
            names.push(decl);
            self.outline.declarations[decl.index()].siblings = Some(origin);
        }
    }

    fn bound(&mut self, decl: DeclId, side: Side, body: Term, origin: Origin) {
        let declaration = self.outline.declaration(decl);
        if let DeclKind::Constructor = declaration.kind {
            self.lowered.theory.bounds.push(Bound {
                constructor: decl,
                side,
                body,
                conditions: self.outline.conditions(decl),
                origin,
            });
        } else {
            let (sub, sup) = side.order(declaration.term, body);
            self.axiom(sub, sup, origin);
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
