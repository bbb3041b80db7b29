//! Many short lists in one allocation.

/// A list for each index from zero up.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    /// Where each list starts in `items`, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Lists<T> {
    /// Sorts `(index, item)` pairs into `count` lists. The items of a list keep their order.
    pub fn grouped(count: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0; count + 1];
        for pair in pairs {
            starts[pair.0 as usize] += 1;
        }
        for index in 0..count {
            starts[index + 1] += starts[index];
        }
        let mut items = match pairs.first() {
            Some(&(_, filler)) => vec![filler; pairs.len()],
            None => Vec::new(),
        };
        for &(index, item) in pairs.iter().rev() {
            starts[index as usize] -= 1;
            items[starts[index as usize] as usize] = item;
        }
        Self { starts, items }
    }

    /// Adds a list at the end.
    pub fn push(&mut self, list: &[T]) {
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len() as u32);
    }

    /// The number of lists.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where each list starts and the last one ends, and the items of all lists.
    pub fn parts(&self) -> (&[u32], &[T]) {
        (&self.starts, &self.items)
    }

    /// The list at an index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> &[T] {
        &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }
}
