//! Writes the leaves that a type holds with as few of their enum's names as will do.
//!
//! If `U` is the shortest union for the leaves inside a type `T`, then `T` is `U | T`. If `T` lies
//! below the enum, and `V` is the shortest union for the leaves that it may meet, then `T` is
//! `V & T`. Either way the second operand can be pruned, often to nothing.

use fixedbitset::FixedBitSet;

use super::context::Context;
use super::prune;
use crate::hierarchy::leaves::{Leaves, Partition, outermost_enum};
use crate::limits::Exhausted;
use crate::resolve::{EnumTree, Outline};
use crate::terms::{DeclId, Node, Term, Terms};
use crate::util::hash::{FastMap, FastSet};

pub(super) struct Regrouper<'a> {
    outline: &'a Outline,
    /// Those of each outermost enum that was met.
    leaves: FastMap<DeclId, Leaves>,
}

impl<'a> Regrouper<'a> {
    pub fn new(outline: &'a Outline) -> Self {
        let leaves = FastMap::default();
        Self { outline, leaves }
    }

    /// Regroups each union and intersection in a term, by the enums that it names. It goes by the
    /// form of the part, without a question for each leaf.
    pub fn regroup_parts(
        &mut self,
        context: &mut Context<'_>,
        term: Term,
    ) -> Result<Term, Exhausted> {
        context.rewrite(term, &mut |context, mut part| {
            if !context.terms.is_compound(part) {
                return Ok(part);
            }
            let atoms = context.parts(part)?;
            for root in self.roots(context.terms, &atoms) {
                let leaves = self.leaves(context, root)?;
                for negate in [false, true] {
                    let signed = part.negated_if(negate);
                    let partition = leaves.evident_partition(context.terms, signed)?;
                    for candidate in candidates(context, leaves, signed, &partition)? {
                        part = shorter(context, part, candidate.negated_if(negate))?;
                    }
                }
            }
            Ok(part)
        })
    }

    /// Regroups a whole term by each enum that it lies below, whether it names that or not. This
    /// misses no leaf.
    pub fn regroup_whole(
        &mut self,
        context: &mut Context<'_>,
        mut term: Term,
    ) -> Result<Term, Exhausted> {
        if context.terms.is_name(term) {
            return Ok(term);
        }
        // Every enum above the term has each of its values, so one value shows which to try.
        let (terms, solver) = (&mut *context.terms, &mut *context.solver);
        let value = match solver.some_value(terms, term)? {
            Some(value) => value,
            None => match solver.counterexample(terms, term, Term::NEVER)? {
                Some(case) => case.inside().to_vec(),
                None => return Ok(term),
            },
        };
        for root in self.roots(context.terms, &value) {
            if context.holds(term, context.terms.named(root))? {
                let leaves = self.leaves(context, root)?;
                let partition = leaves.partition(context.terms, context.solver, term)?;
                for candidate in candidates(context, leaves, term, &partition)? {
                    term = shorter(context, term, candidate)?;
                }
            }
        }
        Ok(term)
    }

    /// The outermost enums of the names among `atoms`, in the order of their own names.
    fn roots(&self, terms: &Terms, atoms: &[Term]) -> Vec<DeclId> {
        let mut roots = FastSet::default();
        for &atom in atoms {
            if let Node::Name(name) = terms.node(atom)
                && let Some(root) = outermost_enum(self.outline, name)
            {
                roots.insert(root);
            }
        }
        let mut roots: Vec<DeclId> = roots.iter().copied().collect();
        roots.sort_by_key(|&root| terms.name(root));
        roots
    }

    fn leaves(
        &mut self,
        context: &mut Context<'_>,
        root: DeclId,
    ) -> Result<&mut Leaves, Exhausted> {
        if !self.leaves.contains_key(&root) {
            let tree = EnumTree::new(self.outline, root);
            let leaves = Leaves::new(context.terms, context.solver, tree)?;
            self.leaves.insert(root, leaves);
        }
        Ok(&mut self.leaves[&root])
    }
}

/// `V & T` and `U | T` for a term `T`, pruned, where they apply and have a chance to be shorter.
fn candidates(
    context: &mut Context<'_>,
    leaves: &mut Leaves,
    term: Term,
    partition: &Partition,
) -> Result<Vec<Term>, Exhausted> {
    let mut candidates = Vec::new();
    if leaves.is_below(context.terms, context.solver, term)? {
        let met = &partition.inside | &partition.undecided;
        let above = union(context.terms, leaves, &met);
        candidates.extend(with_operand(context, term, above)?);
    }
    if !partition.inside.is_clear() {
        let below = union(context.terms, leaves, &partition.inside);
        candidates.extend(with_operand(context, !term, !below)?.map(|meet| !meet));
    }
    Ok(candidates)
}

fn union(terms: &mut Terms, leaves: &Leaves, set: &FixedBitSet) -> Term {
    let names = leaves.shortest_union(set);
    let names: Vec<Term> = names.iter().map(|&name| terms.named(name)).collect();
    terms.join(&names)
}

/// `term` as an intersection of its supertype `operand` and what is left, unless it already has that
/// operand, or is too small to gain by it.
fn with_operand(
    context: &mut Context<'_>,
    term: Term,
    operand: Term,
) -> Result<Option<Term>, Exhausted> {
    let terms = &*context.terms;
    let has = |part: &Term| terms.is_meet(term) && terms.operands(term).binary_search(part).is_ok();
    let has_all = terms.is_meet(operand) && terms.operands(operand).iter().all(has);
    if operand == term || has(&operand) || has_all || terms.size(operand) > terms.size(term) {
        return Ok(None);
    }
    let mut rest = term;
    loop {
        let pruned = prune::each_occurrence(context, rest, operand)?;
        if context.terms.size(pruned) >= context.terms.size(rest) {
            return context.meet(vec![operand, pruned]).map(Some);
        }
        rest = pruned;
    }
}

/// The one with fewer names. On a tie, `candidate` only if that rids the type of negation.
fn shorter(context: &mut Context<'_>, term: Term, candidate: Term) -> Result<Term, Exhausted> {
    let (old, new) = (context.terms.size(term), context.terms.size(candidate));
    let wins = new < old
        || new == old && has_negation(context, term)? && !has_negation(context, candidate)?;
    Ok(if wins { candidate } else { term })
}

fn has_negation(context: &mut Context<'_>, term: Term) -> Result<bool, Exhausted> {
    let mut parts = context.parts(term)?.into_iter();
    Ok(parts.any(|part| part.is_negated() && !context.terms.is_compound(part)))
}
