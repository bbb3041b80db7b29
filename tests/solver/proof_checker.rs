//! Checks a proof against the facts as declared. It shares no logic with the search.

use olt_core::lattice::proof::{Rule, Step};
use olt_core::lattice::{
    Axiom, Bound, Disjoint, Head, Node, Origin, Side, Term, Terms, Theory, Variance,
};
use olt_core::util::hash::{FastMap, FastSet};

/// Why a proof is rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The step at this position does not follow by its rule from earlier steps.
    Step(usize),
    /// The last step is not the claim.
    Conclusion,
}

/// Accepts `proof` if it derives `sub <: sup` from `theory`.
pub fn check(
    steps: &[Step],
    terms: &mut Terms,
    theory: &Theory,
    sub: Term,
    sup: Term,
) -> Result<(), Flaw> {
    if steps.last().map(|last| (last.sub, last.sup)) != Some((sub, sup)) {
        return Err(Flaw::Conclusion);
    }
    let mut checker = Checker {
        terms,
        axioms: by_origin(&theory.axioms, |fact| fact.origin),
        disjoint: by_origin(&theory.disjoint, |fact| fact.origin),
        bounds: by_origin(&theory.bounds, |fact| fact.origin),
    };
    match (0..steps.len()).find(|&at| !checker.accepts(&steps[at], &steps[..at])) {
        Some(position) => Err(Flaw::Step(position)),
        None => Ok(()),
    }
}

type Cited<'a, T> = FastMap<Origin, Vec<&'a T>>;

fn by_origin<T>(facts: &[T], origin: fn(&T) -> Origin) -> Cited<'_, T> {
    let mut cited = Cited::default();
    for fact in facts {
        cited.entry(origin(fact)).or_default().push(fact);
    }
    cited
}

fn any_cited<T>(facts: &Cited<'_, T>, origin: Origin, mut test: impl FnMut(&T) -> bool) -> bool {
    let mut cited = facts.get(&origin).into_iter().flatten();
    cited.any(|fact| test(fact))
}

struct Checker<'a> {
    terms: &'a mut Terms,
    axioms: Cited<'a, Axiom>,
    disjoint: Cited<'a, Disjoint>,
    bounds: Cited<'a, Bound>,
}

impl Checker<'_> {
    fn accepts(&mut self, step: &Step, earlier: &[Step]) -> bool {
        let premises = step.premises.iter().map(|&at| earlier.get(at));
        let Some(premises) = premises.collect::<Option<Vec<_>>>() else {
            return false;
        };
        if step.rule == Rule::Transitive {
            let follow = |from, next: &&Step| (next.sub == from).then_some(next.sup);
            return premises.iter().try_fold(step.sub, follow) == Some(step.sup);
        }
        let both_ways =
            |premise: &&Step| [(premise.sub, premise.sup), (!premise.sup, !premise.sub)];
        let given: FastSet<_> = premises.iter().flat_map(both_ways).collect();
        let given = |sub, sup| given.contains(&(sub, sup));
        self.follows(step.sub, step.sup, step.rule, given)
            || self.follows(!step.sup, !step.sub, step.rule, given)
    }

    fn follows(
        &mut self,
        sub: Term,
        sup: Term,
        rule: Rule,
        given: impl Fn(Term, Term) -> bool,
    ) -> bool {
        let terms = &mut *self.terms;
        match rule {
            Rule::Reflexive | Rule::Transitive => sub == sup,
            Rule::Operand => terms.is_meet(sub) && terms.operands(sub).contains(&sup),
            Rule::Split => {
                terms.is_join(sub) && terms.operands(sub).iter().all(|&not| given(!not, sup))
            }
            Rule::Empty => given(sub, !sub),
            Rule::Variance => {
                let Some(head) =
                    head(terms, sub).filter(|&shared| head(terms, sup) == Some(shared))
                else {
                    return false;
                };
                let mut arguments = terms
                    .operands(sub)
                    .iter()
                    .zip(terms.operands(sup))
                    .enumerate();
                arguments.all(
                    |(position, (&low, &high))| match terms.variance(head, position) {
                        Variance::Covariant => given(low, high),
                        Variance::Contravariant => given(high, low),
                        Variance::Invariant => given(low, high) && given(high, low),
                    },
                )
            }
            Rule::Axiom(origin) => any_cited(&self.axioms, origin, |axiom| {
                is_part(terms, sub, axiom.sub) && is_part(terms, !sup, !axiom.sup)
            }),
            Rule::Disjoint(origin) => any_cited(&self.disjoint, origin, |list| {
                (0..list.members.len()).any(|own| {
                    is_part(terms, sub, list.members[own]) && {
                        let others = [&list.members[..own], &list.members[own + 1..]].concat();
                        is_made_of(terms, !sup, &parts(terms, others))
                    }
                })
            }),
            Rule::Bound(origin) => any_cited(&self.bounds, origin, |bound| {
                let (applied, body) = if bound.side == Side::Upper {
                    (sub, sup)
                } else {
                    (sup, sub)
                };
                let arguments = terms.operands(applied).to_vec();
                head(terms, applied) == Some(Head::Declared(bound.constructor))
                    && terms.substitute(bound.body, &arguments) == body
                    && bound.conditions.iter().all(|&(low, high)| {
                        given(
                            terms.substitute(low, &arguments),
                            terms.substitute(high, &arguments),
                        )
                    })
            }),
        }
    }
}

fn head(terms: &Terms, term: Term) -> Option<Head> {
    match terms.node(term) {
        Node::Apply(head) if !term.is_negated() => Some(head),
        _ => None,
    }
}

/// `wholes`, and the members of the unions among them at any depth.
fn parts(terms: &Terms, wholes: Vec<Term>) -> FastSet<Term> {
    unfold_unions(terms, wholes, |_| true)
}

fn is_part(terms: &Terms, part: Term, whole: Term) -> bool {
    part == whole || terms.is_join(whole) && parts(terms, vec![whole]).contains(&part)
}

/// Whether `term` is one of `pieces`, or a union of such terms.
fn is_made_of(terms: &Terms, term: Term, pieces: &FastSet<Term>) -> bool {
    let reached = unfold_unions(terms, vec![term], |union| !pieces.contains(&union));
    reached
        .iter()
        .all(|&part| pieces.contains(&part) || terms.is_join(part))
}

fn unfold_unions(
    terms: &Terms,
    mut pending: Vec<Term>,
    open: impl Fn(Term) -> bool,
) -> FastSet<Term> {
    let mut reached = FastSet::default();
    while let Some(term) = pending.pop() {
        if reached.insert(term) && terms.is_join(term) && open(term) {
            pending.extend(terms.operands(term).iter().map(|&not| !not));
        }
    }
    reached
}
