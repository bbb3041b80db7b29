//! Tables over a lattice.

use super::Lattice;
use crate::diagnostic::Diagnostic;
use crate::table::{Context, Lookup, Mode, Table};
use crate::theory::Logic;

impl Lattice {
    /// Checks a table, and gives the data for its `get`.
    ///
    /// The text is the columns and rows without values, as in `[Role, Document] (Admin, _) => _ =>`.
    /// The spans of the errors are offsets in it.
    pub fn compile_table(&mut self, text: &str, mode: Mode) -> Result<Lookup, Vec<Diagnostic>> {
        let table = Table::resolve(text, mode, &mut |ty| self.parse_type(ty))?;
        if !mode.exact {
            let consistent = self.check_consistent(Logic::ByCases, table.span);
            consistent.map_err(|error| vec![error])?;
        }
        table.compile(&mut Context {
            kinds: &self.outline.nominal_terms(),
            logic: self.outline.logic,
            terms: &mut self.terms,
            solver: &mut self.solver,
        })
    }
}

/// [`Lattice::compile_table`] for a caller that can generate only [`Lookup::Cells`].
pub fn compile(lattice: &mut Lattice, text: &str, mode: Mode) -> Result<Vec<u8>, Vec<Diagnostic>> {
    match lattice.compile_table(text, mode)? {
        Lookup::Cells(data) => Ok(data),
        Lookup::Scan { .. } => {
            let span = lattice.outline.sources.query_span();
            Err(vec![Diagnostic::new(span, "`multi` is not available here")])
        }
    }
}
