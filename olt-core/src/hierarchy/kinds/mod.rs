//! The data behind a generated `Kind`, as `olt_runtime::kinds` reads it. The format is described
//! there.

mod order;
mod writer;

use crate::util::sort::sort_by;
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
    sort_by(&mut sorted, |&a, &b| {
        names[a as usize].cmp(names[b as usize])
    });
    let mut writer = Writer::default();
    writer.numbers(&starts);
    writer.numbers(&sorted);
    (text, writer.finish())
}
