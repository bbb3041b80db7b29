//! Turns the moves that a search recorded into a [`Proof`] that reads from `sub` to `sup`.

use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::proof::{Proof, Rule, Step};
use crate::solver::question::Question;
use crate::solver::search::moves::{Move, immediate};
use crate::solver::search::tabling::Search;
use crate::terms::Term;
use crate::util::hash::FastMap;

type Subtyping = (Term, Term);

/// One link in a chain of subtypings.
enum Leg {
    /// A goal that the search proved.
    Proved(Subtyping),
    /// One step, from goals that the search proved.
    By(Subtyping, Rule, Vec<Subtyping>),
}

impl Leg {
    fn needs(&self) -> &[Subtyping] {
        match self {
            Self::Proved(goal) => std::slice::from_ref(goal),
            Self::By(_, _, premises) => premises,
        }
    }
}

/// The proof of `sub <: sup`, which `search` must have proved.
pub(crate) fn derive(
    question: &mut Question<'_>,
    search: &Search,
    sub: Term,
    sup: Term,
) -> Result<Proof, Exhausted> {
    let mut steps = Vec::new();
    let mut positions = FastMap::<Subtyping, usize>::default();
    let mut pending = vec![(sub, sup)];
    while let Some(&goal) = pending.last() {
        if positions.contains_key(&goal) {
            pending.pop();
            continue;
        }
        let legs = legs(question, search, goal)?;
        let waiting = pending.len();
        let needs = legs.iter().flat_map(Leg::needs).rev();
        pending.extend(needs.filter(|need| !positions.contains_key(need)));
        if pending.len() > waiting {
            continue;
        }
        let mut add = |(sub, sup), rule, premises| {
            steps.push(Step {
                sub,
                sup,
                rule,
                premises,
            });
            steps.len() - 1
        };
        let chain = legs.into_iter().map(|leg| match leg {
            Leg::Proved(goal) => positions[&goal],
            Leg::By(step, rule, needs) => add(
                step,
                rule,
                needs.iter().map(|need| positions[need]).collect(),
            ),
        });
        let chain: Vec<usize> = chain.collect();
        let position = match chain[..] {
            [only] => only,
            _ => add(goal, Rule::Transitive, chain),
        };
        positions.insert(goal, position);
    }
    Ok(Proof::new(steps))
}

fn legs(
    question: &mut Question<'_>,
    search: &Search,
    (sub, sup): Subtyping,
) -> Result<Vec<Leg>, Exhausted> {
    if let Some(rule) = immediate(question.terms, question.facts, sub, !sup) {
        return Ok(vec![Leg::By((sub, sup), rule, Vec::new())]);
    }
    let (by, this) = search
        .proved_by(sub, !sup)
        .expect("the premises of a proved goal are proved");
    // A move goes up from `this`. If that is `!sup`, the chain is told by contraposition.
    let upwards = this == sub;
    let end = if upwards { sup } else { !sub };
    let told = |low: Term, high: Term| if upwards { (low, high) } else { (!high, !low) };
    let step = |low, high, rule, needs| Some(Leg::By(told(low, high), rule, needs));
    let proved = |low, high| (low != high).then(|| Leg::Proved(told(low, high)));
    let terms = &*question.terms;
    let by_variance = |high| {
        step(
            this,
            high,
            Rule::Variance,
            variance::needed(terms, this, high).collect(),
        )
    };

    let legs = match by {
        Move::Split => {
            let members = terms.operands(this).iter().map(|&not| told(!not, end));
            vec![step(this, end, Rule::Split, members.collect())]
        }
        Move::Pick(operand) => vec![
            step(this, operand, Rule::Operand, Vec::new()),
            proved(operand, end),
        ],
        Move::Variance => vec![by_variance(end)],
        Move::Empty => vec![step(this, end, Rule::Empty, vec![(this, !this)])],
        Move::Follow(link) | Move::Cut(link) => {
            let link = question.facts.links[link as usize];
            let approach = if link.direct && this != link.sub {
                by_variance(link.sub)
            } else {
                proved(this, link.sub)
            };
            vec![
                approach,
                step(link.sub, link.sup, link.rule, Vec::new()),
                proved(link.sup, end),
            ]
        }
        Move::Bound(bound) => {
            let above = question.bound_above(bound, this)?;
            let rule = Rule::Bound(question.facts.theory.bounds[bound as usize].origin);
            let conditions = question.facts.conditions(question.terms, bound, this);
            vec![step(this, above, rule, conditions), proved(above, end)]
        }
    };
    let mut legs: Vec<Leg> = legs.into_iter().flatten().collect();
    if !upwards {
        legs.reverse();
    }
    Ok(legs)
}
