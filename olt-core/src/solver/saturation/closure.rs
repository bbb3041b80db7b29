//! The fixed point of the rules: for some types, the *contexts*, all supertypes in the universe.
//!
//! Supertypes are passed along edges. Three rules have premises:
//!
//! | Conclusion | Premises |
//! |---|---|
//! | `X <: A & B` | `X <: A` and `X <: B` |
//! | the edge `A \| B <: X` | `A <: X` and `B <: X` |
//! | the edge `F<A> <: F<B>` | what the variance of `F` asks of `A` and `B` |
//!
//! Each rule watches the premise about its rarest part, and from then on waits for one missing premise
//! at a time. So a part that all definitions share, such as `Nil`, triggers next to nothing.

use super::universe::{Universe, is_application, parts};
use crate::graph::Lists;
use crate::limits::{Budget, Exhausted};
use crate::solver::facts::variance;
use crate::solver::model::multimap::Multimap;
use crate::terms::{Term, Terms};
use crate::util::hash::PairMap;

/// What is known of a pair `(context, supertype)`.
#[derive(Clone, Copy, Debug)]
enum State {
    Derived,
    /// The latest of the attempts that wait for it, by its position.
    Awaited(u32),
}

/// The supertypes of each context.
#[derive(Clone, Debug)]
pub(super) struct Closure {
    pub contexts: Vec<Term>,
    states: PairMap<State>,
    /// By term.
    supertypes: Lists<Term>,
}

impl Closure {
    /// The contexts are the `roots`, and all arguments and members of unions.
    pub fn new(
        terms: &Terms,
        universe: &Universe,
        roots: &[Term],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut rules = Rules::new(terms);
        let mut contexts = rules.index(universe);
        contexts.extend_from_slice(roots);
        contexts.sort_unstable();
        contexts.dedup();
        for &context in &contexts {
            rules.pending.push((context, context));
            rules.pending.push((context, Term::ANY));
            while let Some((sub, sup)) = rules.pending.pop() {
                rules.derive(sub, sup);
                budget.spend(std::mem::replace(&mut rules.steps, 1))?;
            }
        }
        Ok(Self {
            contexts,
            states: rules.states,
            supertypes: Lists::grouped(2 * terms.node_count(), &rules.derived),
        })
    }

    pub fn holds(&self, context: Term, sup: Term) -> bool {
        matches!(
            self.states.get(&(context.0, sup.0)).copied(),
            Some(State::Derived)
        )
    }

    /// The supertypes of a context, itself among them.
    pub fn supertypes(&self, context: Term) -> &[Term] {
        self.supertypes.get(context.index())
    }
}

#[derive(Clone, Copy)]
enum Rule {
    Intersection,
    Union,
    Variance,
}

/// A rule that concludes `sub <: sup`, whose premises before `premise` are derived.
#[derive(Clone, Copy)]
struct Attempt {
    rule: Rule,
    sub: Term,
    sup: Term,
    premise: usize,
}

/// The applications of one constructor that have one argument.
#[derive(Default)]
struct Uses {
    all: Vec<Term>,
    /// Those whose rarest argument it is.
    watching: Vec<Term>,
}

struct Rules<'a> {
    terms: &'a Terms,
    edges: Multimap,
    /// The intersections under the operand that they watch, and the unions under the member.
    intersections: Multimap,
    unions: Multimap,
    /// Under each argument, the constructors that are applied to it.
    constructors: Multimap,
    /// By constructor and argument: a position in `uses`.
    use_positions: PairMap,
    uses: Vec<Uses>,

    states: PairMap<State>,
    /// Each with the one before it that waits for the same premise.
    waiting: Vec<(Attempt, Option<State>)>,
    /// Under each union and application, the contexts below it. Only those gain edges.
    holders: Multimap,
    derived: Vec<(u32, Term)>,
    pending: Vec<(Term, Term)>,
    steps: u64,
}

impl<'a> Rules<'a> {
    fn new(terms: &'a Terms) -> Self {
        Self {
            terms,
            edges: Multimap::default(),
            intersections: Multimap::default(),
            unions: Multimap::default(),
            constructors: Multimap::default(),
            use_positions: PairMap::default(),
            uses: Vec::new(),
            states: PairMap::default(),
            waiting: Vec::new(),
            holders: Multimap::default(),
            derived: Vec::new(),
            pending: Vec::new(),
            steps: 0,
        }
    }

