//! A path index: among many types, it finds the few that one value may lie in.
//!
//! A *path* is a name or a constructor, and for a constructor perhaps an argument and a path into that.
//! The *keys* of a type are paths of which every value of the type has one. `{ kind: Add, left: Expr }`
//! has the one key `kind / 0 / Add`, so among a thousand such records a value meets only its own.
//!
//! A path cannot go on into a contravariant argument, an *input*. It ends there with the whole argument.
//!
//! This file stores the paths, as a trie. `witness/lookup.rs` follows those of a value.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::terms::{Node, Term, Terms, Variance};
use crate::util::hash::{FastMap, FastSet};

/// How many parts of one type are looked at for its keys. It also bounds the recursion.
const KEY_PARTS: usize = 128;

/// What an input adds to the sharers of its key. Following it takes a value for each input in its place.
const INPUT_SHARERS: u64 = 8;

/// Atoms and positions of arguments in turn, from the innermost outwards.
type Path = Vec<u32>;

/// By constructor: the bodies of its lower bounds.
type LowerBounds<'a> = &'a dyn Fn(Term) -> Vec<Term>;

/// The paths under which a type is indexed.
pub(crate) struct Keys {
    paths: Vec<Path>,
    /// An estimate of how many other types a value meets by one of them.
    sharers: u64,
}

impl Keys {
    /// The rarest keys of a type, unless a value can lie in it without entering any atom.
    pub fn of(terms: &Terms, term: Term, lower_bounds: LowerBounds<'_>) -> Option<Self> {
        Self::of_union(terms.union_members(term), |member| {
            let mut chooser = Chooser {
                terms,
                lower_bounds,
                parts_left: KEY_PARTS,
            };
            chooser.keys(member, false)
        })
    }

    pub fn count(&self) -> usize {
        self.paths.len()
    }

    /// The atoms that the paths start with.
    pub fn roots(&self) -> Vec<Term> {
        let roots = self.paths.iter().map(|path| Term(path[path.len() - 1]));
        Vec::from_iter(FastSet::from_iter(roots))
    }

    /// The key that every value has.
    pub fn any() -> Self {
        Self::atom(Term::ANY, 0)
    }

    fn atom(atom: Term, sharers: u64) -> Self {
        let paths = vec![vec![atom.0]];
        Self { paths, sharers }
    }

    /// A witness enters a rare member of a union, so one shared member such as `Null` does no harm.
    fn of_union(members: Vec<Term>, mut of: impl FnMut(Term) -> Option<Self>) -> Option<Self> {
        let mut members = members.into_iter();
        let mut keys = members
            .next()
            .map_or(Some(Self::atom(Term::NEVER, 0)), &mut of)?;
        for member in members {
            let mut more = of(member)?;
            keys.paths.append(&mut more.paths);
            keys.sharers = keys.sharers.min(more.sharers);
        }
        keys.sharers += keys.paths.len() as u64 - 1;
        Some(keys)
    }

    /// Replaces `rarest` if these keys are rarer, and gives the sharers of what it then holds.
    fn keep_if_rarer(self, rarest: &mut Option<Self>) -> u64 {
        rarest.take_if(|kept| self.sharers < kept.sharers);
        rarest.get_or_insert(self).sharers
    }
}

/// Looks through the parts of one type for its rarest keys.
struct Chooser<'a> {
    terms: &'a Terms,
    lower_bounds: LowerBounds<'a>,
    parts_left: usize,
}

impl Chooser<'_> {
    /// `in_bound` says that `term` is part of a lower bound. Another is not opened there, as it may recur.
    fn keys(&mut self, term: Term, in_bound: bool) -> Option<Keys> {
        self.parts_left = self.parts_left.checked_sub(1)?;
        let terms = self.terms;
        let (operands, uses) = (terms.operands(term), u64::from(terms.uses(term)));
        let mut rarest = None::<Keys>;
        match terms.node(term) {
            Node::Meet if term.is_negated() => {
                let members = terms.few_union_members(term, self.parts_left)?;
                Keys::of_union(members, |member| self.keys(member, in_bound))
            }
            Node::Meet => {
                // Atoms come first, as one nested operand can use up all the parts.
                let atoms = operands.iter().filter(|&&it| !terms.is_compound(it));
                for &operand in atoms.chain(operands.iter().filter(|&&it| terms.is_compound(it))) {
                    if let Some(mut keys) = self.keys(operand, in_bound) {
                        keys.sharers += uses;
                        if keys.keep_if_rarer(&mut rarest) <= uses + 1 {
                            break;
                        }
                    }
                }
                rarest
            }
            Node::Param(_) => None,
            _ if term.is_negated() => None,
            Node::Name(_) | Node::Var(_) => Some(Keys::atom(term, uses)),
            Node::Apply(head) => {
                let constructor = terms.atom(term);
                // A value lies in a bounded application if it was put there, or lies in a lower bound.
                let mut ways_in = (self.lower_bounds)(constructor);
                if !ways_in.is_empty() && in_bound {
                    return None;
                } else if !ways_in.is_empty() {
                    ways_in.push(constructor);
                    return Keys::of_union(ways_in, |way| self.keys(way, true));
                }
                let others = u64::from(terms.uses(constructor)).saturating_sub(1);
                for (position, &argument) in operands.iter().enumerate() {
                    let keys = if terms.variance(head, position) != Variance::Contravariant {
                        self.keys(argument, in_bound)
                    } else {
                        let sharers = INPUT_SHARERS + u64::from(terms.uses(argument));
                        let is_useful = sharers < others && !terms.has_params(argument);
                        is_useful.then(|| Keys::atom(argument, sharers))
                    };
                    let Some(mut keys) = keys else { continue };
                    for path in &mut keys.paths {
                        path.extend([position as u32, constructor.0]);
                    }
                    // Only this application has the path to a name that is its one argument.
                    if operands.len() == 1 && terms.is_name(argument) {
                        keys.sharers = 0;
                    }
                    keys.keep_if_rarer(&mut rarest);
                }
                let mut keys = rarest.unwrap_or_else(|| Keys::atom(constructor, others));
                keys.sharers = keys.sharers.min(others) + uses;
                Some(keys)
            }
        }
    }
}

