//! `Sub` and `ProperSub` in strict lattices whose levels are names and applications, related by axioms.

use olt::Lattice;

use crate::probes::{PROBES, assertion};
use crate::random::{Random, seeds};
use crate::scratch::Crate;

/// The items of a lattice, and its levels.
fn lock_order(random: &mut Random) -> (String, Vec<String>) {
    let mut items = String::from(
        "type V4; type V6; type Any4 = V4; type Demux<V>; type Flow<V, W>; type Root;",
    );
    items += "type Shard<V> in Root;";
    let mut levels = Vec::new();
    for (number, first) in ["V4", "V6", "Demux<V4>"].into_iter().enumerate() {
        items += &format!("type L{number};");
        levels.extend([
            format!("L{number}"),
            format!("Demux<{first}>"),
            format!("Shard<{first}>"),
        ]);
        levels.extend(["Any4", "V6"].map(|second| format!("Flow<{first}, {second}>")));
    }
    random.shuffle(&mut levels);
    levels.insert(0, "Root".to_owned());
    for later in 1..levels.len() {
        let earlier =
            Vec::from_iter((0..1 + random.below(2)).map(|_| levels[random.below(later)].as_str()));
        items += &format!("axiom {} <: {};\n", levels[later], earlier.join(" & "));
    }
    (items, levels)
}

#[test]
fn every_ordering_of_levels_holds_and_no_other() {
    let mut source = PROBES.to_owned();
    for seed in seeds(4) {
        let (items, levels) = lock_order(&mut Random(seed));
        let solver = Lattice::parse(&items).unwrap();
        source += &format!(
            "mod seed{seed} {{ use super::*; olt::lattice! {{ #[olt(strict)] mod m {{ {items} }} }} use m::*;\n"
        );
        for sub in &levels {
            let mut implied = String::new();
            for sup in &levels {
                let holds = solver.decide(&format!("{sub} <: {sup}")).unwrap();
                let is_proper = holds && sub != sup;
                source += &assertion(&format!(
                    "Sub::<{sub}, {sup}>::HOLDS == {holds} && Proper::<{sub}, {sup}>::HOLDS == {is_proper}"
                ));
                implied.extend(is_proper.then(|| format!("olt::ProperSub<{sup}> +")));
            }
            if !sub.contains('<') {
                source += &format!(
                    "const _: () = {{ fn needs<T: {implied}>() {{}} fn has<T: is::{sub}>() {{ needs::<T>() }} }};\n"
                );
            }
        }
        source += "}\n";
    }
    Crate::new("lock_orders", &source).passes();
}
