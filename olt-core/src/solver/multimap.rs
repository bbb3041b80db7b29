//! A multimap from dense indices to small values, which can go back to an earlier time.

/// A place in the items of one key. It borrows nothing, so the map may grow while it is in use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor(u32);

/// Past the last item. Any other cursor is the position of its entry plus one.
const END: Cursor = Cursor(0);

#[derive(Clone, Copy, Debug)]
struct Entry<T> {
    key: usize,
    item: T,
    next: Cursor,
    time: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Multimap<T> {
    /// By key: its latest entry.
    heads: Vec<Cursor>,
    entries: Vec<Entry<T>>,
}

impl<T> Default for Multimap<T> {
    fn default() -> Self {
        let (heads, entries) = (Vec::new(), Vec::new());
        Self { heads, entries }
    }
}

impl<T: Copy> Multimap<T> {
    /// The items of a key, latest first.
    pub fn get(&self, key: usize) -> impl Iterator<Item = T> {
        let mut cursor = self.cursor(key);
        std::iter::from_fn(move || self.next(&mut cursor))
    }

    /// Where [`Multimap::get`] would start.
    #[inline(always)]
    pub fn cursor(&self, key: usize) -> Cursor {
        let heads = &*self.heads;
        if key < heads.len() { heads[key] } else { END }
    }

    #[inline(always)]
    pub fn next(&self, cursor: &mut Cursor) -> Option<T> {
        if cursor.0 == END.0 {
            return None;
        }
        let entry = &(*self.entries)[cursor.0 as usize - 1];
        *cursor = entry.next;
        Some(entry.item)
    }

    #[inline(always)]
    pub fn has(&self, key: usize) -> bool {
        self.cursor(key).0 != END.0
    }

    /// The number of items.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The key of each item, oldest first.
    pub fn keys(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.key)
    }

    /// Adds an item at a `time` no earlier than that of any other.
    pub fn push(&mut self, key: usize, item: T, time: usize) {
        if key >= self.heads.len() {
            self.heads.resize(key + 1, END);
        }
        let next = self.heads[key];
        self.entries.push(Entry {
            key,
            item,
            next,
            time,
        });
        self.heads[key] = Cursor(self.entries.len() as u32);
    }

    /// Removes all that was added at `time` or later.
    pub fn undo_to(&mut self, time: usize) {
        while let [.., last] = *self.entries
            && last.time >= time
        {
            self.heads[last.key] = last.next;
            self.entries.pop();
        }
    }
}
