//! Resolves the names in a type, and builds its term.

use super::Outline;
use super::quote::signature;
use crate::diagnostic::{Diagnostic, Errors, code, count, fenced, shortened};
use crate::limits::EXPANSION_STEPS;
use crate::source::Span;
use crate::suggest::closest;
use crate::syntax::{Claim, DeclKind, Relation, Shape, Written, is_identifier, nfc, spell};
use crate::terms::{DeclId, Head, Node, Term, Terms};
use crate::theory::Logic;
use crate::util::hash::{FastMap, FxHashMap, FxHashSet};

/// How many unknown names get a "did you mean", which looks at every name of the lattice.
const SUGGESTIONS: usize = 20;

/// The errors and the expanded aliases that the [`Resolver`]s of one text share.
#[derive(Default)]
pub(crate) struct Resolution {
    pub(crate) errors: Errors,
    /// The unknown names among `errors`. Each is reported once.
    unknown: FxHashSet<String>,
    suggestions: usize,
    expansions: FxHashMap<(DeclId, Vec<Term>), Term>,
    expansion_steps: usize,
}

impl Resolution {
    /// A resolution whose errors are not shown, and so need no costly advice.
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
            locals: None,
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
    outline: &'a Outline,
    terms: &'a mut Terms,
    /// Parameters, or the names after `for`, if there are any.
    locals: Option<FastMap<&'a str, Term>>,
    resolution: &'a mut Resolution,
}

impl Resolver<'_> {
    /// Brings the parameters of a declaration into scope.
    pub(super) fn inside(mut self, decl: DeclId) -> Self {
        for (position, &name) in (0..).zip(&self.outline.declaration(decl).params) {
            let param = self.terms.param(position);
            self.bind(name, param);
        }
        self
    }

    fn bind(&mut self, name: Span, term: Term) {
        let locals = self.locals.get_or_insert_default();
        if locals
            .insert(self.outline.sources.name(name), term)
            .is_some()
        {
            let message = format!("the parameter {} is declared twice", self.quote(name));
            self.report(Diagnostic::new(name, message));
        }
    }

    /// The parameter with a name, which may be in another Unicode normal form.
    fn local(&self, name: &str) -> Option<Term> {
        let locals = self.locals.as_ref()?;
        let mut others = locals.iter().take_while(|_| !name.is_ascii());
        let alike = || Some(others.find(|other| nfc(other.0) == nfc(name))?.1);
        locals.get(name).or_else(alike).copied()
    }

    pub(crate) fn claim(&mut self, mut claim: Claim) -> Claim {
        for &name in &claim.fresh {
            let var = fresh_name(self.terms, self.outline.sources.name(name));
            self.bind(name, var);
        }
        self.types(&mut claim.written);
        (claim.assumptions.iter_mut()).for_each(|it| self.relation(it));
        let asked = claim.asked.map_or(Logic::Ortho, |(asked, _)| asked);
        claim.logic = asked.clamp(self.outline.logic, Logic::ByCases);
        claim
    }

    pub(super) fn relation(&mut self, relation: &mut Relation) {
        self.ty(&mut relation.sub);
        self.ty(&mut relation.sup);
    }

    pub(super) fn types(&mut self, mut types: &mut [Written]) -> Vec<Term> {
        // An iterator would add its frames to each level of the recursion.
        let mut terms = Vec::new();
        while let [ty, rest @ ..] = types {
            terms.push(self.ty(ty));
            types = rest;
        }
        terms
    }

    /// Fills in the meaning of a type and of all its parts, and gives that of the whole.
    pub(crate) fn ty(&mut self, ty: &mut Written) -> Term {
        let parts = self.types(&mut ty.operands);
        ty.term = self.node(ty, &parts);
        ty.term
    }

    fn node(&mut self, ty: &mut Written, parts: &[Term]) -> Term {
        let arity = parts.len() as u32;
        match ty.shape {
            Shape::Word(name) => self.named(name, ty, parts),
            Shape::Name(_) | Shape::Param(_) | Shape::Atom => ty.term,
            Shape::Union => self.terms.join(parts),
            Shape::Intersection => self.terms.meet(parts),
            Shape::Not => !parts[0],
            Shape::Function => self.terms.apply(Head::Function(arity - 1), parts),
            Shape::Tuple => self.terms.apply(Head::Tuple(arity), parts),
            Shape::Record => {
                self.distinct_fields(&ty.operands);
                self.terms.meet(parts)
            }
            Shape::Field(label) => {
                let label = self.terms.symbol(&nfc(self.outline.sources.name(label)));
                self.terms.apply(Head::Field(label), parts)
            }
        }
    }

    fn distinct_fields(&mut self, fields: &[Written]) {
        let mut labels = FxHashSet::default();
        for field in fields {
            if let Shape::Field(label) = field.shape
                && !labels.insert(nfc(self.outline.sources.name(label)))
            {
                let message = format!("the field {} is given twice", self.quote(label));
                self.report(Diagnostic::new(label, message));
            }
        }
    }

    fn named(&mut self, name: Span, ty: &mut Written, arguments: &[Term]) -> Term {
        let text = self.outline.sources.name(name);
        ty.shape = Shape::Atom;
        let atom = if let Some(local) = self.local(text) {
            local
        } else if let Some(decl) = self.outline.lookup(self.terms, text) {
            ty.shape = Shape::Name(decl);
            return self.apply(decl, arguments, ty.span);
        } else if let Some(built_in) = built_in(text) {
            built_in
        } else {
            self.unknown(name, arguments.len());
            return Term::ANY;
        };
        if !arguments.is_empty() {
            let message = format!("{} takes no arguments", self.quote(name));
            self.report(Diagnostic::new(ty.span, message));
        }
        if let Node::Param(position) = self.terms.node(atom) {
            ty.shape = Shape::Param(position);
        }
        atom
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
            let help = "apply fewer generic aliases inside one another";
            self.report(Diagnostic::new(span, message).help(help));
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
        let is_it = |&param: &Span| outline.sources.name(param) == name;
        let has_it = |decl: &DeclId| outline.declaration(*decl).params.iter().any(is_it);
        (self.resolution.suggestions <= SUGGESTIONS).then(|| outline.ids().find(has_it))?
    }

    fn similar(&mut self, unknown: &str) -> Option<String> {
        self.resolution.suggestions += 1;
        if self.resolution.suggestions > SUGGESTIONS {
            return None;
        }
        let locals = self.locals.iter().flatten().map(|local| *local.0);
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
    let spelled = (!is_identifier(name)).then(|| spell(name));
    let symbol = terms.symbol(spelled.as_deref().unwrap_or(name));
    terms.var(symbol)
}

fn built_in(name: &str) -> Option<Term> {
    match name {
        "Any" => Some(Term::ANY),
        "Never" => Some(Term::NEVER),
        _ => None,
    }
}
