//! The store that interns terms and holds the declared names.

use hashbrown::HashTable;

use super::symbols::Symbols;
use super::term::{DeclId, Head, Node, Symbol, Term, Variance};
use crate::util::hash::mix;

#[derive(Clone, Copy, Debug)]
struct Entry {
    node: Node,
    start: u32,
    end: u32,
    /// See [`Terms::atom`].
    atom: Term,
    has_params: bool,
    /// See [`Terms::size`].
    size: u64,
    /// See [`Terms::uses`].
    uses: u32,
}

#[derive(Clone, Copy, Debug)]
struct Decl {
    name: Symbol,
    term: Term,
    /// Where its parameters lie in [`Terms::variances`].
    start: u32,
    end: u32,
}

/// A state of a [`Terms`] to roll back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    nodes: usize,
    symbols: usize,
}

/// The names of one lattice, and every term built over them.
#[derive(Clone, Debug)]
pub struct Terms {
    entries: Vec<Entry>,
    operands: Vec<Term>,
    /// The terms that are not names, each with its hash.
    table: HashTable<(u64, Term)>,
    symbols: Symbols,
    decls: Vec<Decl>,
    variances: Vec<Variance>,
    /// The index of the first node that is a tuple or a field.
    first_product: Option<usize>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            entries: Vec::new(),
            operands: Vec::new(),
            table: HashTable::new(),
            symbols: Symbols::default(),
            decls: Vec::new(),
            variances: Vec::new(),
            first_product: None,
        };
        terms.push(Node::Meet, &[]);
        terms
    }
}

impl Terms {
    /// Makes room for more names.
    pub(crate) fn reserve(&mut self, names: usize) {
        self.symbols.reserve(names);
    }

    /// Declares a name, or gives the earlier declaration of it as the error.
    pub fn declare(&mut self, name: &str, params: &[Variance]) -> Result<DeclId, DeclId> {
        let (name, decl) = (self.symbols.intern(name), DeclId(self.decls.len() as u32));
        if let Some(earlier) = self.symbols.decl(name) {
            return Err(earlier);
        }
        self.symbols.set_decl(name, Some(decl));
        let start = self.variances.len() as u32;
        self.variances.extend_from_slice(params);
        let term = self.push(Node::Name(decl), &[]);
        self.decls.push(Decl {
            name,
            term,
            start,
            end: self.variances.len() as u32,
        });
        Ok(decl)
    }

