//! `below::`, `ProperSub`, joins and `MarkerOf`, in a base and in an extension in another crate.

use std::collections::HashMap;
use std::fmt::Write as _;

use olt::Lattice;

use super::class_tree::Layer;
use crate::probes::{PROBES, assertion};
use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// `probe!(P: Bound)` makes `P::<T>::HOLDS` tell whether a bound holds, for many types at one cost.
const MORE_PROBES: &str = "
    macro_rules! probe {
        ($name:ident: $bound:path) => {
            struct $name<T>(T);
            impl<T: $bound> $name<T> { const HOLDS: bool = true; }
        };
    }
    trait Same<U> {}
    impl<T> Same<T> for T {}
";

/// Writes what rustc must find of the lattice `m`.
struct Checks<'a> {
    layer: &'a Layer,
    solver: Lattice,
    /// The number of the probe for each bound so far.
    probes: HashMap<String, usize>,
    code: String,
}

impl<'a> Checks<'a> {
    fn all(layer: &'a Layer) -> String {
        let mut checks = Self {
            layer,
            solver: layer.solver(),
            probes: HashMap::new(),
            code: String::new(),
        };
        checks.strict_order();
        checks.generic_code();
        checks.joins();
        checks.markers();
        checks.code
    }

    fn holds(&self, sub: &str, sup: &str) -> bool {
        let [sub, sup] = [sub, sup].map(|text| self.solver.parse_type(text).unwrap());
        self.solver.is_sub(sub, sup).unwrap()
    }

    fn is_below(&self, sub: &str, sup: &str) -> bool {
        let mut between = self.layer.nominals.iter();
        // These two constructors have bounds, which lead properly to all nominal names above them.
        let by_bounds = sub.starts_with("Boxed") || sub.starts_with("Ref");
        between.any(|it| {
            self.holds(sub, it) && self.holds(it, sup) && (by_bounds || !self.holds(sup, it))
        })
    }

    fn expect(&mut self, ty: &str, bound: &str, holds: bool) {
        let next = self.probes.len();
        let probe = *self.probes.entry(bound.to_owned()).or_insert_with(|| {
            let _ = writeln!(self.code, "probe!(P{next}: {bound});");
            next
        });
        self.code += &assertion(&format!("/* {bound} */ P{probe}::<{ty}>::HOLDS == {holds}"));
    }

    fn strict_order(&mut self) {
        let layer = self.layer;
        // The manual lists what an extension proves of its base's aliases and applications as missed.
        let aliases = layer.aliases.iter().filter(|it| layer.owns(it));
        let mut sources = layer.bound.clone();
        sources.extend(
            (layer.nominals.iter().chain(aliases)).map(|it| (format!("m::{it}"), it.clone())),
        );
        if layer.owns("BList") {
            for (constructor, name) in ["Boxed", "Ref", "List"].iter().cycle().zip(&layer.nominals)
            {
                let applied = format!("{constructor}<{name}>");
                sources.push((format!("olt::ty!(m: {applied})"), applied));
            }
        }
        for sup in layer.names() {
            self.expect("olt::Never", &format!("m::is::{sup}"), true);
            for (rust_type, sub) in &sources {
                if self.holds(sub, "Never") {
                    continue;
                }
                let (is_sub, is_below) = (self.holds(sub, sup), self.is_below(sub, sup));
                self.expect(rust_type, &format!("m::is::{sup}"), is_sub);
                self.expect(rust_type, &format!("m::below::{sup}"), is_below);
                self.expect(rust_type, &format!("olt::ProperSub<m::{sup}>"), is_below);
            }
        }
    }

