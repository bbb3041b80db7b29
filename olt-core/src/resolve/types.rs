//! Resolves the names in a type, and builds its term.

use std::borrow::Cow;

use super::quote::signature;
use super::{DeclKind, Outline, Shape, Written};
use crate::diagnostic::{Diagnostic, Errors, code, count, fenced, shortened};
use crate::limits::EXPANSION_STEPS;
use crate::source::Span;
use crate::suggest::closest;
use crate::syntax::{Form, Relation, Type, is_identifier, nfc, spell};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

/// How many unknown names get a "did you mean", which looks at every name of the lattice.
const SUGGESTIONS: usize = 20;

/// What outlives the resolution of one type.
#[derive(Default)]
pub(crate) struct Resolution {
    pub(crate) errors: Errors,
    /// The unknown names among `errors`. Each is reported once.
    unknown: FastSet<String>,
    suggestions: usize,
    expansions: FastMap<(DeclId, Vec<Term>), Term>,
    expansion_steps: usize,
}

impl Resolution {
    /// One whose errors nobody will read.
    pub(crate) fn without_suggestions() -> Self {
        Self {
            suggestions: SUGGESTIONS,
            ..Self::default()
        }
    }

    /// A resolver with only the declared names in scope.
    pub(crate) fn resolver<'a>(
        &'a mut self,
        outline: &'a Outline,
        terms: &'a mut Terms,
    ) -> Resolver<'a> {
        Resolver {
            outline,
            terms,
            locals: Locals::default(),
            resolution: self,
        }
    }

    /// Gives the first error, and starts afresh for the next claim. Only the count of suggestions
    /// goes on.
    pub(crate) fn first_error(&mut self) -> Option<Diagnostic> {
        let finished = std::mem::take(self);
        self.suggestions = finished.suggestions;
        finished.errors.into_first()
    }
}

/// Resolves the types of one item. What is in error resolves to `Any`.
pub(crate) struct Resolver<'a> {
    pub(crate) outline: &'a Outline,
    terms: &'a mut Terms,
    /// Parameters, or the names after `for`.
    locals: Locals<'a>,
    resolution: &'a mut Resolution,
}

#[derive(Default)]
struct Locals<'a> {
    as_written: FastMap<&'a str, Term>,
    /// Those that are not in Unicode's composed form (NFC), under that form.
    not_composed: FastMap<String, Term>,
}

impl Locals<'_> {
    fn get(&self, name: &str) -> Option<Term> {
        let local = self.as_written.get(name).copied();
        if local.is_some() || self.as_written.is_empty() {
            return local;
        }
        let composed = &*nfc(name);
        let found = self.as_written.get(composed);
        found.or(self.not_composed.get(composed)).copied()
    }
}

