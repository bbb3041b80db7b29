//! Says in names alone what the facts about applied constructors allow.
//!
//! A list of kinds does not tell whether its value is in `Has<Key>`. Yet `type A <: Has<Key>;` and
//! `type B <: !Has<Key>;` rule out a list with both. So the applications are quantified away, by
//! Davis and Putnam's variable elimination.

use std::collections::BTreeMap;

use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::solver::Cone;
use crate::terms::{Node, Term, Terms};
use crate::util::hash::{FxHashMap, FxHashSet};

/// The steps that making a clause counts for, and each of its literals.
const CLAUSE_STEPS: u64 = 1000;
const LITERAL_STEPS: u64 = 100;

/// Types of which one holds.
type Clause = Vec<Term>;

pub(super) struct Projection {
    /// The variables to eliminate: applications, the fresh names that stand for all applications of a
    /// constructor that is `in` another name, and the intersections that contain either.
    variables: FxHashSet<Term>,
    /// The facts that mention one.
    facts: Vec<Clause>,
    known: FxHashMap<Vec<Term>, Term>,
    budget: Budget,
}

impl Projection {
    /// Prepares to project the `types` and their negations, under the facts of their `cone`.
    pub(super) fn new(terms: &mut Terms, cone: &Cone, types: &[Term]) -> Self {
        let mut facts = Vec::from_iter(cone.implications.iter().map(|it| vec![!it.sub, it.sup]));
        for list in cone.lists.values() {
            let is_fresh = |&name: &Term| matches!(terms.node(name), Node::Var(_));
            let (fresh, names): (Vec<_>, Vec<_>) = list.iter().copied().partition(is_fresh);
            let mut earlier = terms.join(&names);
            for member in fresh {
                facts.push(vec![!member, !earlier]);
                earlier = terms.join(&[earlier, member]);
            }
        }
        let mut variables = FxHashSet::default();
        for node in terms.boolean_nodes(&[types, &facts.concat()].concat()) {
            let mut operands = terms.operands(node).iter();
            if matches!(terms.node(node), Node::Apply(_) | Node::Var(_))
                || operands.any(|it| variables.contains(it))
            {
                variables.extend([node, !node]);
            }
        }
        facts.retain(|fact| fact.iter().any(|ty| variables.contains(ty)));
        Self {
            variables,
            facts,
            known: FxHashMap::default(),
            budget: Budget::new(TABLE_STEPS, Exhausted::Table),
        }
    }

    /// Whether a type has an application, so that the names of a value leave open whether it is in it.
    pub(super) fn is_open(&self, ty: Term) -> bool {
        self.variables.contains(&ty)
    }

    /// A type of names alone, which holds a value if one with the same names is in all of the `types`
    /// and meets the facts about applications.
    pub(super) fn project(
        &mut self,
        terms: &mut Terms,
        types: Vec<Term>,
    ) -> Result<Term, Exhausted> {
        if let Some(&known) = self.known.get(&types) {
            return Ok(known);
        }
        let mut new = self.clauses(terms, &types);
        let mut uses = FxHashMap::<Term, u64>::default();
        for &literal in new.iter().flatten() {
            *uses.entry(literal).or_default() += 1;
        }
        // A variable with few resolvents goes early, and may take clauses away before they multiply. An
        // intersection with several waits for its operands, since those may leave it with one sign.
        let uses = |literal: Term| uses.get(&literal).copied().unwrap_or(0);
        let ranked = |terms: &Terms, variable: Term| match uses(variable) * uses(!variable) {
            2.. if terms.is_compound(variable) => (u64::MAX, variable),
            resolvents => (resolvents, variable),
        };
        // By their sorted variables, what the clauses require if none of those holds.
        let mut waiting = BTreeMap::<Vec<_>, Vec<Term>>::new();
        // By literal, the rest of each clause that has started with it.
        let (mut rests, mut result) = (FxHashMap::<Term, Vec<Clause>>::default(), Vec::new());
        loop {
            for mut clause in new.drain(..) {
                self.budget
                    .spend(CLAUSE_STEPS + LITERAL_STEPS * clause.len() as u64)?;
                clause.sort_unstable();
                clause.dedup();
                if clause.windows(2).all(|pair| pair[0] != !pair[1]) {
                    let variables = clause.extract_if(.., |&mut it| self.is_open(it));
                    let mut variables = Vec::from_iter(variables.map(|it| ranked(terms, it)));
                    variables.sort_unstable();
                    waiting
                        .entry(variables)
                        .or_default()
                        .push(terms.join(&clause));
                }
            }
            let Some((variables, required)) = waiting.pop_first() else {
                return Ok(*self.known.entry(types).or_insert(terms.meet(&result)));
            };
            let Some((&(_, first), rest)) = variables.split_first() else {
                result.extend(required);
                continue;
            };
            let required = terms.meet(&required);
            let rest = Vec::from_iter(rest.iter().map(|it| it.1).chain([required]));
            let opposed = rests.get(&!first).into_iter().flatten();
            new.extend(opposed.map(|other| [&other[..], &rest].concat()));
            rests.entry(first).or_default().push(rest);
        }
    }

    /// The facts, that each of the `types` holds, and what follows from a variable for its operands.
    fn clauses(&self, terms: &Terms, types: &[Term]) -> Vec<Clause> {
        let mut clauses = self.facts.clone();
        clauses.extend(types.iter().map(|&ty| vec![ty]));
        let (mut pending, mut defined) = (clauses.concat(), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            if self.is_open(ty) && terms.is_compound(ty) && defined.insert(ty) {
                let parts = terms
                    .operands(ty)
                    .iter()
                    .map(|it| it.negated_if(ty.is_negated()));
                match ty.is_negated() {
                    true => clauses.push(parts.clone().chain([!ty]).collect()),
                    false => clauses.extend(parts.clone().map(|part| vec![part, !ty])),
                }
                pending.extend(parts);
            }
        }
        clauses
    }
}
