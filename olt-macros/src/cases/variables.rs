//! Finds where a row uses a variable that is a column.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, LitStr};

use crate::tokens::{is_group, is_word, sign, unraw, without_fragments};

/// A variable, or a chain that starts at one, such as `self.left`, `operands[0]` or `left.ty()`.
pub(super) struct Variable {
    root: Ident,
    /// All of it, without spaces.
    text: String,
}

impl Variable {
    /// The variable that an expression is, behind any `&`, `&mut`, `*`, `.clone()` and `.as_ref()`.
    pub(super) fn of(expression: &[TokenTree]) -> Option<Self> {
        let tokens = Vec::from_iter(without_fragments(expression.iter().cloned().collect()));
        let is_prefix =
            |token: &TokenTree| matches!(sign(token), '&' | '*') || is_word(token, "mut");
        let place = &tokens[tokens.iter().position(|token| !is_prefix(token))?..];
        let is_link = |next: &TokenTree| sign(next) == '.' || is_group(next, Delimiter::Bracket);
        match place {
            [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::Parenthesis => {
                Self::of(&Vec::from_iter(inner.stream()))
            }
            [inner @ .., _, method, TokenTree::Group(_)]
                if is_word(method, "clone") || is_word(method, "as_ref") =>
            {
                Self::of(inner)
            }
            [TokenTree::Ident(root), chain @ ..] if chain.first().is_none_or(is_link) => {
                Some(Self {
                    root: root.clone(),
                    text: quote!(#(#place)*).to_string().replace(' ', ""),
                })
            }
            _ => None,
        }
    }

    /// The first use in a row's guard or value, and the variable's text. A binding of the same name
    /// hides the variable.
    pub(super) fn use_in(
        &self,
        pattern: TokenStream,
        guard: &TokenStream,
        value: &TokenStream,
    ) -> Option<(Span, &str)> {
        mentions(quote!(#guard #value), &self.root)?;
        if mentions(pattern, &self.root).is_some() {
            return None;
        }
        let mut search = Search {
            variable: self,
            is_hidden: false,
            found: None,
        };
        // rustc reports a row that does not parse.
        search.visit_expr_mut(&mut syn::parse2(quote!(match () { _ #guard => #value })).ok()?);
        Some((search.found?, &self.text))
    }
}

/// The first token that could be a variable of this name: no field, label or part of a path. A
/// string counts if it would capture the name in `format!`.
pub(super) fn mentions(tokens: TokenStream, name: &Ident) -> Option<Span> {
    let (name, mut pending) = (unraw(name), vec![Vec::from_iter(tokens)]);
    let captures = [format!("{{{name}}}"), format!("{{{name}:")];
    while let Some(tokens) = pending.pop() {
        for (at, token) in tokens.iter().enumerate() {
            let is_mention = match token {
                TokenTree::Ident(word) => {
                    let is_label = tokens.get(at + 1).map(sign) == Some(':');
                    unraw(word) == name && !is_member(&tokens[..at]) && !is_label
                }
                TokenTree::Literal(_) => {
                    syn::parse2::<LitStr>(token.clone().into()).is_ok_and(|it| {
                        let text = it.value().replace("{{", "");
                        captures.iter().any(|capture| text.contains(capture))
                    })
                }
                TokenTree::Group(group) => {
                    pending.push(Vec::from_iter(group.stream()));
                    false
                }
                TokenTree::Punct(_) => false,
            };
            if is_mention {
                return Some(token.span());
            }
        }
    }
    None
}

/// Whether a word after these tokens is a field, a method or a later segment of a path.
pub(super) fn is_member(before: &[TokenTree]) -> bool {
    let mut signs = before.iter().rev().map(sign);
    match [signs.next(), signs.next()] {
        [Some('.'), second] => second != Some('.'),
        both => both == [Some(':'); 2],
    }
}

/// Walks an expression in the order in which Rust brings names into scope.
struct Search<'a> {
    variable: &'a Variable,
    is_hidden: bool,
    found: Option<Span>,
}

impl Search<'_> {
    fn note(&mut self, span: Option<Span>) {
        self.found = self.found.or(span.filter(|_| !self.is_hidden));
    }

    fn in_scope(&mut self, walk: impl FnOnce(&mut Self)) {
        let was_hidden = self.is_hidden;
        walk(self);
        self.is_hidden = was_hidden;
    }
}

impl VisitMut for Search<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(_)
            | Expr::Field(_)
            | Expr::Index(_)
            | Expr::MethodCall(_)
            | Expr::Try(_) => {
                let tokens = expression.to_token_stream();
                if tokens.to_string().replace(' ', "") == self.variable.text {
                    self.note(tokens.into_iter().next().map(|first| first.span()));
                }
                visit_mut::visit_expr_mut(self, expression);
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
        self.is_hidden |= binding.ident == self.variable.root;
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let text = call.tokens.to_string().replace(' ', "");
        let mention = mentions(call.tokens.clone(), &self.variable.root);
        self.note(mention.filter(|_| text.contains(&self.variable.text)));
    }

    /// An item cannot see the variables around it.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
