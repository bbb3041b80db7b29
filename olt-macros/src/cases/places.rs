//! Finds the places that the columns of a `cases!` read, and those that a row uses.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, LitStr};

use crate::tokens::{is_group, sign, unraw, without_fragments};

/// A variable with any fields and numeric indices after it, as in `self.left` or `operands[0]`.
pub(super) struct Place {
    pub(super) variable: String,
    /// All of it, without spaces.
    pub(super) text: String,
    pub(super) span: Span,
}

impl Place {
    /// Whether one of the two is the other, or a part of it.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let contains = |whole: &Self, part: &Self| {
            let rest = part.text.strip_prefix(&whole.text);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        contains(self, other) || contains(other, self)
    }
}

/// The places that tell two columns apart. If one formula gives both, as in `self.ty(a)` and
/// `self.ty(b)`, those are the places that differ. Otherwise they are all that either reads.
pub(super) fn of_columns(columns: [&[TokenTree]; 2]) -> Vec<Place> {
    let [(formula, mut left), (other, mut right)] = columns.map(|it| free_places(quote!(#(#it)*)));
    let mut pairs = left.iter().zip(&right);
    if formula != other || pairs.all(|(a, b)| a.text == b.text) {
        left.append(&mut right);
        return left;
    }
    let mut differing = Vec::new();
    for (a, b) in left
        .into_iter()
        .zip(right)
        .filter(|(a, b)| a.text != b.text)
    {
        differing.extend([a, b]);
    }
    differing
}

/// The text of an expression less its places, and those places whose variables it does not bind.
/// rustc reports an expression that does not parse.
pub(super) fn free_places(expression: TokenStream) -> (String, Vec<Place>) {
    let mut search = Search::default();
    let formula = syn::parse2(expression).map(|mut expression| {
        search.visit_expr_mut(&mut expression);
        expression.to_token_stream().to_string()
    });
    (formula.unwrap_or_default(), search.found)
}

/// All that could be a place in tokens that are not parsed, and what a format string would capture.
pub(super) fn places(tokens: TokenStream) -> Vec<Place> {
    let (mut found, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(without_fragments(tokens));
        for (at, token) in tokens.iter().enumerate() {
            let place = |variable: String, steps: &str| Place {
                text: format!("{variable}{steps}"),
                variable,
                span: token.span(),
            };
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(_) if is_member(before) || is_label(after) => {}
                TokenTree::Ident(word) => found.push(place(unraw(word), &steps(after))),
                TokenTree::Literal(_) => {
                    let text = syn::parse2(token.clone().into()).map(|it: LitStr| it.value());
                    let text = text.unwrap_or_default().replace("{{", "");
                    let holes = text.split('{').skip(1);
                    let names = holes.filter_map(|hole| hole.split([':', '}']).next());
                    found.extend(names.map(|name| place(name.trim().into(), "")));
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
    // A name like `None` or `Type` is no variable.
    let is_camel = |it: &str| it.starts_with(char::is_uppercase) && it.contains(char::is_lowercase);
    found.retain(|place| !is_camel(&place.variable));
    found
}

/// The fields and numeric indices with which some tokens start. A method or another index may reach
/// any part of the place before it, and so ends that place.
fn steps(mut tokens: &[TokenTree]) -> String {
    let is_call = |it: &TokenTree| is_group(it, Delimiter::Parenthesis);
    let is_field = |word: &TokenTree, rest: &[TokenTree]| {
        sign(word) == ' ' && !is_label(rest) && !rest.first().is_some_and(is_call)
    };
    let mut text = String::new();
    loop {
        match tokens {
            [dot, field, rest @ ..] if sign(dot) == '.' && is_field(field, rest) => {
                text += &format!(".{field}").replace("r#", "");
                tokens = rest;
            }
            [TokenTree::Group(index), rest @ ..] if index.delimiter() == Delimiter::Bracket => {
                let Ok(index) = index.stream().to_string().parse::<usize>() else {
                    return text;
                };
                text += &format!("[{index}]");
                tokens = rest;
            }
            _ => return text,
        }
    }
}

/// Whether a word before these tokens is the label of a field, or a segment of a path.
pub(super) fn is_label(after: &[TokenTree]) -> bool {
    after.first().map(sign) == Some(':')
}

/// Whether a word after these tokens is a field, a method or a later segment of a path.
pub(super) fn is_member(before: &[TokenTree]) -> bool {
    let mut signs = before.iter().rev().map(sign);
    match [signs.next(), signs.next()] {
        [Some('.'), second] => second != Some('.'),
        both => both == [Some(':'); 2],
    }
}

fn is_place(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) => true,
        Expr::Group(inner) => is_place(&inner.expr),
        Expr::Field(field) => is_place(&field.base),
        Expr::Index(item) => matches!(*item.index, Expr::Lit(_)) && is_place(&item.expr),
        _ => false,
    }
}

/// Takes the places out of an expression, in the order in which Rust brings names into scope.
#[derive(Default)]
struct Search {
    bound: Vec<String>,
    found: Vec<Place>,
}

impl Search {
    /// Notes the places in some tokens whose variables are free, and says whether there are any.
    fn note(&mut self, tokens: TokenStream) -> bool {
        let (known, places) = (self.found.len(), places(tokens).into_iter());
        let free = places.filter(|place| !self.bound.contains(&place.variable));
        self.found.extend(free);
        self.found.len() > known
    }

    fn in_scope(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        walk(self);
        self.bound.truncate(outer);
    }
}

impl VisitMut for Search {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            _ if is_place(expression) => {
                if self.note(expression.to_token_stream()) {
                    *expression = Expr::Verbatim(quote!(_));
                }
            }
            Expr::Let(binding) => {
                self.visit_expr_mut(&mut binding.expr);
                self.visit_pat_mut(&mut binding.pat);
            }
            Expr::If(choice) => {
                self.in_scope(|search| {
                    search.visit_expr_mut(&mut choice.cond);
                    search.visit_block_mut(&mut choice.then_branch);
                });
                if let Some((_, otherwise)) = &mut choice.else_branch {
                    self.visit_expr_mut(otherwise);
                }
            }
            Expr::ForLoop(each) => self.in_scope(|search| {
                search.visit_expr_mut(&mut each.expr);
                search.visit_pat_mut(&mut each.pat);
                search.visit_block_mut(&mut each.body);
            }),
            Expr::Closure(_) | Expr::While(_) => {
                self.in_scope(|search| visit_mut::visit_expr_mut(search, expression));
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        if let Some(value) = &mut local.init {
            self.visit_local_init_mut(value);
        }
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.in_scope(|search| visit_mut::visit_block_mut(search, block));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.in_scope(|search| visit_mut::visit_arm_mut(search, arm));
    }

    fn visit_pat_ident_mut(&mut self, binding: &mut syn::PatIdent) {
        self.bound.push(unraw(&binding.ident));
        visit_mut::visit_pat_ident_mut(self, binding);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.note(call.tokens.clone());
    }

    /// An item cannot see the variables around it.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    /// Nor can a type, or the arguments in a path.
    fn visit_type_mut(&mut self, _: &mut syn::Type) {}

    fn visit_path_mut(&mut self, _: &mut syn::Path) {}
}
