//! Writes arrays of numbers into a byte string.

use crate::graph::Lists;

/// Gives each array the narrowest width that holds its numbers.
#[derive(Default)]
pub(crate) struct Writer(Vec<u8>);

impl Writer {
    pub(crate) fn numbers(&mut self, numbers: &[u32]) {
        let mut bits = 0;
        for number in numbers {
            bits |= *number;
        }
        let width = match bits {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        };
        self.0.push(width);
        self.0.extend((numbers.len() as u32).to_le_bytes());
        for &number in numbers {
            let mut byte = 0;
            while byte < width {
                self.0.push((number >> (8 * byte)) as u8);
                byte += 1;
            }
        }
    }

    pub(crate) fn lists(&mut self, lists: &Lists<u32>) {
        let (starts, items) = lists.parts();
        self.numbers(starts);
        self.numbers(items);
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.0
    }
}
