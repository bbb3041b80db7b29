//! Random lattices, each drawn from one of several families so that no feature drowns the others.

use olt_core::lattice::Variance::{Contravariant, Covariant, Invariant};
use olt_core::lattice::{
    Axiom, Bound, DeclId, Disjoint, Head, Origin, Side, Term, Terms, Theory, Variance,
};

use crate::ground::Pair;
use crate::random::Random;

const VARIANCES: [Variance; 3] = [Covariant, Contravariant, Invariant];

/// Makes the terms and facts of one lattice.
pub struct Generator {
    pub random: Random,
    pub terms: Terms,
    pub names: Vec<Term>,
    /// The constructors that terms may use.
    heads: Vec<Head>,
    /// The constructors that may get bounds, which keep out of `heads` until then.
    generics: Vec<DeclId>,
    /// Terms made so far. Reusing them is what makes claims come out true.
    made: Vec<Term>,
    negation: bool,
    origins: u32,
}

impl Generator {
    /// Declares `name_count` names and some constructors, in an order that depends on the seed.
    pub fn new(seed: u64, name_count: usize) -> Self {
        let mut random = Random(seed);
        let mut terms = Terms::default();
        let mut numbers: Vec<_> = (0..name_count).collect();
        random.shuffle(&mut numbers);
        let names = numbers.iter().map(|n| {
            let decl = terms.declare(&format!("N{n}"), &[]).unwrap();
            terms.named(decl)
        });
        let names = names.collect();
        let mut declare = |name: &str, params: &[_]| terms.declare(name, params).unwrap();
        let mut heads = vec![
            Head::Declared(declare("List", &[Covariant])),
            Head::Declared(declare("Sink", &[Contravariant])),
            Head::Declared(declare("Cell", &[Invariant])),
            Head::Declared(declare("Mix", &VARIANCES)),
            Head::Function(random.below(3) as u32),
            Head::Tuple(random.below(3) as u32),
        ];
        let generics = ["F", "G", "H"].map(|name| {
            let count = 1 + random.one_in(4) as usize;
            let params: Vec<_> = (0..count).map(|_| random.pick(&VARIANCES)).collect();
            declare(name, &params)
        });
        heads.extend(["a", "type"].map(|label| Head::Field(terms.symbol(label))));
        random.shuffle(&mut heads);
        heads.truncate(random.pick(&[0, 0, 1, 1, 2, 3]));
        Self {
            negation: !random.one_in(4),
            random,
            terms,
            names,
            heads,
            generics: generics.into(),
            made: Vec::new(),
            origins: 0,
        }
    }

    pub fn name(&mut self) -> Term {
        self.random.pick(&self.names)
    }

    /// A term nested at most about `depth` deep.
    pub fn term(&mut self, depth: usize) -> Term {
        let term = match self.random.below(if depth == 0 { 3 } else { 12 }) {
            _ if self.random.one_in(60) => self.random.pick(&[Term::ANY, Term::NEVER]),
            0..=2 => self.name(),
            3 | 4 if !self.made.is_empty() => self.random.pick(&self.made),
            5..=7 if !self.heads.is_empty() => {
                let head = self.random.pick(&self.heads);
                self.apply(head, |this, _| this.term(depth - 1))
            }
            _ => self.connective(|this| this.term(depth - 1)),
        };
        if depth <= 2 && !self.terms.operands(term).is_empty() {
            self.made.push(term);
        }
        term.negated_if(self.negation && self.random.one_in(4))
    }

    /// A claim, which is often a near miss or true for a reason that takes a search.
    pub fn claim(&mut self) -> Pair {
        let depth = self.random.below(4);
        let sub = self.term(depth);
        if self.random.one_in(2) {
            (sub, self.mutate(sub))
        } else {
            (sub, self.term(depth.min(2)))
        }
    }

    /// The term with one part widened, narrowed, distributed or replaced.
    pub fn mutate(&mut self, term: Term) -> Term {
        let mut operands = self.terms.operands(term).to_vec();
        if !operands.is_empty() && !self.random.one_in(4) {
            let at = self.random.below(operands.len());
            operands[at] = self.mutate(operands[at]);
            let rebuilt = self.terms.rebuild(term, &operands);
            return rebuilt.negated_if(term.is_negated());
        }
        let other = self.term(1);
        match self.random.below(4) {
            0 => self.terms.join(&[term, other]),
            1 => self.terms.meet(&[term, other]),
            2 => {
                let cases = [other, !other].map(|case| self.terms.meet(&[term, case]));
                self.terms.join(&cases)
            }
            _ => other,
        }
    }

    pub fn axiom(&mut self) -> Axiom {
        let depths = [0, 0, 1, 1, 2];
        let depths = [self.random.pick(&depths), self.random.pick(&depths)];
        let [sub, sup] = depths.map(|depth| self.term(depth));
        self.stated(sub, sup)
    }

