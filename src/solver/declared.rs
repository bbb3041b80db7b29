//! Reading a declaration back.

use olt_core::lattice::{Clause, Term, variants};

use super::lattice::State;
use super::types::variable;
use super::{Error, Lattice, Type, Variance};

/// What was declared of a name, from [`Lattice::declaration`]. Aliases in its types are expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declared {
    /// Each parameter as the [variable](Lattice::variable) of its name, which stands for it in the other
    /// fields. [`Lattice::substitute`] puts arguments in.
    pub parameters: Vec<(Type, Variance)>,
    /// The type after `in`.
    pub superclass: Option<Type>,
    /// The type after `>:`.
    pub lower: Option<Type>,
    /// The type after `<:`.
    pub upper: Option<Type>,
    /// The `where` constraints, as `(sub, sup)`.
    pub constraints: Vec<(Type, Type)>,
    /// The type after `=`.
    pub body: Option<Type>,
    /// The names directly inside its braces, if it is an enum or a variant with variants.
    pub variants: Vec<Type>,
}

/// # Reading declarations
impl Lattice {
    /// What was declared of a name, which is taken as in [`Lattice::named`].
    ///
    /// ```
    /// let lattice = olt::Lattice::parse("type Seq<+T>; type List<+E> <: Seq<E>;")?;
    /// let list = lattice.declaration("List")?;
    /// assert_eq!(list.parameters, [(lattice.variable("E")?, olt::solver::Variance::Covariant)]);
    /// assert_eq!(lattice.display(list.upper.unwrap())?, "Seq<'E>");
    /// # Ok::<(), olt::solver::Error>(())
    /// ```
    pub fn declaration(&self, name: &str) -> Result<Declared, Error> {
        let State { core, handles, .. } = &mut *self.state();
        core.lastingly(|core| {
            let decl = core.find(name)?;
            let outline = core.outline();
            let clauses = [Clause::In, Clause::Lower, Clause::Upper, Clause::Body];
            let clauses = clauses.map(|clause| outline.meaning(decl, clause));
            let variants = variants(outline, decl).unwrap_or_default();
            let params = outline.declaration(decl).params.iter();
            let names = Vec::from_iter(params.map(|&param| outline.sources.name(param).to_owned()));
            let variables = Vec::from_iter(names.iter().map(|name| variable(core, name)));
            let variances = core.terms().params(decl).to_vec();
            let constraints = core.constraints(decl, &variables);
            let mut ty = |generic: Term| handles.ty(core.substitute(generic, &variables));
            let [superclass, lower, upper, body] = clauses.map(|it| it.map(&mut ty));
            Ok(Declared {
                parameters: variables.iter().map(|&it| ty(it)).zip(variances).collect(),
                superclass,
                lower,
                upper,
                constraints: Vec::from_iter(constraints.iter().map(|&(a, b)| (ty(a), ty(b)))),
                body,
                variants: variants.into_iter().map(ty).collect(),
            })
        })
    }
}
