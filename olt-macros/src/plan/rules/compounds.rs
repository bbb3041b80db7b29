//! Derives the rules that take several paths at once, which the search does not find.
//!
//! A name below a union, such as an enum, is below an application if each member is. Likewise an
//! application is below a name above an intersection if it is below each member. So the rule has
//! the conditions of all the members' rules.

use olt_core::lattice::Lattice;
use olt_core::terms::{Term, Terms};
use olt_core::util::hash::{FastMap, FastSet};

use super::conditions::{Conditions, Strength};
use super::diagram::Diagram;
use super::facts::conjuncts;
use super::graph::Endpoint;
use super::parameters::Role;
use super::rule::{Condition, Rule, Rules};
use super::steps::INSTANCE;
use crate::plan::refusal::Refusal;
use crate::plan::rust_types::End;

/// One side of a rule, with its type.
type Side = (End, Term);

/// The rules for compounds that `found` lacks, or has with stronger conditions.
pub(super) fn improve(
    found: &Rules,
    diagram: &Diagram,
    conditions: &mut Conditions<'_>,
) -> Result<Rules, Refusal> {
    let mut improver = Improver {
        role: Role::Source,
        found,
        improved: Rules::default(),
        conditions,
    };
    improver.run(diagram)?;
    improver.role = Role::Target;
    improver.run(diagram)?;
    Ok(improver.improved)
}

/// The side of the compounds is called *near*, and that of the constructors *far*.
struct Improver<'a, 'b> {
    /// The near side: unions are sources, and intersections are targets.
    role: Role,
    found: &'a Rules,
    improved: Rules,
    conditions: &'a mut Conditions<'b>,
}

impl Improver<'_, '_> {
    fn run(&mut self, diagram: &Diagram) -> Result<(), Refusal> {
        let (role, graph) = (self.role, &diagram.graph);
        let (endpoints, _) = role.order(&graph.sources, &graph.targets);
        let mut compounds = compounds(role, self.conditions.comparer.lattice, diagram, endpoints);
        if compounds.is_empty() {
            return Ok(());
        }
        let ends = endpoints
            .iter()
            .map(|it| (graph.vertex(it.vertex).term, it.end));
        let ends: FastMap<Term, End> = ends.collect();
        let mut constructors = FastMap::<End, Vec<Side>>::default();
        for (&(source, target), rule) in self.found {
            let (near, far) = role.order((source, rule.source), (target, rule.target));
            if far.0.is_constructor() {
                constructors.entry(near.0).or_default().push(far);
            }
        }
        // An inner enum must come before the outer one, and classes start with the supertypes.
        let class = |owner| graph.find(owner).map(|it| diagram.class_of(it));
        compounds.sort_by_key(|it| class(it.0).map(|class| class.0));
        if role == Role::Source {
            compounds.reverse();
        }
        let mut walker = diagram.poset.walker();
        for (owner, compound) in compounds {
            let terms = self.conditions.comparer.terms();
            let side = |term| {
                let end = End::of_structure(terms, term).or_else(|| ends.get(&term).copied());
                Some((end?, term))
            };
            let members = operands(terms, compound, role == Role::Source);
            let (Some(members), Some(near @ (End::Name(_), _)), Some(class)) = (
                members.into_iter().map(side).collect::<Option<Vec<_>>>(),
                side(owner),
                class(owner),
            ) else {
                continue;
            };
            for far in constructors.get(&members[0].0).cloned().unwrap_or_default() {
                let known = self.rule(near.0, far.0).map(|it| it.conditions.clone());
                let Some(better) = self.better(&members, far.0, known.as_deref())? else {
                    continue;
                };
                // The owner is among its heirs. One with a rule of its own keeps that.
                let heirs = match role {
                    Role::Source => walker.below(&[class]),
                    Role::Target => walker.above(&[class]),
                };
                for id in heirs.iter().flat_map(|&class| diagram.members(class)) {
                    self.conditions.comparer.steps.spend(1)?;
                    let term = graph.vertex(id).term;
                    let Some(&end) = ends.get(&term) else {
                        continue;
                    };
                    match self.rule(end, far.0) {
                        Some(rule) if Some(&rule.conditions) != known.as_ref() => continue,
                        Some(_) => {}
                        None => constructors.entry(end).or_default().push(far),
                    }
                    self.insert((end, term), far, &better)?;
                }
            }
        }
        Ok(())
    }

    fn rule(&self, near: End, far: End) -> Option<&Rule> {
        let ends = self.role.order(near, far);
        self.improved.get(&ends).or_else(|| self.found.get(&ends))
    }