    /// Some mixture of a hierarchy, enums, disjoint lists, free axioms, definitions and generic bounds.
    pub fn theory(&mut self) -> Theory {
        let mut theory = Theory::default();
        if self.random.one_in(3) {
            for generic in self.generics.clone() {
                self.add_bounds(&mut theory, generic);
                if self.random.one_in(2) {
                    break;
                }
            }
        }
        if !self.random.one_in(3) {
            self.add_hierarchy(&mut theory);
        }
        for _ in 0..self.random.pick(&[0, 0, 0, 1, 1, 2]) {
            self.add_enum(&mut theory);
        }
        for _ in 0..self.random.pick(&[0, 0, 1, 2]) {
            let depth = self.random.one_in(4) as usize;
            let members = (0..2 + self.random.below(2)).map(|_| match depth {
                0 => self.name(),
                _ => self.term(depth),
            });
            let (members, origin) = (members.collect(), self.origin());
            theory.disjoint.push(Disjoint { members, origin });
        }
        for _ in 0..self.random.pick(&[0, 0, 1, 2, 3, 5]) {
            theory.axioms.push(self.axiom());
        }
        for _ in 0..self.random.pick(&[0, 0, 0, 1, 3]) {
            let (defined, operands) = (self.name(), [self.name(), self.term(1)]);
            let body = self.terms.meet(&operands);
            let both_ways = [self.stated(defined, body), self.stated(body, defined)];
            theory.axioms.extend(both_ways);
        }
        theory
    }

    /// A tree with some disjoint siblings, and names that are defined or bounded by applications.
    pub fn ontology(&mut self) -> Theory {
        let (mut theory, names) = (Theory::default(), self.names.clone());
        let (tree, defined) = names.split_at(names.len() * 2 / 3);
        for (&parent, children) in tree.iter().zip(tree[1..].chunks(3)) {
            for &child in children {
                theory.axioms.push(self.stated(child, parent));
            }
            if !self.random.one_in(3) {
                let (members, origin) = (children.to_vec(), self.origin());
                theory.disjoint.push(Disjoint { members, origin });
            }
        }
        let head = Head::Field(self.terms.symbol("has"));
        for &name in defined {
            let among = self.random.pick(&[4, tree.len(), names.len()]);
            let [genus, argument] = [(); 2].map(|()| self.random.pick(&names[..among]));
            let applied = self.terms.apply(head, &[argument]);
            let body = self.terms.meet(&[genus, applied]);
            theory.axioms.push(self.stated(name, body));
            let above = match self.random.below(4) {
                0 => continue,
                1 => !self.name(),
                _ => name,
            };
            theory.axioms.push(self.stated(body, above));
        }
        theory
    }

    /// Many axioms with an intersection below and a union above, which only cuts can use.
    pub fn dense_theory(&mut self) -> Theory {
        let mut theory = Theory::default();
        for _ in 0..10 + self.random.below(16) {
            let [sub, sup] = [(); 2].map(|()| {
                let count = 1 + !self.random.one_in(5) as usize;
                let operands = (0..count).map(|_| {
                    let depth = self.random.one_in(8) as usize;
                    self.term(depth)
                });
                operands.collect::<Vec<_>>()
            });
            let (sub, sup) = (self.terms.meet(&sub), self.terms.join(&sup));
            theory.axioms.push(self.stated(sub, sup));
        }
        theory
    }

    /// A few bounds and enums, which leave most of many names alone.
    pub fn sparse_theory(&mut self) -> Theory {
        let mut theory = Theory::default();
        for _ in 0..self.random.pick(&[1, 3, 30]) {
            let (sub, sup) = (self.name(), self.name());
            theory.axioms.push(self.stated(sub, sup));
        }
        for _ in 0..self.random.pick(&[0, 0, 3]) {
            self.add_enum(&mut theory);
        }
        theory
    }

    /// A member for a wide union: small, and unlikely to make the union `Any`.
    pub fn wide_member(&mut self) -> Term {
        let depth = 1 + self.random.below(2);
        let operands = [self.name(), self.term(depth)];
        if self.heads.is_empty() || self.random.one_in(2) {
            let count = 1 + !self.random.one_in(4) as usize;
            return self.terms.meet(&operands[..count]);
        }
        let head = self.random.pick(&self.heads);
        self.apply(head, |this, _| this.term(depth - 1))
    }

    fn add_hierarchy(&mut self, theory: &mut Theory) {
        for position in 1..self.names.len() {
            let parents = (0..self.random.pick(&[0, 0, 1, 1, 2])).map(|_| {
                if self.random.one_in(6) {
                    self.term(1)
                } else {
                    self.random.pick(&self.names[..position])
                }
            });
            let parents: Vec<_> = parents.collect();
            if !parents.is_empty() {
                let bound = self.terms.meet(&parents);
                theory.axioms.push(self.stated(self.names[position], bound));
            }
        }
    }

