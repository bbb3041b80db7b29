//! Why `assert_unique_joins!` fails.

use super::explainer::Explainer;
use crate::diagnostic::{Diagnostic, fenced};
use crate::hierarchy::joins::{Above, MissingJoin};
use crate::resolve::{Claim, View};

impl Explainer<'_> {
    pub(super) fn explain_missing_join(&self, claim: &Claim, missing: MissingJoin) -> Diagnostic {
        let nominals = self.outline.nominals();
        let name = |position: u32| self.outline.spelling(nominals[position as usize]);
        let [first, second] = missing.pair.map(name);
        let top = self.show(&View::new(&claim.written[0]));
        let error = |reason: String| {
            Diagnostic::new(
                claim.span,
                format!(
                    "{} and {} have no join below {top}: {reason}",
                    fenced(&first),
                    fenced(&second)
                ),
            )
        };
        match missing.above {
            Above::Nothing => error("no name lies above both".to_owned())
                .help("declare one, or allow such pairs by writing `partial` before the type"),
            Above::Several(candidates) => {
                let [left, right] = candidates.map(name);
                let reason = format!(
                    "{} and {} both lie above them, and neither is below the other",
                    fenced(&left),
                    fenced(&right)
                );
                let between = format!("type Join >: {first} | {second} <: {left} & {right};");
                error(reason).help(format!(
                    "order those two, or put a name between, as in {}",
                    fenced(&between)
                ))
            }
            Above::Outside(least) => error(format!(
                "the least name above both, {}, is not below {top}",
                fenced(&name(least))
            )),
        }
    }
}
