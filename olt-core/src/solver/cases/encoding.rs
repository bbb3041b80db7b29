//! The Tseitin encoding of the facts that a question can reach, as clauses about one value.

use batsat::Lit;

use super::case::Case;
use super::sat::Sat;
use crate::limits::Exhausted;
use crate::solver::cone::{Cone, Implication};
use crate::solver::question::Question;
use crate::terms::Term;
use crate::util::hash::PairMap;

/// No more answers about arguments are remembered than this, to bound memory.
const REMEMBERED_PAIRS: usize = 1 << 18;

/// The cone of `roots`, with the dependent implications that hold by cases among its other ones.
pub(crate) fn closed_cone(question: &mut Question<'_>, roots: &[Term]) -> Result<Cone, Exhausted> {
    Ok(Encoding::new(question, &mut Sat::new(), roots, &mut PairMap::default())?.cone)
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
    let value = Encoding::new(question, &mut sat, &[sub, sup], known)?;
    Ok(!sat.solve(&value.literals_of(&[sub, !sup]), &mut question.effort.cases)?)
}

pub(super) struct Encoding {
    /// Its implications include the dependent ones that were found to hold.
    cone: Cone,
    /// For each node of the cone: whether the value lies in it.
    literals: Vec<Lit>,
}

impl Encoding {
    /// Adds fresh variables to `sat` for a value, and all that the facts say of it and of `roots`.
    pub fn new(
        question: &mut Question<'_>,
        sat: &mut Sat,
        roots: &[Term],
        known: &mut PairMap<bool>,
    ) -> Result<Self, Exhausted> {
        let (cone, literals) = (Cone::new(question, roots)?, Vec::new());
        let mut value = Self { cone, literals };
        for &node in &value.cone.nodes {
            let literal = match question.terms.is_compound(node) {
                true => sat.conjunction(&value.literals_of(question.terms.operands(node))),
                false => sat.atom(),
            };
            value.literals.push(literal);
        }
        for implication in &value.cone.implications {
            sat.require(value.literals_of(&[!implication.sub, implication.sup]));
        }
        for names in value.cone.lists.values() {
            let literals = value.literals_of(names).into_iter();
            literals.fold(None, |none_yet, next| Some(sat.exclude(none_yet, next)));
        }
        let closure = Closure {
            question,
            value: &mut value,
            sat,
            models: Vec::new(),
            known,
            refuted: Vec::new(),
        };
        closure.run()?;
        Ok(value)
    }

    pub fn literal(&self, term: Term) -> Lit {
        self.literals[self.cone.slot(term) / 2] ^ term.is_negated()
    }

    /// This value in a [`Sat::small_model`].
    pub fn case(&self, true_atoms: &[Lit]) -> Case {
        let node = |atom| Some(self.cone.nodes[self.literals.binary_search(atom).ok()?]);
        let inside = true_atoms.iter().filter_map(node).collect();
        Case { inside }
    }

    fn literals_of(&self, terms: &[Term]) -> Vec<Lit> {
        terms.iter().map(|&term| self.literal(term)).collect()
    }
}

/// Adds each dependent implication whose conditions follow from the clauses, until there is no more.
struct Closure<'a, 'q> {
    question: &'a mut Question<'q>,
    value: &'a mut Encoding,
    sat: &'a mut Sat,
    /// The models found so far, since one refutes many subtypings. Each entry has a count of up to 64,
    /// and by [`Cone::slot`] a bit for each in which the value lies in the term.
    models: Vec<(u32, Vec<u64>)>,
    /// Final answers, from this question and earlier ones.
    known: &'a mut PairMap<bool>,
    /// The pairs refuted since the last implication was added. That is final only if no other follows.
    refuted: Vec<(u32, u32)>,
}

impl Closure<'_, '_> {
    fn run(mut self) -> Result<(), Exhausted> {
        let (mut open, mut before) = (self.value.cone.dependent(self.question)?, usize::MAX);
        while open.len() < before {
            before = open.len();
            'next: for implication in std::mem::take(&mut open) {
                for (sub, sup) in implication.conditions(self.question) {
                    if !self.holds(sub, sup)? {
                        open.push(implication);
                        continue 'next;
                    }
                }
                self.learn(implication)?;
            }
        }
        (self.known).extend(self.refuted.iter().map(|&pair| (pair, false)));
        Ok(())
    }

    fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        let budget = &mut self.question.effort.cases;
        budget.spend(1)?;
        if let Some(&known) = self.known.get(&(sub.0, sup.0)) {
            return Ok(known);
        }
        budget.spend(self.models.len() as u64)?;
        let (low, high) = (self.value.cone.slot(sub), self.value.cone.slot(!sup));
        let mut holds = (self.models.iter()).all(|(_, inside)| inside[low] & inside[high] == 0);
        if holds && sub != sup && (self.sat).solve(&self.value.literals_of(&[sub, !sup]), budget)? {
            self.keep_model();
            holds = false;
        }
        if self.known.len() + self.refuted.len() < REMEMBERED_PAIRS {
            match holds {
                true => _ = self.known.insert((sub.0, sup.0), true),
                false => self.refuted.push((sub.0, sup.0)),
            }
        }
        Ok(holds)
    }

    fn keep_model(&mut self) {
        let literals = &self.value.literals;
        let with_room = self.models.pop_if(|(count, _)| *count < u64::BITS);
        let (count, mut inside) = with_room.unwrap_or_else(|| (0, vec![0; 2 * literals.len()]));
        for (position, &literal) in literals.iter().enumerate() {
            inside[2 * position + usize::from(!self.sat.is_true(literal))] |= 1 << count;
        }
        self.models.push((count + 1, inside));
    }

    fn learn(&mut self, implication: Implication) -> Result<(), Exhausted> {
        let Implication { sub, sup, .. } = implication;
        self.sat.require(self.value.literals_of(&[!sub, sup]));
        self.value.cone.implications.push(implication);
        self.refuted.clear();
        // The models that break the new implication are models no longer.
        let (low, high) = (self.value.cone.slot(sub), self.value.cone.slot(!sup));
        for (_, inside) in &mut self.models {
            let broken = inside[low] & inside[high];
            if broken != 0 {
                self.question.effort.cases.spend(inside.len() as u64 / 8)?;
                inside.iter_mut().for_each(|models| *models &= !broken);
            }
        }
        Ok(())
    }
}
