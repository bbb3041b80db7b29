//! Building types.

use olt_core::lattice::{
    DeclId, Head, Lattice as Core, Node, Term, display, is_identifier, nfc, spell,
};
use olt_core::phrases::{code, count};
use olt_core::util::hash::{FastMap, FxHashSet};

use super::expr::spelled;
use super::lattice::State;
use super::{Constructor, Error, Label, Lattice, Type};

/// How many bytes of a type an error shows.
const SHOWN_BYTES: usize = 120;

/// # Building types
impl Lattice {
    /// Reads a type, such as `List<Dog | Wolf>`.
    pub fn parse_type(&self, text: &str) -> Result<Type, Error> {
        self.build((), |core, ()| {
            (core.parse_type(text)).map_err(|error| Error::located(core.outline(), vec![error]))
        })
    }

    /// The type that a declared name without parameters stands for. The name is taken as it is, without
    /// `r#` or backticks, and is never read as syntax. So it may come from outside: `Any` and `Never` are
    /// not declared names, and are errors here.
    pub fn named(&self, name: &str) -> Result<Type, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let decl = core.find(name)?;
        check_arity(core, decl, 0)?;
        Ok(handles.ty(core.outline().declaration(decl).term))
    }

    /// A name with parameters, for [`Lattice::apply`]. It may be a generic alias.
    pub fn constructor(&self, name: &str) -> Result<Constructor, Error> {
        let State { core, handles, .. } = &mut *self.state();
        let decl = core.find(name)?;
        if core.terms().params(decl).is_empty() {
            let message = format!("{} has no parameters, so it is no constructor", code(name));
            return Err(Error::invalid(message));
        }
        Ok(handles.constructor(decl))
    }

    /// The name of a field, for [`Lattice::record`]. It is taken as it is.
    pub fn label(&self, name: &str) -> Result<Label, Error> {
        spelled(name)?;
        let State { core, handles, .. } = &mut *self.state();
        let symbol = core.lastingly(|core| Ok::<_, Error>(core.label(&nfc(name))))?;
        Ok(handles.label(symbol))
    }

    /// A type of which nothing is known but what is [assumed](Lattice::assume). One name always gives
    /// the same variable. It displays as `'T`, and differs from every name that a text can mention.
    pub fn variable(&self, name: &str) -> Result<Type, Error> {
        spelled(name)?;
        self.build((), |core, ()| Ok(variable(core, name)))
    }

    /// `A | B | ..`, which is `Never` without members.
    pub fn union(&self, members: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        self.build(Vec::from_iter(members), |core, all| Ok(core.join(&all)))
    }

    /// `A & B & ..`, which is `Any` without operands.
    pub fn intersection(&self, operands: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        self.build(Vec::from_iter(operands), |core, all| Ok(core.meet(&all)))
    }

    /// `Constructor<A, B, ..>`.
    ///
    /// # Errors
    ///
    /// If the number of arguments is wrong, or they break a `where` constraint.
    pub fn apply(
        &self,
        constructor: Constructor,
        arguments: impl IntoIterator<Item = Type>,
    ) -> Result<Type, Error> {
        let arguments = Vec::from_iter(arguments);
        self.build((constructor, arguments), |core, (decl, arguments)| {
            check_arity(core, decl, arguments.len())?;
            check_constraints(core, decl, &arguments)?;
            Ok(core.substitute(core.outline().declaration(decl).term, &arguments))
        })
    }

    /// `fn(A, B, ..) -> C`.
    pub fn function(
        &self,
        inputs: impl IntoIterator<Item = Type>,
        result: Type,
    ) -> Result<Type, Error> {
        let operands = Vec::from_iter(inputs.into_iter().chain([result]));
        let head = Head::Function(operands.len() as u32 - 1);
        self.build(operands, |core, operands| Ok(core.apply(head, &operands)))
    }

    /// `(A, B, ..)`.
    pub fn tuple(&self, elements: impl IntoIterator<Item = Type>) -> Result<Type, Error> {
        self.build(Vec::from_iter(elements), |core, elements| {
            Ok(core.apply(Head::Tuple(elements.len() as u32), &elements))
        })
    }

    /// `{ a: A, b: B, .. }`: the intersection of a record for each field.
    pub fn record(&self, fields: impl IntoIterator<Item = (Label, Type)>) -> Result<Type, Error> {
        self.build(Vec::from_iter(fields), |core, fields| {
            let field = |(label, ty)| core.apply(Head::Field(label), &[ty]);
            let fields = Vec::from_iter(fields.into_iter().map(field));
            Ok(core.meet(&fields))
        })
    }

    /// A type with variables replaced, all at once, each by the second type of its pair.
    ///
    /// # Errors
    ///
    /// If the first of a pair is no variable or comes twice, or the result breaks a `where` constraint.
    pub fn substitute(
        &self,
        ty: Type,
        replacements: impl IntoIterator<Item = (Type, Type)>,
    ) -> Result<Type, Error> {
        self.build((ty, Vec::from_iter(replacements)), |core, (root, pairs)| {
            require_variables(core, pairs.iter().map(|pair| pair.0), "is replaced twice")?;
            let mut images = FastMap::from_iter(pairs);
            let replaced = core.replace(root, &mut images);
            for (node, rebuilt) in images {
                if let Node::Apply(Head::Declared(decl)) = core.terms().node(node) {
                    let arguments = core.terms().operands(rebuilt).to_vec();
                    check_constraints(core, decl, &arguments)?;
                }
            }
            Ok(replaced)
        })
    }
}

pub(super) fn variable(core: &mut Core, name: &str) -> Term {
    match is_identifier(name) {
        true => core.variable(&format!("'{name}")),
        false => core.variable(&format!("'{}", spell(name))),
    }
}

/// An error unless the terms are different variables.
pub(super) fn require_variables(
    core: &Core,
    terms: impl Iterator<Item = Term>,
    twice: &str,
) -> Result<(), Error> {
    let mut seen = FxHashSet::default();
    for term in terms {
        let problem = match core.terms().node(term) {
            Node::Var(_) if !term.is_negated() && seen.insert(term) => continue,
            Node::Var(_) if !term.is_negated() => twice,
            _ => "is not a variable",
        };
        return Err(Error::invalid(format!("{} {problem}", show(core, term))));
    }
    Ok(())
}

fn check_arity(core: &Core, decl: DeclId, given: usize) -> Result<(), Error> {
    let wanted = core.terms().params(decl).len();
    if given == wanted {
        return Ok(());
    }
    let (name, takes) = (code(core.outline().name(decl)), count(wanted, "argument"));
    Err(Error::invalid(format!("{name} takes {takes}, not {given}")))
}

fn check_constraints(core: &mut Core, decl: DeclId, arguments: &[Term]) -> Result<(), Error> {
    for (sub, sup) in core.constraints(decl, arguments) {
        if !core.holds(sub, sup)? {
            let name = code(core.outline().name(decl));
            let [sub, sup] = [sub, sup].map(|side| show(core, side));
            let message =
                format!("{name} needs {sub} to be a subtype of {sup}, which does not follow");
            return Err(Error::invalid(message));
        }
    }
    Ok(())
}

pub(super) fn show(core: &Core, term: Term) -> String {
    code(&display(core.terms(), term, SHOWN_BYTES))
}
