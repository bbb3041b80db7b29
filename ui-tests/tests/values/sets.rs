//! Sets at each width of integer, and past it.

use super::model::Model;
use crate::random::Random;
use crate::scratch::Crate;

const SIZES: [(usize, &str); 8] = [
    (8, "u8"),
    (9, "u16"),
    (32, "u32"),
    (64, "u64"),
    (65, "u128"),
    (128, "u128"),
    (129, "[u64; 3]"),
    (1_000, "[u64; 16]"),
];

#[test]
fn sets_of_each_size_agree_with_sets_of_leaves() {
    let (mut lattices, mut checks, mut expected) = (String::new(), String::new(), String::new());
    for (leaves, bits) in SIZES {
        let model = Model::new(&mut Random(leaves as u64), [leaves, 8], |_| String::new());
        lattices += "#[olt(skip(markers, traits))]";
        lattices += &model.lattice(&format!("m{leaves}"), "#[olt(set = Set)]");
        let (mut names, mut sets) = (String::new(), String::new());
        for name in &model.names {
            names += &format!("({:?}, &{:?}),", name.text, Vec::from_iter(&name.leaves));
            sets += &format!("Set::{},", name.text);
        }
        checks += &format!("check!(m{leaves}, {bits}, [{names}], [{sets}]);\n");
        expected += &format!("{leaves}\n");
    }
    let scratch = Crate::new("sets", "");
    let support = include_str!("programs/sets.rs");
    let source = format!("{support} olt::lattice! {{ {lattices} }} fn main() {{ {checks} }}");
    scratch.write("src/main.rs", source);
    let printed = scratch.cargo(&["run"], &[]);
    assert_eq!(
        printed.unwrap_or_else(|errors| panic!("{errors:.4000}")),
        expected
    );
}