/// A node of the trie, which stands for the path to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Branch(u32);

impl Branch {
    pub const ROOT: Self = Self(u32::MAX);
}

#[derive(Clone, Debug, Default)]
struct Entry {
    items: Vec<u32>,
    children: Vec<Branch>,
    /// A Bloom filter of the atoms that have led on from here.
    atoms: u64,
}

/// Tells indexes apart, for what a witness remembers of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IndexId(u64);

impl Default for IndexId {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// Numbers that stand for types, each under the keys of its type.
#[derive(Clone, Debug, Default)]
pub(crate) struct PathIndex {
    pub id: IndexId,
    /// By parent, and by the atom or position that leads on from there.
    entries: FastMap<(Branch, u32), Entry>,
    /// Where each item was added, for rolling back.
    trail: Vec<Branch>,
    /// A Bloom filter of the atoms that keys have started with. Unoptimised, it is far quicker than the map.
    roots: [u64; 32],
    /// No key has had a later atom than this.
    newest_atom: u32,
}

impl PathIndex {
    pub fn insert(&mut self, keys: &Keys, item: u32) {
        for path in &keys.paths {
            let (mut branch, root) = (Branch::ROOT, Term(path[path.len() - 1]).node_index());
            self.roots[root / 64 % 32] |= 1 << (root % 64);
            for &label in path.iter().rev() {
                let count = self.entries.len();
                let entry = self.entries.entry((branch, label));
                let child = Branch(entry.index() as u32);
                entry.or_default();
                if self.entries.len() > count && branch != Branch::ROOT {
                    let parent = &mut self.entries[branch.0 as usize];
                    parent.children.push(child);
                    parent.atoms |= 1 << (label / 2 % 64);
                }
                (branch, self.newest_atom) = (child, self.newest_atom.max(label));
            }
            self.entries[branch.0 as usize].items.push(item);
            self.trail.push(branch);
        }
    }

    /// The number of keys that were inserted.
    pub fn size(&self) -> usize {
        self.trail.len()
    }

    /// Goes back to an earlier [`PathIndex::size`].
    pub fn truncate(&mut self, size: usize) {
        for branch in self.trail.drain(size..) {
            self.entries[branch.0 as usize].items.pop();
        }
        while let Some((&(parent, _), last)) = self.entries.last()
            && last.items.is_empty()
        {
            self.entries.pop();
            if parent != Branch::ROOT {
                self.entries[parent.0 as usize].children.pop();
            }
        }
    }

    #[inline(always)]
    pub fn may_start_with(&self, atom: Term) -> bool {
        self.roots[atom.node_index() / 64 % 32] >> (atom.node_index() % 64) & 1 == 1
    }

    /// A quick test of whether an atom may lead on from an argument.
    pub fn may_lead_on(&self, place: Branch) -> impl Fn(Term) -> bool + use<> {
        let atoms = self.entries[place.0 as usize].atoms;
        move |atom| atoms >> (atom.node_index() % 64) & 1 == 1
    }

    /// Where an atom or an input leads from the root or from an argument.
    pub fn child(&self, parent: Branch, atom: Term) -> Option<Branch> {
        let index = self.entries.get_index_of(&(parent, atom.0))?;
        Some(Branch(index as u32))
    }

    /// One of the branches that lead on from another, and its position or input.
    pub fn nth_child(&self, parent: Branch, nth: usize) -> Option<(Branch, u32)> {
        let child = *self.entries[parent.0 as usize].children.get(nth)?;
        let (&(_, label), _) = self.entries.get_index(child.0 as usize)?;
        Some((child, label))
    }

    /// The items whose key ends at a branch.
    pub fn items(&self, branch: Branch) -> &[u32] {
        &self.entries[branch.0 as usize].items
    }

    /// Appends the items whose key passes through a branch.
    pub fn all_items(&self, branch: Branch, items: &mut Vec<u32>) {
        let mut pending = vec![branch];
        while let Some(branch) = pending.pop() {
            items.extend_from_slice(self.items(branch));
            pending.extend_from_slice(&self.entries[branch.0 as usize].children);
        }
    }

    /// The items with an atom anywhere in a key. Unless the atom is new, this reads the whole index.
    pub fn items_with(&self, atom: Term) -> Vec<u32> {
        let mut items = Vec::new();
        if atom.0 > self.newest_atom {
            return items;
        }
        for (index, &(_, label)) in self.entries.keys().enumerate() {
            if label == atom.0 {
                self.all_items(Branch(index as u32), &mut items);
            }
        }
        items
    }
}
