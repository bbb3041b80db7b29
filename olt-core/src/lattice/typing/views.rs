//! The least applications of a constructor above a type, and what they say of fields and calls.

use super::Typing;
use crate::lattice::Lattice;
use crate::limits::Exhausted;
use crate::print::canonical::Spellings;
use crate::solver::needed_by_variance;
use crate::terms::{DeclId, Head, Symbol, Term, Variance};

impl Typing<'_> {
    /// The least applications of a declared constructor above `ty`, or `None` if `ty` is empty.
    pub fn view_as(&mut self, ty: Term, decl: DeclId) -> Result<Option<Vec<Term>>, Exhausted> {
        let Lattice { terms, solver, .. } = &*self.lattice;
        let (declaration, mut found) = (self.lattice.outline.declaration(decl), Vec::new());
        if declaration.kind.is_alias() || solver.has_lower_bound(terms, declaration.term) {
            if self.holds(ty, Term::NEVER)? {
                return Ok(None);
            }
            found = self.instances_above(ty, decl)?;
        } else {
            let Some(views) = self.views(ty, Head::Declared(decl))? else {
                return Ok(None);
            };
            for view in views {
                // The union of two arguments may break a `where` that each of them meets.
                let constraints = self.constraints(view);
                found.extend(self.all_hold(&constraints)?.then_some(view));
            }
        }
        self.minimal(found, Self::holds).map(Some)
    }

    /// The type of a field, if every value of `ty` has it.
    pub fn field(&mut self, ty: Term, label: Symbol) -> Result<Option<Term>, Exhausted> {
        self.output(ty, Head::Field(label), &[])
    }

    /// The result of a call, if every value of `function` takes the arguments.
    pub fn call(&mut self, function: Term, arguments: &[Term]) -> Result<Option<Term>, Exhausted> {
        self.output(function, Head::Function(arguments.len() as u32), arguments)
    }

    /// The intersection of the last operands of the views that take `inputs`. Views multiply with the
    /// cases, so this is computed as what it equals: a union with one intersection for each case.
    fn output(&mut self, ty: Term, head: Head, inputs: &[Term]) -> Result<Option<Term>, Exhausted> {
        let Some(cases) = self.cases(ty, head)? else {
            return Ok(None);
        };
        let mut members = Vec::new();
        for case in cases {
            let mut outputs = Vec::new();
            for applied in case {
                let operands = self.lattice.terms.operands(applied);
                let output = operands[inputs.len()];
                let passed = Vec::from_iter(inputs.iter().copied().zip(operands.iter().copied()));
                outputs.extend(self.all_hold(&passed)?.then_some(output));
            }
            if outputs.is_empty() {
                return Ok(None);
            }
            members.push(self.intersection(&outputs)?);
        }
        self.union(&members).map(Some)
    }

    fn cases(&mut self, ty: Term, head: Head) -> Result<Option<Vec<Vec<Term>>>, Exhausted> {
        let Lattice { terms, solver, .. } = self.lattice;
        solver.cases(terms, ty, head, &mut self.budget)
    }

    /// The applications above `ty` that are least by variance, or `None` if `ty` is empty. The
    /// constructor must have no lower bound. Each is the join of one application from every case.
    pub(super) fn views(&mut self, ty: Term, head: Head) -> Result<Option<Vec<Term>>, Exhausted> {
        let Some(cases) = self.cases(ty, head)? else {
            return Ok(Some(Vec::new()));
        };
        let (mut forced, mut open) = (Vec::new(), Vec::new());
        for case in cases {
            match self.minimal(case, Self::is_below_by_variance)? {
                case if case.len() == 1 => forced.push(case[0]),
                case => open.push(case),
            }
        }
        let mut views = match (forced.is_empty(), open.is_empty()) {
            (true, true) => return Ok(None),
            (true, false) => open.remove(0),
            (false, _) => Vec::from_iter(self.join_by_variance(head, &forced)?),
        };
        for case in open {
            let mut joins = Vec::new();
            for &view in &views {
                for &applied in &case {
                    joins.extend(self.join_by_variance(head, &[view, applied])?);
                }
            }
            views = self.minimal(joins, Self::is_below_by_variance)?;
        }
        Ok(Some(views))
    }

    fn is_below_by_variance(&mut self, sub: Term, sup: Term) -> Result<bool, Exhausted> {
        let needed = Vec::from_iter(needed_by_variance(&self.lattice.terms, sub, sup));
        self.all_hold(&needed)
    }

    /// The least application above all of `applications`, unless an invariant argument differs.
    fn join_by_variance(
        &mut self,
        head: Head,
        applications: &[Term],
    ) -> Result<Option<Term>, Exhausted> {
        if let [only] = *applications {
            return Ok(Some(only));
        }
        let mut joined = self.lattice.terms.operands(applications[0]).to_vec();
        for (position, first) in joined.iter_mut().enumerate() {
            let terms = &self.lattice.terms;
            let all = Vec::from_iter(applications.iter().map(|&t| terms.operands(t)[position]));
            match terms.variance(head, position) {
                Variance::Covariant => *first = self.union(&all)?,
                Variance::Contravariant => *first = self.intersection(&all)?,
                Variance::Invariant => {
                    let both_ways = all.iter().flat_map(|&t| [(*first, t), (t, *first)]);
                    if !self.all_hold(&Vec::from_iter(both_ways))? {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(self.lattice.terms.apply(head, &joined)))
    }

    /// The types that have no other below them. Their order, and which of equivalent ones stays, depends on
    /// their spelling, and not on when they were built.
    pub(super) fn minimal(
        &mut self,
        mut types: Vec<Term>,
        is_below: fn(&mut Self, Term, Term) -> Result<bool, Exhausted>,
    ) -> Result<Vec<Term>, Exhausted> {
        if types.len() < 2 {
            return Ok(types);
        }
        Spellings::default().sort_all(&self.lattice.terms, &mut types);
        let mut kept = Vec::new();
        'types: for ty in types {
            self.budget.spend(kept.len() as u64)?;
            let mut others = Vec::new();
            for &earlier in &kept {
                if is_below(self, earlier, ty)? {
                    continue 'types;
                } else if !is_below(self, ty, earlier)? {
                    others.push(earlier);
                }
            }
            others.push(ty);
            kept = others;
        }
        Ok(kept)
    }
}
