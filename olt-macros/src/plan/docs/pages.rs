//! The paragraphs on the page of each name. If the user says nothing, the first is the summary.

use olt_core::lattice::{
    self, Bound, Class, DeclId, DeclKind, Lattice, Node, Packer, Poset, Side, Term, Terms,
    Variance, display_with,
};
use olt_core::util::hash::{FastMap, FastSet, FxHashMap};

use super::markdown::{link, linked_type, quoted};
use super::overview;
use crate::input::{Module, Name};
use crate::plan::hierarchy::KindOrder;
use crate::plan::rust_types::RustTypes;

/// The most entries in a list on a page.
const LISTED: usize = 40;

/// The most bytes of a type that a page shows.
const TYPE_BYTES: usize = 1000;

/// The most names in a type of which a page shows the start.
const TYPE_SIZE: u64 = 10_000;

#[derive(Default)]
pub(crate) struct Pages {
    /// What follows the user's comment on each name. The compiler gets none.
    pub(crate) texts: Option<FxHashMap<DeclId, String>>,
    /// What follows the user's comment on the module. Only rustdoc gets one.
    pub(crate) overview: Option<String>,
}

impl Pages {
    pub(in crate::plan) fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        types: Option<&RustTypes>,
        kinds: Option<&KindOrder>,
        is_rustdoc: bool,
    ) -> Self {
        let mut members = Vec::new();
        for name in &module.names {
            // Constructors share their variables by position, which relates them to each other.
            let term = lattice.outline().declaration(name.decl).term;
            members.push(lattice.with_numbered_variables(term, name.params.len()));
        }
        // Docs do without the order if it is over the solver's budget.
        let order = match kinds {
            Some(kinds) if kinds.poset.member_count() == members.len() => Some(kinds.poset.clone()),
            _ => lattice.poset(&members).ok(),
        };
        let mut writer = Writer {
            module,
            texts: FxHashMap::default(),
            packer: Packer::default(),
        };
        for alias in module.names.iter().filter(|it| it.kind == DeclKind::Alias) {
            let normal = types.map(|types| types.speller.normal_form(alias.decl));
            writer.types(lattice, alias.decl, "Normal form", normal);
        }
        writer.bounds(lattice);
        writer.variants(lattice);
        order.iter().for_each(|order| writer.neighbours(order));
        writer.disjointness(lattice);
        writer.variances(lattice.terms());
        let overview = order.iter().map(|order| overview::of_module(module, order));
        Self {
            texts: Some(writer.texts),
            overview: is_rustdoc.then(|| overview.collect()),
        }
    }
}

/// Each of its steps adds one sort of paragraph to all pages.
struct Writer<'a> {
    module: &'a Module<'a>,
    texts: FxHashMap<DeclId, String>,
    /// Keeps the parts that displayed types share.
    packer: Packer,
}

