//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! They are most of the output and hold few tokens of the user's, so they are written as text, which
//! rustc parses sooner than an unoptimised macro builds tokens.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Field, Fields, Member};

use super::model::{Form, Included};
use super::parameters::Header;
use super::paths::checked_path;
use super::plan::Plan;
use crate::tokens::{Code, parse, rewrite};

const RESULT: &str = "::core::result::Result";

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let (family, mut writer) = (self.family, Writer::new(self));
        let pairs = self.conversions.iter().copied();
        pairs.clone().for_each(|it| writer.conversion(it, false));
        for [from, to] in family.enums().map(|it| [it, it]).chain(pairs) {
            let is_struct = matches!(family.members[from].form, Form::Struct);
            if self.attributes.has_views && family.members[to].is_enum() && !is_struct {
                writer.conversion([from, to], true);
            }
        }
        self.splits.iter().for_each(|&it| writer.split(it));
        for splits in self.splits.chunk_by(|a, b| a[0] == b[0]) {
            writer.split_method(splits[0][0]);
        }
        let (olt, allow, items) = (&family.olt, self.allow_deprecated(), writer.code.finish());
        // The function hides any constant `value`, which a parameter of that name would have to match.
        quote!(#allow const _: () = { use #olt::__private::split as __olt; fn value() {} #items };)
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    code: Code,
    /// Each member's path, and its generic arguments.
    members: Vec<[String; 2]>,
    /// Each variant's `::Name`, and its fields, which suit both a pattern and an expression.
    variants: Vec<[String; 2]>,
}

