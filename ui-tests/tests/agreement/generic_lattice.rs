//! Random lattices in the style of generic class libraries.

use std::fmt;

use super::types::{Head, Type};
use crate::random::Random;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variance {
    Covariant,
    Contravariant,
    Invariant,
}

use Variance::{Contravariant, Covariant, Invariant};

impl Variance {
    /// The variance of an argument's position, inside a position of this one.
    fn then(self, inner: Self) -> Self {
        match (self, inner) {
            (Invariant, _) | (_, Invariant) => Invariant,
            _ if self == inner => Covariant,
            _ => Contravariant,
        }
    }
}

/// What a lattice has besides names and constructors with plain upper bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    Nothing,
    /// Tuples and functions, as bounds and arguments.
    Structural,
    Disjoint,
    Aliases,
    Equivalence,
    Constraint,
    BareParameter,
    LowerBound,
    /// A fact about one application, such as `axiom Demux<V4> <: Demux<V6>;`.
    Axiom,
    Connectives,
}

pub const FEATURES: [Feature; 10] = [
    Feature::Nothing,
    Feature::Structural,
    Feature::Disjoint,
    Feature::Aliases,
    Feature::Equivalence,
    Feature::Constraint,
    Feature::BareParameter,
    Feature::LowerBound,
    Feature::Axiom,
    Feature::Connectives,
];

#[derive(Default)]
pub struct Declaration {
    pub params: Vec<Variance>,
    pub upper: Vec<Type>,
    pub lower: Option<Type>,
    /// What a `where` puts above the first parameter.
    pub constraint: Option<Type>,
    /// The body of an alias.
    pub body: Option<Type>,
}

/// It may be invalid: only the solver can tell.
pub struct GenericLattice {
    pub features: Vec<Feature>,
    declarations: Vec<Declaration>,
    pub axioms: Vec<[Type; 2]>,
}

/// The declarations up to this one are names, which the others can take as arguments.
const NAMES: usize = 3;

impl GenericLattice {
    pub fn new(random: &mut Random, features: &[Feature]) -> Self {
        let mut lattice = Self {
            features: features.to_vec(),
            declarations: Vec::new(),
            axioms: Vec::new(),
        };
        for _ in 0..8 + random.below(4) {
            lattice.declare(random);
        }
        for &feature in features {
            lattice.add_facts(random, feature);
        }
        lattice
    }

    pub fn heads(&self) -> impl Iterator<Item = Head> + use<> {
        (0..self.declarations.len()).map(Head::Declared)
    }

    pub fn declaration(&self, head: Head) -> Option<&Declaration> {
        match head {
            Head::Declared(number) => Some(&self.declarations[number]),
            _ => None,
        }
    }

    pub fn variances(&self, head: Head) -> &[Variance] {
        match head {
            Head::Pair | Head::Union | Head::Intersection => &[Covariant, Covariant],
            Head::Function => &[Contravariant, Covariant],
            Head::Not => &[Contravariant],
            _ => self.declaration(head).map_or(&[], |it| &it.params),
        }
    }

    /// A head applied to its own parameters.
    pub fn generic(&self, head: Head) -> Type {
        head.of((0..self.variances(head).len()).map(|position| Head::Param(position).of([])))
    }

    /// A head applied to random types without parameters.
    pub fn ground(&self, random: &mut Random, head: Head, depth: usize) -> Type {
        self.apply(random, head, &[], Covariant, depth)
    }

    pub fn any_head(&self, random: &mut Random) -> Head {
        if self.features.contains(&Feature::Structural) && random.one_in(4) {
            return random.pick(&[Head::Pair, Head::Function]);
        }
        if self.features.contains(&Feature::Connectives) && random.one_in(5) {
            return random.pick(&[Head::Union, Head::Union, Head::Intersection, Head::Not]);
        }
        Head::Declared(random.below(self.declarations.len()))
    }

    fn name(&self, random: &mut Random) -> Type {
        let names = Vec::from_iter(self.heads().filter(|&it| self.variances(it).is_empty()));
        random.pick(&names).of([])
    }

    fn application(&self, random: &mut Random, params: &[Variance]) -> Type {
        let heads = Vec::from_iter(self.heads().filter(|&it| !self.variances(it).is_empty()));
        let head = random.pick(&heads);
        self.apply(random, head, params, Covariant, 0)
    }

