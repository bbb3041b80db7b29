//! Arrays of numbers inside a byte string.

/// Reads the arrays of a byte string in turn.
///
/// An array is one byte for its width (1, 2 or 4), four for its length, and then its numbers. All
/// are little-endian.
pub(super) struct Reader<'a>(pub(super) &'a [u8]);

impl<'a> Reader<'a> {
    pub(super) const fn numbers(&mut self) -> Numbers<'a> {
        let [width, a, b, c, d, ref rest @ ..] = *self.0 else {
            panic!("the data ends early");
        };
        let size = u32::from_le_bytes([a, b, c, d]) as usize * width as usize;
        let (bytes, rest) = rest.split_at(size);
        self.0 = rest;
        match width {
            1 => Numbers::Narrow(bytes),
            2 => Numbers::Medium(bytes.as_chunks().0),
            _ => Numbers::Wide(bytes.as_chunks().0),
        }
    }

    pub(super) const fn lists(&mut self) -> Lists<'a> {
        Lists {
            starts: self.numbers(),
            items: self.numbers(),
        }
    }
}

/// An array of numbers. It is part of a constant, so the choice of width is optimised away.
#[derive(Clone, Copy, Debug)]
pub(super) enum Numbers<'a> {
    Narrow(&'a [u8]),
    Medium(&'a [[u8; 2]]),
    Wide(&'a [[u8; 4]]),
}

impl Numbers<'_> {
    #[inline(always)]
    pub(super) const fn len(&self) -> u32 {
        let len = match self {
            Self::Narrow(numbers) => numbers.len(),
            Self::Medium(numbers) => numbers.len(),
            Self::Wide(numbers) => numbers.len(),
        };
        len as u32
    }

    #[inline(always)]
    pub(super) const fn get(&self, index: u32) -> u32 {
        match self {
            Self::Narrow(numbers) => numbers[index as usize] as u32,
            Self::Medium(numbers) => u16::from_le_bytes(numbers[index as usize]) as u32,
            Self::Wide(numbers) => u32::from_le_bytes(numbers[index as usize]),
        }
    }
}

/// Lists of numbers, as two arrays: where each list starts and the last ends, and all their items.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lists<'a> {
    starts: Numbers<'a>,
    pub(super) items: Numbers<'a>,
}

impl Lists<'_> {
    /// Where a list starts and ends among the items.
    #[inline]
    pub(super) const fn span(&self, list: u32) -> (u32, u32) {
        (self.starts.get(list), self.starts.get(list + 1))
    }

    /// Whether a position lies in one of the runs whose starts and ends a list gives in order.
    #[inline]
    pub(super) const fn covers(&self, list: u32, position: u32) -> bool {
        let (start, end) = self.span(list);
        let (mut low, mut high) = (start, end);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.items.get(middle) <= position {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        (low - start) % 2 == 1
    }
}
