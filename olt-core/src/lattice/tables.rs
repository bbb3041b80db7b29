//! Tables over a lattice.

use super::Lattice;
use crate::diagnostic::Diagnostic;
use crate::limits::Exhausted;
use crate::rows::Mode;
use crate::syntax::{Column, parse_table};
use crate::table::{Compiled, Context, Table};
use crate::terms::Term;
use crate::theory::Logic;
use crate::util::hash::FxHashSet;

impl Lattice {
    /// Checks a table, and gives the data for its `get`.
    ///
    /// The text is the columns and rows without values, as in `[Role, Document] (Admin, _) => _ =>`.
    /// The spans of the errors are offsets in it.
    pub fn compile_table(&mut self, text: &str, mode: Mode) -> Result<Compiled, Vec<Diagnostic>> {
        self.outline.sources.set_query(text);
        let written = &parse_table(text, mode)?;
        let table = Table::resolve(text, written, &mut |ty| self.resolve_type(ty.clone()))?;
        if !mode.exact {
            self.check_consistent(Logic::ByCases, written.header.span)?;
        }
        let leaves = self.leaves_of(&written.columns);
        let leaves = leaves.map_err(|budget| table.exhausted(budget))?;
        let context = &mut Context {
            kinds: &self.outline.nominal_terms(),
            logic: self.outline.logic,
            terms: &mut self.terms,
            solver: &mut self.solver,
        };
        table.compile(context, &leaves)
    }

    /// The leaves of all columns if each is the name of a type with values, and otherwise none.
    fn leaves_of(&mut self, columns: &[Column]) -> Result<FxHashSet<Term>, Exhausted> {
        let mut all = FxHashSet::default();
        for column in columns {
            let name = column.name.as_ref().filter(|_| column.multi.is_none());
            let name = name.and_then(|name| self.lookup(name));
            let Some(leaves) = name.map_or(Ok(None), |name| self.value_leaves(name))? else {
                return Ok(FxHashSet::default());
            };
            all.extend(leaves.iter().map(|&leaf| self.terms.named(leaf)));
        }
        Ok(all)
    }
}
