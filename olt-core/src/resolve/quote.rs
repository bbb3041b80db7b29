//! Quotes declarations in errors.

use super::{Fact, Outline, View};
use crate::diagnostic::{LISTED, fenced, shortened};
use crate::source::Span;
use crate::syntax::{Clause, Written};
use crate::terms::{DeclId, Term, Terms, Variance};

/// A declaration, as an error cites it.
#[derive(Clone, Debug)]
pub struct Quotation {
    /// The declaration in backticks, cut short if it is long.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

impl Fact {
    pub(crate) fn span(&self, outline: &Outline) -> Span {
        let name = |decl: &DeclId| outline.declaration(*decl).name;
        match self {
            Self::Clause(decl, Clause::Body) | Self::Enum(decl) | Self::Variant(decl, _) => {
                name(decl)
            }
            Self::Clause(decl, clause) => name(decl).to(outline.clause(*decl, *clause).span),
            Self::Siblings(names) => name(&names[names.len() - 1]),
            Self::Disjoint(span, _) => *span,
            Self::Axiom(relation) => relation.span,
        }
    }

    /// The declaration in backticks, cut short if it is long. Of a long list of members, those that
    /// matter are shown.
    pub(crate) fn quote(
        &self,
        outline: &Outline,
        terms: &Terms,
        matters: &dyn Fn(Term) -> bool,
    ) -> Quotation {
        let mut span = self.span(outline);
        let print = |written| View::new(written).print(outline, terms);
        let listed = |types| members(types, ", ", |ty: &Written| matters(ty.term), print);
        let head = |decl| keyword(outline, decl).to_owned() + &signature(outline, terms, decl);
        let clause = |decl, it: Clause| {
            let written = print(outline.clause(decl, it));
            format!("{} {} {written}", head(decl), it.operator())
        };
        let text = match self {
            Self::Clause(decl, it) => clause(*decl, *it),
            Self::Siblings(names) => {
                let matters =
                    |&decl: &DeclId| outline.is_generic(decl) || matters(terms.named(decl));
                let relevant = Vec::from_iter(names.iter().copied().filter(matters).take(LISTED));
                let shown = match relevant[..] {
                    [_, .., last] => {
                        span = outline.declaration(last).name;
                        &relevant
                    }
                    _ => names,
                };
                members(shown, "; ", matters, |&decl| clause(decl, Clause::In))
            }
            Self::Variant(variant, parent) => {
                format!("{} {{ {}, .. }}", head(*parent), outline.spelling(*variant))
            }
            Self::Enum(decl) => match outline.declaration(*decl).variants.as_deref() {
                None | Some([]) => format!("{} {{}}", head(*decl)),
                Some(variants) => format!("{} {{ {} }}", head(*decl), listed(variants)),
            },
            Self::Disjoint(_, types) => format!("disjoint {}", listed(types)),
            Self::Axiom(relation) => format!("axiom {}", relation.print(outline, terms)),
        };
        let text = fenced(&text);
        Quotation { text, span }
    }
}

/// What a declaration starts with. A variant has nothing, even if it has variants itself.
fn keyword(outline: &Outline, decl: DeclId) -> &'static str {
    let declaration = outline.declaration(decl);
    match (declaration.parent, &declaration.variants) {
        (Some(_), _) => "",
        (None, Some(_)) => "enum ",
        (None, None) => "type ",
    }
}

fn members<'a, T>(
    all: &'a [T],
    separator: &str,
    matters: impl Fn(&T) -> bool,
    print: impl Fn(&'a T) -> String,
) -> String {
    let is_long = all.len() > LISTED;
    let is_selective = is_long && all.iter().any(&matters);
    let shown = all.iter().filter(|member| !is_selective || matters(member));
    let shown = shown
        .take(LISTED)
        .map(print)
        .chain(is_long.then(|| "..".to_owned()));
    shown.collect::<Vec<_>>().join(separator)
}

/// A name with its parameters, as in `Map<K, +V>`.
pub(crate) fn signature(outline: &Outline, terms: &Terms, decl: DeclId) -> String {
    let declaration = outline.declaration(decl);
    let name = outline.spelling(decl);
    let params: Vec<_> = declaration.params.iter().zip(terms.params(decl)).collect();
    if params.is_empty() {
        return name;
    }
    let param = |&(&param, variance): &(&Span, &Variance)| {
        let sign = match variance {
            Variance::Covariant => "+",
            Variance::Contravariant => "-",
            Variance::Invariant => "",
        };
        format!("{sign}{}", shortened(outline.sources.text(param)))
    };
    format!("{name}<{}>", members(&params, ", ", |_| false, param))
}

impl Outline {
    /// [`quote_ring`] for declared names.
    pub(crate) fn quote_cycle(&self, names: &[DeclId], arrow: &str) -> String {
        quote_ring(names, arrow, |decl| self.spelling(decl))
    }
}

/// The members of a cycle and the first again, as in `A <: B <: A`. The middle of a long one is left out.
pub(crate) fn quote_ring<T: Copy>(
    members: &[T],
    arrow: &str,
    show: impl Fn(T) -> String,
) -> String {
    const ENDS: usize = 3;
    let mut shown: Vec<String> = members.iter().copied().take(ENDS).map(&show).collect();
    let rest = &members[shown.len()..];
    let skipped = rest.len().saturating_sub(ENDS);
    shown.extend((skipped > 0).then(|| format!("({skipped} more)")));
    let last = rest[skipped..].iter().chain(members.first());
    shown.extend(last.copied().map(show));
    fenced(&shown.join(arrow))
}
