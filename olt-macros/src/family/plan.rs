//! Checks a family, and keeps all that its items are written from.

use std::iter::zip;

use fixedbitset::FixedBitSet;
use olt_core::limits::{CONVERSION_ARMS, VALUE_LEAVES};
use olt_core::util::hash::FxHashSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Field, Type, Variant};

use super::attributes::Attributes;
use super::model::{Family, WHOLE};
use super::parameters::Parameters;
use super::relations;
use super::routes::Routed;
use crate::tokens::{Error, Result, attribute_lists, error};

/// A family that is ready to be written. Members are known by their positions.
pub(crate) struct Plan<'a> {
    pub(crate) family: &'a Family,
    pub(crate) attributes: Attributes,
    pub(crate) parameters: Parameters<'a>,
    /// The parameters of each member.
    pub(crate) taken: Vec<FixedBitSet>,
    /// Whether each variant reads the same in all enums.
    is_uniform: Vec<bool>,
    /// Each `[from, to]`.
    pub(super) conversions: Vec<[usize; 2]>,
    /// Each `[whole, part, rest]`, in the order of the wholes.
    pub(crate) splits: Vec<[usize; 3]>,
}

impl Family {
    /// A plan without whatever is in error, and the errors.
    pub(crate) fn plan(&self) -> (Plan<'_>, Vec<Error>) {
        let (mut conversions, mut errors) = match self.check_size() {
            Ok(()) => (relations::conversions(self), Vec::new()),
            Err(error) => (Vec::new(), vec![error]),
        };
        let parameters = Parameters::new(self);
        let (mut taken, mut open) = (Vec::new(), Vec::new());
        for member in 0..self.members.len() {
            taken.push(parameters.of_member(member));
            open.push(parameters.undetermined(member));
        }
        // Rust refuses an impl with a parameter that neither of its types determines.
        conversions.retain(|&[a, b]| open[a].is_subset(&taken[b]) && open[b].is_subset(&taken[a]));
        let attributes = Attributes::new(self, &mut errors);
        let has_self = |it: &Field| it.ty.to_token_stream().to_string().contains("Self");
        let is_uniform = zip(&self.variants, &attributes.of_variants).map(|(variant, routes)| {
            routes.iter().all(Routed::is_uniform) && !variant.fields.iter().any(has_self)
        });
        let mut plan = Plan {
            family: self,
            is_uniform: is_uniform.collect(),
            attributes,
            taken,
            parameters,
            splits: relations::splits(self, &conversions),
            conversions,
        };
        if let Some(error) = plan.view_clash() {
            plan.attributes.has_views = false;
            errors.push(error);
        }
        (plan, errors)
    }

    /// An error if the family is past a limit.
    pub(crate) fn check_size(&self) -> Result<()> {
        let (whole, count) = (&self.members[WHOLE].name, self.variants.len());
        match relations::arms(self) {
            _ if count > VALUE_LEAVES => Err(error!(
                whole,
                "`{whole}` has {count} variants, more than the limit of {VALUE_LEAVES}\n\
                 = help: split it into several enums"
            )),
            arms if arms > CONVERSION_ARMS => Err(error!(
                whole,
                "the conversions between the types of `{whole}` take {arms} `match` arms, \
                 more than the limit of {CONVERSION_ARMS}\n\
                 = note: any two types that share a variant convert into each other, with an arm for it\n\
                 = help: declare fewer types: `olt::pattern!` and `olt::cases!` need no conversions"
            )),
            _ => Ok(()),
        }
    }
}

impl Plan<'_> {
    fn view_clash(&self) -> Option<Error> {
        let members = self.family.members.iter();
        let own = members.filter(|it| it.included().is_none());
        let names = FxHashSet::from_iter(own.map(|it| &it.name));
        self.family.enums().find_map(|member| {
            let view = names.get(&self.view_name(member)?)?;
            let name = &self.family.members[member].name;
            let problem = format!("`{view}` is the name of the view of `{name}`");
            Some(error!(view, "{problem}\n= help: rename one of the two"))
        })
    }

    /// The name of an enum's view, if the family has views.
    pub(crate) fn view_name(&self, member: usize) -> Option<Ident> {
        let member = &self.family.members[member];
        let span = Span::call_site().located_at(member.name.span());
        (self.attributes.has_views && member.is_enum())
            .then(|| format_ident!("{}Ref", member.name, span = span))
    }

    /// A variant as one enum has it, but for its discriminant.
    pub(super) fn variant(&self, member: usize, position: usize) -> Variant {
        let mut variant = self.family.variants[position].clone();
        variant.discriminant = None;
        for field in variant.fields.iter_mut().filter(|_| member != WHOLE) {
            field.ty = Type::Verbatim(self.parameters.moved(&field.ty));
        }
        let routes = &self.attributes.of_variants[position];
        for (list, routed) in attribute_lists(&mut variant).zip(routes) {
            *list = routed.to(member);
        }
        variant
    }

    /// Each enum, with what `write` makes of each of its variants and their positions. Most variants
    /// read the same in all enums, and are written once.
    pub(crate) fn map_variants<T: Clone>(
        &self,
        mut write: impl FnMut(usize, Variant) -> T,
    ) -> Vec<(usize, Vec<T>)> {
        let mut shared = vec![None; self.family.variants.len()];
        let enums = self.family.enums().map(|member| {
            let variants = self.family.members[member].variants.ones().map(|position| {
                let mut write = || write(position, self.variant(member, position));
                match self.is_uniform[position] {
                    true => shared[position].get_or_insert_with(write).clone(),
                    false => write(),
                }
            });
            (member, variants.collect())
        });
        enums.collect()
    }

    /// What generated code needs in order to name the user's deprecated items.
    pub(crate) fn allow_deprecated(&self) -> Option<TokenStream> {
        (self.family.allows_deprecated).then(|| quote!(#[allow(deprecated)]))
    }
}
