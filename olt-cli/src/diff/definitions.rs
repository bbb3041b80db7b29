//! Finds the names whose body, parameters, generic bounds or variants an edit changed.
//!
//! Types are compared by meaning, with aliases expanded: the old one is copied into the new lattice
//! and the other way round, and they are the same if both lattices find them equivalent.

use std::collections::HashMap;

use olt_core::hierarchy::leaves::variants;
use olt_core::lattice::{DeclKind, Lattice};
use olt_core::limits::Exhausted;
use olt_core::syntax::nfc;
use olt_core::terms::{DeclId, Head, Node, Term, Variance};
use olt_core::theory::Side;

use crate::generic::with_variables;

/// A name that both lattices declare.
#[derive(Clone, Copy, Debug)]
pub struct Shared {
    pub old: DeclId,
    pub new: DeclId,
}

/// Those of the `shared` names whose definitions differ.
pub fn changed(
    old: &mut Lattice,
    new: &mut Lattice,
    shared: &[Shared],
) -> Result<Vec<Shared>, Exhausted> {
    let (mut old, mut new) = (Version::new(old), Version::new(new));
    let mut changed = Vec::new();
    for &name in shared {
        let is_same = signature(old.lattice, name.old) == signature(new.lattice, name.new)
            && match (old.types(name.old), new.types(name.new)) {
                (Some(before), Some(after)) => {
                    new.agrees(&after, &before, old.lattice)?
                        && old.agrees(&before, &after, new.lattice)?
                }
                (before, after) => before.is_none() && after.is_none(),
            };
        if !is_same {
            changed.push(name);
        }
    }
    Ok(changed)
}

/// The parts of a definition that hold no types.
#[derive(PartialEq)]
struct Signature<'a> {
    kind: DeclKind,
    is_recursive: bool,
    params: &'a [Variance],
    /// In alphabetical order.
    variants: Option<Vec<String>>,
}

fn signature(lattice: &Lattice, name: DeclId) -> Signature<'_> {
    let outline = lattice.outline();
    let text = |variant: Term| match lattice.terms().node(variant) {
        Node::Name(variant) => nfc(outline.name(variant)).into_owned(),
        _ => unreachable!("a variant is a nominal name"),
    };
    let sorted = |variants: Vec<Term>| {
        let mut names: Vec<_> = variants.into_iter().map(text).collect();
        names.sort_unstable();
        names
    };
    Signature {
        kind: outline.declaration(name).kind,
        is_recursive: outline.declaration(name).recursive,
        params: lattice.terms().params(name),
        variants: variants(outline, name).map(sorted),
    }
}

/// The types in a definition, over its parameters.
struct Types {
    arity: usize,
    /// The body, the upper bound and the lower bound. One that is missing is `Any` or `Never`.
    parts: [Term; 3],
    /// The `where` constraints, as `(sub, sup)`.
    constraints: Vec<(Term, Term)>,
}

/// The old or the new lattice.
struct Version<'a> {
    lattice: &'a mut Lattice,
    bounds: HashMap<(DeclId, Side), Term>,
    /// The nodes of the other lattice that were copied here, or `None` if this one lacks a name in them.
    copies: HashMap<Term, Option<Term>>,
}

impl<'a> Version<'a> {
    fn new(lattice: &'a mut Lattice) -> Self {
        let bounds = lattice.theory().bounds.iter();
        let bounds = bounds.map(|bound| ((bound.constructor, bound.side), bound.body));
        Self {
            bounds: bounds.collect(),
            lattice,
            copies: HashMap::from([(Term::ANY, Some(Term::ANY))]),
        }
    }

    /// `None` for a name with neither a body nor parameters, whose bounds are plain relations.
    fn types(&self, name: DeclId) -> Option<Types> {
        let outline = self.lattice.outline();
        let (body, arity) = (outline.body(name), outline.declaration(name).params.len());
        let bound = |side| self.bounds.get(&(name, side)).copied();
        (body.is_some() || arity > 0).then(|| Types {
            arity,
            parts: [
                body.unwrap_or(Term::ANY),
                bound(Side::Upper).unwrap_or(Term::ANY),
                bound(Side::Lower).unwrap_or(Term::NEVER),
            ],
            constraints: outline.declaration(name).constraints.clone(),
        })
    }