    fn generic_code(&mut self) {
        let layer = self.layer;
        for sub in layer.names().filter(|it| layer.owns(it)) {
            if self.holds(sub, "Never") {
                continue;
            }
            let (mut from_is, mut from_below) = (String::new(), format!("m::is::{sub} +"));
            for sup in layer.names().filter(|sup| self.holds(sub, sup)) {
                let bounds = format!("m::below::{sup} + olt::ProperSub<m::{sup}> +");
                from_below += &bounds;
                if layer.nominals.contains(sub) && !self.holds(sup, sub) {
                    from_is += &bounds;
                }
            }
            for (module, implied) in [("is", from_is), ("below", from_below)] {
                let _ = writeln!(
                    self.code,
                    "const _: () = {{ fn needs<T: {implied}>() {{}} \
                     fn has<T: m::{module}::{sub}>() {{ needs::<T>() }} }};"
                );
            }
        }
    }

    /// The join by its definition, if all three are at or below the name with the option.
    fn join(&self, left: &'a String, right: &'a String) -> Option<&'a String> {
        let above = [left, right].into_iter().chain(&self.layer.nominals);
        let above =
            Vec::from_iter(above.filter(|it| self.holds(left, it) && self.holds(right, it)));
        let least = above
            .iter()
            .find(|it| above.iter().all(|other| self.holds(it, other)))?;
        self.holds(least, &self.layer.join.1).then_some(least)
    }

    fn expect_join(&mut self, [left, right]: [&str; 2], output: Option<&str>) {
        let name = &self.layer.join.0;
        match output {
            Some(output) => self.expect(
                left,
                &format!("m::{name}<{right}, Output = {output}>"),
                true,
            ),
            None => self.expect(left, &format!("m::{name}<{right}>"), false),
        }
    }

    fn joins(&mut self) {
        let layer = self.layer;
        let marker = |name: &String| format!("m::{name}");
        for left in &layer.nominals {
            for right in &layer.nominals {
                let output = self.join(left, right).map(marker);
                self.expect_join([&marker(left), &marker(right)], output.as_deref());
            }
        }
        for left in &layer.bound {
            for right in &layer.bound {
                let join = self.join(&left.1, &right.1);
                let mut candidates = [left, right].into_iter().chain(&layer.bound);
                let output = candidates.find(|it| Some(&it.1) == join);
                self.expect_join([&left.0, &right.0], output.map(|it| it.0.as_str()));
            }
        }
    }

    fn markers(&mut self) {
        let layer = self.layer;
        let markers = layer
            .nominals
            .iter()
            .map(|it| (format!("m::{it}"), it.clone()));
        for (rust_type, name) in markers.chain(layer.bound.clone()) {
            let marker = format!("olt::MarkerOf<m::Kind, {rust_type}>");
            self.expect(&marker, &format!("Same<m::{name}>"), true);
        }
    }
}

/// A module with the layer's Rust types, its lattice and the checks.
fn module(seed: u64, layer: &Layer, [imports, attribute, extends]: [&str; 3]) -> String {
    let own = layer.bound.iter().filter(|it| layer.owns(&it.0));
    let structs: String = own.map(|it| format!("pub struct {};", it.0)).collect();
    let (items, checks) = (&layer.items, Checks::all(layer));
    format!(
        "pub mod seed{seed} {{ use super::*; {imports} {structs}
         olt::lattice! {{ {attribute} pub mod m {{ {extends}\n{items}}} }}\n{checks}}}\n"
    )
}

#[test]
fn strict_orders_joins_and_markers_agree_with_the_solver() {
    let mut sources = [(); 2].map(|()| [PROBES, MORE_PROBES].concat());
    for seed in seeds(6) {
        let [base, extension] = Layer::pair(&mut Random(seed));
        sources[0] += &module(seed, &base, ["", "#[olt(strict)]", ""]);
        let path = format!("strict_base::seed{seed}");
        let imports = (0..base.bound.len()).map(|it| format!("use {path}::BType{it};"));
        let extends = format!("extends {path}::m;");
        sources[1] += &module(
            seed,
            &extension,
            [&String::from_iter(imports), "", &extends],
        );
    }
    let base = Crate::new("strict_base", &sources[0]);
    let extension = Crate::new("strict_extension", &sources[1]);
    extension.add_to_manifest(&base.as_dependency());
    extension.passes();
}
