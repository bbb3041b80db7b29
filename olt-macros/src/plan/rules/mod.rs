//! The impls of subtyping that involve constructors.
//!
//! Rust allows one impl for a pair of outermost types, so each pair gets at most one rule: "`C<T>`
//! is below `D<U>` if these conditions on `T` and `U` hold". A rule comes from a path in a
//! [`Diagram`], on which the solver has placed all types that could matter. A step between two
//! applications of one constructor leaves conditions by variance. Where paths leave different
//! conditions, the weakest are kept, and if none are, the first: that is how traits come to miss
//! "several bounds with one constructor". Every step is sound, whichever is kept.

mod diagram;
mod exactness;
mod prediction;

use std::hash::BuildHasherDefault;

use indexmap::IndexMap;
use olt_core::hash::FastHasher;
use olt_core::lattice::Lattice;
use olt_core::limits::{Exhausted, TRAIT_IMPLS};
use olt_core::poset::Walker;
use olt_core::sort::sort_by_key;
use olt_core::terms::{DeclId, Node, Term, Variance};
use olt_core::theory::Side;

use super::refusal::Refusal;
use super::rust_types::End;
use diagram::{Diagram, Parameters, Vertex};
pub(super) use exactness::Exceptions;

/// The most vertices visited in deriving all rules. Each visit stands for about one impl.
const VISITS: usize = 20 * TRAIT_IMPLS;

type OrderedMap<K, V> = IndexMap<K, V, BuildHasherDefault<FastHasher>>;

/// The rule for each source and target.
pub(super) type Rules = OrderedMap<(End, End), Rule>;

/// `source <: target` if the conditions hold. A constructor is applied to fresh names, which are
/// the parameters of the impl.
pub(super) struct Rule {
    pub(super) source: Term,
    pub(super) target: Term,
    pub(super) conditions: Vec<Condition>,
}

/// `sub <: sup`, between normal forms of which one has a parameter in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Condition {
    pub(super) sub: Term,
    pub(super) sup: Term,
    /// Whether the two must be the same instead.
    pub(super) invariant: bool,
}

impl Condition {
    fn below(sub: Term, sup: Term) -> Self {
        Self {
            sub,
            sup,
            invariant: false,
        }
    }

    fn pairs(self) -> impl Iterator<Item = (Term, Term)> {
        let pairs = [(self.sub, self.sup), (self.sup, self.sub)];
        pairs.into_iter().take(1 + usize::from(self.invariant))
    }
}

/// The rules for a lattice whose markers without parameters are `names`, with their normal forms.
/// There are none between two of those, since the hierarchy has the answer.
pub(super) fn derive(lattice: &mut Lattice, names: &[(DeclId, Term)]) -> Result<Rules, Refusal> {
    let Some(diagram) = Diagram::new(lattice, names)? else {
        return Ok(Rules::default());
    };
    let mut search = Search {
        lattice,
        diagram: &diagram,
        walker: diagram.poset.walker(),
        entrances: Vec::new(),
        rules: Rules::default(),
        visits: 0,
    };
    search.find_entrances()?;
    for source in &diagram.sources {
        search.leave(source)?;
    }
    Ok(search.rules)
}

/// A constructor or a name, on the diagram.
#[derive(Clone, Copy)]
struct Station {
    end: End,
    vertex: u32,
}

struct Search<'a> {
    lattice: &'a mut Lattice,
    diagram: &'a Diagram,
    walker: Walker<'a>,
    /// The types below a target that have its parameters in them, each with that target.
    entrances: Vec<(Vertex, Station)>,
    rules: Rules,
    visits: usize,
}

