//! Reads and checks claims about subsets. By cases, each is a statement about sets of variants.

use olt_core::phrases::{code, list};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Macro, Token};

use crate::family::{Expression, Summary};
use crate::tokens::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Sub,
    NotSub,
    Equiv,
    Disjoint,
}

const RELATIONS: [(&str, Relation); 4] = [
    ("assert_sub", Relation::Sub),
    ("assert_not_sub", Relation::NotSub),
    ("assert_equiv", Relation::Equiv),
    ("assert_disjoint", Relation::Disjoint),
];

pub(super) struct Claim {
    relation: Relation,
    /// At least two, each as it is written.
    types: Vec<(Expression, String)>,
    /// The `sub <: sup` after `where`.
    assumptions: Vec<[Expression; 2]>,
    message: Option<LitStr>,
    tokens: TokenStream,
}

impl Parse for Claim {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let call: Macro = input.parse()?;
        let Some(&(_, relation)) = RELATIONS.iter().find(|it| call.path.is_ident(it.0)) else {
            let names = list(RELATIONS.map(|it| format!("`{}!`", it.0)), "or");
            return Err(Error::new_spanned(&call.path, format!("expected {names}")));
        };
        let mut claim = Self {
            relation,
            types: Vec::new(),
            assumptions: Vec::new(),
            message: None,
            tokens: call.to_token_stream(),
        };
        call.parse_body_with(|input: ParseStream<'_>| claim.read(input))?;
        Ok(claim)
    }
}

impl Claim {
    fn read(&mut self, input: ParseStream<'_>) -> Result<()> {
        let is_listed =
            || input.peek(Token![,]) && !input.peek2(LitStr) && !input.peek2(syn::parse::End);
        self.types.push(written(input)?);
        match self.relation {
            Relation::Sub | Relation::NotSub => subtype_sign(input)?,
            Relation::Equiv => drop(input.parse::<Token![==]>()?),
            Relation::Disjoint => drop(input.parse::<Token![,]>()?),
        }
        self.types.push(written(input)?);
        while self.relation == Relation::Disjoint && is_listed() {
            input.parse::<Token![,]>()?;
            self.types.push(written(input)?);
        }
        while input.peek(Token![where]) || !self.assumptions.is_empty() && is_listed() {
            input.parse::<proc_macro2::TokenTree>()?;
            let sub = input.parse()?;
            subtype_sign(input)?;
            self.assumptions.push([sub, input.parse()?]);
        }
        if !input.is_empty() && !input.peek(Token![,]) {
            let error = input.error(
                "expected the end of the claim\n= note: claims about subsets are decided by cases",
            );
            let words = [input.parse::<Ident>().ok(), input.parse().ok()];
            if !matches!(words, [Some(by), Some(method)] if by == "by" && (method == "cases" || method == "parts"))
            {
                return Err(error);
            }
        }
        input.parse::<Option<Token![,]>>()?;
        self.message = input.parse()?;
        input.parse::<Option<Token![,]>>().map(drop)
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = &Expression> {
        let types = self.types.iter().map(|it| &it.0);
        types.chain(self.assumptions.iter().flatten())
    }

    pub(super) fn check(&self, summary: &Summary) -> Result<()> {
        // A variant that goes against an assumption has no values.
        let mut excluded = summary.set([]);
        for [sub, sup] in &self.assumptions {
            excluded.extend(summary.evaluate(sub)?.difference(&summary.evaluate(sup)?));
        }
        let mut types = Vec::new();
        for (ty, text) in &self.types {
            let mut set = summary.evaluate(ty)?;
            set.difference_with(&excluded);
            types.push((set, text));
        }
        let names = |variants: &mut dyn Iterator<Item = usize>| {
            let names = Vec::from_iter(variants.map(|it| code(&summary.variants[it])));
            let verb = if names.len() == 1 { "is" } else { "are" };
            (!names.is_empty()).then(|| format!("{} {verb}", list(names, "and")))
        };
        let not_sub = |sub: usize, sup: usize| {
            let ((lower, sub), (upper, sup)) = (&types[sub], &types[sup]);
            let names = names(&mut lower.difference(upper))?;
            Some(format!(
                "{sub} is not a subtype of {sup}\n= note: {names} in {sub}, but not in {sup}"
            ))
        };
        let overlap = |second: usize| {
            let (set, second_name) = &types[second];
            types[..second].iter().find_map(|(other, first)| {
                let names = names(&mut set.intersection(other))?;
                Some(format!(
                    "{first} and {second_name} are not disjoint\n= note: {names} in both"
                ))
            })
        };
        let failure = match self.relation {
            Relation::Sub => not_sub(0, 1),
            Relation::Equiv => not_sub(0, 1).or_else(|| not_sub(1, 0)),
            Relation::Disjoint => (1..types.len()).find_map(overlap),
            Relation::NotSub => not_sub(0, 1).is_none().then(|| {
                let (sub, sup) = (types[0].1, types[1].1);
                format!("{sub} is a subtype of {sup}, and was claimed not to be\n= note: every variant in {sub} is in {sup}")
            }),
        };
        let Some(failure) = failure else {
            return Ok(());
        };
        let message = self.message.as_ref().map(|it| it.value() + ": ");
        Err(Error::new_spanned(
            &self.tokens,
            message.unwrap_or_default() + &failure,
        ))
    }
}

/// A type, and its text in backticks.
fn written(input: ParseStream<'_>) -> Result<(Expression, String)> {
    let ty: Expression = input.parse()?;
    let text = code(&ty.to_string());
    Ok((ty, text))
}

fn subtype_sign(input: ParseStream<'_>) -> Result<()> {
    if !(input.peek(Token![<]) && input.peek2(Token![:])) {
        return Err(input.error("expected `<:`"));
    }
    input.parse::<Token![<]>()?;
    input.parse::<Token![:]>().map(drop)
}