    fn insert(&mut self, near: Side, far: Side, conditions: &[Condition]) -> Result<(), Refusal> {
        let (source, target) = self.role.order(near, far);
        let rule = Rule {
            source: source.1,
            target: target.1,
            conditions: conditions.to_vec(),
        };
        self.improved.insert((source.0, target.0), rule);
        (self.conditions.comparer.steps).spend(INSTANCE * conditions.len())
    }

    /// The conditions of all members' rules with a constructor, if they do better than the `known`.
    fn better(
        &mut self,
        members: &[Side],
        far: End,
        known: Option<&[Condition]>,
    ) -> Result<Option<Vec<Condition>>, Refusal> {
        if known.is_some_and(<[_]>::is_empty) {
            return Ok(None);
        }
        let mut all = Vec::new();
        for &(end, member) in members {
            let Some(rule) = self.rule(end, far) else {
                return Ok(None);
            };
            let pattern = self.role.order(rule.source, rule.target).0;
            for mut condition in rule.conditions.clone() {
                self.conditions.comparer.steps.spend(1)?;
                if end.is_constructor() {
                    let terms = self.conditions.comparer.lattice.terms_mut();
                    condition.sub = instantiate(terms, condition.sub, pattern, member);
                    condition.sup = instantiate(terms, condition.sup, pattern, member);
                }
                all.push(condition);
            }
        }
        let Some(mut all) = self.conditions.simplify(&all)? else {
            return Ok(None);
        };
        let mut seen = FastSet::default();
        all.retain(|&condition| seen.insert(condition));
        let Some(known) = known else {
            return Ok(Some(all));
        };
        // rustc can tell little about connectives, so there it may fail to meet weaker conditions.
        let terms = self.conditions.comparer.terms();
        let is_better = !known.iter().all(|it| seen.contains(it))
            && !known.iter().chain(&all).any(|it| has_connective(terms, it))
            && matches!(self.conditions.compare(&all, known)?, Strength::Weaker);
        Ok(is_better.then_some(all))
    }
}

/// `body` with the arguments of an application in place of the parameters of its `pattern`.
fn instantiate(terms: &mut Terms, body: Term, pattern: Term, application: Term) -> Term {
    let arguments = terms.operands(application).iter().copied();
    let parameters = terms.operands(pattern).iter().copied();
    let mut images: FastMap<Term, Term> = parameters.zip(arguments).collect();
    let image = |images: &FastMap<Term, Term>, term: Term| {
        let node = images.get(&term.positive());
        node.map_or(term, |node| node.negated_if(term.is_negated()))
    };
    for node in terms.reachable(&[body], |node| !terms.operands(node).is_empty()) {
        let operands = Vec::from_iter(terms.operands(node).iter().map(|&it| image(&images, it)));
        images.insert(node, terms.rebuild(node, &operands));
    }
    image(&images, body)
}

fn has_connective(terms: &Terms, condition: &Condition) -> bool {
    let sides = [condition.sub, condition.sup];
    let nodes = terms.reachable(&sides, |_| true);
    let operands = nodes.iter().flat_map(|&node| terms.operands(node));
    let is_connective =
        |&it: &Term| it.positive() != Term::ANY && (it.is_negated() || terms.is_compound(it));
    sides.iter().chain(operands).any(is_connective)
}

/// Each type that an axiom or an alias puts below a union (above an intersection), with that.
fn compounds(
    role: Role,
    lattice: &Lattice,
    diagram: &Diagram,
    endpoints: &[Endpoint],
) -> Vec<(Term, Term)> {
    let terms = lattice.terms();
    let (mut found, is_union) = (Vec::new(), role == Role::Source);
    let is_compound =
        |term: Term| terms.is_meet(term.negated_if(is_union)) && !terms.operands(term).is_empty();
    for axiom in &lattice.theory().axioms {
        let (owners, bounds) = role.order(axiom.sub, axiom.sup);
        if !terms.is_compound(bounds) {
            continue;
        }
        for bound in operands(terms, bounds, !is_union) {
            if is_compound(bound) {
                let owners = operands(terms, owners, is_union);
                found.extend(owners.iter().map(|&owner| (owner, bound)));
            }
        }
    }
    let aliases = endpoints.iter().map(|it| diagram.graph.vertex(it.vertex));
    found.extend(aliases.filter_map(|it| is_compound(it.term).then_some((it.term, it.term))));
    found
}

/// The members of a union or of an intersection, or else the type itself.
fn operands(terms: &Terms, term: Term, of_union: bool) -> Vec<Term> {
    let negated = conjuncts(terms, term.negated_if(of_union));
    negated.iter().map(|it| it.negated_if(of_union)).collect()
}
