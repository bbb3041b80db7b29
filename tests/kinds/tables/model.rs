//! Random lattices and tables, with their meaning spelled out value by value.

use crate::random::Random;

pub const NAMES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// The names that a value is in, a bit for each.
pub type Value = u32;

/// A type, and a bit for each [`Value`] in it.
#[derive(Clone)]
pub struct Type {
    pub text: String,
    values: u32,
}

impl Type {
    pub fn name(index: usize) -> Self {
        let values = (0..32).filter(|value| value >> index & 1 == 1);
        Self::new(NAMES[index], values.map(|value| 1 << value).sum())
    }

    pub fn blank() -> Self {
        Self::new("_", !0)
    }

    pub fn any() -> Self {
        Self::new("Any", !0)
    }

    pub fn random(random: &mut Random, depth: usize) -> Self {
        let choice = if depth == 0 { 0 } else { random.below(6) };
        if choice < 3 {
            return Self::name(random.below(NAMES.len()));
        }
        let (a, b) = (
            Self::random(random, depth - 1),
            Self::random(random, depth - 1),
        );
        match choice {
            3 => a.negated(),
            4 => Self::new(format!("({} & {})", a.text, b.text), a.values & b.values),
            _ => Self::new(format!("({} | {})", a.text, b.text), a.values | b.values),
        }
    }

    pub fn negated(&self) -> Self {
        Self::new(format!("!{}", self.text), !self.values)
    }

    fn new(text: impl Into<String>, values: u32) -> Self {
        let text = text.into();
        Self { text, values }
    }

    pub fn has(&self, value: Value) -> bool {
        self.values >> value & 1 == 1
    }
}

/// A lattice over [`NAMES`].
pub struct World {
    pub text: String,
    /// How many of the names are nominal. The others, `D` and `E`, stand for `L<A>` and `L<B>`.
    pub kinds: usize,
    /// A bit for each [`Value`] that the axioms allow.
    allowed: u32,
}

impl World {
    pub fn random(random: &mut Random, distributive: bool) -> Self {
        let (kinds, text) = random.pick(&[
            (5, "type A; type B; type C; type D; type E; "),
            (
                3,
                "type A; type B; type C; type L<+T>; type D = L<A>; type E = L<B>; ",
            ),
        ]);
        let (text, allowed) = (text.into(), !0);
        let mut world = Self {
            text,
            kinds,
            allowed,
        };
        for _ in 0..random.below(6) {
            world.add_fact(random);
        }
        if kinds < NAMES.len() {
            world.apply_variance();
        }
        if distributive {
            world.text += "distributive; ";
            for name in (0..kinds).map(Type::name) {
                if world.values_in(&name).is_empty() {
                    world.text += &format!("assert_sub!({} <: Never); ", name.text);
                }
            }
        }
        world
    }

    /// `A` is an enum with values, whose leaves are `B` and `C`.
    pub fn with_values(random: &mut Random) -> Self {
        let [a, b, c] = [0, 1, 2].map(|index| Type::name(index).values);
        let mut world = Self {
            text: "#[olt(values)] enum A { B, C } type D; type E; ".into(),
            kinds: NAMES.len(),
            allowed: !(a ^ (b | c)) & !(b & c),
        };
        for _ in 0..random.below(4) {
            world.add_fact(random);
        }
        world
    }

    pub fn values_in(&self, ty: &Type) -> Vec<Value> {
        let values = self.allowed & ty.values;
        (0..32).filter(|value| values >> value & 1 == 1).collect()
    }

    fn add_fact(&mut self, random: &mut Random) {
        let (shallow, deep) = (usize::from(random.one_in(4)), random.below(3));
        let (a, b) = (Type::random(random, shallow), Type::random(random, deep));
        if random.one_in(4) {
            self.text += &format!("disjoint {}, {}; ", a.text, b.text);
            self.allowed &= !(a.values & b.values);
        } else {
            self.text += &format!("axiom {} <: {}; ", a.text, b.text);
            self.allowed &= !a.values | b.values;
        }
    }

    /// Orders `L<A>` and `L<B>` as `A` and `B` are. Each direction may bring about the other.
    fn apply_variance(&mut self) {
        let [a, b, _, of_a, of_b] = [0, 1, 2, 3, 4].map(|index| Type::name(index).values);
        let directions = [(a & !b, of_a & !of_b), (b & !a, of_b & !of_a)];
        for (arguments, applications) in directions.repeat(2) {
            if self.allowed & arguments == 0 {
                self.allowed &= !applications;
            }
        }
    }
}

/// Every choice of one item from each list.
pub fn product<T: Copy>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |tuples, list| {
        let extend = |tuple: Vec<T>| list.iter().map(move |&last| [&tuple[..], &[last]].concat());
        tuples.into_iter().flat_map(extend).collect()
    })
}