    /// Applies a head at a position of some variance, inside a declaration with these `params`.
    fn apply(
        &self,
        random: &mut Random,
        head: Head,
        params: &[Variance],
        position: Variance,
        depth: usize,
    ) -> Type {
        head.of(self.variances(head).iter().map(|&inner| {
            let position = position.then(inner);
            let fits = |&it: &usize| params[it] == position || params[it] == Invariant;
            let fitting = Vec::from_iter((0..params.len()).filter(fits));
            if depth > 0 && random.one_in(4) {
                let head = self.any_head(random);
                self.apply(random, head, params, position, depth - 1)
            } else if !fitting.is_empty() && !random.one_in(6) {
                Head::Param(random.pick(&fitting)).of([])
            } else if random.one_in(12) {
                random.pick(&[Head::Any, Head::Never]).of([])
            } else {
                self.name(random)
            }
        }))
    }

    fn declare(&mut self, random: &mut Random) {
        let count = self.declarations.len();
        let arity = match count {
            ..NAMES => 0,
            NAMES => 1,
            _ => random.pick(&[0, 1, 1, 1, 2]),
        };
        let variance = |_| random.pick(&[Covariant, Covariant, Contravariant, Invariant]);
        let params = Vec::from_iter((0..arity).map(variance));
        let own = Head::Declared(count);
        let own = own.of((0..arity).map(|position| Head::Param(position).of([])));
        let mut upper = Vec::<Type>::new();
        for _ in 0..count.min(random.pick(&[0, 1, 1, 2, 2, 3])) {
            let head = self.any_head(random);
            let mut bound = self.apply(random, head, &params, Covariant, 1);
            // As in `type Name <: Ord<Name>`.
            let fits = |it: &Variance| *it == Covariant || params.iter().all(|it| *it == Invariant);
            if self.variances(head).last().is_some_and(fits) && random.one_in(4) {
                *bound.arguments.last_mut().unwrap() = own.clone();
            }
            if upper.iter().all(|earlier| earlier.head != head) {
                upper.push(bound);
            }
        }
        let mut declaration = Declaration::default();
        if arity > 0 && random.one_in(3) {
            if self.features.contains(&Feature::Constraint) {
                declaration.constraint = Some(self.name(random));
            }
            if self.features.contains(&Feature::BareParameter) && params[0] != Contravariant {
                upper.push(Head::Param(0).of([]));
            }
        }
        self.declarations.push(Declaration {
            params,
            upper,
            ..declaration
        });
    }

    fn add_facts(&mut self, random: &mut Random, feature: Feature) {
        match feature {
            Feature::Disjoint => {
                let pair = [self.name(random), Head::Not.of([self.name(random)])];
                self.axioms.push(pair);
            }
            Feature::Equivalence => {
                let (first, second) = (self.name(random), self.name(random));
                self.axioms.push([first.clone(), second.clone()]);
                self.axioms.push([second, first]);
            }
            Feature::Axiom => {
                let sub = self.application(random, &[]);
                let other = self.any_head(random);
                let head = random.pick(&[sub.head, other, other]);
                self.axioms.push([sub, self.ground(random, head, 0)]);
            }
            Feature::Aliases => {
                let union = Head::Union.of([self.name(random), self.name(random)]);
                let compounds = [Head::Union, Head::Intersection]
                    .map(|head| head.of([(); 2].map(|()| self.application(random, &[]))));
                for body in [self.application(random, &[]), union]
                    .into_iter()
                    .chain(compounds)
                {
                    self.declarations.push(Declaration {
                        body: Some(body),
                        ..Declaration::default()
                    });
                }
            }
            Feature::LowerBound => {
                let params = vec![Covariant];
                self.declarations.push(Declaration {
                    lower: Some(self.application(random, &params)),
                    params,
                    ..Declaration::default()
                });
            }
            _ => {}
        }
    }
}

impl fmt::Display for GenericLattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, declaration) in (0..).zip(&self.declarations) {
            write!(f, "type D{number}")?;
            let signs = declaration.params.iter().map(|it| match it {
                Covariant => "+",
                Contravariant => "-",
                Invariant => "",
            });
            let params = Vec::from_iter(signs.enumerate().map(|(it, sign)| format!("{sign}T{it}")));
            if !params.is_empty() {
                write!(f, "<{}>", params.join(", "))?;
            }
            let upper = declaration.upper.clone();
            let upper = (!upper.is_empty()).then(|| Head::Intersection.of(upper));
            for (sign, part) in [
                ("=", &declaration.body),
                (">:", &declaration.lower),
                ("<:", &upper),
                ("where T0 <:", &declaration.constraint),
            ] {
                if let Some(ty) = part {
                    write!(f, " {sign} {ty}")?;
                }
            }
            writeln!(f, ";")?;
        }
        let mut axioms = self.axioms.iter();
        axioms.try_for_each(|[sub, sup]| writeln!(f, "axiom {sub} <: {sup};"))
    }
}