    /// The present state.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            nodes: self.entries.len(),
            symbols: self.symbols.count(),
        }
    }

    /// Removes the names, terms and symbols made since a checkpoint. Their ids will be used again.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        while self.entries.len() > checkpoint.nodes {
            let term = Term::of_node(self.entries.len() - 1);
            let Entry {
                node, start, atom, ..
            } = *self.entry(term);
            self.entries[atom.node_index()].uses -= u32::from(atom != term);
            if let Node::Name(decl) = node {
                let Decl { name, start, .. } = self.decls.remove(decl.index());
                self.symbols.set_decl(name, None);
                self.variances.truncate(start as usize);
            } else {
                let hash = hash(node, self.operands(term));
                let stored = self.table.find_entry(hash, |stored| stored.1 == term);
                stored.expect("every term but a name is interned").remove();
            }
            for operand in self.operands.drain(start as usize..) {
                self.entries[operand.node_index()].uses -= 1;
            }
            self.entries.pop();
        }
        self.symbols.truncate(checkpoint.symbols);
        self.first_product.take_if(|node| *node >= checkpoint.nodes);
    }

    /// The number of declared names.
    pub fn decl_count(&self) -> usize {
        self.decls.len()
    }

    /// The declaration of a name, which is given without `r#`.
    pub fn lookup(&self, name: &str) -> Option<DeclId> {
        self.symbols.decl(self.symbols.find(name)?)
    }

    /// A declared name, without `r#`.
    pub fn name(&self, decl: DeclId) -> &str {
        self.symbols.text(self.decls[decl.index()].name)
    }

    /// A declared name as an atom. That is its meaning only for a name without parameters that is
    /// nominal or recursive: an alias stands for its body.
    #[inline(always)]
    pub fn named(&self, decl: DeclId) -> Term {
        self.decls[decl.index()].term
    }

    /// The variances of a declaration's parameters.
    pub fn params(&self, decl: DeclId) -> &[Variance] {
        let Decl { start, end, .. } = self.decls[decl.index()];
        &self.variances[start as usize..end as usize]
    }

    /// The variance of a constructor in one operand.
    pub fn variance(&self, head: Head, position: usize) -> Variance {
        match head {
            Head::Declared(decl) => self.params(decl)[position],
            Head::Function(inputs) if position < inputs as usize => Variance::Contravariant,
            Head::Function(_) | Head::Tuple(_) | Head::Field(_) => Variance::Covariant,
        }
    }

    /// Interns the name of a field or of a fresh variable.
    pub fn symbol(&mut self, text: &str) -> Symbol {
        self.symbols.intern(text)
    }

    /// The text of a symbol.
    pub fn text(&self, symbol: Symbol) -> &str {
        self.symbols.text(symbol)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// The number of nodes and of their operands.
    pub(crate) fn part_count(&self) -> usize {
        self.entries.len() + self.operands.len()
    }

    /// The node of a term or of its negation.
    #[inline(always)]
    pub fn node(&self, term: Term) -> Node {
        self.entry(term).node
    }

    /// The operands of a term's node. Those of a union are the negations of its members.
    #[inline(always)]
    pub fn operands(&self, term: Term) -> &[Term] {
        let entry = self.entry(term);
        &self.operands[entry.start as usize..entry.end as usize]
    }

    /// Whether the node is an intersection, so that the term is one or a union, `Any` or `Never`.
    #[inline(always)]
    pub fn is_compound(&self, term: Term) -> bool {
        matches!(self.entry(term).node, Node::Meet)
    }

    /// Whether the term is an intersection, or `Any`.
    #[inline(always)]
    pub fn is_meet(&self, term: Term) -> bool {
        !term.is_negated() && self.is_compound(term)
    }

    /// Whether the term is a union, or `Never`.
    #[inline(always)]
    pub fn is_join(&self, term: Term) -> bool {
        term.is_negated() && self.is_compound(term)
    }

    /// Whether the term is a declared or fresh name, not negated.
    #[inline(always)]
    pub fn is_name(&self, term: Term) -> bool {
        !term.is_negated() && !matches!(self.entry(term).node, Node::Meet | Node::Apply(_))
    }

    /// Whether any term is a tuple or a record. If none is, reasoning by parts adds nothing.
    pub fn has_products(&self) -> bool {
        self.first_product.is_some()
    }

    /// Whether a [`Node::Param`] occurs in the term.
    pub fn has_params(&self, term: Term) -> bool {
        self.entry(term).has_params
    }

    /// The names and constructors in a term when it is written out, or `u64::MAX` if there are more.
    /// `Any` and `Never` count as names.
    pub fn size(&self, term: Term) -> u64 {
        self.entry(term).size
    }

    /// How many nodes have the term or its negation as an operand or a constructor. It tells the rare parts
    /// of a type from those that many types share.
    #[inline(always)]
    pub fn uses(&self, term: Term) -> u32 {
        self.entry(term).uses
    }

    /// One positive term that stands for all applications of the term's constructor; for any other
    /// term, its node. It is a key for indexes, and no type.
    #[inline(always)]
    pub fn atom(&self, term: Term) -> Term {
        self.entry(term).atom
    }

    /// [`Terms::atom`] with the sign of the term.
    #[inline(always)]
    pub(crate) fn signed_atom(&self, term: Term) -> Term {
        self.atom(term).negated_if(term.is_negated())
    }

    /// A fresh name.
    pub fn var(&mut self, name: Symbol) -> Term {
        self.intern(Node::Var(name), &[])
    }

    /// A parameter of a declaration.
    pub fn param(&mut self, position: u32) -> Term {
        self.intern(Node::Param(position), &[])
    }

    /// A constructor applied to as many arguments as it takes.
    pub fn apply(&mut self, head: Head, arguments: &[Term]) -> Term {
        self.intern(Node::Apply(head), arguments)
    }

    /// An intersection. Operands are sorted and repeats dropped; nothing is flattened or absorbed.
    pub fn meet(&mut self, operands: &[Term]) -> Term {
        self.meet_of(operands.to_vec())
    }

    /// A union, built like [`Terms::meet`].
    pub fn join(&mut self, members: &[Term]) -> Term {
        !self.meet_of(members.iter().map(|&member| !member).collect())
    }

    fn meet_of(&mut self, mut operands: Vec<Term>) -> Term {
        operands.sort_unstable();
        operands.dedup();
        match operands[..] {
            [] => Term::ANY,
            [only] => only,
            _ => self.intern(Node::Meet, &operands),
        }
    }

    #[inline(always)]
    fn entry(&self, term: Term) -> &Entry {
        &(*self.entries)[term.node_index()]
    }

    fn intern(&mut self, node: Node, operands: &[Term]) -> Term {
        let hash = hash(node, operands);
        let same = |&(_, term): &_| self.node(term) == node && self.operands(term) == operands;
        if let Some(&(_, known)) = self.table.find(hash, same) {
            return known;
        }
        let term = self.push(node, operands);
        self.table
            .insert_unique(hash, (hash, term), |stored| stored.0);
        term
    }

    fn push(&mut self, node: Node, operands: &[Term]) -> Term {
        let atom = match node {
            Node::Apply(Head::Declared(decl)) => self.named(decl),
            Node::Apply(_) if !operands.is_empty() => self.intern(node, &[]),
            _ => Term::of_node(self.entries.len()),
        };
        if matches!(node, Node::Apply(head) if head.is_product()) {
            self.first_product.get_or_insert(self.entries.len());
        }
        let mut has_params = matches!(node, Node::Param(_));
        let mut size = (operands.is_empty() || !matches!(node, Node::Meet)) as u64;
        for &operand in operands {
            let entry = &mut self.entries[operand.node_index()];
            entry.uses += 1;
            has_params |= entry.has_params;
            size = size.saturating_add(entry.size);
        }
        if let Some(constructor) = self.entries.get_mut(atom.node_index()) {
            constructor.uses += 1;
        }
        let start = self.operands.len() as u32;
        self.operands.extend_from_slice(operands);
        self.entries.push(Entry {
            node,
            start,
            end: self.operands.len() as u32,
            atom,
            has_params,
            size,
            uses: 0,
        });
        Term::of_node(self.entries.len() - 1)
    }
}

fn hash(node: Node, operands: &[Term]) -> u64 {
    let (tag, payload): (u64, u32) = match node {
        Node::Meet => (0, 0),
        Node::Name(decl) => (1, decl.0),
        Node::Var(symbol) => (2, symbol.0),
        Node::Param(position) => (3, position),
        Node::Apply(Head::Declared(decl)) => (4, decl.0),
        Node::Apply(Head::Function(inputs)) => (5, inputs),
        Node::Apply(Head::Tuple(length)) => (6, length),
        Node::Apply(Head::Field(label)) => (7, label.0),
    };
    let mut hash = mix(0, tag << 32 | payload as u64);
    for operand in operands {
        hash = mix(hash, operand.0 as u64);
    }
    hash
}
