//! Checks a family, and keeps all that its items are written from.

use fixedbitset::FixedBitSet;
use olt_core::limits::{CONVERSION_ARMS, VALUE_LEAVES};
use olt_core::util::hash::FastSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, Type, Variant};

use super::attributes::Attributes;
use super::model::{Family, Form, WHOLE};
use super::parameters::Parameters;
use super::relations;
use crate::tokens::{Error, Result, error};

/// A family that is ready to be written. Members are known by their positions.
pub(crate) struct Plan<'a> {
    pub(crate) family: &'a Family,
    pub(super) attributes: Attributes,
    pub(crate) parameters: Parameters<'a>,
    /// The parameters of each member.
    pub(crate) taken: Vec<FixedBitSet>,
    /// Each `[from, to]`.
    pub(super) conversions: Vec<[usize; 2]>,
    /// Each `[whole, part, rest]`, in the order of the wholes.
    pub(super) splits: Vec<[usize; 3]>,
}

impl Family {
    /// A plan without whatever is in error, and the errors.
    pub(crate) fn plan(&self) -> (Plan<'_>, Vec<Error>) {
        let mut errors = Vec::from_iter(self.check_size().err());
        let conversions = match errors.is_empty() {
            true => relations::conversions(self),
            false => Vec::new(),
        };
        let parameters = Parameters::new(self);
        let mut plan = Plan {
            family: self,
            attributes: Attributes::new(self, &mut errors),
            taken: self.taken(&parameters),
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

    fn taken(&self, parameters: &Parameters<'_>) -> Vec<FixedBitSet> {
        let mut taken = Vec::new();
        for (position, member) in self.members.iter().enumerate() {
            let fields = self.variants_of(position).flat_map(|it| &it.fields);
            let types = fields.map(|it| &it.ty);
            taken.push(match &member.form {
                _ if self.generics.params.is_empty() => FixedBitSet::new(),
                Form::Included { arguments, .. } => parameters.needs(arguments),
                _ => parameters.needs(&quote!(#(#types,)*)),
            });
        }
        taken[WHOLE].insert_range(..);
        taken
    }
}

impl Plan<'_> {
    fn view_clash(&self) -> Option<Error> {
        let own = self.family.members.iter().filter(|it| !it.is_included());
        let names = FastSet::from_iter(own.map(|it| &it.name));
        self.family.enums().find_map(|member| {
            let view = names.get(&self.view_name(member)?)?;
            let name = &self.family.members[member].name;
            let help = "rename one of the two";
            Some(error!(
                view,
                "`{view}` is the name of the view of `{name}`\n= help: {help}"
            ))
        })
    }

    /// The name of an enum's view, if the family has views.
    pub(crate) fn view_name(&self, member: usize) -> Option<Ident> {
        let member = &self.family.members[member];
        let span = Span::call_site().located_at(member.name.span());
        (self.attributes.has_views && member.is_enum())
            .then(|| format_ident!("{}Ref", member.name, span = span))
    }

    /// Whether an enum has a part with a rest, and so a method `split`.
    pub(crate) fn has_split(&self, member: usize) -> bool {
        let found = self.splits.binary_search_by_key(&member, |it| it[0]);
        found.is_ok()
    }

    /// Leaves out each `Split` and `split`, for a front that writes stand-ins for them.
    pub(crate) fn forget_splits(&mut self) {
        self.splits.clear();
    }

    pub(crate) fn enum_attributes(&self, member: usize) -> &[Attribute] {
        &self.attributes.of_enums[member]
    }

    /// The attributes of a member that is a struct.
    pub(crate) fn struct_attributes(&self, member: usize) -> Vec<Attribute> {
        let variants = self.family.members[member].variants.ones();
        Vec::from_iter(variants.flat_map(|it| self.attributes.of_struct(member, it)))
    }

    /// A variant as one enum has it, but for its discriminant.
    pub(super) fn variant(&self, member: usize, position: usize) -> Variant {
        let mut variant = self.family.variants[position].clone();
        variant.discriminant = None;
        for field in variant.fields.iter_mut().filter(|_| member != WHOLE) {
            field.ty = Type::Verbatim(self.parameters.moved(&field.ty));
        }
        let fields = variant.fields.iter_mut().map(|it| &mut it.attrs);
        let lists = [&mut variant.attrs].into_iter().chain(fields);
        for (list, routed) in lists.zip(&self.attributes.of_variants[position]) {
            *list = routed.to(member);
        }
        variant
    }

    /// Each enum, with what `write` makes of each of its variants and their positions. Most variants
    /// read the same in all subsets, and are written once for those.
    pub(crate) fn map_variants<T: Clone>(
        &self,
        mut write: impl FnMut(usize, Variant) -> T,
    ) -> Vec<(usize, Vec<T>)> {
        let mut shared = vec![None; self.family.variants.len()];
        let enums = self.family.enums().map(|member| {
            let variants = self.family.members[member].variants.ones().map(|position| {
                let mut write = || write(position, self.variant(member, position));
                match member != WHOLE && self.attributes.is_uniform(position) {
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
