//! How a term is spelled: negation pushed inwards, and operands in an order that depends on their
//! structure alone, never on when they were declared or interned.

use std::cmp::Ordering;

use olt_runtime::Form;
use olt_runtime::ty::node::Summary;

use crate::terms::{Head, Node, Term, Terms};
use crate::util::hash::FastMap;

/// Operands that look alike to this depth are ordered by fingerprint, so that sorting stays cheap.
const COMPARED_DEPTH: usize = 16;

/// The outermost part of a term as it is spelled. A parameter has no name here, and shows as `_`.
pub fn form(terms: &Terms, term: Term) -> Form<'_> {
    match (terms.node(term), term.is_negated()) {
        _ if term == Term::ANY => Form::Any,
        _ if term == Term::NEVER => Form::Never,
        (Node::Meet, false) => Form::Intersection,
        (Node::Meet, true) => Form::Union,
        (_, true) => Form::Not,
        (Node::Name(decl), _) => Form::Name(terms.name(decl)),
        (Node::Var(name), _) => Form::Name(terms.text(name)),
        (Node::Param(_), _) => Form::Name("_"),
        (Node::Apply(Head::Declared(decl)), _) => Form::Apply(terms.name(decl)),
        (Node::Apply(Head::Function(_)), _) => Form::Function,
        (Node::Apply(Head::Tuple(_)), _) => Form::Tuple,
        (Node::Apply(Head::Field(label)), _) => Form::Field(terms.text(label)),
    }
}

/// One term as it is spelled.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The operands of its [`form`], in order.
    pub operands: Box<[Term]>,
    /// Its size and fingerprint.
    pub summary: Summary,
}

/// The spellings of some terms and of all their parts, each after those of its operands.
#[derive(Clone, Debug, Default)]
pub struct Spellings(pub(super) FastMap<Term, Spelling>);

impl Spellings {
    /// Spells a term and those of its parts that are new.
    pub fn add(&mut self, terms: &Terms, root: Term) {
        let mut pending = vec![(root, None)];
        while let Some((term, operands)) = pending.pop() {
            match operands {
                Some(operands) => self.push(terms, term, operands),
                None if self.0.contains_key(&term) => {}
                None => {
                    let operands = unordered_operands(terms, term);
                    pending.push((term, Some(operands.clone())));
                    pending.extend(operands.iter().map(|&operand| (operand, None)));
                }
            }
        }
    }

    /// The spelling of a term that was added, or of a part of one.
    pub fn get(&self, term: Term) -> &Spelling {
        &self.0[&term]
    }

    /// Adds some terms, and sorts them as they would be as operands.
    pub fn sort_all(&mut self, terms: &Terms, roots: &mut [Term]) {
        for &root in &*roots {
            self.add(terms, root);
        }
        self.sort(terms, roots);
    }

    fn push(&mut self, terms: &Terms, term: Term, mut operands: Box<[Term]>) {
        if terms.is_compound(term) {
            self.sort(terms, &mut operands);
        }
        let mut summary = Summary::new(form(terms, term), operands.len());
        for &operand in &operands {
            summary.add(self.get(operand).summary);
        }
        self.0.insert(term, Spelling { operands, summary });
    }

    fn sort(&self, terms: &Terms, operands: &mut [Term]) {
        let keyed = operands.iter().map(|&term| (sort_key(terms, term), term));
        let mut keyed: Vec<_> = keyed.collect();
        keyed.sort_by(|left, right| match left.0.cmp(&right.0) {
            Ordering::Equal => self.compare_operands(terms, left.1, right.1),
            unequal => unequal,
        });
        for (operand, (_, term)) in operands.iter_mut().zip(keyed) {
            *operand = term;
        }
    }

    /// Orders two terms with one [`sort_key`] by the first operand in which they differ.
    fn compare_operands(&self, terms: &Terms, mut left: Term, mut right: Term) -> Ordering {
        for _ in 0..COMPARED_DEPTH {
            let (lefts, rights) = (&self.get(left).operands, &self.get(right).operands);
            let Some(pair) = lefts.iter().zip(rights).find(|pair| pair.0 != pair.1) else {
                return lefts.len().cmp(&rights.len());
            };
            (left, right) = (*pair.0, *pair.1);
            let order = sort_key(terms, left).cmp(&sort_key(terms, right));
            if order.is_ne() {
                return order;
            }
        }
        let fingerprint = |term| self.get(term).summary.fingerprint;
        fingerprint(left).cmp(&fingerprint(right))
    }
}

/// What operands are ordered by first: their form, and then its name or label.
fn sort_key(terms: &Terms, term: Term) -> (u8, &str) {
    let form = form(terms, term);
    (form.tag(), form.text())
}

fn unordered_operands(terms: &Terms, term: Term) -> Box<[Term]> {
    match (term.is_negated(), terms.is_compound(term)) {
        (false, _) => terms.operands(term).into(),
        (true, true) => terms.operands(term).iter().map(|&term| !term).collect(),
        (true, false) => [!term].into(),
    }
}