impl Search<'_> {
    fn find_entrances(&mut self) -> Result<(), Refusal> {
        let diagram = self.diagram;
        for target in diagram.targets.iter().filter(|it| it.end.is_constructor()) {
            let allowed = diagram.vertex(target.vertex).parameters;
            for vertex in self.walk(target.vertex, Side::Lower)? {
                let vertex = diagram.vertex(vertex);
                if !vertex.is_ground() && vertex.parameters.are_among(allowed) {
                    self.entrances.push((vertex, *target));
                }
            }
        }
        sort_by_key(&mut self.entrances, |entrance| entrance.0.atom);
        Ok(())
    }

    /// Finds the rules with one source.
    fn leave(&mut self, source: &Station) -> Result<(), Refusal> {
        let diagram = self.diagram;
        let start = diagram.vertex(source.vertex);
        // First of all, variance: it must win over equally weak rules, for a type to be below itself.
        self.enter(source, start, &[])?;
        for vertex in self.follow(source, source.vertex, &[])? {
            // An application with parameters also leads on from each instance that facts speak of.
            for &instance in diagram.instances_of(vertex) {
                let conditions = self.by_variance(vertex.term, diagram.vertex(instance).term, &[]);
                self.follow(source, instance, &conditions)?;
            }
        }
        Ok(())
    }

    /// Offers rules for all that lies above a vertex, which the source is below under `conditions`.
    /// Gives the vertices on the way that have parameters in them.
    fn follow(
        &mut self,
        source: &Station,
        from: u32,
        conditions: &[Condition],
    ) -> Result<Vec<Vertex>, Refusal> {
        let diagram = self.diagram;
        let start = diagram.vertex(from);
        let mut generic = Vec::new();
        for position in self.walk(from, Side::Upper)? {
            for target in diagram.targets_at(position) {
                self.offer(source, target, conditions)?;
            }
            let vertex = diagram.vertex(position);
            if !vertex.parameters.are_among(start.parameters) {
                continue;
            }
            if vertex.is_parameter {
                for target in &diagram.targets {
                    let step = Condition::below(vertex.term, diagram.vertex(target.vertex).term);
                    self.offer(source, target, &[conditions, &[step]].concat())?;
                }
            }
            self.enter(source, vertex, conditions)?;
            generic.extend((!vertex.is_ground()).then_some(vertex));
        }
        // A parameter that lies below its own constructor takes in any type.
        for position in 0..self.entrances_at(Term::ANY).end {
            let (parameter, target) = self.entrances[position];
            let step = Condition::below(start.term, parameter.term);
            self.offer(source, &target, &[conditions, &[step]].concat())?;
        }
        Ok(generic)
    }

    /// Offers the rules that step from an application to one of the same constructor below a target.
    fn enter(
        &mut self,
        source: &Station,
        vertex: Vertex,
        conditions: &[Condition],
    ) -> Result<(), Refusal> {
        if vertex.atom != Term::ANY {
            for position in self.entrances_at(vertex.atom) {
                let (entrance, target) = self.entrances[position];
                let conditions = self.by_variance(vertex.term, entrance.term, conditions);
                self.offer(source, &target, &conditions)?;
            }
        }
        Ok(())
    }

    fn entrances_at(&self, atom: Term) -> std::ops::Range<usize> {
        let entrances = &self.entrances;
        let start = entrances.partition_point(|entrance| entrance.0.atom < atom);
        start..entrances.partition_point(|entrance| entrance.0.atom <= atom)
    }

    /// `earlier` conditions, and those for one application to be below another of its constructor.
    fn by_variance(&self, sub: Term, sup: Term, earlier: &[Condition]) -> Vec<Condition> {
        let terms = self.lattice.terms();
        let mut conditions = earlier.to_vec();
        if let Node::Apply(head) = terms.node(sub) {
            let arguments = terms.operands(sub).iter().zip(terms.operands(sup));
            for (position, (&sub, &sup)) in arguments.enumerate() {
                conditions.push(match terms.variance(head, position) {
                    Variance::Covariant => Condition::below(sub, sup),
                    Variance::Contravariant => Condition::below(sup, sub),
                    Variance::Invariant => Condition {
                        sub,
                        sup,
                        invariant: true,
                    },
                });
            }
        }
        conditions
    }

    /// Keeps a rule if its conditions can hold, and are weaker than those found before.
    fn offer(
        &mut self,
        source: &Station,
        target: &Station,
        conditions: &[Condition],
    ) -> Result<(), Refusal> {
        if !source.end.is_constructor() && !target.end.is_constructor() {
            return Ok(());
        }
        self.spend(1)?;
        let ends = (source.end, target.end);
        let known = self.rules.get(&ends).map(|rule| rule.conditions.clone());
        if known.as_ref().is_some_and(Vec::is_empty) {
            return Ok(());
        }
        let Some(conditions) = self.simplify(conditions)? else {
            return Ok(());
        };
        if let Some(known) = known
            && !self.is_weaker(&conditions, &known)?
        {
            return Ok(());
        }
        let rule = Rule {
            source: self.diagram.vertex(source.vertex).term,
            target: self.diagram.vertex(target.vertex).term,
            conditions,
        };
        self.rules.insert(ends, rule);
        Ok(())
    }

    /// Normalizes conditions, and decides those without parameters. `None` if one of them fails.
    fn simplify(&mut self, conditions: &[Condition]) -> Result<Option<Vec<Condition>>, Exhausted> {
        let mut open = Vec::new();
        for &condition in conditions {
            let condition = Condition {
                sub: self.lattice.normalize(condition.sub)?,
                sup: self.lattice.normalize(condition.sup)?,
                ..condition
            };
            let sides = [condition.sub, condition.sup];
            if self.diagram.parameters_in(self.lattice.terms(), &sides) != Parameters::default() {
                open.push(condition);
            } else if !self.all_hold(&[condition])? {
                return Ok(None);
            }
        }
        Ok(Some(open))
    }

    /// Whether conditions hold of all that `others` hold of, and of more.
    fn is_weaker(
        &mut self,
        conditions: &[Condition],
        others: &[Condition],
    ) -> Result<bool, Exhausted> {
        Ok(conditions.is_empty()
            || (conditions != others
                && self.implies(others, conditions)?
                && !self.implies(conditions, others)?))
    }

    fn implies(&mut self, premises: &[Condition], goals: &[Condition]) -> Result<bool, Exhausted> {
        let pairs = premises.iter().flat_map(|premise| premise.pairs());
        self.lattice.assume(&Vec::from_iter(pairs));
        let result = self.all_hold(goals);
        self.lattice.retract();
        result
    }

    fn all_hold(&mut self, conditions: &[Condition]) -> Result<bool, Exhausted> {
        for (sub, sup) in conditions.iter().flat_map(|condition| condition.pairs()) {
            if !self.lattice.holds(sub, sup)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A vertex and those on one side of it, nearest first.
    fn walk(&mut self, from: u32, side: Side) -> Result<Vec<u32>, Refusal> {
        let poset = &self.diagram.poset;
        let classes = match side {
            Side::Upper => self.walker.above(&[poset.class_of(from)]),
            Side::Lower => self.walker.below(&[poset.class_of(from)]),
        };
        let mut vertices = Vec::new();
        for &class in classes {
            vertices.extend_from_slice(poset.members(class));
        }
        self.spend(vertices.len())?;
        Ok(vertices)
    }

    fn spend(&mut self, visits: usize) -> Result<(), Refusal> {
        self.visits += visits;
        if self.visits > VISITS {
            return Err(Refusal::TooManyImpls);
        }
        Ok(())
    }
}