impl Writer<'_> {
    fn bounds(&mut self, lattice: &mut Lattice) {
        let mut titles = FastMap::default();
        // The variable that keeps a constructor apart from its siblings is not the user's.
        let is_written = |it: &&Bound| !matches!(lattice.terms().node(it.body), Node::Var(_));
        for bound in lattice.theory().bounds.iter().filter(is_written) {
            let title = match bound.side {
                Side::Upper => "Upper bound",
                Side::Lower => "Lower bound",
            };
            let known = titles
                .entry((bound.constructor, bound.body))
                .or_insert(title);
            if *known != title {
                *known = "Equal to";
            }
        }
        for ((decl, body), title) in titles {
            let body = lattice.with_own_variables(body, decl);
            self.types(lattice, decl, title, [body]);
        }
    }

    /// A name comes before its variants, so "Variant of" comes before their own "Variants".
    fn variants(&mut self, lattice: &Lattice) {
        let module = self.module;
        for name in &module.names {
            // The Rust variants of an enum with values are its leaves, not the names directly in it.
            let title = |decl| match module.values.attributes.contains_key(&decl) {
                true => "Part",
                false => "Variant",
            };
            let terms = lattice::variants(lattice.outline(), name.decl).unwrap_or_default();
            let variants = terms.iter().filter_map(|&it| declared(lattice.terms(), it));
            for variant in variants.clone() {
                self.list(variant, &format!("{} of", title(variant)), [marker(name)]);
            }
            let entries = variants.map(|it| marker(module.name(it)));
            self.list(name.decl, &format!("{}s", title(name.decl)), entries);
        }
    }

    fn neighbours(&mut self, order: &Poset) {
        let names = &self.module.names;
        let is_empty = |class: &Class| order.empty_class() == Some(*class);
        for (position, name) in (0..).zip(names) {
            let class = order.class_of(position);
            if is_empty(&class) {
                self.list(name.decl, "Equivalent to", ["`Never`".to_owned()]);
                continue;
            }
            for (title, classes) in [
                ("Equivalent to", &[class][..]),
                ("Direct supertypes", order.parents(class)),
                ("Direct subtypes", order.children(class)),
            ] {
                let classes = classes.iter().filter(|class| !is_empty(class));
                let members = classes.flat_map(|&class| order.members(class));
                let mut members =
                    Vec::from_iter(members.filter(|&&it| it != position).take(LISTED + 1));
                members.sort_unstable();
                let entries = members.into_iter().map(|&it| marker(&names[it as usize]));
                self.list(name.decl, title, entries);
            }
        }
    }

    /// Takes it from `disjoint`, enums and `in`, and from bounds and axioms such as `A <: B & !C`.
    fn disjointness(&mut self, lattice: &Lattice) {
        let (terms, theory) = (lattice.terms(), lattice.theory());
        let mut others = FastMap::<DeclId, FastSet<Term>>::default();
        let mut add_group = |group: &[Term]| {
            for &member in group {
                if let Some(decl) = declared(terms, member) {
                    let new = group.iter().filter(|&&other| other != member);
                    others.entry(decl).or_default().extend(new.take(LISTED + 1));
                }
            }
        };
        for list in &theory.disjoint {
            add_group(&list.members);
        }
        for axiom in &theory.axioms {
            let bounds = match terms.is_meet(axiom.sup) {
                true => terms.operands(axiom.sup),
                false => std::slice::from_ref(&axiom.sup),
            };
            for &bound in bounds {
                if bound.is_negated() && terms.node(bound) != Node::Meet {
                    add_group(&[axiom.sub, !bound]);
                }
            }
        }
        for (decl, others) in others {
            self.types(lattice, decl, "Declared disjoint from", others);
        }
    }

    fn variances(&mut self, terms: &Terms) {
        for name in &self.module.names {
            for (param, variance) in name.params.iter().zip(terms.params(name.decl)) {
                let argument = match variance {
                    Variance::Covariant => "a subtype",
                    Variance::Contravariant => "a supertype",
                    Variance::Invariant => "only an equivalent type",
                };
                *self.texts.entry(name.decl).or_default() += &format!(
                    "\n\n `{param}` is {variance}: {argument} in its place gives a subtype."
                );
            }
        }
    }

    /// A list of types, with a link for each name that no parameter of the page's name shadows.
    fn types(
        &mut self,
        lattice: &Lattice,
        page: DeclId,
        title: &str,
        types: impl IntoIterator<Item = Term>,
    ) {
        let (module, terms) = (self.module, lattice.terms());
        let is_parameter = |word: &str| module.name(page).params.iter().any(|it| it == word);
        let find = |word: &str| {
            module
                .find(lattice.lookup(word)?)
                .filter(|_| !is_parameter(word))
        };
        let show = |term| match terms.size(term) {
            ..=TYPE_SIZE => display_with(&mut self.packer, terms, term, TYPE_BYTES),
            _ => "…".to_owned(),
        };
        let texts = types.into_iter().take(LISTED + 1).map(show);
        let entries = Vec::from_iter(texts.map(|text| linked_type(&text, &find)));
        self.list(page, title, entries);
    }

    fn list(&mut self, page: DeclId, title: &str, entries: impl IntoIterator<Item = String>) {
        let mut entries = entries.into_iter();
        let shown = Vec::from_iter(entries.by_ref().take(LISTED)).join(", ");
        if !shown.is_empty() {
            let end = entries.next().map_or("", |_| " and more");
            *self.texts.entry(page).or_default() += &format!("\n\n {title}: {shown}{end}.");
        }
    }
}

fn declared(terms: &Terms, term: Term) -> Option<DeclId> {
    match terms.node(term) {
        Node::Name(decl) if !term.is_negated() => Some(decl),
        _ => None,
    }
}

fn marker(name: &Name) -> String {
    link(&quoted(name), "", name)
}
