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
            3 => Self::new(format!("!{}", a.text), !a.values),
            4 => Self::new(format!("({} & {})", a.text, b.text), a.values & b.values),
            _ => Self::new(format!("({} | {})", a.text, b.text), a.values | b.values),
        }
    }

    fn new(text: impl Into<String>, values: u32) -> Self {
        let text = text.into();
        Self { text, values }
    }

    pub fn has(&self, value: Value) -> bool {
        self.values >> value & 1 == 1
    }
}

/// A lattice, as its text and as the type of the values that its axioms allow.
pub struct World(pub Type);

impl World {
    pub fn random(random: &mut Random, distributive: bool) -> Self {
        let mut text: String = NAMES.map(|name| format!("type {name}; ")).concat();
        let mut allowed = !0;
        for _ in 0..random.below(6) {
            let depths = (usize::from(random.one_in(4)), random.below(3));
            let (a, b) = (
                Type::random(random, depths.0),
                Type::random(random, depths.1),
            );
            if random.one_in(4) {
                text += &format!("disjoint {}, {}; ", a.text, b.text);
                allowed &= !(a.values & b.values);
            } else {
                text += &format!("axiom {} <: {}; ", a.text, b.text);
                allowed &= !a.values | b.values;
            }
        }
        if distributive {
            text += "distributive; ";
            for name in (0..NAMES.len()).map(Type::name) {
                if name.values & allowed == 0 {
                    text += &format!("assert_sub!({} <: Never); ", name.text);
                }
            }
        }
        Self(Type::new(text, allowed))
    }

    pub fn values_in(&self, ty: &Type) -> Vec<Value> {
        (0..32).filter(|&v| self.0.has(v) && ty.has(v)).collect()
    }
}

/// Every choice of one item from each list.
pub fn product<T: Copy>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |tuples, list| {
        let extend = |tuple: Vec<T>| list.iter().map(move |&last| [&tuple[..], &[last]].concat());
        tuples.into_iter().flat_map(extend).collect()
    })
}
