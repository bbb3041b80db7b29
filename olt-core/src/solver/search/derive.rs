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

/// One part of a chain: a step by a rule from goals that the search proved, or else just one such goal.
struct Segment {
    step: Option<(Subtyping, Rule)>,
    needs: Vec<Subtyping>,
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
        let needs = segments.iter().flat_map(|segment| &segment.needs).rev();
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
        let chain = Vec::from_iter(segments.iter().map(|Segment { step, needs }| {
            let premises = Vec::from_iter(needs.iter().map(|need| positions[need]));
            match *step {
                Some((step, rule)) => add(step, rule, premises),
                None => premises[0],
            }
        }));
        let position = match chain[..] {
            [only] => only,
            _ => add(goal, Rule::Transitive, chain),
        };
        positions.insert(goal, position);
    }
    Ok(steps)
}

fn segments(
    question: &mut Question<'_>,
    memo: &Memo,
    (sub, sup): Subtyping,
) -> Result<Vec<Segment>, Exhausted> {
    if let Some(rule) = immediate(question.terms, question.facts, sub, !sup) {
        let (step, needs) = (Some(((sub, sup), rule)), Vec::new());
        return Ok(vec![Segment { step, needs }]);
    }
    let (by, this) = memo.decided[&key(sub, !sup)].expect("the premises of a proof are proved");
    // An inference goes up from `this`. If that is `!sup`, the chain is told by contraposition.
    let upwards = this == sub;
    let end = if upwards { sup } else { !sub };
    let told = |low: Term, high: Term| if upwards { (low, high) } else { (!high, !low) };
    let segment = |step, needs| Some(Segment { step, needs });
    let step = |low, high, rule, needs| segment(Some((told(low, high), rule)), needs);
    let proved = |low, high| segment(None, vec![told(low, high)]).filter(|_| low != high);
    let terms = &*question.terms;
    let needs = |high| variance::needed(terms, this, high).collect();
    let by_variance = |high| step(this, high, Rule::Variance, needs(high));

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
