//! Tables over a lattice.

use super::Lattice;
use crate::diagnostic::Diagnostic;
use crate::limits::Exhausted;
use crate::rows::Mode;
use crate::source::unspell;
use crate::table::{Compiled, Context, Table};
use crate::terms::{DeclId, Term};
use crate::theory::Logic;
use crate::util::hash::FastSet;

impl Lattice {
    /// Checks a table, and gives the data for its `get`.
    ///
    /// The text is the columns and rows without values, as in `[Role, Document] (Admin, _) => _ =>`.
    /// The spans of the errors are offsets in it.
    pub fn compile_table(&mut self, text: &str, mode: Mode) -> Result<Compiled, Vec<Diagnostic>> {
        let table = Table::resolve(text, mode, &mut |ty| self.parse_type(ty))?;
        if !mode.exact {
            let consistent = self.check_consistent(Logic::ByCases, table.span);
            consistent.map_err(|error| vec![error])?;
        }
        let values = self.columns_with_values(&table);
        let values = values.map_err(|budget| vec![Diagnostic::exhausted(table.span, budget)])?;
        let (value_types, leaves) = values.unzip();
        let context = &mut Context {
            kinds: &self.outline.nominal_terms(),
            logic: self.outline.logic,
            terms: &mut self.terms,
            solver: &mut self.solver,
        };
        Ok(Compiled {
            lookup: table.compile(context, &leaves.unwrap_or_default())?,
            value_types,
        })
    }

    /// The name and the leaves of each column, if all are types with values.
    fn columns_with_values(&mut self, table: &Table<'_>) -> Result<Option<Values>, Exhausted> {
        let Some(written) = table.column_names() else {
            return Ok(None);
        };
        let (mut names, mut all_leaves) = (Vec::new(), FastSet::default());
        for name in written {
            let Some(name) = self.lookup(&unspell(name)) else {
                return Ok(None);
            };
            let Some(leaves) = self.value_leaves(name)? else {
                return Ok(None);
            };
            names.push(name);
            all_leaves.extend(leaves.iter().map(|&leaf| self.terms.named(leaf)));
        }
        Ok(Some((names, all_leaves)))
    }
}

/// The name of each column, and the leaves of all.
type Values = (Vec<DeclId>, FastSet<Term>);
