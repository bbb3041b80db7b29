//! Reads and checks claims about subsets. By cases, each is a statement about sets of variants.

use olt_core::phrases::{code, list};
use proc_macro2::{Ident, Punct, TokenStream, TokenTree};
use syn::parse::{End, Parse, ParseStream};
use syn::{LitStr, Macro, Token};

use crate::family::{Expression, Summary};
use crate::tokens::{Error, Result, between, error};

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Sub,
    NotSub,
    Equiv,
    Disjoint,
}

/// Each with its macro, and the sign between its types.
const RELATIONS: [(Relation, &str, &str); 4] = [
    (Relation::Sub, "assert_sub", "<:"),
    (Relation::NotSub, "assert_not_sub", "<:"),
    (Relation::Equiv, "assert_equiv", "=="),
    (Relation::Disjoint, "assert_disjoint", ","),
];

pub(super) struct Claim {
    relation: Relation,
    /// At least two, each with its text in backticks.
    types: Vec<(Expression, String)>,
    /// The two types of each `sub <: sup` after `where`, in turn.
    assumptions: Vec<Expression>,
    message: Option<LitStr>,
    call: Macro,
}

impl Parse for Claim {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let call: Macro = input.parse()?;
        let Some(&(relation, _, sign)) = RELATIONS.iter().find(|it| call.path.is_ident(it.1))
        else {
            let names = RELATIONS.iter().map(|it| format!("`{}!`", it.1));
            let names = list(Vec::from_iter(names), "or");
            return Err(error!(call.path, "expected {names}"));
        };
        call.clone().parse_body_with(|input: ParseStream<'_>| {
            let is_listed = || input.peek(Token![,]) && !input.peek2(LitStr) && !input.peek2(End);
            let (mut types, mut assumptions) = (vec![written(input)?], Vec::new());
            while types.len() < 2 || relation == Relation::Disjoint && is_listed() {
                expect(input, sign)?;
                types.push(written(input)?);
            }
            while input.peek(Token![where]) || !assumptions.is_empty() && is_listed() {
                input.parse::<TokenTree>()?;
                assumptions.push(input.parse()?);
                expect(input, "<:")?;
                assumptions.push(input.parse()?);
            }
            if !input.is_empty() && !input.peek(Token![,]) {
                let note = "claims about subsets are decided by cases";
                let error = input.error(format!("expected the end of the claim\n= note: {note}"));
                match [input.parse::<Ident>(), input.parse()] {
                    [Ok(by), Ok(method)]
                        if by == "by" && (method == "cases" || method == "parts") => {}
                    _ => return Err(error),
                }
            }
            input.parse::<Option<Token![,]>>()?;
            let message = input.parse()?;
            input.parse::<Option<Token![,]>>()?;
            Ok(Self {
                relation,
                types,
                assumptions,
                message,
                call,
            })
        })
    }
}

impl Claim {
    pub(super) fn expressions(&self) -> impl Iterator<Item = &Expression> {
        let types = self.types.iter().map(|it| &it.0);
        types.chain(&self.assumptions)
    }

    /// Why it fails, if it does.
    pub(super) fn check(&self, summary: &Summary) -> Option<Error> {
        let (mut errors, mut sets) = (Vec::new(), Vec::new());
        for ty in self.expressions() {
            sets.push(summary.evaluate(ty, &mut errors));
        }
        // A variant that goes against an assumption has no values.
        for assumption in sets.split_off(self.types.len()).chunks(2) {
            let excluded = assumption[0].difference(&assumption[1]).collect();
            sets.iter_mut().for_each(|it| it.difference_with(&excluded));
        }
        let names = |variants: &mut dyn Iterator<Item = usize>| {
            let names = Vec::from_iter(variants.map(|it| code(&summary.variants[it])));
            let verb = if names.len() == 1 { "is" } else { "are" };
            (!names.is_empty()).then(|| format!("{} {verb}", list(names, "and")))
        };
        let not_sub = |lower: usize, upper: usize| {
            let names = names(&mut sets[lower].difference(&sets[upper]))?;
            let (sub, sup) = (&self.types[lower].1, &self.types[upper].1);
            let note = format!("{names} in {sub}, but not in {sup}");
            Some(format!("{sub} is not a subtype of {sup}\n= note: {note}"))
        };
        let overlap = |first: usize, second: usize| {
            let names = names(&mut sets[first].intersection(&sets[second]))?;
            let both = format!("{} and {}", self.types[first].1, self.types[second].1);
            Some(format!("{both} are not disjoint\n= note: {names} in both"))
        };
        let failure = match self.relation {
            _ if !errors.is_empty() => return errors.into_iter().next(),
            Relation::Sub => not_sub(0, 1),
            Relation::Equiv => not_sub(0, 1).or_else(|| not_sub(1, 0)),
            Relation::Disjoint => (1..sets.len()).find_map(|end| (0..end).find_map(|it| overlap(it, end))),
            Relation::NotSub => not_sub(0, 1).is_none().then(|| {
                let (sub, sup) = (&self.types[0].1, &self.types[1].1);
                format!("{sub} is a subtype of {sup}, and was claimed not to be\n= note: every variant in {sub} is in {sup}")
            }),
        }?;
        let prefix = self.message.as_ref().map(|it| it.value() + ": ");
        let prefix = prefix.unwrap_or_default();
        Some(error!(self.call, "{prefix}{failure}"))
    }
}

/// A type, and its text in backticks.
fn written(input: ParseStream<'_>) -> Result<(Expression, String)> {
    let (start, ty) = (input.cursor(), input.parse()?);
    let text = TokenStream::from_iter(between(start, input.cursor())).to_string();
    Ok((ty, code(&text.replace("! ", "!").replace(" :: ", "::"))))
}

fn expect(input: ParseStream<'_>, sign: &str) -> Result<()> {
    let error = input.error(format!("expected `{sign}`"));
    let is_next = |wanted| input.parse().is_ok_and(|it: Punct| it.as_char() == wanted);
    sign.chars().all(is_next).then_some(()).ok_or(error)
}
