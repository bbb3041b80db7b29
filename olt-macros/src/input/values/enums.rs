//! Reads what the enums with `values`, `set` or `for` ask for.

use olt_core::lattice::OptionName::{For, Only, Set, Values, Variant, Views};
use olt_core::lattice::{DeclId, DeclKind, Diagnostic, EnumTree, Outline};
use olt_core::limits::VALUE_LEAVES;
use olt_core::util::hash::FastMap;
use proc_macro2::Ident;
use syn::Attribute;

use super::foreign::Foreign;
use super::leaf;
use crate::input::layer::Layer;
use crate::input::source_map::SourceMap;
use crate::tokens::Error;

/// What a module's own enums ask for.
#[derive(Default)]
pub(crate) struct ValueInput {
    pub(crate) enums: Vec<EnumInput>,
    pub(crate) foreign: Vec<Foreign>,
    /// Whether it or its base may have an enum with `values` or `for`.
    pub(crate) has_rust_enums: bool,
    /// The leaves of the enums that have values. The plan gives each its identifier.
    pub(crate) variants: FastMap<DeclId, syn::Variant>,
    /// The attributes of the names that may become Rust enums.
    pub(crate) attributes: FastMap<DeclId, Vec<Attribute>>,
}

/// An enum with `values`, `set` or both.
pub(crate) struct EnumInput {
    pub(crate) tree: EnumTree,
    pub(crate) has_values: bool,
    pub(crate) has_views: bool,
    /// The name after `set =`.
    pub(crate) set: Option<Ident>,
}

impl ValueInput {
    /// Reads as much as it can, also of a lattice with errors.
    pub(crate) fn read(
        layer: Layer<'_>,
        outline: &Outline,
        source_map: SourceMap<'_>,
    ) -> (Self, Vec<Error>) {
        let mut reader = Reader {
            layer,
            outline,
            source_map,
            input: Self::default(),
            errors: Vec::new(),
        };
        for tree in outline.enum_trees().filter(|it| layer.owns(it.root)) {
            reader.add_enum(tree);
        }
        if reader.input.enums.iter().any(|it| it.has_values) {
            let is_alias = |&it: &DeclId| outline.declaration(it).kind == DeclKind::Alias;
            for alias in outline.ids().filter(is_alias).filter(|&it| layer.owns(it)) {
                reader.add_attributes(alias);
            }
        }
        reader.input.has_rust_enums = !outline.value_enums.is_empty()
            || !reader.input.foreign.is_empty()
            || layer.base.is_some_and(|base| !base.foreign.is_empty());
        (reader.input, reader.errors)
    }
}

struct Reader<'a> {
    layer: Layer<'a>,
    outline: &'a Outline,
    source_map: SourceMap<'a>,
    input: ValueInput,
    errors: Vec<Error>,
}

impl Reader<'_> {
    fn refuse(&mut self, error: Diagnostic) {
        self.errors.push(self.source_map.error(&error));
    }

    fn add_enum(&mut self, tree: EnumTree) {
        let outline = self.outline;
        let [values, set, views, foreign] =
            [Values, Set, Views, For].map(|option| outline.option(tree.root, option));
        // Fields without `values` are an error, and stand-ins should have them all the same.
        let mut declarations = tree.leaves.iter().map(|&leaf| outline.declaration(leaf));
        let has_values =
            values.is_some() || foreign.is_none() && declarations.any(|leaf| leaf.data.is_some());
        self.check_options(&tree, has_values, foreign.is_some());
        match foreign {
            Some(foreign) if has_values => {
                let error =
                    Diagnostic::new(foreign.word, "an enum has `values` or `for`, not both");
                self.refuse(
                    error.help("`values` generates a Rust enum, and `for` names one that exists"),
                );
            }
            Some(foreign) => {
                match Foreign::read(outline, self.source_map, tree.clone(), foreign.value) {
                    Ok(foreign) => self.input.foreign.push(foreign),
                    Err(error) => self.errors.push(error),
                }
            }
            None => {}
        }
        if !has_values && set.is_none() || tree.leaves.len() > VALUE_LEAVES {
            return;
        }
        let has_markers = self.layer.parts.markers;
        if let (Some(option), false) = (values.map(|it| it.word), has_markers) {
            self.refuse(
                Diagnostic::new(option, "values need the markers that this lattice skips")
                    .note("their structs and enums take the place of markers")
                    .help("remove `markers` from `#[olt(skip(..))]`"),
            );
        }
        let has_values = has_values && has_markers;
        if has_values {
            self.add_rust(&tree);
        }
        let set = set.and_then(|set| self.source_map.parse(set.value).ok());
        self.input.enums.push(EnumInput {
            has_views: has_values && views.is_some(),
            tree,
            has_values,
            set,
        });
    }

    /// Reports the options in an enum that need another one.
    fn check_options(&mut self, tree: &EnumTree, has_values: bool, has_for: bool) {
        let outline = self.outline;
        for (name, _) in tree.names() {
            let written = |wanted| outline.option(name, wanted);
            let of_values = written(Views).or(written(Only));
            let (word, owner, needed) = match (of_values, written(Variant)) {
                (Some(option), _) if !has_values => (option.word, "in an enum", "values"),
                (_, Some(option)) if !has_for || !tree.is_leaf(name) => {
                    (option.word, "on a leaf of an enum", "for = path")
                }
                _ => continue,
            };
            let message = format!("`{}` has no effect here", outline.sources.text(word));
            let help = format!("it belongs {owner} that has `#[olt({needed})]`");
            // One attribute may mend them all.
            return self.refuse(Diagnostic::new(word, message).help(help));
        }
    }

    fn add_rust(&mut self, tree: &EnumTree) {
        for (name, _) in tree.names() {
            if tree.is_leaf(name) {
                let (variant, error) =
                    leaf::variant(self.source_map, self.outline.declaration(name));
                self.errors.extend(error);
                self.input.variants.insert(name, variant);
            } else {
                self.add_attributes(name);
            }
        }
    }

    fn add_attributes(&mut self, name: DeclId) {
        let attributes = leaf::attributes(self.source_map, self.outline.declaration(name));
        self.input.attributes.insert(name, attributes);
    }
}