    /// Whether, in this lattice, the types of the `other` are equivalent to its `own`, and each list of
    /// constraints implies the other.
    fn agrees(&mut self, own: &Types, foreign: &Types, other: &Lattice) -> Result<bool, Exhausted> {
        let Some(copied) = self.copy_types(foreign, other) else {
            return Ok(false);
        };
        let mut equations = Vec::new();
        for (&own, copied) in own.parts.iter().zip(copied.parts) {
            if own != copied {
                equations.extend([(own, copied), (copied, own)]);
            }
        }
        Ok(self.implies(&[], &equations, own.arity)?
            && self.implies(&own.constraints, &copied.constraints, own.arity)?
            && self.implies(&copied.constraints, &own.constraints, own.arity)?)
    }

    /// Whether some subtypings follow from others, whatever the parameters in them stand for.
    fn implies(
        &mut self,
        assumed: &[(Term, Term)],
        goals: &[(Term, Term)],
        arity: usize,
    ) -> Result<bool, Exhausted> {
        if assumed == goals {
            return Ok(true);
        }
        let [assumed, goals] = [assumed, goals].map(|pairs| {
            let mut ground = |term| with_variables(self.lattice.terms_mut(), term, arity);
            Vec::from_iter(pairs.iter().map(|&(sub, sup)| (ground(sub), ground(sup))))
        });
        let all_hold = |lattice: &mut Lattice| {
            let mut goals = goals.iter();
            goals.try_fold(true, |all, &(sub, sup)| Ok(all && lattice.holds(sub, sup)?))
        };
        if assumed.is_empty() {
            all_hold(self.lattice)
        } else {
            self.lattice.assuming(&assumed, all_hold)
        }
    }

    fn copy_types(&mut self, types: &Types, other: &Lattice) -> Option<Types> {
        let [body, upper, lower] = types.parts.map(|part| self.copy(part, other));
        let constraints = types.constraints.iter();
        let constraints =
            constraints.map(|&(sub, sup)| self.copy(sub, other).zip(self.copy(sup, other)));
        Some(Types {
            arity: types.arity,
            parts: [body?, upper?, lower?],
            constraints: constraints.collect::<Option<_>>()?,
        })
    }

    /// A term of the `other` lattice as one of this, with the same names.
    fn copy(&mut self, term: Term, other: &Lattice) -> Option<Term> {
        let is_new = |node| !self.copies.contains_key(&node);
        for node in other.terms().reachable(&[term], is_new) {
            let copy = self.copy_node(node, other);
            self.copies.insert(node, copy);
        }
        self.copy_of(term)
    }

    fn copy_of(&self, term: Term) -> Option<Term> {
        self.copies[&term.positive()].map(|copy| copy.negated_if(term.is_negated()))
    }

    /// Copies a node whose operands are copied already.
    fn copy_node(&mut self, node: Term, other: &Lattice) -> Option<Term> {
        let foreign = other.terms();
        let operands = foreign.operands(node).iter();
        let operands: Vec<_> = operands
            .map(|&operand| self.copy_of(operand))
            .collect::<Option<_>>()?;
        let terms = self.lattice.terms_mut();
        Some(match foreign.node(node) {
            Node::Meet => terms.meet(&operands),
            Node::Param(position) => terms.param(position),
            Node::Var(name) => {
                let name = terms.symbol(foreign.text(name));
                terms.var(name)
            }
            Node::Apply(Head::Field(label)) => {
                let label = terms.symbol(foreign.text(label));
                terms.apply(Head::Field(label), &operands)
            }
            Node::Apply(head @ (Head::Function(_) | Head::Tuple(_))) => {
                terms.apply(head, &operands)
            }
            Node::Name(name) | Node::Apply(Head::Declared(name)) => {
                let own = self.lattice.lookup(foreign.name(name))?;
                let own = self.lattice.outline().declaration(own);
                let generic = (own.params.len() == operands.len()).then_some(own.term)?;
                self.lattice.terms_mut().substitute(generic, &operands)
            }
        })
    }
}
