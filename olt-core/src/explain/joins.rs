//! Why `assert_unique_joins!` fails.

use super::explainer::Explainer;
use crate::diagnostic::{Diagnostic, fenced};
use crate::hierarchy::joins::{Above, MissingJoin};
use crate::resolve::View;
use crate::syntax::Claim;

impl Explainer<'_> {
    pub(super) fn explain_missing_join(&self, claim: &Claim, missing: MissingJoin) -> Diagnostic {
        let nominals = self.outline.nominals();
        let name = |position: u32| self.outline.spelling(nominals[position as usize]);
        let [first, second] = missing.pair.map(name);
        let top = self.show(&View::new(&claim.written[0]));
        let both = format!("{} and {}", fenced(&first), fenced(&second));
        let error = |why: &str| {
            Diagnostic::new(
                claim.span,
                format!("{both} have no join below {top}: {why}"),
            )
        };
        match missing.above {
            Above::Nothing => error("no name lies above both")
                .help("declare one, or allow such pairs by writing `partial` before the type"),
            Above::Several(candidates) => {
                let [left, right] = candidates.map(name);
                let between = format!("type Join >: {first} | {second} <: {left} & {right};");
                let [left, right, between] = [left, right, between].map(|it| fenced(&it));
                let why = "both lie above them, and neither is below the other";
                let help = format!("order those two, or put a name between, as in {between}");
                error(&format!("{left} and {right} {why}")).help(help)
            }
            Above::Outside(least) => {
                let least = fenced(&name(least));
                error(&format!(
                    "the least name above both, {least}, is not below {top}"
                ))
            }
        }
    }
}
