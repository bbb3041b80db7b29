//! Says in names alone what the facts about applied constructors allow.
//!
//! A list of kinds does not tell whether its value is in `Has<Key>`. Yet `type A <: Has<Key>;` and
//! `type B <: !Has<Key>;` rule out a list with both. So the applications are quantified away, by
//! Davis and Putnam's variable elimination.

use crate::limits::{Budget, Exhausted, TABLE_STEPS};
use crate::terms::{Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

/// The steps that making a clause counts for, and each of its literals.
const CLAUSE_STEPS: u64 = 1000;
const LITERAL_STEPS: u64 = 100;

pub(super) struct Projection {
    /// The variables to eliminate: applications, and the intersections that contain one.
    variables: FastSet<Term>,
    /// The facts `sub <: sup` that mention one.
    facts: Vec<(Term, Term)>,
    known: FastMap<Term, Term>,
    budget: Budget,
}

impl Projection {
    /// Prepares to project intersections of the `types` and their negations.
    pub(super) fn new(terms: &Terms, facts: &[(Term, Term)], types: &[Term]) -> Self {
        let mut roots = types.to_vec();
        roots.extend(facts.iter().flat_map(|&(sub, sup)| [sub, sup]));
        let mut projection = Self {
            variables: with_applications(terms, &roots),
            facts: Vec::new(),
            known: FastMap::default(),
            budget: Budget::new(TABLE_STEPS, Exhausted::Table),
        };
        for &(sub, sup) in facts {
            if projection.has_applications(sub) || projection.has_applications(sup) {
                projection.facts.push((sub, sup));
            }
        }
        projection
    }

    pub(super) fn has_applications(&self, ty: Term) -> bool {
        self.variables.contains(&ty.positive())
    }

    /// A type of names alone, which holds a value if one with the same names is in `ty` and meets
    /// the facts about applications.
    pub(super) fn project(&mut self, terms: &mut Terms, ty: Term) -> Result<Term, Exhausted> {
        if let Some(&known) = self.known.get(&ty) {
            return Ok(known);
        }
        for &node in with_applications(terms, &[ty]).iter() {
            self.variables.insert(node);
        }
        let mut clauses = Clauses {
            variables: &self.variables,
            budget: &mut self.budget,
            buckets: FastMap::default(),
            defined: FastSet::default(),
            result: Vec::new(),
        };
        clauses.require(terms, &[ty])?;
        for &(sub, sup) in &self.facts {
            clauses.require(terms, &[!sub, sup])?;
        }
        // Operands come before their intersections, so an application that has only one sign takes
        // its clauses away before they can multiply.
        let mut order: Vec<_> = self.variables.iter().copied().collect();
        order.sort_unstable();
        for variable in order {
            clauses.eliminate(terms, variable)?;
        }
        let projected = terms.meet(&clauses.result);
        self.known.insert(ty, projected);
        Ok(projected)
    }
}

/// The nodes of `types`, outside all constructors, that are or contain an applied constructor. The
/// names of a value do not settle whether it is in those.
fn with_applications(terms: &Terms, types: &[Term]) -> FastSet<Term> {
    let mut found = FastSet::default();
    for node in terms.boolean_nodes(types) {
        let mut operands = terms.operands(node).iter();
        if matches!(terms.node(node), Node::Apply(_))
            || operands.any(|operand| found.contains(&operand.positive()))
        {
            found.insert(node);
        }
    }
    found
}

/// Clauses by their variables, which are in ascending order. Each has a list of types without
/// variables: one of the variables holds, or else all of those types do.
type Bucket = FastMap<Vec<Term>, Vec<Term>>;

struct Clauses<'a> {
    variables: &'a FastSet<Term>,
    budget: &'a mut Budget,
    /// By literal, the clauses that start with it.
    buckets: FastMap<Term, Bucket>,
    /// The literals that have clauses to tie them to their operands.
    defined: FastSet<Term>,
    /// The clauses that have no variables left.
    result: Vec<Term>,
}

impl Clauses<'_> {
    /// Adds that one of some types holds, and what follows from each for its operands.
    fn require(&mut self, terms: &mut Terms, any_of: &[Term]) -> Result<(), Exhausted> {
        self.add(terms, any_of)?;
        let mut pending = any_of.to_vec();
        while let Some(ty) = pending.pop() {
            let is_variable = self.variables.contains(&ty.positive());
            if !is_variable || !terms.is_compound(ty) || !self.defined.insert(ty) {
                continue;
            }
            let operands = terms.operands(ty).iter();
            let parts: Vec<_> = operands.map(|it| it.negated_if(ty.is_negated())).collect();
            if ty.is_negated() {
                self.add(terms, &[&parts[..], &[!ty]].concat())?;
            } else {
                for &part in &parts {
                    self.add(terms, &[part, !ty])?;
                }
            }
            pending.extend(parts);
        }
        Ok(())
    }

    fn add(&mut self, terms: &mut Terms, any_of: &[Term]) -> Result<(), Exhausted> {
        self.budget
            .spend(CLAUSE_STEPS + LITERAL_STEPS * any_of.len() as u64)?;
        let (mut variables, others): (Vec<Term>, Vec<Term>) = any_of
            .iter()
            .partition(|ty| self.variables.contains(&ty.positive()));
        variables.sort_unstable();
        variables.dedup();
        if variables.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Ok(());
        }
        let others = terms.join(&others);
        match variables.first() {
            Some(&first) => {
                let bucket = self.buckets.entry(first).or_default();
                bucket.entry(variables).or_default().push(others);
            }
            None => self.result.push(others),
        }
        Ok(())
    }

    /// Replaces the clauses of the least variable that is left by all their resolvents.
    fn eliminate(&mut self, terms: &mut Terms, variable: Term) -> Result<(), Exhausted> {
        let [positive, negative] = [variable, !variable].map(|literal| {
            let bucket = std::mem::take(self.buckets.entry(literal).or_default());
            let mut rests = Vec::new();
            for (variables, others) in bucket.iter() {
                rests.push([&variables[1..], &[terms.meet(others)]].concat());
            }
            rests
        });
        for first in &positive {
            for second in &negative {
                self.add(terms, &[&first[..], second].concat())?;
            }
        }
        Ok(())
    }
}
