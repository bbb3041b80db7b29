//! The Tseitin encoding of the facts that a question can reach, as clauses about one value.

use batsat::Lit;

use super::case::Case;
use super::sat::Sat;
use crate::limits::{Budget, Exhausted};
use crate::solver::cone::{Cone, Decider};
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::PairMap;

/// No more answers about arguments are remembered than this, to bound memory.
const REMEMBERED_PAIRS: usize = 1 << 18;

/// What the facts say of one value, with applications as mere atoms.
pub(crate) struct GroundFacts {
    /// Pairs `(sub, sup)`: if the value lies in the first, it lies in the second.
    pub implications: Vec<(Term, Term)>,
    /// Lists of names, of each of which the value lies in at most one.
    pub disjoint: Vec<Vec<Term>>,
}

impl GroundFacts {
    /// Those that bear on whether the value lies in each of `roots`.
    pub(crate) fn new(question: &mut Question<'_>, roots: &[Term]) -> Result<Self, Exhausted> {
        let Encoding { cone, derived, .. } = Encoding::new(question, &mut Sat::new(), roots)?;
        let mut implications = derived;
        for &link in &cone.links {
            let link = question.facts.link(link);
            implications.push((link.sub, link.sup));
        }
        let unconditional = cone.instances.iter().filter(|it| it.conditions.is_empty());
        implications.extend(unconditional.map(|instance| (instance.sub, instance.sup)));
        let disjoint = cone.lists.into_iter().map(|(_, names)| names).collect();
        Ok(Self {
            implications,
            disjoint,
        })
    }
}

/// Whether `sub <: sup` by cases. `known` keeps the answers about arguments for the next question,
/// since finding them takes most of the work.
pub(crate) fn holds(
    question: &mut Question<'_>,
    known: &mut PairMap<bool>,
    sub: Term,
    sup: Term,
) -> Result<bool, Exhausted> {
    let mut sat = Sat::new();
    let value = Encoding::with_memo(question, &mut sat, &[sub, sup], known)?;
    Ok(!sat.solve(
        &[value.literal(sub), value.literal(!sup)],
        &mut question.effort.cases,
    )?)
}

pub(super) struct Encoding {
    cone: Cone,
    /// For each node of the cone: whether the value lies in it.
    literals: Vec<Lit>,
    /// The subtypings `(sub, sup)` that follow from variance, or from bounds with a `where`.
    derived: Vec<(Term, Term)>,
}

impl Encoding {
    /// Adds fresh variables to `sat` for a value, and all that the facts say of it and of `roots`.
    pub fn new(
        question: &mut Question<'_>,
        sat: &mut Sat,
        roots: &[Term],
    ) -> Result<Self, Exhausted> {
        Self::with_memo(question, sat, roots, &mut PairMap::default())
    }

    fn with_memo(
        question: &mut Question<'_>,
        sat: &mut Sat,
        roots: &[Term],
        known: &mut PairMap<bool>,
    ) -> Result<Self, Exhausted> {
        let cone = Cone::new(question, roots)?;
        let pairs = cone.variance_pairs(question)?;
        let (terms, facts) = (&*question.terms, &*question.facts);
        let mut encoding = Self {
            cone,
            literals: Vec::new(),
            derived: Vec::new(),
        };
        for &node in &encoding.cone.nodes {
            let literal = if terms.is_compound(node) {
                sat.conjunction(&encoding.literals_of(terms.operands(node)))
            } else {
                sat.atom()
            };
            encoding.literals.push(literal);
        }
        for &link in &encoding.cone.links {
            let link = facts.link(link);
            encoding.require(sat, link.sub, link.sup);
        }
        for instance in encoding
            .cone
            .instances
            .iter()
            .filter(|instance| instance.conditions.is_empty())
        {
            encoding.require(sat, instance.sub, instance.sup);
        }
        for (_, names) in &encoding.cone.lists {
            let literals = encoding.literals_of(names).into_iter();
            literals.fold(None, |none_yet, next| Some(sat.exclude(none_yet, next)));
        }
        let budget = &mut question.effort.cases;
        let mut entailment = Entailment {
            encoding: &encoding,
            sat,
            budget,
            models: Vec::new(),
            derived: Vec::new(),
            known,
            refuted: Vec::new(),
        };
        encoding.cone.close(terms, &pairs, &mut entailment)?;
        for (sub, sup) in entailment.refuted {
            entailment.known.insert((sub.0, sup.0), false);
        }
        encoding.derived = entailment.derived;
        Ok(encoding)
    }

