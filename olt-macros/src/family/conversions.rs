//! Writes `From`, `TryFrom` and `split` between the members of a family, and into their views. None
//! does more than move or borrow fields.
//!
//! They are most of the output and hold few tokens of the user's, so they are written as text, which
//! rustc parses sooner than an unoptimised macro builds tokens.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Fields;

use super::attributes::allowances;
use super::model::{Form, Included, WHOLE};
use super::paths::checked_path;
use super::plan::Plan;
use crate::tokens::{Code, attributes_in, parse, rewrite};

const RESULT: &str = "::core::result::Result";

impl Plan<'_> {
    /// All conversions. They name members and views through the family's prefix.
    pub(crate) fn conversions(&self) -> TokenStream {
        let family = self.family;
        let mut writer = Writer {
            plan: self,
            code: Code::default(),
            variants: Vec::from_iter(family.variants.iter().map(|it| {
                let fields = fields(&it.fields, &|at| format!("__{at}"));
                [format!("::{}", it.ident), fields]
            })),
            members: Vec::new(),
            casts: Vec::new(),
        };
        (0..family.members.len()).for_each(|it| writer.add_member(it));
        let pairs = self.conversions.iter().copied();
        pairs.clone().for_each(|it| writer.conversion(it, false));
        for [from, to] in family.enums().map(|it| [it, it]).chain(pairs) {
            let is_struct = matches!(family.members[from].form, Form::Struct);
            if self.attributes.has_views && family.members[to].is_enum() && !is_struct {
                writer.conversion([from, to], true);
            }
        }
        (self.splits.chunk_by(|a, b| a[0] == b[0])).for_each(|it| writer.splits(it));
        let (olt, allow, items) = (&family.olt, self.allow_deprecated(), writer.code.finish());
        let merged = family.merged.iter().map(|it| &family.variants[it.0[1]]);
        let shared = family.members[WHOLE].attributes.iter();
        let lints = allowances(shared.chain(merged.flat_map(attributes_in)));
        // The function hides any constant `value`, which a parameter of that name would have to match.
        quote! {
            #allow #(#lints)*
            const _: () = { use #olt::__private::split as __olt; fn value() {} #items };
        }
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    code: Code,
    /// Each variant's `::Name`, and its fields, which suit both a pattern and an expression.
    variants: Vec<[String; 2]>,
    /// Each member's path, and its generic arguments.
    members: Vec<[String; 2]>,
    /// What each `__olt_cast` in the next impl stands for.
    casts: Vec<TokenStream>,
}

impl Writer<'_> {
    /// An included enum gets an alias, which text can hold.
    fn add_member(&mut self, position: usize) {
        let (plan, member) = (self.plan, &self.plan.family.members[position]);
        let header = plan.parameters.header(&plan.taken[position], false);
        let mut name = format!("{}{}", plan.family.prefix, member.name);
        if let Some(Included { path, arguments }) = member.included()
            && let Some(first) = member.variants.minimum()
        {
            let (alias, checked) = (format_ident!("__olt_{position}"), checked_path(path));
            (self.code).tokens(header.alias(&quote!(), &alias, &quote!(#path #arguments)));
            // With this, rustc notices if a glob has brought the carrier of another enum.
            let (bounded, own, clause) = (&header.bounded, &header.arguments, &header.clause);
            let first = parse(&self.variants[first][0]);
            self.code.tokens(quote!(const _: () = {
                fn check #bounded(it: #alias #own) #clause { match it { #checked #first { .. } | _ => {} } }
            };));
            name = alias.to_string();
        }
        self.members.push([name, header.arguments.to_string()]);
    }

    /// Writes an impl that names two members, and a view if it `borrows`.
    fn write(&mut self, [first, second]: [usize; 2], borrows: bool, head: &str, body: &str) {
        let taken = &self.plan.taken[first] | &self.plan.taken[second];
        let header = self.plan.parameters.header(&taken, borrows);
        self.code.text("impl").tokens(header.bounded).text(head);
        self.code.tokens(header.clause);
        if self.casts.is_empty() {
            return write!(self.code, "{{{body}}}");
        }
        let mut casts = self.casts.drain(..);
        let body = rewrite(parse(body), &mut |it| {
            (it.name == "__olt_cast").then(|| casts.next())?
        });
        self.code.tokens(quote!({ #body }));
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
        let arms = self.arms([from, to], &target[0], is_view);
        // A reference to an enum without variants does not count as empty.
        let star = if is_view && all.is_clear() { "*" } else { "" };
        let name = if all.is_subset(taken) { "" } else { "Try" };
        let body = match name {
            "" => format!("#[inline]fn from(value:{source})->Self{{match {star}value{{{arms}}}}}"),
            _ => format!(
                "type Error={source};#[inline]fn try_from(value:{source})->{RESULT}<Self,{source}>\
                 {{{RESULT}::Ok(match value{{{arms}_=>return {RESULT}::Err(value)}})}}"
            ),
        };
        let head = format!(
            "::core::convert::{name}From<{source}>for {}",
            target.concat()
        );
        self.write([from, to], is_view, &head, &body);
    }

    /// The arms that move the variants of two members into the type at the path `target`.
    fn arms(&mut self, pair: [usize; 2], target: &str, is_view: bool) -> String {
        let (family, source, mut arms) =
            (self.plan.family, &self.members[pair[0]][0], String::new());
        let [from, to] = pair.map(|it| &family.members[it]);
        let merged = Vec::from_iter(family.merged.iter().filter(|it| pair.contains(&it.0[0])));
        let method = match from.is_enum() {
            true => "outward",
            false if is_view => "view",
            false => "inward",
        };
        for variant in from.variants.intersection(&to.variants) {
            let [name, bound] = &self.variants[variant];
            let mut moved = bound.clone();
            // These fields pass through a trait, so that a mismatch is one error for all conversions.
            if let Some((_, theirs)) = merged.iter().find(|it| it.0[1] == variant) {
                let own = &family.variants[variant].fields;
                moved = fields(own, &|at| format!("__olt_cast::{method}(__{at})"));
                for (label, own) in own.members().zip(own) {
                    let own = self.plan.parameters.moved(&own.ty);
                    let theirs = theirs.members().zip(theirs).find(|it| it.0 == label);
                    let theirs = theirs.map(|it| &it.1.ty);
                    self.casts.push(quote!(<#own as __olt::Merge<#theirs>>));
                }
            }
            let [left, right] = [from, to].map(|it| match it.form {
                Form::Struct => "",
                _ => name,
            });
            let _ = write!(arms, "{source}{left}{bound}=>{target}{right}{moved},");
        }
        arms
    }

    /// The impls of `Split` for one enum, and its method.
    fn splits(&mut self, splits: &[[usize; 3]]) {
        let (whole, ty) = (splits[0][0], self.members[splits[0][0]].concat());
        for &[_, member, rest] in splits {
            let [part, rest] = [member, rest].map(|it| self.members[it].concat());
            let head = format!("__olt::Split<{part}>for {ty}");
            let body = format!(
                "type Rest={rest};#[inline]fn split(self)->{RESULT}<{part},{rest}>{{__olt::split(self)}}"
            );
            self.write([whole, member], false, &head, &body);
        }
        let part = self.plan.parameters.fresh("Part");
        let method = format!(
            "/// Takes a part off: the value is either a `Part`, or of the type that has the other variants.\n\
             ///\n/// # Errors\n///\n/// If its variant is not in `Part`.\n\
             #[inline]pub fn split<{part}>(self)->{RESULT}<{part},<Self as __olt::Split<{part}>>::Rest>\
             where Self:__olt::Split<{part}>{{__olt::Split::split(self)}}"
        );
        self.write([whole; 2], false, &ty, &method);
    }
}

/// Fields in braces, each with the `value` for its position. Variables start with `__`, as no constant
/// or unit struct of the user's does.
fn fields(fields: &Fields, value: &dyn Fn(usize) -> String) -> String {
    let list = fields.members().enumerate();
    let list = list.map(|(at, label)| format!("{}:{},", label.to_token_stream(), value(at)));
    match fields {
        Fields::Unit => String::new(),
        _ => format!("{{{}}}", String::from_iter(list)),
    }
}
