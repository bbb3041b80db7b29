//! `AsRef`, `has::` and `From` among random structs, in a base and in an extension in another crate.

use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::ops::Range;

use olt::Lattice;

use crate::probes::{PROBES, assertion};
use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// The classes of the base, and those of the extension.
const LAYERS: [Range<usize>; 2] = [0..6, 6..10];

/// The class `C7` is the struct `S7`.
#[derive(Default)]
struct Classes {
    declarations: Vec<String>,
    /// For each, the classes in its fields. It may have further supertypes.
    fields: Vec<Vec<usize>>,
}

impl Classes {
    fn new(random: &mut Random) -> Self {
        let mut classes = Self::default();
        for own in 0..LAYERS[1].end {
            let mut parents = Vec::from_iter(BTreeSet::from_iter(
                (0..own.min(3)).map(|_| random.below(own)),
            ));
            random.shuffle(&mut parents);
            let bounds: String = parents.iter().map(|it| format!(" & C{it}")).collect();
            classes
                .declarations
                .push(format!("type C{own} <: Any{bounds};"));
            parents.retain(|_| !random.one_in(4));
            classes.fields.push(parents);
        }
        classes
    }

    fn holds(&self, outer: usize, inner: usize) -> bool {
        outer == inner || self.fields[outer].iter().any(|&it| self.holds(it, inner))
    }

    /// The structs of a layer, with private fields, its lattice and the checks.
    fn module(&self, layer: Range<usize>, extends: &str) -> String {
        let solver = Lattice::parse(&self.declarations.concat()).unwrap();
        let (mut code, mut items) = (String::new(), self.declarations[layer.clone()].concat());
        for own in layer {
            let fields = |prefix| {
                String::from_iter(
                    self.fields[own]
                        .iter()
                        .map(|it| format!("f{it}: {prefix}{it},")),
                )
            };
            let _ = writeln!(code, "pub struct S{own} {{ {} }}", fields('S'));
            let _ = writeln!(items, "impl C{own} for S{own} {{ {} }}", fields('C'));
            let mut implied = String::new();
            for other in 0..=own {
                let (holds, is_sub) = (
                    self.holds(own, other),
                    solver.decide(&format!("C{own} <: C{other}")).unwrap(),
                );
                let bounds = [
                    format!("m::has::C{other}"),
                    format!("AsRef<S{other}>"),
                    format!("AsMut<S{other}>"),
                    format!("Into<S{other}>"),
                ];
                code.extend(bounds.map(|it| assertion(&format!("is!(S{own}: {it}) == {holds}"))));
                code += &assertion(&format!("is!(S{own}: m::is::C{other}) == {is_sub}"));
                implied.extend(holds.then(|| format!("m::has::C{other} + AsRef<S{other}> +")));
                implied.extend(is_sub.then(|| format!("m::is::C{other} +")));
            }
            let _ = writeln!(
                code,
                "const _: () = {{ fn needs<T: {implied}>() {{}} fn has<T: m::has::C{own}>() {{ needs::<T>() }} }};"
            );
        }
        format!(
            "{code} olt::lattice! {{ #[olt(upcast(mut, move))] pub mod m {{ {extends} {items} }} }}"
        )
    }
}

#[test]
fn a_struct_is_upcast_to_exactly_what_its_fields_lead_to() {
    let header = format!(
        "#![no_std] #![forbid(unsafe_code)] #![deny(warnings)] #![allow(unused_imports)] {PROBES}"
    );
    let mut sources = [header.clone(), header];
    for seed in seeds(3) {
        let (classes, base) = (
            Classes::new(&mut Random(seed)),
            format!("upcast_base::seed{seed}"),
        );
        let [first, second] = LAYERS;
        let (first, second) = (
            classes.module(first, ""),
            classes.module(second, &format!("extends {base}::m;")),
        );
        sources[0] += &format!("pub mod seed{seed} {{ use super::*; {first} }}\n");
        sources[1] += &format!(
            "pub mod seed{seed} {{ use super::*; use {base}::{{S0, S1, S2, S3, S4, S5}}; {second} }}\n"
        );
    }
    let base = Crate::new("upcast_base", &sources[0]);
    let extension = Crate::new("upcast_extension", &sources[1]);
    extension.add_to_manifest(&base.as_dependency());
    extension.passes();
}
