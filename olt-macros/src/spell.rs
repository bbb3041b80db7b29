//! Spells the types of a lattice as the text of Rust types, where `__olt` is `olt::__private`.

use std::fmt::{self, Write};

use olt_core::lattice::{
    DeclId, DeclKind, Head, Lattice, Node, Spellings, Term, Terms, is_identifier,
};
use olt_core::limits::{Exhausted, NESTING, RUST_TYPE_SIZE};
use olt_core::util::hash::FastMap;
use olt_runtime::ty::spelled::{CHUNK_CHARS, LABEL_BYTES, TUPLE_LENGTH};

use crate::naming::Parts;

/// Why a type is not spelled.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unspellable {
    TooLarge,
    TooDeep,
    LongLabel,
}

impl fmt::Display for Unspellable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, limit, unit) = match self {
            Self::TooLarge => ("this has", RUST_TYPE_SIZE, "parts"),
            Self::TooDeep => ("this has", NESTING, "levels"),
            Self::LongLabel => ("a field's name has", LABEL_BYTES, "bytes"),
        };
        write!(
            f,
            "as a Rust type, {what} more than the limit of {limit} {unit}"
        )
    }
}

type Spelled<T = String> = Result<T, Unspellable>;

/// Gives each normal form one Rust type: the marker of its first alias, or else its structure.
#[derive(Default)]
pub(crate) struct Speller {
    parts: Parts,
    /// The normal form of each name without parameters.
    normal: Vec<Term>,
    first_alias: FastMap<Term, DeclId>,
    /// For each alias that has values, the name of its enum: its own, or the first with its leaves.
    value_enums: FastMap<DeclId, DeclId>,
    spellings: Spellings,
}

impl Speller {
    /// Normalizes every alias, or gives the one that takes too long.
    pub(crate) fn new(lattice: &mut Lattice, parts: Parts) -> Result<Self, (DeclId, Exhausted)> {
        let outline = lattice.outline();
        let mut normal: Vec<_> = outline.declarations.iter().map(|it| it.term).collect();
        let is_alias = |decl: &DeclId| matches!(outline.declaration(*decl).kind, DeclKind::Alias);
        let aliases: Vec<_> = outline.ids().filter(is_alias).collect();
        let bodies: Vec<_> = aliases.iter().map(|alias| normal[alias.index()]).collect();
        let forms = lattice.normalize_all(&bodies);
        let forms = forms.map_err(|(position, budget)| (aliases[position], budget))?;
        let mut first_alias = FastMap::default();
        for (alias, form) in aliases.into_iter().zip(forms) {
            normal[alias.index()] = form;
            first_alias.entry(form).or_insert(alias);
        }
        let value_enums = lattice.value_aliases()?;
        for (&alias, &original) in &value_enums {
            if alias != original {
                first_alias.insert(normal[alias.index()], original);
                normal[alias.index()] = normal[original.index()];
            }
        }
        Ok(Self {
            parts,
            normal,
            first_alias,
            value_enums,
            spellings: Spellings::default(),
        })
    }

    /// The normal form of a name without parameters.
    pub(crate) fn normal_form(&self, decl: DeclId) -> Term {
        self.normal[decl.index()]
    }

    /// The name of the Rust enum that an alias is, if it has values.
    pub(crate) fn value_enum(&self, alias: DeclId) -> Option<DeclId> {
        self.value_enums.get(&alias).copied()
    }

    /// The name whose marker stands for a normal form, if one does.
    pub(crate) fn name_of(&self, terms: &Terms, normal: Term) -> Option<DeclId> {
        match terms.node(normal) {
            Node::Name(decl) if !normal.is_negated() => Some(decl),
            _ => self.first_alias.get(&normal).copied(),
        }
    }

    /// The number of names in a normal form.
    pub(crate) fn size(&mut self, terms: &Terms, normal: Term) -> u64 {
        self.spellings.add(terms, normal);
        self.spellings.get(normal).summary.size
    }

    /// The Rust type of a normal form, with `path` before each marker. A fresh name is spelled as
    /// it is, to serve as a type parameter.
    pub(crate) fn spell(&mut self, terms: &Terms, normal: Term, path: &str) -> Spelled {
        match self.name_of(terms, normal) {
            Some(decl) => Ok(path.to_owned() + &self.parts.marker(terms.name(decl))),
            None => self.unfold(terms, normal, path),
        }
    }