impl Resolver<'_> {
    /// Brings the parameters of a declaration into scope.
    pub(crate) fn bind_params(&mut self, decl: DeclId) {
        let names = &self.outline.declaration(decl).params;
        for (position, &name) in names.iter().enumerate() {
            let param = self.terms.param(position as u32);
            self.bind(name, param);
        }
    }

    /// Brings the names after `for` into scope.
    pub(crate) fn bind_fresh(&mut self, names: &[Span]) {
        for &name in names {
            let var = fresh_name(self.terms, self.outline.sources.name(name));
            self.bind(name, var);
        }
    }

    fn bind(&mut self, name: Span, term: Term) {
        let locals = &mut self.locals;
        let text = self.outline.sources.name(name);
        if let Cow::Owned(composed) = nfc(text) {
            locals.not_composed.insert(composed, term);
        }
        if locals.as_written.insert(text, term).is_some() {
            let message = format!("the parameter {} is declared twice", self.quote(name));
            self.report(Diagnostic::new(name, message));
        }
    }

    pub(crate) fn relation(&mut self, relation: &Relation) -> Relation<Written> {
        Relation {
            span: relation.span,
            sub: self.ty(&relation.sub),
            sup: self.ty(&relation.sup),
            both_ways: relation.both_ways,
        }
    }

    pub(crate) fn types(&mut self, types: &[Type]) -> Vec<Written> {
        // An iterator would add its frames to each level of the recursion.
        let mut resolved = Vec::with_capacity(types.len());
        for ty in types {
            resolved.push(self.ty(ty));
        }
        resolved
    }

    pub(crate) fn relations(&mut self, relations: &[Relation]) -> Vec<Relation<Written>> {
        relations.iter().map(|it| self.relation(it)).collect()
    }

    pub(crate) fn ty(&mut self, ty: &Type) -> Written {
        let operands = self.types(&ty.operands);
        self.node(ty, operands)
    }

    fn node(&mut self, ty: &Type, mut operands: Vec<Written>) -> Written {
        if let (Form::Record, [_]) = (ty.form, &operands[..]) {
            return operands.remove(0);
        }
        let parts = &terms_of(&operands)[..];
        let arity = parts.len() as u32;
        let (shape, term) = match ty.form {
            Form::Name(name) => self.named(name, parts, ty.span),
            Form::Union => (Shape::Union, self.terms.join(parts)),
            Form::Intersection => (Shape::Intersection, self.terms.meet(parts)),
            Form::Not => (Shape::Not, !parts[0]),
            Form::Function => (
                Shape::Function,
                self.terms.apply(Head::Function(arity - 1), parts),
            ),
            Form::Tuple => (Shape::Tuple, self.terms.apply(Head::Tuple(arity), parts)),
            Form::Record => {
                self.distinct_fields(&ty.operands);
                (Shape::Record, self.terms.meet(parts))
            }
            Form::Field(label) => {
                let label = self.terms.symbol(&nfc(self.outline.sources.name(label)));
                (
                    Shape::Field(label),
                    self.terms.apply(Head::Field(label), parts),
                )
            }
        };
        Written {
            term,
            span: ty.span,
            shape,
            operands,
        }
    }

    fn distinct_fields(&mut self, fields: &[Type]) {
        let mut labels = FastSet::default();
        for field in fields {
            if let Form::Field(label) = field.form
                && !labels.insert(nfc(self.outline.sources.name(label)))
            {
                let message = format!("the field {} is given twice", self.quote(label));
                self.report(Diagnostic::new(label, message));
            }
        }
    }

    fn named(&mut self, name: Span, arguments: &[Term], span: Span) -> (Shape, Term) {
        let text = self.outline.sources.name(name);
        let atom = if let Some(local) = self.locals.get(text) {
            local
        } else if let Some(decl) = self.outline.lookup(self.terms, text) {
            return (Shape::Name(decl), self.apply(decl, arguments, span));
        } else if let Some(built_in) = built_in(text) {
            built_in
        } else {
            self.unknown(name, arguments.len());
            return (Shape::Atom, Term::ANY);
        };
        if !arguments.is_empty() {
            self.report(Diagnostic::new(
                span,
                format!("{} takes no arguments", self.quote(name)),
            ));
        }
        match self.terms.node(atom) {
            Node::Param(position) => (Shape::Param(position), atom),
            _ => (Shape::Atom, atom),
        }
    }

    fn apply(&mut self, decl: DeclId, arguments: &[Term], span: Span) -> Term {
        let declaration = self.outline.declaration(decl);
        if arguments.len() != declaration.params.len() {
            self.wrong_arity(decl, arguments.len(), span);
            return Term::ANY;
        }
        match declaration.kind {
            DeclKind::Nominal | DeclKind::Alias => declaration.term,
            DeclKind::Constructor => self.terms.apply(Head::Declared(decl), arguments),
            DeclKind::GenericAlias => self.expand(decl, arguments, span),
        }
    }

    fn expand(&mut self, alias: DeclId, arguments: &[Term], span: Span) -> Term {
        let (terms, resolution) = (&mut *self.terms, &mut *self.resolution);
        let body = self.outline.declaration(alias).term;
        let passed_on = |(position, &argument): (usize, &Term)| {
            !argument.is_negated() && terms.node(argument) == Node::Param(position as u32)
        };
        if arguments.iter().enumerate().all(passed_on) {
            return body;
        }
        let key = (alias, arguments.to_vec());
        if let Some(&known) = resolution.expansions.get(&key) {
            return known;
        }
        if resolution.expansion_steps > EXPANSION_STEPS {
            return Term::ANY;
        }
        for node in terms.reachable(&[body], |node| terms.has_params(node)) {
            resolution.expansion_steps += 1 + terms.operands(node).len();
        }
        if resolution.expansion_steps > EXPANSION_STEPS {
            let alias = self.outline.quote(alias);
            let message = format!(
                "expanding {alias} passes the limit of {EXPANSION_STEPS} steps for generic aliases"
            );
            self.report(
                Diagnostic::new(span, message)
                    .help("apply fewer generic aliases inside one another"),
            );
            return Term::ANY;
        }
        let expanded = terms.substitute(body, arguments);
        resolution.expansions.insert(key, expanded);
        expanded
    }

    /// The name in `impl Name for ..`.
    pub(crate) fn bound_name(&mut self, name: Span) -> Option<DeclId> {
        let text = self.outline.sources.name(name);
        match self.outline.lookup(self.terms, text) {
            Some(decl) if self.outline.declaration(decl).params.is_empty() => return Some(decl),
            None if built_in(text).is_none() => self.unknown(name, 0),
            _ => {
                let message = format!("a Rust type cannot be bound to {}", self.quote(name));
                let help = "`impl` takes a declared name without parameters, which may be an alias";
                self.report(Diagnostic::new(name, message).help(help));
            }
        }
        None
    }

    fn wrong_arity(&mut self, decl: DeclId, given: usize, span: Span) {
        let (name, declaration) = (self.outline.quote(decl), self.outline.declaration(decl));
        let wanted = count(declaration.params.len(), "argument");
        let message = match (declaration.params.len(), given) {
            (0, _) => format!("{name} takes no arguments"),
            (_, 0) => format!("{name} takes {wanted}, but has none here"),
            _ => format!("{name} takes {wanted}, but has {given} here"),
        };
        let signature = signature(self.outline, self.terms, decl);
        let note = match (declaration.parent, &declaration.variants) {
            (None, None) => format!("it is declared as {}", fenced(&format!("type {signature}"))),
            _ => "an enum and its variants have no parameters".to_owned(),
        };
        self.report(Diagnostic::new(span, message).note_at(declaration.name, note));
    }

    pub(crate) fn unknown(&mut self, name: Span, arity: usize) {
        let text = self.outline.sources.name(name);
        if self.resolution.errors.is_full() || !self.resolution.unknown.insert(text.to_owned()) {
            return;
        }
        let shown = self.quote(name);
        let mut error = Diagnostic::new(name, format!("unknown type {shown}"));
        let help = if self.outline.sources.is_disabled(text) {
            error.message = format!("{shown} does not exist in this build");
            error = error.note("a `#[cfg]` disables its declaration, or all of its variants");
            "put the same `#[cfg]` on this use".to_owned()
        } else if let Some(similar) = self.similar(text) {
            format!("did you mean {}?", fenced(&similar))
        } else if let (0, Some(owner)) = (arity, self.owner_of_param(text)) {
            let owner = self.outline.quote(owner);
            error = error.note(format!(
                "the parameter {shown} of {owner} is known only in that declaration"
            ));
            let written = shortened(self.outline.sources.text(name));
            format!(
                "a declaration lists its own parameters, a claim starts with `for<{written}>`, \
                 and an axiom can have none"
            )
        } else {
            let params = match arity {
                0 => "",
                1 => "<T>",
                2 => "<T, U>",
                _ => "<T, U, ..>",
            };
            let item = format!("type {}{params};", self.outline.sources.text(name));
            format!("declare it in the lattice, as in {}", code(&item))
        };
        self.report(error.help(help));
    }

    /// The first declaration with a parameter of some name.
    fn owner_of_param(&self, name: &str) -> Option<DeclId> {
        let outline = self.outline;
        let has_it = |decl: &DeclId| {
            let params = &outline.declaration(*decl).params;
            params
                .iter()
                .any(|&param| outline.sources.name(param) == name)
        };
        (self.resolution.suggestions <= SUGGESTIONS).then(|| outline.ids().find(has_it))?
    }

    fn similar(&mut self, unknown: &str) -> Option<String> {
        self.resolution.suggestions += 1;
        if self.resolution.suggestions > SUGGESTIONS {
            return None;
        }
        let locals = self.locals.as_written.keys().copied();
        let declared = self.outline.ids().map(|decl| self.terms.name(decl));
        let candidates = locals.chain(declared).chain(["Any", "Never"]);
        let built_in = match unknown {
            "Top" => Some("Any"),
            "Bottom" | "Nothing" => Some("Never"),
            _ => None,
        };
        closest(unknown, candidates).or(built_in).map(spell)
    }

    fn quote(&self, name: Span) -> String {
        code(self.outline.sources.text(name))
    }

    fn report(&mut self, error: Diagnostic) {
        self.resolution.errors.push(error);
    }
}

/// The variable for a parameter or a name after `for`. It displays as it is written, and so differs
/// from every variable of a host, which starts with a `'`.
pub(crate) fn fresh_name(terms: &mut Terms, name: &str) -> Term {
    let symbol = if is_identifier(name) {
        terms.symbol(name)
    } else {
        terms.symbol(&spell(name))
    };
    terms.var(symbol)
}

fn built_in(name: &str) -> Option<Term> {
    match name {
        "Any" => Some(Term::ANY),
        "Never" => Some(Term::NEVER),
        _ => None,
    }
}

/// The meanings of some types.
pub(crate) fn terms_of(types: &[Written]) -> Vec<Term> {
    types.iter().map(|ty| ty.term).collect()
}
