//! A random enum with aliases, and the leaves of each name.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::random::Random;

/// Leaves by their numbers: leaf 3 is `L3`.
pub type Leaves = BTreeSet<usize>;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Leaf,
    Inner,
    Alias,
}

pub struct Name {
    pub text: String,
    pub role: Role,
    pub leaves: Leaves,
}

/// The enum `Root`, whose leaves are each inside or outside the type `Marked`.
pub struct Model {
    /// In the order of declaration.
    pub names: Vec<Name>,
    marked: Leaves,
    variants: String,
    aliases: String,
}

impl Model {
    /// `fields` gives what follows the name of a leaf.
    pub fn new(
        random: &mut Random,
        [leaves, aliases]: [usize; 2],
        fields: fn(usize) -> String,
    ) -> Self {
        let mut model = Self {
            names: Vec::new(),
            marked: (0..leaves).filter(|_| random.one_in(2)).collect(),
            variants: String::new(),
            aliases: String::new(),
        };
        model.add_inner(random, "Root".into(), 0..leaves, fields);
        for alias in 0..aliases {
            let (body, leaves) = model.inhabited_type(random);
            model.aliases += &format!("type A{alias} = Root & {body};\n");
            model.add(format!("A{alias}"), Role::Alias, leaves);
        }
        model
    }

    pub fn lattice(&self, name: &str, attributes: &str) -> String {
        let Self {
            variants, aliases, ..
        } = self;
        let variants = variants.trim_end_matches(',');
        format!("pub mod {name} {{ type Marked;\n{attributes} enum {variants}\n{aliases} }}\n")
    }

    /// A type with some leaves, and those.
    pub fn inhabited_type(&self, random: &mut Random) -> (String, Leaves) {
        let mut types = std::iter::repeat_with(|| self.ty(random, 2));
        types.find(|ty| !ty.1.is_empty()).unwrap()
    }

    fn ty(&self, random: &mut Random, depth: usize) -> (String, Leaves) {
        if depth == 0 || random.one_in(5) {
            return match self.names.get(random.below(self.names.len() + 1)) {
                Some(name) => (name.text.clone(), name.leaves.clone()),
                None => ("Marked".into(), self.marked.clone()),
            };
        }
        let [(left, first), (right, second)] = [(); 2].map(|()| self.ty(random, depth - 1));
        match random.below(5) {
            0 => (format!("!{left}"), &self.names[0].leaves - &first),
            1 => (format!("({left} & !{right})"), &first - &second),
            2 => (format!("({left} & {right})"), &first & &second),
            _ => (format!("({left} | {right})"), &first | &second),
        }
    }

    fn add(&mut self, text: String, role: Role, leaves: Leaves) {
        self.names.push(Name { text, role, leaves });
    }

    fn add_inner(
        &mut self,
        random: &mut Random,
        name: String,
        mut leaves: Range<usize>,
        fields: fn(usize) -> String,
    ) {
        self.variants += &format!("{name} {{");
        self.add(name, Role::Inner, leaves.clone().collect());
        while !leaves.is_empty() {
            let leaf = leaves.start;
            if random.one_in(4) {
                leaves.start += 1 + random.below(leaves.len().min(40));
                let name = format!("N{}", self.names.len());
                self.add_inner(random, name, leaf..leaves.start, fields);
            } else {
                leaves.start += 1;
                let sign = if self.marked.contains(&leaf) { "" } else { "!" };
                self.variants += &format!("L{leaf}{} <: {sign}Marked,", fields(leaf));
                self.add(format!("L{leaf}"), Role::Leaf, [leaf].into());
            }
        }
        self.variants += "},";
    }
}
