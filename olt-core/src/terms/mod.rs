//! Types as shared terms.
//!
//! A [`Term`] is a node and a sign. Negation flips the sign, and a union is a negated intersection
//! of negations, so `!!A` and De Morgan's laws hold by construction. Equal nodes are one node, and a
//! node is always younger than its operands: ascending order is bottom-up.

mod symbols;
mod walk;

use std::fmt;
use std::ops::Not;

use crate::util::hash::{IdTable, mix};
pub use symbols::Symbol;
use symbols::Symbols;

/// A type in some [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(crate) u32);

impl Term {
    /// The top type: the intersection of nothing.
    pub const ANY: Self = Self(0);
    /// The bottom type.
    pub const NEVER: Self = Self(1);

    /// Whether this is the negation of its node. A union is.
    #[inline(always)]
    pub const fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// The node itself, without negation.
    #[inline(always)]
    pub const fn positive(self) -> Self {
        Self(self.0 & !1)
    }

    /// This term, negated if `negate` is set.
    #[inline(always)]
    pub const fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ negate as u32)
    }

    /// A dense index that a term shares with its negation, below [`Terms::node_count`].
    #[inline(always)]
    pub const fn node_index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// A dense index, below twice [`Terms::node_count`].
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The positive term with a [`Term::node_index`].
    #[inline(always)]
    pub const fn of_node(index: usize) -> Self {
        Self((index as u32) << 1)
    }
}

impl Not for Term {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A declared name: nominal, constructor or alias. Ids count up in the order of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclId(pub u32);

impl DeclId {
    /// The position among the declarations.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The name as an atom. That is its meaning only for a name without parameters that is nominal
    /// or recursive: an alias stands for its body.
    #[inline(always)]
    pub const fn term(self) -> Term {
        Term::of_node(self.0 as usize + 1)
    }
}

/// How a constructor follows one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variance {
    /// `+T`: it grows with the argument.
    Covariant,
    /// `-T`: it shrinks as the argument grows.
    Contravariant,
    /// `T`: only equivalent arguments give related types.
    Invariant,
}

impl fmt::Display for Variance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Covariant => "covariant",
            Self::Contravariant => "contravariant",
            Self::Invariant => "invariant",
        })
    }
}

/// A constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// One that the lattice declares.
    Declared(DeclId),
    /// A function with this many inputs. The result is the last operand.
    Function(u32),
    /// A tuple of this length.
    Tuple(u32),
    /// One field of a record.
    Field(Symbol),
}

/// What a term is, apart from its sign and operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The intersection of the operands. Negated, the union of their negations.
    Meet,
    /// A declared name without parameters.
    Name(DeclId),
    /// A fresh name, as `for<T>` brings in.
    Var(Symbol),
    /// A parameter of the enclosing declaration, by position.
    Param(u32),
    /// A constructor applied to the operands.
    Apply(Head),
}

impl Node {
    fn hash(self) -> u64 {
        let (tag, payload): (u64, u32) = match self {
            Self::Meet => (0, 0),
            Self::Name(decl) => (1, decl.0),
            Self::Var(symbol) => (2, symbol.0),
            Self::Param(position) => (3, position),
            Self::Apply(Head::Declared(decl)) => (4, decl.0),
            Self::Apply(Head::Function(inputs)) => (5, inputs),
            Self::Apply(Head::Tuple(length)) => (6, length),
            Self::Apply(Head::Field(label)) => (7, label.0),
        };
        mix(0, tag << 32 | payload as u64)
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    node: Node,
    start: u32,
    end: u32,
    /// See [`Terms::atom`].
    atom: Term,
    has_params: bool,
}

/// The names of one lattice, and every term built over them.
#[derive(Clone, Debug)]
pub struct Terms {
    entries: Vec<Entry>,
    operands: Vec<Term>,
    table: IdTable,
    /// Declared names come first, so that a [`DeclId`] is also the symbol of its name.
    symbols: Symbols,
    /// For each declaration, where its parameters lie in `variances`.
    params: Vec<(u32, u32)>,
    variances: Vec<Variance>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            entries: Vec::new(),
            operands: Vec::new(),
            table: IdTable::default(),
            symbols: Symbols::default(),
            params: Vec::new(),
            variances: Vec::new(),
        };
        terms.push(Node::Meet, &[]);
        terms
    }
}

impl Terms {
    /// Declares a name, or gives the earlier declaration of it as the error.
    ///
    /// # Panics
    ///
    /// If a term or a symbol has been made: all names come first.
    pub fn declare(&mut self, name: &str, params: &[Variance]) -> Result<DeclId, DeclId> {
        let next = self.params.len();
        let decl = DeclId(self.symbols.intern(name).0);
        if decl.index() < next {
            return Err(decl);
        }
        assert!(decl.index() == next && self.entries.len() == next + 1);
        let start = self.variances.len() as u32;
        self.variances.extend_from_slice(params);
        self.params.push((start, self.variances.len() as u32));
        self.push(Node::Name(decl), &[]);
        Ok(decl)
    }

    /// The number of declared names.
    pub fn decl_count(&self) -> usize {
        self.params.len()
    }

    /// The declaration of a name, which is given without `r#`.
    pub fn lookup(&self, name: &str) -> Option<DeclId> {
        let symbol = self.symbols.find(name)?;
        ((symbol.0 as usize) < self.params.len()).then_some(DeclId(symbol.0))
    }

    /// A declared name, without `r#`.
    pub fn name(&self, decl: DeclId) -> &str {
        self.symbols.text(Symbol(decl.0))
    }

    /// The variances of a declaration's parameters.
    pub fn params(&self, decl: DeclId) -> &[Variance] {
        let (start, end) = self.params[decl.index()];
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

    /// The number of nodes so far. Nodes are never removed.
    pub fn node_count(&self) -> usize {
        self.entries.len()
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

    /// Whether a [`Node::Param`] occurs in the term.
    pub fn has_params(&self, term: Term) -> bool {
        self.entry(term).has_params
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
        &self.entries[term.node_index()]
    }

    fn intern(&mut self, node: Node, operands: &[Term]) -> Term {
        let mut hash = node.hash();
        for operand in operands {
            hash = mix(hash, operand.0 as u64);
        }
        let same = |id| self.node(Term(id)) == node && self.operands(Term(id)) == operands;
        if let Some(known) = self.table.find(hash, &same) {
            return Term(known);
        }
        let term = self.push(node, operands);
        self.table.insert(hash, term.0);
        term
    }

    fn push(&mut self, node: Node, operands: &[Term]) -> Term {
        let atom = match node {
            Node::Apply(Head::Declared(decl)) => decl.term(),
            Node::Apply(_) if !operands.is_empty() => self.intern(node, &[]),
            _ => Term::of_node(self.entries.len()),
        };
        let mut has_params = matches!(node, Node::Param(_));
        for &operand in operands {
            has_params |= self.entry(operand).has_params;
        }
        let start = self.operands.len() as u32;
        self.operands.extend_from_slice(operands);
        self.entries.push(Entry {
            node,
            start,
            end: self.operands.len() as u32,
            atom,
            has_params,
        });
        Term::of_node(self.entries.len() - 1)
    }
}
