//! The reasons for answers: proofs, counterexamples, and explanations in words.

use std::fmt;

use olt_core::lattice::{Lattice as Core, Logic, Node, Origin, Term, proof};
use olt_core::phrases::unfenced;

use super::lattice::consistent;
use super::{Error, Lattice, Position, Type};

/// A derivation in orthologic, from [`Lattice::prove`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    steps: Vec<Step>,
}

impl Proof {
    /// The steps, each after its premises. The last is the claim.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

/// One subtyping in a [`Proof`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The smaller type.
    pub sub: Type,
    /// The larger type.
    pub sup: Type,
    /// Why it holds.
    pub rule: Rule,
    /// The positions of the earlier steps that the rule uses.
    pub premises: Vec<usize>,
}

/// Why a [`Step`] holds. Each rule may also be read backwards, as `!sup <: !sub`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// `A <: A`.
    Reflexive,
    /// `A & B <: A`, and so `A <: A | B`.
    Operand,
    /// `A | B <: C` from `A <: C` and `B <: C`, and so `C <: A & B` from `C <: A` and `C <: B`.
    Split,
    /// The premises are a chain from `sub` to `sup`.
    Transitive,
    /// `A <: B` from `A <: !A`.
    Empty,
    /// Two applications of one constructor, from their arguments.
    Variance,
    /// A declaration says so. The premises are its `where` constraints.
    Declared(Fact),
    /// An open [`Scope`](super::Scope) assumes it.
    Assumed,
}

/// A declaration that a proof relies on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// The declaration, shortened if it is long.
    pub quote: String,
    /// Where it is written.
    pub position: Position,
}

/// A value that is in one type and not in another, from [`Lattice::counterexample`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    inside: Vec<Type>,
}

impl Counterexample {
    /// The names, variables and applications that the value is in. It is outside all other names, and
    /// outside the other variables and applications in the question.
    pub fn inside(&self) -> &[Type] {
        &self.inside
    }
}

/// Why a claim passes or fails, from [`Lattice::explain`]. It displays in the words of compile errors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    passes: bool,
    text: String,
}

impl Explanation {
    /// Whether the claim passes.
    pub fn passes(&self) -> bool {
        self.passes
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// # Reasons
impl Lattice {
    /// Decides a claim as [`Lattice::decide`] does, and says why.
    pub fn explain(&self, claim: &str) -> Result<Explanation, Error> {
        let verdict =
            self.ask(|core| (core.parse_claim(claim, None)).and_then(|it| core.explain(&it)))?;
        Ok(Explanation {
            passes: verdict.passes,
            text: Error::from(verdict.explanation).to_string(),
        })
    }

    /// A proof of `sub <: sup`. There is none if it is false, or holds only by cases.
    pub fn prove(&self, sub: Type, sup: Type) -> Result<Option<Proof>, Error> {
        self.with((sub, sup), |core, handles, (sub, sup)| {
            let proof = core.lastingly(|core| core.prove(sub, sup))?;
            let step = |step: &proof::Step| Step {
                sub: handles.ty(step.sub),
                sup: handles.ty(step.sup),
                rule: rule(core, step),
                premises: step.premises.clone(),
            };
            let steps = proof.map(|proof| proof.iter().map(step).collect());
            Ok(steps.map(|steps| Proof { steps }))
        })
    }

    /// A value in `sub` and outside `sup`. There is none exactly if `sub <: sup` holds by cases.
    ///
    /// # Errors
    ///
    /// As for [`Lattice::is_sub_by_cases`].
    pub fn counterexample(&self, sub: Type, sup: Type) -> Result<Option<Counterexample>, Error> {
        self.with((sub, sup), |core, handles, (sub, sup)| {
            consistent(core, Logic::ByCases)?;
            let case = core.lastingly(|core| core.counterexample(sub, sup))?;
            // The core's own variables, such as the one behind `type Ring<T> in Seq<T>`, have no tick.
            let is_shown = |&term: &Term| match core.terms().node(term) {
                Node::Var(symbol) => core.terms().text(symbol).starts_with('\''),
                _ => true,
            };
            let inside = case.map(|it| handles.types(it.inside().iter().copied().filter(is_shown)));
            Ok(inside.map(|inside| Counterexample { inside }))
        })
    }
}

fn rule(core: &Core, step: &proof::Step) -> Rule {
    let cite = |origin: Origin| match core.quote_about(origin, &[step.sub, step.sup]) {
        Some(quotation) => Rule::Declared(Fact {
            quote: unfenced(&quotation.text).to_owned(),
            position: Position::new(core.outline(), quotation.span),
        }),
        None => Rule::Assumed,
    };
    match step.rule {
        proof::Rule::Reflexive => Rule::Reflexive,
        proof::Rule::Operand => Rule::Operand,
        proof::Rule::Split => Rule::Split,
        proof::Rule::Transitive => Rule::Transitive,
        proof::Rule::Empty => Rule::Empty,
        proof::Rule::Variance => Rule::Variance,
        proof::Rule::Axiom(origin) | proof::Rule::Disjoint(origin) | proof::Rule::Bound(origin) => {
            cite(origin)
        }
    }
}
