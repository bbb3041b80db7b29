//! Builds, simplifies and decides the types and conditions of rules.

use olt_core::lattice::{Head, Lattice, Node, Spellings, Term, Terms};
use olt_core::limits::{Budget, Exhausted, RULE_STEPS};
use olt_core::util::hash::FastMap;

use super::order::Order;
use super::rule::{Condition, Relation, by_variance};
use crate::plan::rust_types::End;
use crate::spell::Speller;

pub(super) type Result<T, E = Exhausted> = std::result::Result<T, E>;

/// What a question to the solver costs, in visits of an ancestor.
const QUESTION: u64 = 20;

/// What the variables of a source start with, and those of a target. All sources share theirs, so an
/// inherited application is built only once.
pub(super) const SOURCE: &str = "__olt_t";
pub(super) const TARGET: &str = "__olt_u";

/// One side of a rule: its outermost Rust type, and a normal form or a constructor over variables.
pub(super) type Endpoint = (End, Term);

/// A constructor applied to the variables of one side.
pub(super) fn generic(lattice: &mut Lattice, head: Head, prefix: &str) -> Endpoint {
    let arity = match head {
        Head::Declared(decl) => lattice.terms().params(decl).len(),
        Head::Function(inputs) => inputs as usize + 1,
        Head::Tuple(length) => length as usize,
        Head::Field(_) => 1,
    };
    let variables = Vec::from_iter((0..arity).map(|it| lattice.variable(&format!("{prefix}{it}"))));
    (End::Constructor(head), lattice.apply(head, &variables))
}

pub(super) struct Comparer<'a> {
    pub(super) lattice: &'a mut Lattice,
    pub(super) order: &'a Order,
    pub(super) budget: Budget,
    speller: &'a Speller,
    spellings: Spellings,
    /// By node, as far as they were asked about: whether a variable occurs in it.
    is_generic: Vec<bool>,
    answers: FastMap<(Term, Term), bool>,
    normal_forms: FastMap<Term, Term>,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(lattice: &'a mut Lattice, order: &'a Order, speller: &'a Speller) -> Self {
        Self {
            lattice,
            order,
            budget: Budget::new(RULE_STEPS, Exhausted::Rules),
            speller,
            spellings: Spellings::default(),
            is_generic: Vec::new(),
            answers: FastMap::default(),
            normal_forms: FastMap::default(),
        }
    }

    #[inline(always)]
    pub(super) fn terms(&self) -> &Terms {
        self.lattice.terms()
    }

    /// Puts types in the order of their spelling. That of their ids depends on other declarations.
    pub(super) fn sort(&mut self, types: &mut [Term]) {
        if types.len() > 1 {
            self.spellings.sort_all(self.lattice.terms(), types);
        }
    }

    /// Whether a variable occurs in a type.
    pub(super) fn is_generic(&mut self, term: Term) -> bool {
        let (terms, known) = (self.lattice.terms(), &mut self.is_generic);
        // A node is younger than its operands.
        while known.len() <= term.node_index() {
            let node = Term::of_node(known.len());
            let in_operand = terms.operands(node).iter().any(|it| known[it.node_index()]);
            known.push(in_operand || matches!(terms.node(node), Node::Var(_)));
        }
        known[term.node_index()]
    }

    /// Whether `sub <: sup` follows, whatever the variables in them are.
    pub(super) fn holds(&mut self, sub: Term, sup: Term) -> Result<bool> {
        let is_member =
            self.terms().is_join(sup) && self.terms().operands(sup).binary_search(&!sub).is_ok();
        if is_member || sub == sup || sub == Term::NEVER || sup == Term::ANY {
            return Ok(true);
        }
        if let Some(&answer) = self.answers.get(&(sub, sup)) {
            return Ok(answer);
        }
        self.budget.spend(QUESTION)?;
        let answer = self.lattice.holds(sub, sup)?;
        self.answers.insert((sub, sup), answer);
        Ok(answer)
    }

    /// Whether conditions hold whatever the variables are. `Proper` counts as `Below`.
    pub(super) fn all_hold(&mut self, conditions: &[Condition]) -> Result<bool> {
        for &Condition { sub, relation, sup } in conditions {
            if !self.holds(sub, sup)? || (relation == Relation::Same && !self.holds(sup, sub)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether one application lies below another of its constructor by variance. As for rustc, it is
    /// not enough that invariant arguments are equivalent: they must be one Rust type.
    pub(super) fn varies_below(&mut self, sub: Term, sup: Term) -> Result<bool> {
        for Condition { sub, relation, sup } in by_variance(self.terms(), &[], sub, sup) {
            let holds = match relation {
                Relation::Same => self.normalize(sub)? == self.normalize(sup)?,
                _ => self.holds(sub, sup)?,
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the `goals` hold wherever the `premises` do.
    pub(super) fn implies(&mut self, premises: &[Condition], goals: &[Condition]) -> Result<bool> {
        self.budget.spend(QUESTION * goals.len() as u64)?;
        self.lattice.assuming(&subtypings(premises), |lattice| {
            for (sub, sup) in subtypings(goals) {
                if !lattice.holds(sub, sup)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// Normalizes conditions, and decides those without variables. `None` if one of them fails.
    pub(super) fn simplify(&mut self, conditions: &[Condition]) -> Result<Option<Vec<Condition>>> {
        let mut open = Vec::with_capacity(conditions.len());
        for &condition @ Condition { sub, relation, sup } in conditions {
            let is_trivial =
                relation == Relation::Below && (sub == Term::NEVER || sup == Term::ANY);
            if (self.is_generic(sub) || self.is_generic(sup)) && sub != sup && !is_trivial {
                open.push(relation.between(self.normalize(sub)?, self.normalize(sup)?));
            } else if !self.all_hold(&[condition])? {
                return Ok(None);
            }
        }
        Ok(Some(open))
    }

    /// The normal form. Of two with one Rust type, such as an enum with values and the union of its
    /// leaves, it is always the same one.
    pub(super) fn normalize(&mut self, term: Term) -> Result<Term> {
        if self.terms().is_name(term) {
            return Ok(term);
        }
        if let Some(&normal) = self.normal_forms.get(&term) {
            return Ok(normal);
        }
        let normal = self.lattice.normalize(term)?;
        let name = self.speller.name_of(self.terms(), normal);
        let normal = name.map_or(normal, |name| self.speller.normal_form(name));
        self.normal_forms.insert(term, normal);
        Ok(normal)
    }
}

/// The pairs `(sub, sup)` that conditions ask for.
fn subtypings(conditions: &[Condition]) -> Vec<(Term, Term)> {
    let converse = conditions.iter().filter(|it| it.relation == Relation::Same);
    let pairs = conditions.iter().map(|it| (it.sub, it.sup));
    pairs.chain(converse.map(|it| (it.sup, it.sub))).collect()
}
