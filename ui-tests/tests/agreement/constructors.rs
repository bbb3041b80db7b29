//! `Sub` for applied constructors: never a false yes, and a missed yes only of a listed kind,
//! and the same verdict whatever else is declared.

use std::fmt::Write as _;

use olt::Lattice;

use super::generic_lattice::{FEATURES, Feature, GenericLattice};
use super::misses::{Misses, ancestors};
use super::types::Type;
use crate::probes::{PROBES, assertion};
use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// A valid lattice, and the verdicts that rustc must reach in it.
struct Case {
    lattice: GenericLattice,
    types: Vec<Type>,
    /// The positions of two types, and whether the first is a subtype of the second.
    verdicts: Vec<([usize; 2], bool)>,
    /// The pairs that are true, and may be missed.
    doubtful: Vec<[usize; 2]>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let random = &mut Random(seed);
        let mut features = vec![FEATURES[seed as usize % FEATURES.len()]];
        features.extend(random.one_in(4).then(|| random.pick(&FEATURES)));
        // `Disjoint` must not pick an alias: a step that rests on its being empty is a listed miss.
        features.sort_by_key(|&it| it as usize);
        features.dedup();
        let (lattice, solver) = loop {
            let lattice = GenericLattice::new(random, &features);
            if let Ok(solver) = Lattice::parse(&lattice.to_string()) {
                break (lattice, solver);
            }
        };
        let mut types = related_types(random, &lattice);
        // A type may break a `where`.
        types.retain(|ty| solver.parse_type(&ty.to_string()).is_ok());
        let handle = |ty: &Type| solver.parse_type(&ty.to_string()).unwrap();
        let handles = Vec::from_iter(types.iter().map(handle));
        let misses = Misses::new(&lattice, &solver);
        let (mut verdicts, mut doubtful) = (Vec::new(), Vec::new());
        for sub in 0..types.len() {
            for sup in (0..types.len()).filter(|&sup| sup != sub) {
                let holds = solver.is_sub(handles[sub], handles[sup]).unwrap();
                let is_checked = if holds {
                    !misses.may_be_missed(&types[sub], &types[sup])
                } else {
                    // Most pairs are unrelated. The near misses are what could go wrong.
                    let above = ancestors(&lattice, types[sub].clone());
                    above.iter().any(|it| it.head == types[sup].head) || random.one_in(8)
                };
                if is_checked {
                    verdicts.push(([sub, sup], holds));
                } else if holds {
                    doubtful.push([sub, sup]);
                }
            }
        }
        Self {
            lattice,
            types,
            verdicts,
            doubtful,
        }
    }

    /// The lattice with its items in another order, among declarations that none of its types leads to.
    fn among_others(&self, random: &mut Random) -> String {
        let text = self.lattice.to_string();
        let mut items = Vec::from_iter(text.lines().map(str::to_owned));
        items.push("type Other<+T> >: (T, T, T); enum Flag { On, Off }".to_owned());
        let is_constrained = self.lattice.features.contains(&Feature::Constraint);
        for (number, ty) in self.types.iter().enumerate().filter(|_| !is_constrained) {
            // An alias would change the Rust type of its body.
            items.extend(
                random
                    .one_in(3)
                    .then(|| format!("type N{number}<+T> <: {ty};")),
            );
            items.extend(
                random
                    .one_in(3)
                    .then(|| format!("type M{number} <: {ty} | Flag;")),
            );
        }
        random.shuffle(&mut items);
        items.join("\n")
    }

    /// A module with the lattice twice over, and the checks.
    fn module(&self, seed: u64) -> String {
        let (lattice, among_others) = (&self.lattice, self.among_others(&mut Random(seed)));
        let mut code = format!(
            "mod seed{seed} {{ use super::*;
             olt::lattice! {{ mod m {{\n{lattice}}} mod n {{\n{among_others}}} }}\n"
        );
        for (position, ty) in self.types.iter().enumerate() {
            let _ = writeln!(
                code,
                "type X{position} = olt::ty!(m: {ty}); type Y{position} = olt::ty!(n: {ty});"
            );
        }
        let known = self
            .verdicts
            .iter()
            .map(|(pair, holds)| (pair, holds.to_string()));
        let doubtful = self
            .doubtful
            .iter()
            .map(|it| (it, format!("Sub::<Y{}, Y{}>::HOLDS", it[0], it[1])));
        for (&[sub, sup], verdict) in known.chain(doubtful) {
            let (first, second) = (&self.types[sub], &self.types[sup]);
            code += &assertion(&format!(
                "/* {first} <: {second} */ Sub::<X{sub}, X{sup}>::HOLDS == {verdict}"
            ));
        }
        code + "}\n"
    }
}

/// Some types, their ancestors, and those again with one argument changed.
fn related_types(random: &mut Random, lattice: &GenericLattice) -> Vec<Type> {
    let mut types = Vec::from_iter(lattice.axioms.iter().flatten().cloned());
    for head in lattice.heads() {
        let ty = lattice.ground(random, head, 1);
        let declaration = lattice.declaration(head).unwrap();
        types.extend(
            declaration
                .lower
                .iter()
                .map(|it| it.substitute(&ty.arguments)),
        );
        let mut above = ancestors(lattice, ty.clone());
        random.shuffle(&mut above);
        let mut changed = above[0].clone();
        if !changed.arguments.is_empty() {
            let position = random.below(changed.arguments.len());
            let head = lattice.any_head(random);
            let mut others = ancestors(lattice, changed.arguments[position].clone());
            others[0] = lattice.ground(random, head, 0);
            changed.arguments[position] = others.swap_remove(random.below(others.len()));
        }
        types.extend([ty, above.swap_remove(0), changed]);
    }
    let mut seen = std::collections::HashSet::new();
    types.retain(|ty| seen.insert(ty.clone()));
    types
}

#[test]
fn sub_agrees_with_the_solver_whatever_else_is_declared() {
    let cases = Vec::from_iter(seeds(40).map(Case::new));
    let verdicts = || cases.iter().flat_map(|it| &it.verdicts);
    for answer in [true, false] {
        assert!(verdicts().filter(|it| it.1 == answer).count() > 10 * cases.len());
    }
    assert!(cases.iter().flat_map(|it| &it.doubtful).count() > cases.len());
    let mut source = PROBES.to_owned();
    source.extend((0..).zip(&cases).map(|(seed, case)| case.module(seed)));
    // Every `Void<T>` equals `Unit`, whose own rule must not be taken for one that has `T` in it.
    source += "olt::lattice! { mod void { type Base; type Iter<+T>; type Inner<+T> <: Base;
         type Void<+T> <: Inner<Any> & Iter<Void<T>>; type Unit <: Void<Never>; axiom Unit == Base; } }";
    source += &assertion("Sub::<void::Unit, void::Iter<void::Void<olt::Never>>>::HOLDS");
    Crate::new("constructors", &source).passes();
}
