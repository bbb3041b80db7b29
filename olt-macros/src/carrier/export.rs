//! A Rust type that a lattice binds with `impl`, as its extensions see it.

use olt_core::lattice::DeclId;
use olt_core::util::hash::FastMap;

#[derive(Clone)]
pub(crate) struct Export {
    /// The name that it counts as.
    pub(crate) decl: DeclId,
    /// Those of its alias. It has none if they have bounds, which only the place of its `impl` can name.
    pub(crate) parameters: Option<Parameters>,
    /// If its `impl` has braces, the position of each field's type among the bound types.
    pub(crate) fields: Option<Vec<usize>>,
}

/// How many parameters the alias of a bound type has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Parameters {
    pub(crate) lifetimes: usize,
    pub(crate) types: usize,
}

impl Parameters {
    /// Names for the lifetimes and for the types, which differ by `prefix`. Each ends in a comma.
    pub(crate) fn names(self, prefix: char) -> [String; 2] {
        [(self.lifetimes, "'"), (self.types, "__olt_")].map(|(count, start)| {
            (0..count)
                .map(|it| format!("{start}{prefix}{it},"))
                .collect()
        })
    }
}

impl Export {
    /// Whether its `impl` has braces and no parameters, so that a field can hold it.
    pub(crate) fn is_plain_struct(&self) -> bool {
        self.fields.is_some() && self.parameters == Some(Parameters::default())
    }

    /// For each name that has an `impl` with braces, the position of its *class*: the type of that
    /// `impl`, if there is only one and it has no parameters.
    pub(crate) fn classes<'a>(
        all: impl Iterator<Item = &'a Self>,
    ) -> FastMap<DeclId, Option<usize>> {
        let mut classes = FastMap::default();
        for (position, export) in all.enumerate().filter(|it| it.1.fields.is_some()) {
            let is_only = !classes.contains_key(&export.decl) && export.is_plain_struct();
            classes.insert(export.decl, is_only.then_some(position));
        }
        classes
    }

    pub(super) fn encode(&self) -> Vec<usize> {
        let Parameters { lifetimes, types } = self.parameters.unwrap_or_default();
        let [has_alias, has_braces] =
            [self.parameters.is_some(), self.fields.is_some()].map(usize::from);
        let mut numbers = vec![self.decl.index(), has_alias, lifetimes, types, has_braces];
        numbers.extend(self.fields.iter().flatten());
        numbers
    }

    pub(super) fn decode(numbers: &[usize]) -> Option<Self> {
        let (&[decl, has_alias, lifetimes, types, has_braces], fields) =
            numbers.split_first_chunk()?;
        Some(Self {
            decl: DeclId(decl as u32),
            parameters: (has_alias == 1).then_some(Parameters { lifetimes, types }),
            fields: (has_braces == 1).then(|| fields.to_vec()),
        })
    }
}