    /// Adds the edges and watches, and gives the types that premises are about.
    fn index(&mut self, universe: &Universe) -> Vec<Term> {
        let terms = self.terms;
        let mut occurrences = vec![0_u32; 2 * terms.node_count()];
        for &(sub, sup) in &universe.facts {
            self.edges.push(sub, sup, 0);
            occurrences[sub.index()] += 1;
        }
        for &term in &universe.types {
            for part in parts(terms, term) {
                occurrences[part.index()] += 1;
            }
        }
        let mut contexts = Vec::new();
        for &term in &universe.types {
            let parts = parts(terms, term);
            let Some(&rarest) = parts.iter().min_by_key(|part| occurrences[part.index()]) else {
                continue;
            };
            if terms.is_meet(term) {
                self.intersections.push(rarest, term, 0);
                for &operand in &parts {
                    self.edges.push(term, operand, 0);
                }
            } else if terms.is_join(term) {
                self.unions.push(rarest, term, 0);
                for &member in &parts {
                    self.edges.push(member, term, 0);
                }
                contexts.extend_from_slice(&parts);
            } else if is_application(terms, term) {
                for &argument in &parts {
                    self.uses_mut(term, argument).all.push(term);
                }
                self.uses_mut(term, rarest).watching.push(term);
                contexts.extend_from_slice(&parts);
            }
        }
        contexts
    }

    fn uses_mut(&mut self, applied: Term, argument: Term) -> &mut Uses {
        let constructor = self.terms.atom(applied);
        let position = self
            .use_positions
            .get(&(constructor.0, argument.0))
            .copied();
        let position = position.unwrap_or_else(|| {
            let position = self.uses.len() as u32;
            self.uses.push(Uses::default());
            self.use_positions
                .insert((constructor.0, argument.0), position);
            self.constructors.push(argument, constructor, 0);
            position
        });
        &mut self.uses[position as usize]
    }

    fn derive(&mut self, context: Term, sup: Term) {
        let mut state = self.states.get(&(context.0, sup.0)).copied();
        if let Some(State::Derived) = state {
            return;
        }
        self.states.insert((context.0, sup.0), State::Derived);
        self.derived.push((context.0, sup));
        if !self.terms.is_meet(sup) && !self.terms.operands(sup).is_empty() {
            self.holders.push(sup, context, 0);
        }
        let mut edge = self.edges.head(sup);
        while let Some(id) = edge {
            let entry = self.edges.entry(id);
            self.pending.push((context, entry.item));
            edge = entry.next;
        }
        while let Some(State::Awaited(position)) = state {
            let (attempt, before) = self.waiting[position as usize];
            self.resume(attempt);
            state = before;
        }
        for intersection in items(&self.intersections, sup) {
            self.attempt(Rule::Intersection, context, intersection);
        }
        for union in items(&self.unions, context) {
            self.attempt(Rule::Union, union, sup);
        }
        if self.constructors.head(sup).is_some() {
            for constructor in items(&self.constructors, context) {
                self.attempt_variance(constructor, context, sup);
                self.attempt_variance(constructor, sup, context);
            }
        }
    }

    /// Tries to put each application with one argument below each that watches another.
    fn attempt_variance(&mut self, constructor: Term, argument: Term, watched: Term) {
        self.steps += 1;
        let position = |argument: Term| {
            self.use_positions
                .get(&(constructor.0, argument.0))
                .copied()
        };
        let (Some(subs), Some(sups)) = (position(argument), position(watched)) else {
            return;
        };
        for sup in 0..self.uses[sups as usize].watching.len() {
            for sub in 0..self.uses[subs as usize].all.len() {
                let sub = self.uses[subs as usize].all[sub];
                let sup = self.uses[sups as usize].watching[sup];
                self.attempt(Rule::Variance, sub, sup);
            }
        }
    }

    fn attempt(&mut self, rule: Rule, sub: Term, sup: Term) {
        if sub != sup {
            self.resume(Attempt {
                rule,
                sub,
                sup,
                premise: 0,
            });
        }
    }

    /// Draws the conclusion, or waits for the first premise that is missing.
    fn resume(&mut self, mut attempt: Attempt) {
        let (terms, Attempt { rule, sub, sup, .. }) = (self.terms, attempt);
        let premises = match rule {
            Rule::Intersection => terms.operands(sup).len(),
            Rule::Union => terms.operands(sub).len(),
            Rule::Variance => variance::slot_count(terms, sub),
        };
        while attempt.premise < premises {
            self.steps += 1;
            let premise = match rule {
                Rule::Intersection => Some((sub, terms.operands(sup)[attempt.premise])),
                Rule::Union => Some((!terms.operands(sub)[attempt.premise], sup)),
                Rule::Variance => variance::needed_in(terms, sub, sup, attempt.premise),
            };
            attempt.premise += 1;
            if let Some((low, high)) = premise {
                let state = self.states.get(&(low.0, high.0)).copied();
                if !matches!(state, Some(State::Derived)) {
                    let position = self.waiting.len() as u32;
                    self.states
                        .insert((low.0, high.0), State::Awaited(position));
                    return self.waiting.push((attempt, state));
                }
            }
        }
        if let Rule::Intersection = rule {
            return self.pending.push((sub, sup));
        }
        self.edges.push(sub, sup, 0);
        for context in items(&self.holders, sub) {
            self.pending.push((context, sup));
        }
    }
}

fn items(map: &Multimap, key: Term) -> Vec<Term> {
    let mut items = Vec::new();
    map.list(key, &mut items);
    items
}
