//! The data behind a generated `Kind`, as `olt_runtime::kinds` reads it. The format is described
//! there.

mod order;
mod writer;

use super::poset::{Class, Poset};
pub use order::encode_order;
pub(crate) use writer::Writer;

/// The text and the data of an `olt_runtime::kinds::Names`.
pub fn encode_names(names: &[&str]) -> (String, Vec<u8>) {
    let mut text = String::new();
    let mut starts = vec![0];
    for name in names {
        text.push_str(name);
        starts.push(text.len() as u32);
    }
    let mut sorted: Vec<u32> = (0..names.len() as u32).collect();
    sorted.sort_by(|&a, &b| names[a as usize].cmp(names[b as usize]));
    let mut writer = Writer::default();
    writer.numbers(&starts);
    writer.numbers(&sorted);
    (text, writer.finish())
}

/// The data of `olt_runtime::kinds::in_base`: for each kind that an extension adds, the least of the
/// base's kinds above it. Those are the first `inherited` members of the poset.
pub fn encode_least_inherited(poset: &Poset, inherited: u32) -> Vec<u8> {
    let is_inherited = |class: &&Class| poset.first_member(**class) < inherited;
    let mut walker = poset.walker();
    let mut by_class = Vec::with_capacity(poset.class_count());
    for class in poset.classes() {
        by_class.push(match poset.parents(class) {
            _ if is_inherited(&&class) => Some(class),
            [parent] => by_class[parent.index()],
            parents => {
                // Supertypes come first, so only the last can be below all others.
                let above = walker.above(parents).iter().filter(is_inherited);
                let (count, last) = (above.clone().count(), above.max().copied());
                last.filter(|&it| walker.above(&[it]).iter().filter(is_inherited).count() == count)
            }
        });
    }
    let mut numbers = Vec::new();
    for kind in inherited..poset.member_count() as u32 {
        let least = by_class[poset.class_of(kind).index()];
        numbers.push(least.map_or(0, |class| poset.first_member(class) + 1));
    }
    let mut writer = Writer::default();
    writer.numbers(&numbers);
    writer.finish()
}
