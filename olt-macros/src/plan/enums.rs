//! Finds the Rust enum that a name of a lattice stands for, for `pattern!` and `cases!`.

use olt_core::hierarchy::leaves::outermost_enum;
use olt_core::lattice::Lattice;
use olt_core::lattice::values::EnumTree;
use olt_core::syntax::identifier;
use olt_core::terms::DeclId;

use crate::carrier::Manifest;
use crate::family::Case;

/// A Rust enum whose variants are names of a lattice.
#[derive(Default)]
pub(crate) struct Target {
    /// The name of each variant.
    pub(crate) names: Vec<DeclId>,
    pub(crate) cases: Vec<Case>,
    /// Its own name, if it has `for`.
    pub(crate) foreign: Option<DeclId>,
    /// Whether it says `#[non_exhaustive]`, or the whole enum does.
    pub(crate) is_open: bool,
}

impl Target {
    /// The enum with this name, which has no `r#`, or else why there is none.
    pub(crate) fn find(
        lattice: &mut Lattice,
        manifest: &Manifest,
        name: &str,
    ) -> Result<Self, String> {
        let declared = lattice.lookup(name);
        let foreign = manifest.foreign.iter().find(|it| Some(it.0) == declared);
        let names = match (declared, foreign) {
            _ if manifest.parts.kinds && name == manifest.kind.trim_start_matches("r#") => {
                Ok(lattice.outline().nominals())
            }
            (Some(root), Some(_)) => Ok(EnumTree::new(lattice.outline(), root).leaves),
            (Some(decl), None) => match lattice.value_leaves(decl).map_err(|it| it.to_string())? {
                Some(leaves) if leaves == [decl] => Err("is a leaf, and so a struct"),
                Some(leaves) => Ok(leaves),
                None => Err("is a marker, and has no variants"),
            },
            (None, _) => Err("is not an enum of this lattice"),
        };
        let names = names.map_err(|reason| {
            format!(
                "`{name}` {reason}\n\
                 = help: name an enum with `#[olt(values)]` or a part of one, or a whole enum with `#[olt(for = ..)]`"
            )
        })?;
        let root = declared
            .and(names.first())
            .and_then(|&leaf| outermost_enum(lattice.outline(), leaf));
        let mut variants = foreign.iter().flat_map(|it| it.1.split(' '));
        let cases = names.iter().map(|&decl| {
            let name = lattice.outline().name(decl).to_owned();
            let variant = variants
                .next()
                .map_or_else(|| identifier(&name), str::to_owned);
            Case { name, variant }
        });
        Ok(Self {
            cases: cases.collect(),
            names,
            foreign: foreign.map(|it| it.0),
            is_open: declared
                .into_iter()
                .chain(root)
                .any(|it| manifest.non_exhaustive.contains(&it)),
        })
    }
}
