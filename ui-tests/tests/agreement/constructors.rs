//! `Sub` for applied constructors: never a false yes, and a missed yes only of a listed kind.

use std::fmt::Write as _;

use olt::Lattice;

use super::generic_lattice::{DECLARATIONS, FEATURES, Feature, GenericLattice};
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
            let lattice = GenericLattice::new(random, &features, seed as usize * DECLARATIONS);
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
        let mut verdicts = Vec::new();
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
                }
            }
        }
        Self {
            lattice,
            types,
            verdicts,
        }
    }

    /// Checks the verdicts in the lattice `m` of the enclosing module.
    fn checks(&self) -> String {
        let mut code = String::from("const _: () = {\n");
        for (position, ty) in self.types.iter().enumerate() {
            let _ = writeln!(code, "type X{position} = olt::ty!(m: {ty});");
        }
        for &([sub, sup], holds) in &self.verdicts {
            let (first, second) = (&self.types[sub], &self.types[sup]);
            code += &assertion(&format!(
                "/* {first} <: {second} */ Sub::<X{sub}, X{sup}>::HOLDS == {holds}"
            ));
        }
        code + "};\n"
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

/// A module with the lattices of some cases as one, and `filler` besides.
fn module(name: &str, cases: &[&Case], filler: &str) -> String {
    let items: String = cases.iter().map(|it| it.lattice.to_string()).collect();
    let checks: String = cases.iter().map(|it| it.checks()).collect();
    format!(
        "mod {name} {{ use super::*; olt::lattice! {{ mod m {{\n{items}{filler}}} }}\n{checks}}}\n"
    )
}

#[test]
fn sub_agrees_with_the_solver_in_small_and_large_lattices() {
    let cases = Vec::from_iter(seeds(40).map(Case::new));
    let verdicts = || cases.iter().flat_map(|it| &it.verdicts);
    for answer in [true, false] {
        assert!(verdicts().filter(|it| it.1 == answer).count() > 10 * cases.len());
    }
    let mut source = PROBES.to_owned();
    for (seed, case) in cases.iter().enumerate() {
        source += &module(&format!("seed{seed}"), &[case], "");
    }
    // A large lattice gets less help from the solver, and none if it has only plain bounds.
    let links = (1..60).map(|it| format!("type F{it}<+T> <: F{}<T>;", it - 1));
    let filler = format!("type F0<+T>; {}", String::from_iter(links));
    let is_plain = |case: &&Case| {
        let mut features = case.lattice.features.iter();
        features.all(|it| matches!(it, Feature::Nothing | Feature::Structural))
    };
    for (number, chunk) in cases.chunks(40).enumerate() {
        let (plain, others): (Vec<_>, Vec<_>) = chunk.iter().partition(is_plain);
        source += &module(&format!("plain{number}"), &plain, &filler);
        source += &module(&format!("others{number}"), &others, &filler);
    }
    // Every `Void<T>` equals `Unit`, whose own rule must not be taken for one that has `T` in it.
    source += &format!(
        "olt::lattice! {{ mod void {{ {filler} type Base; type Iter<+T>; type Inner<+T> <: Base;
         type Void<+T> <: Inner<Any> & Iter<Void<T>>; type Unit <: Void<Never>; axiom Unit == Base; }} }}"
    );
    source += &assertion("Sub::<void::Unit, void::Iter<void::Void<olt::Never>>>::HOLDS");
    Crate::new("constructors", &source).passes();
}