    /// Like [`Speller::spell`], but by its structure even if it has an alias.
    pub(crate) fn unfold(&mut self, terms: &Terms, normal: Term, path: &str) -> Spelled {
        self.spellings.add(terms, normal);
        let mut writer = Writer {
            speller: self,
            terms,
            path,
            code: String::new(),
            size: 1,
        };
        writer.structure(normal, 0).map(|()| writer.code)
    }
}

struct Writer<'a> {
    speller: &'a Speller,
    terms: &'a Terms,
    path: &'a str,
    code: String,
    size: usize,
}

impl Writer<'_> {
    fn ty(&mut self, term: Term, depth: usize) -> Spelled<()> {
        self.size += 1;
        if self.size > RUST_TYPE_SIZE {
            return Err(Unspellable::TooLarge);
        }
        if depth > NESTING {
            return Err(Unspellable::TooDeep);
        }
        match self.speller.name_of(self.terms, term) {
            Some(decl) => self.marker(decl),
            None => self.structure(term, depth)?,
        }
        Ok(())
    }

    fn structure(&mut self, term: Term, depth: usize) -> Spelled<()> {
        let operands = &*self.speller.spellings.get(term).operands;
        // The first `listed` operands make one list, and each of the others is an argument.
        let (name, listed) = match (self.terms.node(term), term.is_negated()) {
            _ if term == Term::ANY => ("__olt::Any", None),
            _ if term == Term::NEVER => ("__olt::Never", None),
            (Node::Meet, false) => ("__olt::IntersectionOf", Some(operands.len())),
            (Node::Meet, true) => ("__olt::UnionOf", Some(operands.len())),
            (_, true) => ("__olt::NegationOf", None),
            (Node::Apply(Head::Tuple(_)), _) => ("__olt::TupleOf", Some(operands.len())),
            (Node::Apply(Head::Function(_)), _) => ("__olt::FunctionOf", Some(operands.len() - 1)),
            (Node::Apply(Head::Field(_)), _) => ("__olt::FieldOf", None),
            (Node::Var(name), _) => (self.terms.text(name), None),
            (Node::Name(decl) | Node::Apply(Head::Declared(decl)), _) => {
                self.marker(decl);
                ("", None)
            }
            (Node::Param(_), _) => unreachable!("parameters are replaced by fresh names"),
        };
        self.code.push_str(name);
        if operands.is_empty() && listed.is_none() {
            return Ok(());
        }
        self.code.push('<');
        if let (Node::Apply(Head::Field(label)), false) = (self.terms.node(term), term.is_negated())
        {
            self.label(self.terms.text(label))?;
        }
        if let Some(listed) = listed {
            self.list(&operands[..listed], depth + 1)?;
        }
        self.types(&operands[listed.unwrap_or(0)..], depth + 1)?;
        self.code.push('>');
        Ok(())
    }

    fn marker(&mut self, decl: DeclId) {
        let marker = self.speller.parts.marker(self.terms.name(decl));
        self.code.push_str(self.path);
        self.code.push_str(&marker);
    }

    /// Writes types as a balanced tree, and a comma.
    fn list(&mut self, operands: &[Term], depth: usize) -> Spelled<()> {
        if operands.len() > TUPLE_LENGTH {
            let (left, right) = operands.split_at(operands.len() / 2);
            self.code.push_str("__olt::BothLists<");
            self.list(left, depth)?;
            self.list(right, depth)?;
            self.code.push_str(">,");
        } else {
            self.code.push('(');
            self.types(operands, depth)?;
            self.code.push_str("),");
        }
        Ok(())
    }

    /// Writes types, each with a comma.
    fn types(&mut self, operands: &[Term], depth: usize) -> Spelled<()> {
        for &operand in operands {
            self.ty(operand, depth)?;
            self.code.push(',');
        }
        Ok(())
    }

    /// Writes a field's name in chunks of characters, and a comma. A backtick before the name tells
    /// the runtime that it is no identifier.
    fn label(&mut self, label: &str) -> Spelled<()> {
        let mark = if is_identifier(label) { "" } else { "`" };
        let label = format!("{mark}{label}");
        if label.len() > LABEL_BYTES {
            return Err(Unspellable::LongLabel);
        }
        let characters = Vec::from_iter(label.chars());
        let chunks = characters.chunks(CHUNK_CHARS);
        let close = ">,".repeat(chunks.len());
        for chunk in chunks {
            self.code.push_str("__olt::FieldName<");
            for character in chunk {
                let _ = write!(self.code, "{character:?},");
            }
        }
        self.code.push_str(&close);
        Ok(())
    }
}
