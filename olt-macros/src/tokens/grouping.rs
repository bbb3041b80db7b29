//! Keeps the fragments of a user's `macro_rules!` whole in a `syn` tree.
//!
//! rustc ignores the invisible group around a fragment once a proc macro has rebuilt it, so that
//! `$number * 2` would become `1 | 2 * 2`.

use proc_macro2::{Span, TokenStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Type, TypeParen, token};

/// Visits a tree, and gives real parentheses to the fragments that need them.
pub(crate) struct KeepGrouping;

impl VisitMut for KeepGrouping {
    /// `syn` prints the parentheses that precedence asks for, unless it sees a group.
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        while let Expr::Group(group) = expression {
            *expression = std::mem::replace(&mut group.expr, Expr::PLACEHOLDER);
        }
        visit_mut::visit_expr_mut(self, expression);
    }

    // Attributes keep their tokens.
    fn visit_attributes_mut(&mut self, _: &mut Vec<Attribute>) {}

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::Group(group) = ty
            && matches!(&*group.elem, Type::TraitObject(it) if it.bounds.len() > 1)
        {
            // The span counts as generated, so that no lint calls the parentheses unnecessary.
            let span = Span::call_site().located_at(group.group_token.span);
            let placeholder = Box::new(Type::Verbatim(TokenStream::new()));
            *ty = Type::Paren(TypeParen {
                attrs: Vec::new(),
                paren_token: token::Paren(span),
                elem: std::mem::replace(&mut group.elem, placeholder),
            });
        }
    }
}
