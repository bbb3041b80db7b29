//! Random hierarchies of names, each a base lattice and an extension of it.

use olt::Lattice;

use crate::random::Random;

/// A lattice with all that it inherits.
#[derive(Clone, Default)]
pub struct Layer {
    /// Its own items, as a macro takes them.
    pub items: String,
    /// The items of its base and its own, as the solver takes them.
    text: String,
    /// In the order of declaration.
    pub nominals: Vec<String>,
    pub aliases: Vec<String>,
    /// Each Rust type, and the name that it is bound to.
    pub bound: Vec<(String, String)>,
    /// Each trait for joins, and the name that has the option.
    pub join: (String, String),
    /// What its own names and Rust types start with.
    prefix: char,
}

impl Layer {
    pub fn solver(&self) -> Lattice {
        Lattice::parse(&self.text).unwrap()
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.nominals.iter().chain(&self.aliases)
    }

    pub fn owns(&self, name: &str) -> bool {
        name.starts_with(self.prefix)
    }

    /// A base with the constructors `Boxed`, `List` and `Ref`, and an extension that `lattice!` accepts.
    pub fn pair(random: &mut Random) -> [Self; 2] {
        loop {
            let mut base = Self::default().grow(random, 'B', 7);
            let [boxed, element, above] = [(); 3].map(|()| base.pick(random));
            base.add(&format!(
                "type Boxed<+T> <: {boxed}; type Ref<+T> <: T; type List<+T>;
                 axiom List<{element}> <: {above}; type BList = List<{element}>;"
            ));
            base.aliases.push("BList".to_owned());
            let extension = base.grow(random, 'E', 4);
            if let [Ok(old), Ok(new)] = [&base, &extension].map(|it| Lattice::parse(&it.text))
                && base.relations(&old) == base.relations(&new)
            {
                return [base, extension];
            }
        }
    }

    /// Subtyping and disjointness between all nominal names.
    fn relations(&self, solver: &Lattice) -> Vec<bool> {
        let mut answers = Vec::new();
        for first in &self.nominals {
            for second in &self.nominals {
                let claims = ["", "!"].map(|sign| format!("{first} <: {sign}{second}"));
                answers.extend(claims.map(|claim| solver.decide(&claim).unwrap()));
            }
        }
        answers
    }

    fn pick(&self, random: &mut Random) -> String {
        self.nominals[random.below(self.nominals.len())].clone()
    }

    fn add(&mut self, item: &str) {
        self.items += &format!("{item}\n");
        self.text += &format!("{item}\n");
    }

    /// A layer on top of this one, with `count` declarations of nominal names and two aliases.
    fn grow(&self, random: &mut Random, prefix: char, count: usize) -> Self {
        let mut layer = Self {
            items: String::new(),
            prefix,
            ..self.clone()
        };
        let joined = random.below(2) * random.below(count + 2);
        for number in 0..count + 2 {
            let name = format!("{prefix}{number}");
            if number == joined {
                layer.join = (format!("{prefix}Join"), name.clone());
                layer.items += &format!("#[olt(join = {prefix}Join)] ");
            }
            if number < count {
                layer.declare(random, name);
            } else {
                let own = format!("{prefix}{}", random.below(count));
                let (other, operator) = (layer.pick(random), random.pick(&["|", "&"]));
                layer.add(&format!("type {name} = {own} {operator} {other};"));
                layer.aliases.push(name);
            }
        }
        for number in 0..count {
            let (rust_type, name) = (format!("{prefix}Type{number}"), layer.pick(random));
            layer.items += &format!("impl {name} for {rust_type};\n");
            layer.bound.push((rust_type, name));
        }
        layer
    }

    fn declare(&mut self, random: &mut Random, name: String) {
        let mut variants = Vec::new();
        let item = if self.nominals.is_empty() {
            format!("type {name};")
        } else {
            let [first, second] = [(); 2].map(|()| self.pick(random));
            match random.below(12) {
                0 => format!("type {name}; axiom {name} == {first};"),
                1 | 2 => format!("type {name} >: {first};"),
                3 => {
                    variants = vec![format!("{name}a"), format!("{name}b")];
                    format!("enum {name} <: {first} {{ {} }}", variants.join(", "))
                }
                4..7 => format!("type {name} in {first};"),
                _ => format!("type {name} <: {first} & {second};"),
            }
        };
        self.add(&item);
        self.nominals.push(name);
        self.nominals.extend(variants);
    }
}