impl<'a> Writer<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let (family, mut code, mut members) = (plan.family, Code::default(), Vec::new());
        for (position, member) in family.members.iter().enumerate() {
            let header = plan.parameters.header(&plan.taken[position], false);
            let mut name = format!("{}{}", family.prefix, member.name);
            if let Some(Included {
                path, arguments, ..
            }) = member.included()
                && let Some(first) = family.variants_of(position).next()
            {
                let (alias, checked) = (format_ident!("__olt_{position}"), checked_path(path));
                let (bounded, clause) = (&header.bounded, &header.clause);
                code.tokens(header.alias(&quote!(), &alias, &quote!(#path #arguments)));
                // With this, rustc notices if a glob has brought the carrier of another enum.
                let (own, first) = (&header.arguments, parse(&first.ident.to_string()));
                code.tokens(quote!(const _: () = {
                    fn check #bounded(value: #alias #own) #clause { match value { #checked::#first { .. } => {} _ => {} } }
                };));
                name = alias.to_string();
            }
            members.push([name, header.arguments.to_string()]);
        }
        let variants = family.variants.iter();
        let variants = variants.map(|it| {
            [
                format!("::{}", it.ident),
                fields(&it.fields, &mut |_, it| it),
            ]
        });
        Self {
            plan,
            code,
            members,
            variants: variants.collect(),
        }
    }

    /// Starts an impl that names two members.
    fn start(&mut self, [first, second]: [usize; 2], borrows: bool, header: &str) -> &mut Code {
        let taken = &self.plan.taken[first] | &self.plan.taken[second];
        let Header {
            bounded, clause, ..
        } = self.plan.parameters.header(&taken, borrows);
        self.code
            .text("impl")
            .tokens(bounded)
            .text(header)
            .tokens(clause)
    }

    /// `From` or `TryFrom`: into a member, or from a reference into that member's view.
    fn conversion(&mut self, [from, to]: [usize; 2], is_view: bool) {
        let [all, taken] = [from, to].map(|it| &self.plan.family.members[it].variants);
        let (mut source, mut target) = (self.members[from].concat(), self.members[to].clone());
        if is_view {
            source = format!("&{} {source}", self.plan.parameters.view_lifetime());
            let name = format!("{}Ref", target[0].replace("r#", ""));
            target = [name, self.plan.view_header(to).arguments.to_string()];
        }
        let (arms, casts) = self.arms([from, to], &target[0], is_view);
        let (name, body) = if all.is_subset(taken) {
            // A reference to an enum without variants does not count as empty.
            let star = if is_view && all.is_clear() { "*" } else { "" };
            (
                "From",
                format!(
                    "{{#[inline]fn from(value:{source})->Self{{match {star}value{{{arms}}}}}}}"
                ),
            )
        } else {
            let body = format!(
                "{{type Error={source};#[inline]fn try_from(value:{source})->{RESULT}<Self,{source}>{{\
                     {RESULT}::Ok(match value{{{arms}_=>return {RESULT}::Err(value)}})\
                 }}}}"
            );
            ("TryFrom", body)
        };
        let header = format!("::core::convert::{name}<{source}>for {}", target.concat());
        let code = self.start([from, to], is_view, &header);
        if casts.is_empty() {
            code.text(&body);
        } else {
            let mut casts = casts.into_iter();
            code.tokens(rewrite(parse(&body), &mut |it| {
                (it.name == "__olt_cast").then(|| casts.next())?
            }));
        }
    }

    /// The arms that move the variants of two members into the type at the path `target`.
    ///
    /// The fields of a merged variant pass through a trait, so that a mismatch is one error for all
    /// conversions. The list has what each `__olt_cast` in the arms stands for.
    fn arms(
        &self,
        [from, to]: [usize; 2],
        target: &str,
        is_view: bool,
    ) -> (String, Vec<TokenStream>) {
        let (family, mut arms, mut casts) = (self.plan.family, String::new(), Vec::new());
        let (source, [from, to]) = (
            &self.members[from][0],
            [from, to].map(|it| &family.members[it]),
        );
        let (included, method) = match from.included() {
            Some(it) => (Some(it), if is_view { "view" } else { "inward" }),
            None => (to.included(), "outward"),
        };
        for variant in from.variants.intersection(&to.variants) {
            let [name, bound] = &self.variants[variant];
            let mut merged = included.iter().flat_map(|it| &it.merged);
            let moved = merged.find(|it| it.0 == variant).map(|(_, theirs)| {
                fields(
                    &family.variants[variant].fields,
                    &mut |(label, own), variable| {
                        let mut theirs = theirs.members().zip(theirs).filter(|it| it.0 == label);
                        let (own, theirs) = (
                            self.plan.parameters.moved(&own.ty),
                            theirs.next().map(|it| &it.1.ty),
                        );
                        casts.push(quote!(<#own as __olt::Merge<#theirs>>));
                        format!("__olt_cast::{method}({variable})")
                    },
                )
            });
            let [left, right] = [from, to].map(|it| {
                if matches!(it.form, Form::Struct) {
                    ""
                } else {
                    name
                }
            });
            let moved = moved.as_ref().unwrap_or(bound);
            let _ = write!(arms, "{source}{left}{bound}=>{target}{right}{moved},");
        }
        (arms, casts)
    }

    fn split(&mut self, [whole, part, rest]: [usize; 3]) {
        let [whole_ty, part_ty, rest_ty] = [whole, part, rest].map(|it| self.members[it].concat());
        write!(
            self.start(
                [whole, part],
                false,
                &format!(" __olt::Split<{part_ty}>for {whole_ty}")
            ),
            "{{type Rest={rest_ty};#[inline]fn split(self)->{RESULT}<{part_ty},{rest_ty}>{{__olt::split(self)}}}}"
        );
    }

    fn split_method(&mut self, member: usize) {
        let doc = " Takes a part off: the value is either a `Part`, or of the type that has the other variants.\n\n \
                   # Errors\n\n If its variant is not in `Part`.";
        let part = self.plan.parameters.fresh("Part");
        write!(
            self.start(
                [member; 2],
                false,
                &format!(" {}", self.members[member].concat())
            ),
            "{{#[doc={doc:?}]#[inline]pub fn split<{part}>(self)->{RESULT}<{part},<Self as __olt::Split<{part}>>::Rest>\
               where Self:__olt::Split<{part}>{{__olt::Split::split(self)}}}}"
        );
    }
}

/// Fields in braces, each with what `value` makes of its variable. No constant or unit struct of the
/// user's has the name of such a variable.
fn fields(fields: &Fields, value: &mut dyn FnMut((Member, &Field), String) -> String) -> String {
    let list = fields.members().zip(fields).enumerate();
    let list = list.map(|(at, field)| {
        format!(
            "{}:{},",
            field.0.to_token_stream(),
            value(field, format!("__{at}"))
        )
    });
    match fields {
        Fields::Unit => String::new(),
        _ => format!("{{{}}}", String::from_iter(list)),
    }
}