    fn add_enum(&mut self, theory: &mut Theory) {
        let mut members = self.names.clone();
        self.random.shuffle(&mut members);
        members.truncate(3 + self.random.below(2));
        let parent = members.remove(0);
        let union = self.terms.join(&members);
        let origin = self.origin();
        let sides = [(parent, union), (union, parent)];
        (theory.axioms).extend(sides.map(|(sub, sup)| Axiom { sub, sup, origin }));
        theory.disjoint.push(Disjoint { members, origin });
    }

    /// Gives a constructor bounds that pass the checks on declarations: they keep its variance, and
    /// use only earlier constructors, or itself unchanged as the argument of one without bounds.
    fn add_bounds(&mut self, theory: &mut Theory, constructor: DeclId) {
        let variances = self.terms.params(constructor).to_vec();
        let params: Vec<_> = (0..variances.len() as u32)
            .map(|at| self.terms.param(at))
            .collect();
        let mut body = self.body(&variances, Covariant, 2);
        if self.random.one_in(3) {
            let invariant = variances.iter().all(|&variance| variance == Invariant);
            let guards = ["List", "Sink", "Cell"];
            let guard = self.random.pick(&guards[..if invariant { 3 } else { 1 }]);
            let guard = Head::Declared(self.terms.lookup(guard).unwrap());
            let itself = self.terms.apply(Head::Declared(constructor), &params);
            let mut operands = vec![body, self.terms.apply(guard, &[itself])];
            self.heads.push(guard);
            body = self.connective(|_| operands.pop().unwrap_or(body));
        }
        let sides: &[_] = self.random.pick(&[
            &[Side::Upper][..],
            &[Side::Upper],
            &[Side::Lower],
            &[Side::Lower, Side::Upper],
        ]);
        let mut conditions = Vec::new();
        if variances[0] == Invariant && self.random.one_in(3) {
            conditions.push((params[0], self.body(&variances[..1], Covariant, 1)));
        }
        let origin = self.origin();
        theory.bounds.extend(sides.iter().map(|&side| Bound {
            constructor,
            side,
            body,
            conditions: conditions.clone(),
            origin,
        }));
        self.heads.extend([Head::Declared(constructor); 2]);
    }

    /// A term over parameters, each of which stands only where its variance allows.
    fn body(&mut self, params: &[Variance], place: Variance, depth: usize) -> Term {
        let negate = self.negation && self.random.one_in(5);
        let place = if negate {
            within(place, Contravariant)
        } else {
            place
        };
        let position = self.random.below(params.len());
        let term = match self.random.below(if depth == 0 { 1 } else { 4 }) {
            0 if [place, Invariant].contains(&params[position]) => {
                self.terms.param(position as u32)
            }
            0 => self.name(),
            1 | 2 if !self.heads.is_empty() => {
                let head = self.random.pick(&self.heads);
                self.apply(head, |this, variance| {
                    this.body(params, within(place, variance), depth - 1)
                })
            }
            _ => self.connective(|this| this.body(params, place, depth - 1)),
        };
        term.negated_if(negate)
    }

    fn connective(&mut self, mut operand: impl FnMut(&mut Self) -> Term) -> Term {
        let count = 2 + self.random.one_in(4) as usize;
        let operands: Vec<_> = (0..count).map(|_| operand(self)).collect();
        if self.random.one_in(2) {
            self.terms.meet(&operands)
        } else {
            self.terms.join(&operands)
        }
    }

    fn apply(&mut self, head: Head, mut argument: impl FnMut(&mut Self, Variance) -> Term) -> Term {
        let arity = match head {
            Head::Declared(decl) => self.terms.params(decl).len(),
            Head::Function(inputs) => inputs as usize + 1,
            Head::Tuple(length) => length as usize,
            Head::Field(_) => 1,
        };
        let arguments = (0..arity).map(|at| argument(self, self.terms.variance(head, at)));
        let arguments: Vec<_> = arguments.collect();
        self.terms.apply(head, &arguments)
    }

    fn stated(&mut self, sub: Term, sup: Term) -> Axiom {
        let origin = self.origin();
        Axiom { sub, sup, origin }
    }

    fn origin(&mut self) -> Origin {
        self.origins += 1;
        Origin(self.origins)
    }
}

/// The variance of a place of variance `inner` inside one of variance `outer`.
fn within(outer: Variance, inner: Variance) -> Variance {
    match (outer, inner) {
        (Invariant, _) | (_, Invariant) => Invariant,
        _ if outer == inner => Covariant,
        _ => Contravariant,
    }
}
