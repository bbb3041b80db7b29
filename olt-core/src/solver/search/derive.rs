//! Turns the inferences in the memo table of a search into a [`Proof`] that reads from `sub` to `sup`.

use super::memo::{Memo, key};
use super::rules::{Inference, immediate};
use crate::limits::Exhausted;
use crate::solver::facts::variance;
use crate::solver::proof::{Proof, Rule, Step};
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::FxHashMap;

type Subtyping = (Term, Term);

/// One part of a chain of subtypings.
enum Segment {
    /// A goal that the search proved.
    Proved(Subtyping),
    /// One step, from goals that the search proved.
    By(Subtyping, Rule, Vec<Subtyping>),
}

impl Segment {
    fn needs(&self) -> &[Subtyping] {
        match self {
            Self::Proved(goal) => std::slice::from_ref(goal),
            Self::By(_, _, premises) => premises,
        }
    }
}

/// The proof of `sub <: sup`, which the search must have proved.
pub(crate) fn derive(
    question: &mut Question<'_>,
    memo: &Memo,
    sub: Term,
    sup: Term,
) -> Result<Proof, Exhausted> {
    let mut steps = Vec::new();
    let mut positions = FxHashMap::<Subtyping, usize>::default();
    let mut pending = vec![(sub, sup)];
    while let Some(&goal) = pending.last() {
        if positions.contains_key(&goal) {
            pending.pop();
            continue;
        }
        let segments = segments(question, memo, goal)?;
        let waiting = pending.len();
        let needs = segments.iter().flat_map(Segment::needs).rev();
        pending.extend(needs.filter(|&need| !positions.contains_key(need)));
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
        let chain = segments.into_iter().map(|leg| match leg {
            Segment::Proved(goal) => positions[&goal],
            Segment::By(step, rule, needs) => add(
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

fn segments(
    question: &mut Question<'_>,
    memo: &Memo,
    (sub, sup): Subtyping,
) -> Result<Vec<Segment>, Exhausted> {
    if let Some(rule) = immediate(question.terms, question.facts, sub, !sup) {
        return Ok(vec![Segment::By((sub, sup), rule, Vec::new())]);
    }
    let (by, this) = memo.decided[&key(sub, !sup)].expect("the premises of a proof are proved");
    // An inference goes up from `this`. If that is `!sup`, the chain is told by contraposition.
    let upwards = this == sub;
    let end = if upwards { sup } else { !sub };
    let told = |low: Term, high: Term| if upwards { (low, high) } else { (!high, !low) };
    let step = |low, high, rule, needs| Some(Segment::By(told(low, high), rule, needs));
    let proved = |low, high| (low != high).then(|| Segment::Proved(told(low, high)));
    let terms = &*question.terms;
    let by_variance = |high| {
        step(
            this,
            high,
            Rule::Variance,
            variance::needed(terms, this, high).collect(),
        )
    };

    let segments = match by {
        Inference::Split => {
            let members = terms.operands(this).iter().map(|&not| told(!not, end));
            vec![step(this, end, Rule::Split, members.collect())]
        }
        Inference::Pick(operand) => vec![
            step(this, operand, Rule::Operand, Vec::new()),
            proved(operand, end),
        ],
        Inference::Variance => vec![by_variance(end)],
        Inference::Empty => vec![step(this, end, Rule::Empty, vec![(this, !this)])],
        Inference::Follow(link) | Inference::Cut(link) => {
            let link = question.facts.link(link);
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
        Inference::Bound(bound) => {
            let above = question.bound_above(bound, this)?;
            let rule = Rule::Bound(question.facts.bound(bound).origin);
            let conditions = question.conditions(bound, this);
            vec![step(this, above, rule, conditions), proved(above, end)]
        }
    };
    let mut segments: Vec<Segment> = segments.into_iter().flatten().collect();
    if !upwards {
        segments.reverse();
    }
    Ok(segments)
}
