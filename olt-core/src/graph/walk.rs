//! Reachability, by breadth-first search.

/// Lists the nodes that others lead to. Its buffers are kept, so that each walk takes time
/// proportional to what it finds, and not to the graph.
#[derive(Clone, Debug)]
pub struct Walk<N> {
    /// By node.
    seen: Vec<bool>,
    found: Vec<N>,
}

impl<N: Copy + Into<u32>> Walk<N> {
    /// For a graph of `count` nodes.
    pub fn new(count: usize) -> Self {
        let (seen, found) = (vec![false; count], Vec::new());
        Self { seen, found }
    }

    /// Starts anew. Gives the `starts` and all that they lead to, nearest first.
    pub fn reach<'g>(&mut self, starts: &[N], successors: impl Fn(N) -> &'g [N]) -> &[N]
    where
        N: 'g,
    {
        while let Some(node) = self.found.pop() {
            self.seen[node.into() as usize] = false;
        }
        self.extend(starts, successors)
    }

    /// Goes on from more `starts`. Gives all that was found since [`Walk::reach`].
    pub fn extend<'g>(&mut self, starts: &[N], successors: impl Fn(N) -> &'g [N]) -> &[N]
    where
        N: 'g,
    {
        let (mut neighbours, mut next) = (starts, self.found.len());
        loop {
            for &node in neighbours {
                if !self.has_found(node) {
                    self.seen[node.into() as usize] = true;
                    self.found.push(node);
                }
            }
            if next == self.found.len() {
                return &self.found;
            }
            neighbours = successors(self.found[next]);
            next += 1;
        }
    }

    /// Whether the latest walk found a node.
    #[inline(always)]
    pub fn has_found(&self, node: N) -> bool {
        self.seen[node.into() as usize]
    }
}
