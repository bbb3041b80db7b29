//! Reasoning by cases, done by listing every case.

use std::collections::HashMap;

use olt_core::lattice::{Node, Term, Terms, Variance};

/// The most names and applications that a table is made for.
const MAX_ATOMS: usize = 15;

/// One bit for each assignment of truth values to the atoms.
type Column = Vec<u64>;

/// The cases that satisfy some axioms, with every constructor monotone.
pub struct TruthTable {
    atoms: Vec<Term>,
    /// By positive term.
    columns: HashMap<Term, Column>,
    possible: Column,
}

impl TruthTable {
    /// The table for the axioms and all parts of `others`, unless they have too many atoms.
    pub fn new(terms: &Terms, axioms: &[(Term, Term)], others: &[Term]) -> Option<Self> {
        let sides = axioms.iter().flat_map(|&(sub, sup)| [sub, sup]);
        let roots: Vec<_> = sides.chain(others.iter().copied()).collect();
        let nodes = terms.reachable(&roots, |_| true);
        let (meets, atoms): (Vec<_>, Vec<_>) = nodes.iter().partition(|&&n| terms.is_compound(n));
        if atoms.len() > MAX_ATOMS {
            return None;
        }
        let words = 1 << atoms.len().saturating_sub(6);
        let columns = atoms.iter().enumerate();
        let columns = columns.map(|(bit, &atom)| (atom, column_of_atom(bit, words)));
        let mut table = Self {
            columns: columns.collect(),
            atoms,
            possible: vec![u64::MAX; words],
        };
        for meet in meets {
            let mut column = vec![u64::MAX; words];
            for &operand in terms.operands(meet) {
                let (of_operand, sign) = table.column(operand);
                (0..words).for_each(|word| column[word] &= of_operand[word] ^ sign);
            }
            table.columns.insert(meet, column);
        }
        for &(sub, sup) in axioms {
            table.require(sub, sup);
        }
        while let Some((sub, sup)) = table.missing_monotonicity(terms) {
            table.require(sub, sup);
        }
        Some(table)
    }

    /// Whether `sub <: sup` in every possible case.
    pub fn holds(&self, sub: Term, sup: Term) -> bool {
        let ((sub, sub_sign), (sup, sup_sign)) = (self.column(sub), self.column(sup));
        (0..self.possible.len())
            .all(|at| self.possible[at] & (sub[at] ^ sub_sign) & !(sup[at] ^ sup_sign) == 0)
    }

    /// Whether some possible case lies on the given side of each atom that has one.
    pub fn allows(mut self, side: impl Fn(Term) -> Option<bool>) -> bool {
        for atom in self.atoms.clone() {
            if let Some(inside) = side(atom) {
                self.require(atom.negated_if(inside), atom.negated_if(!inside));
            }
        }
        self.possible.iter().any(|&word| word != 0)
    }

    /// The column of a term's node, and the mask that gives the term's own.
    fn column(&self, term: Term) -> (&[u64], u64) {
        let sign = if term.is_negated() { u64::MAX } else { 0 };
        (&self.columns[&term.positive()], sign)
    }

    fn require(&mut self, sub: Term, sup: Term) {
        let mut possible = std::mem::take(&mut self.possible);
        let ((sub, sub_sign), (sup, sup_sign)) = (self.column(sub), self.column(sup));
        for (at, word) in possible.iter_mut().enumerate() {
            *word &= !(sub[at] ^ sub_sign) | (sup[at] ^ sup_sign);
        }
        self.possible = possible;
    }

    /// Two applications that their arguments relate, and the table does not yet.
    fn missing_monotonicity(&self, terms: &Terms) -> Option<(Term, Term)> {
        let atoms = || self.atoms.iter().copied();
        let mut pairs = atoms().flat_map(|sub| atoms().map(move |sup| (sub, sup)));
        pairs.find(|&(sub, sup)| {
            let Node::Apply(head) = terms.node(sub) else {
                return false;
            };
            let arguments = terms.operands(sub).iter().zip(terms.operands(sup));
            terms.node(sup) == Node::Apply(head)
                && !self.holds(sub, sup)
                && (arguments.enumerate()).all(|(at, (&s, &t))| match terms.variance(head, at) {
                    Variance::Covariant => self.holds(s, t),
                    Variance::Contravariant => self.holds(t, s),
                    Variance::Invariant => self.holds(s, t) && self.holds(t, s),
                })
        })
    }
}

/// The cases whose number has this bit set.
fn column_of_atom(bit: usize, words: usize) -> Column {
    if bit < 6 {
        vec![(0..64).map(|case| (case >> bit & 1) << case).sum(); words]
    } else {
        let filled = |word: usize| u64::MAX * (word >> (bit - 6) & 1) as u64;
        (0..words).map(filled).collect()
    }
}

/// Whether a value lies in a term, given the names and applications that it lies in.
pub fn evaluate(terms: &Terms, term: Term, inside: &impl Fn(Term) -> bool) -> bool {
    let in_node = if terms.is_compound(term) {
        let mut operands = terms.operands(term).iter();
        operands.all(|&operand| evaluate(terms, operand, inside))
    } else {
        inside(term.positive())
    };
    in_node != term.is_negated()
}