    pub fn literal(&self, term: Term) -> Lit {
        let literal = self.literals[self.cone.slot(term) / 2];
        if term.is_negated() { !literal } else { literal }
    }

    /// This value in a [`Sat::small_model`].
    pub fn case(&self, true_atoms: &[Lit]) -> Case {
        let positions = true_atoms
            .iter()
            .filter_map(|atom| self.literals.binary_search(atom).ok());
        Case {
            inside: positions
                .map(|position| self.cone.nodes[position])
                .collect(),
        }
    }

    fn literals_of(&self, terms: &[Term]) -> Vec<Lit> {
        terms.iter().map(|&term| self.literal(term)).collect()
    }

    fn require(&self, sat: &mut Sat, sub: Term, sup: Term) {
        sat.require([!self.literal(sub), self.literal(sup)]);
    }
}

/// Boolean entailment. It keeps the models that it finds, since one refutes many subtypings.
struct Entailment<'a> {
    encoding: &'a Encoding,
    sat: &'a mut Sat,
    budget: &'a mut Budget,
    models: Vec<Models>,
    derived: Vec<(Term, Term)>,
    /// Final answers, from this question and earlier ones.
    known: &'a mut PairMap<bool>,
    /// The pairs refuted since the last fact was learnt. That is final only if no other follows.
    refuted: Vec<(Term, Term)>,
}

/// Up to 64 models, a bit each.
struct Models {
    count: u32,
    /// By [`Cone::slot`]: those in which the value lies in the term.
    inside: Vec<u64>,
}

impl Models {
    fn refuting(&self, cone: &Cone, sub: Term, sup: Term) -> u64 {
        self.inside[cone.slot(sub)] & self.inside[cone.slot(!sup)]
    }
}

impl Entailment<'_> {
    fn entails(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.budget.spend(self.models.len() as u64)?;
        if self
            .models
            .iter()
            .any(|models| models.refuting(&self.encoding.cone, sub, sup) != 0)
        {
            return Ok(false);
        }
        let refuted = sub != sup
            && self
                .sat
                .solve(&self.encoding.literals_of(&[sub, !sup]), self.budget)?;
        if refuted {
            self.keep_model();
        }
        Ok(!refuted)
    }

    fn keep_model(&mut self) {
        let literals = &self.encoding.literals;
        let with_room = self.models.pop_if(|models| models.count < u64::BITS);
        let mut models = with_room.unwrap_or_else(|| Models {
            count: 0,
            inside: vec![0; 2 * literals.len()],
        });
        for (position, &literal) in literals.iter().enumerate() {
            models.inside[2 * position + usize::from(!self.sat.is_true(literal))] |=
                1 << models.count;
        }
        models.count += 1;
        self.models.push(models);
    }
}

impl Decider for Entailment<'_> {
    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        self.budget.spend(1)?;
        if let Some(known) = self.known.get(&(sub.0, sup.0)).copied() {
            return Ok(known);
        }
        let holds = self.entails(sub, sup)?;
        if self.known.len() + self.refuted.len() < REMEMBERED_PAIRS {
            if holds {
                self.known.insert((sub.0, sup.0), true);
            } else {
                self.refuted.push((sub, sup));
            }
        }
        Ok(holds)
    }

    fn learn(&mut self, sub: Term, sup: Term) -> Result<(), Exhausted> {
        self.encoding.require(self.sat, sub, sup);
        self.derived.push((sub, sup));
        self.refuted.clear();
        // Those that break the new fact are models no longer.
        for models in &mut self.models {
            let broken = models.refuting(&self.encoding.cone, sub, sup);
            if broken != 0 {
                self.budget.spend(models.inside.len() as u64 / 8)?;
                models
                    .inside
                    .iter_mut()
                    .for_each(|inside| *inside &= !broken);
            }
        }
        Ok(())
    }
}
