//! Checks a family, and keeps all that its items are written from.

use fixedbitset::FixedBitSet;
use olt_core::limits::{CONVERSION_ARMS, VALUE_LEAVES};
use proc_macro2::Ident;
use quote::format_ident;
use syn::Attribute;

use super::attributes::Attributes;
use super::model::{Family, Form, WHOLE};
use super::parameters::Parameters;
use super::relations;
use crate::tokens::{Error, Result};

/// A family that is ready to be written. Members are known by their positions.
pub(crate) struct Plan<'a> {
    pub(super) family: &'a Family,
    pub(super) attributes: Attributes,
    pub(crate) parameters: Parameters<'a>,
    /// The parameters of each member.
    pub(super) taken: Vec<FixedBitSet>,
    /// Each `[from, to]`.
    pub(super) conversions: Vec<[usize; 2]>,
    /// Each `[whole, part, rest]`, in the order of the wholes.
    pub(super) splits: Vec<[usize; 3]>,
    /// Whether the family is past a limit, and so has no conversions.
    pub(crate) is_too_large: bool,
}

impl Family {
    /// A plan without whatever is in error, and the errors.
    pub(crate) fn plan_leniently(&self) -> (Plan<'_>, Vec<Error>) {
        let mut errors = Vec::from_iter(self.check_size().err());
        let is_too_large = !errors.is_empty();
        let conversions = match is_too_large {
            true => Vec::new(),
            false => relations::conversions(self),
        };
        let parameters = Parameters::new(&self.members[WHOLE].name, &self.generics);
        let mut plan = Plan {
            family: self,
            attributes: Attributes::new(self, &mut errors),
            taken: self.taken(&parameters),
            parameters,
            splits: relations::splits(self, &conversions),
            conversions,
            is_too_large,
        };
        if let Err(error) = plan.check_views() {
            plan.attributes.has_views = false;
            errors.push(error);
        }
        (plan, errors)
    }

    /// An error if the family is past a limit.
    pub(crate) fn check_size(&self) -> Result<()> {
        let (whole, count) = (&self.members[WHOLE].name, self.variants.len());
        let message = match relations::arms(self) {
            _ if count > VALUE_LEAVES => format!(
                "`{whole}` has {count} variants, more than the limit of {VALUE_LEAVES}\n\
                 = help: split it into several enums"
            ),
            arms if arms > CONVERSION_ARMS => format!(
                "the conversions between the types of `{whole}` take {arms} `match` arms, \
                 more than the limit of {CONVERSION_ARMS}\n\
                 = note: any two types that share a variant convert into each other, with an arm for it\n\
                 = help: declare fewer types: `olt::pattern!` and `olt::cases!` need no conversions"
            ),
            _ => return Ok(()),
        };
        Err(Error::new(whole.span(), message))
    }

    fn taken(&self, parameters: &Parameters<'_>) -> Vec<FixedBitSet> {
        let mut taken = vec![parameters.none(); self.members.len()];
        if self.generics.params.is_empty() {
            return taken;
        }
        let of_variants = Vec::from_iter(self.variants.iter().map(|variant| {
            let types = variant.fields.iter().map(|field| &field.ty);
            types.fold(parameters.none(), |all, ty| &all | &parameters.needs(ty))
        }));
        for (member, taken) in self.members.iter().zip(&mut taken) {
            match &member.form {
                Form::Included { arguments, .. } => *taken = parameters.needs(arguments),
                _ => member
                    .variants
                    .ones()
                    .for_each(|it| taken.union_with(&of_variants[it])),
            }
        }
        taken[WHOLE].insert_range(..);
        taken
    }
}

impl Plan<'_> {
    fn check_views(&self) -> Result<()> {
        let names = self
            .family
            .members
            .iter()
            .filter(|it| !matches!(it.form, Form::Included { .. }));
        let names: olt_core::util::hash::FastSet<_> = names.map(|it| &it.name).collect();
        for member in self.family.enums() {
            if let Some(view) = self.view_name(member)
                && let Some(taken) = names.get(&view)
            {
                let name = &self.family.members[member].name;
                let message = format!(
                    "`{view}` is the name of the view of `{name}`\n= help: rename one of the two"
                );
                return Err(Error::new(taken.span(), message));
            }
        }
        Ok(())
    }

    /// The name of an enum's view, if the family has views.
    pub(crate) fn view_name(&self, member: usize) -> Option<Ident> {
        let member = &self.family.members[member];
        let span = proc_macro2::Span::call_site().located_at(member.name.span());
        (self.attributes.has_views && member.is_enum())
            .then(|| format_ident!("{}Ref", member.name, span = span))
    }

    /// Whether an enum has a part with a rest, and so a method `split`.
    pub(crate) fn has_split(&self, member: usize) -> bool {
        self.splits
            .binary_search_by_key(&member, |it| it[0])
            .is_ok()
    }

    /// Leaves out each `Split` and `split`, for a front that writes stand-ins for them.
    pub(crate) fn forget_splits(&mut self) {
        self.splits.clear();
    }

    /// The attributes of a member that is a struct.
    pub(crate) fn struct_attributes(&self, member: usize) -> Vec<Attribute> {
        let variant = self.family.members[member].variants.minimum();
        variant.map_or_else(Vec::new, |variant| {
            self.attributes.of_struct(member, variant)
        })
    }

    /// The attributes that a member gives to a variant, and to each of its fields.
    pub(crate) fn attributes_of(
        &self,
        member: usize,
        variant: usize,
    ) -> (Vec<&Attribute>, Vec<Vec<&Attribute>>) {
        let fields = self.attributes.of_fields[variant].iter();
        let own = self.attributes.of_variants[variant].to(member).collect();
        (own, fields.map(|it| it.to(member).collect()).collect())
    }

    /// The attributes of an enum.
    pub(crate) fn enum_attributes(&self, member: usize) -> &[Attribute] {
        &self.attributes.of_enums[member]
    }

    /// Whether all enums give a variant and its fields the same attributes.
    pub(crate) fn is_uniform(&self, variant: usize) -> bool {
        let fields = &self.attributes.of_fields[variant];
        self.attributes.of_variants[variant].is_uniform() && fields.iter().all(|it| it.is_uniform())
    }

    /// The positions of a member's parameters among those of the whole enum.
    pub(crate) fn parameters_of(&self, member: usize) -> &FixedBitSet {
        &self.taken[member]
    }

    /// A name for a parameter of generated code, which no parameter or member of the user's has.
    pub(super) fn fresh(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.parameters.has(&name) {
            name.push('_');
        }
        name
    }
}
