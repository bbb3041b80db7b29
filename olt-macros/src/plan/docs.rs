//! Gathers what rustdoc and an editor say of each name, besides the user's own comment.

use olt_core::hierarchy::{Poset, leaves};
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::print::display::display_with;
use olt_core::print::pack::Packer;
use olt_core::terms::{DeclId, Node, Term, Terms, Variance};
use olt_core::theory::Side;
use olt_core::util::hash::FastMap;

use super::hierarchy::KindOrder;
use super::rust_types::RustTypes;
use crate::input::Module;

/// The most entries in a list on a page.
pub(crate) const LISTED: usize = 40;

/// The most bytes of a type that a page shows.
const TYPE_BYTES: usize = 1000;

/// The most names in a type of which a page shows the start.
const TYPE_SIZE: u64 = 10_000;

/// What is declared of a name. Types are as they display, over the user's names for its parameters.
#[derive(Default)]
pub(crate) struct Page {
    /// That of an alias.
    pub(crate) normal_form: Option<String>,
    /// Those of a constructor.
    pub(crate) bounds: Vec<(Side, String)>,
    pub(crate) variances: Vec<Variance>,
    pub(crate) variant_of: Option<DeclId>,
    pub(crate) variants: Vec<DeclId>,
    /// It stops at one more than [`LISTED`].
    pub(crate) disjoint: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Pages {
    /// The order among the module's names, known by their positions. Docs do without it if it is
    /// over the solver's budget.
    pub(crate) order: Option<Poset>,
    /// One for each of the module's names.
    pub(crate) list: Vec<Page>,
    /// The position of each name, by its identifier.
    pub(crate) positions: FastMap<String, usize>,
}

impl Pages {
    pub(super) fn new(
        lattice: &mut Lattice,
        module: &Module<'_>,
        types: Option<&RustTypes>,
        kinds: Option<&KindOrder>,
    ) -> Self {
        let (mut pages, mut printer) = (Self::default(), Printer::default());
        let (mut members, mut by_term) = (Vec::new(), FastMap::default());
        for (position, name) in module.names.iter().enumerate() {
            // Constructors share their variables by position, which relates them to each other.
            let term = lattice.outline().declaration(name.decl).term;
            members.push(lattice.with_numbered_variables(term, name.params.len()));
            pages.positions.insert(name.identifier.clone(), position);

            let mut page = Page::default();
            if name.kind == DeclKind::Alias {
                let normal = types.map(|types| types.speller.normal_form(name.decl));
                page.normal_form = normal.map(|it| printer.text(lattice.terms(), it));
            } else {
                page.variances = lattice.terms().params(name.decl).to_vec();
                by_term.insert(lattice.terms().named(name.decl), position);
            }
            pages.list.push(page);
        }
        pages.order = match kinds {
            Some(kinds) if kinds.poset.member_count() == members.len() => Some(kinds.poset.clone()),
            _ => lattice.poset(&members).ok(),
        };
        pages.add_variants(lattice, module, &by_term);
        pages.add_disjointness(lattice, &by_term, &mut printer);
        for bound in lattice.theory().bounds.clone() {
            // The variable that keeps a constructor apart from its siblings is not the user's.
            if let olt_core::terms::Node::Var(_) = lattice.terms().node(bound.body) {
                continue;
            }
            let name = module.name(bound.constructor);
            let body = lattice.with_own_variables(bound.body, bound.constructor);
            let page = &mut pages.list[pages.positions[&name.identifier]];
            page.bounds
                .push((bound.side, printer.text(lattice.terms(), body)));
        }
        pages
    }

    fn add_variants(
        &mut self,
        lattice: &Lattice,
        module: &Module<'_>,
        by_term: &FastMap<Term, usize>,
    ) {
        for (position, name) in module.names.iter().enumerate() {
            for term in leaves::variants(lattice.outline(), name.decl).unwrap_or_default() {
                let variant = by_term[&term];
                self.list[variant].variant_of = Some(name.decl);
                self.list[position]
                    .variants
                    .push(module.names[variant].decl);
            }
        }
    }

    /// Takes it from `disjoint`, enums and `in`, and from bounds and axioms such as `A <: B & !C`.
    fn add_disjointness(
        &mut self,
        lattice: &Lattice,
        by_term: &FastMap<Term, usize>,
        printer: &mut Printer,
    ) {
        let (terms, theory) = (lattice.terms(), lattice.theory());
        let mut add_group = |group: &[Term]| {
            for member in group {
                let Some(&position) = by_term.get(member) else {
                    continue;
                };
                let listed = &mut self.list[position].disjoint;
                for other in group.iter().filter(|&other| other != member) {
                    if listed.len() > LISTED {
                        break;
                    }
                    let other = printer.text(terms, *other);
                    if !listed.contains(&other) {
                        listed.push(other);
                    }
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
    }
}

/// It keeps the parts that types share.
#[derive(Default)]
struct Printer(Packer);

impl Printer {
    fn text(&mut self, terms: &Terms, term: Term) -> String {
        if terms.size(term) > TYPE_SIZE {
            return "…".to_owned();
        }
        display_with(&mut self.0, terms, term, TYPE_BYTES)
    }
}
