//! The names and bound types of one lattice's module, as Rust will see them.

use olt_core::lattice::{DeclId, DeclKind, Diagnostic, Outline, Sources};
use olt_core::util::hash::FxHashMap;
use proc_macro2::{Ident, Span};

use super::bound::{self, BoundType};
use super::header::Header;
use super::layer::Layer;
use super::name::Name;
use super::source_map::SourceMap;
use super::values::ValueInput;
use crate::carrier::{Export, Manifest};
use crate::naming::RESERVED;
use crate::tokens::{Error, identifier, unraw};

/// All that the plan and the emitters need of the user's input.
pub(crate) struct Module<'a> {
    pub(crate) header: &'a Header,
    pub(crate) layer: Layer<'a>,
    /// In the order of declaration, without generic aliases and the names that collide.
    pub(crate) names: Vec<Name>,
    /// The position of each declaration in `names`.
    positions: Vec<u32>,
    /// The items that options name, by their identifiers without `r#`, each with words for an error.
    items: FxHashMap<String, &'static str>,
    kind: Ident,
    pub(crate) bound_types: Vec<BoundType>,
    pub(crate) values: ValueInput,
    /// The canonical paths of the included files.
    pub(crate) files: Vec<String>,
    /// What is reported in the module. `new` finds the mistakes that are none in text.
    pub(crate) errors: Vec<Error>,
}

impl<'a> Module<'a> {
    /// `outline` is what the core has read in the header's text.
    pub(crate) fn new(header: &'a Header, outline: &Outline, base: Option<&'a Manifest>) -> Self {
        let files = outline.sources.iter().filter_map(|it| it.path()?.to_str());
        let layer = Layer::new(header.options.parts, outline, base);
        let source_map = header.source_map(layer.depth(), &outline.sources);
        let (values, errors) = ValueInput::read(layer, outline, source_map);
        let mut module = Self {
            header,
            layer,
            names: Vec::new(),
            positions: Vec::new(),
            items: FxHashMap::default(),
            // With the span of the module's name, it would be renamed along with that in an editor.
            kind: Ident::new("Kind", header.keyword.span().resolved_at(Span::call_site())),
            bound_types: Vec::new(),
            values,
            files: files.map(str::to_owned).collect(),
            errors: header.errors.clone(),
        };
        if let Err(error) = header.options.check(&header.name, layer) {
            module.errors.push(error);
        }
        if layer.parts.kinds {
            let kind = header.options.kind.as_ref().unwrap_or(&module.kind).clone();
            let kind = module.add_item(kind, "enum", "the generated enum of kinds");
            module.kind = kind.unwrap_or(module.kind);
        }
        let has_braces = outline.bindings.iter().any(|it| it.item.fields.is_some());
        if layer.parts.has_names() || has_braces || module.values.has_rust_enums {
            module.add_names(outline);
        }
        module.add_sets_and_joins();
        if layer.parts.has_names() || has_braces {
            module.bound_types = bound::read(source_map, outline, layer, &mut module.errors);
        }
        module.errors.extend(errors);
        module
    }

    /// The way from places in the lattice's sources to this module's tokens.
    pub(crate) fn source_map<'s>(&self, sources: &'s Sources) -> SourceMap<'s>
    where
        'a: 's,
    {
        self.header.source_map(self.layer.depth(), sources)
    }

    /// The name of `Kind`.
    pub(crate) fn kind(&self) -> &Ident {
        &self.kind
    }

    /// A name that has generated items. If there are no errors, all but generic aliases do.
    #[inline(always)]
    pub(crate) fn name(&self, decl: DeclId) -> &Name {
        &self.names[self.positions[decl.index()] as usize]
    }

    /// A name, unless it has no generated items.
    pub(crate) fn find(&self, decl: DeclId) -> Option<&Name> {
        let name = self.names.get(*self.positions.get(decl.index())? as usize);
        name.filter(|name| name.decl == decl)
    }

    fn declares(&self, identifier: &str) -> bool {
        self.names.iter().any(|name| name.identifier == identifier)
    }

    /// Whether the user has given `identifier` to an item of the module, or of its base.
    pub(crate) fn has_item(&self, identifier: &str) -> bool {
        let mut base_joins = self.layer.base.iter().flat_map(|base| &base.joins);
        self.declares(identifier)
            || self.items.contains_key(identifier)
            || base_joins.any(|join| join == identifier)
    }

    /// An identifier like `wanted` that no item has, for where rustc or rustdoc would show a reserved one.
    pub(crate) fn fresh(&self, wanted: &str) -> String {
        let mut identifier = wanted.to_owned();
        while self.has_item(&identifier) {
            identifier.push('_');
        }
        identifier
    }

    /// The nominal names, the base's first. A position among them is also that of a kind.
    pub(crate) fn nominals(&self) -> impl Iterator<Item = &Name> {
        self.names.iter().filter(|name| name.is_nominal())
    }

    pub(crate) fn inherited_names(&self) -> &[Name] {
        let count = self.names.partition_point(|it| !self.layer.owns(it.decl));
        &self.names[..count]
    }

    pub(crate) fn own_names(&self) -> &[Name] {
        &self.names[self.inherited_names().len()..]
    }

    /// The bound Rust types, the base's first. A position among them identifies one.
    pub(crate) fn exports(&self) -> impl Iterator<Item = &Export> {
        let own = self.bound_types.iter().map(|bound| &bound.export);
        self.layer.inherited_bindings().iter().chain(own)
    }

    /// The names that have the option `join`, each with its trait.
    pub(crate) fn joins(&self) -> impl Iterator<Item = (&Name, &Ident)> {
        let names = self.names.iter();
        names.filter_map(|name| Some((name, name.join.as_ref()?)))
    }

    /// The base's traits for joins, but for those whose identifiers it gives to items of its own.
    pub(crate) fn inherited_joins(&self) -> Vec<String> {
        let mut names = self.layer.base.map_or_else(Vec::new, |it| it.joins.clone());
        let is_own =
            |it: &str| self.items.contains_key(it) || self.layer.parts.item_named(it).is_some();
        names.retain(|it| !self.declares(it) && !is_own(it.trim_start_matches("r#")));
        names
    }

    /// Whether it, or any of its names or of its base's, is deprecated.
    pub(crate) fn has_deprecated(&self) -> bool {
        let mut of_names = self.names.iter().filter_map(|it| it.attributes.as_deref());
        self.layer.base.is_some_and(|base| base.has_deprecated)
            || !self.header.attributes.deprecated.is_empty()
            || of_names.any(|attributes| !attributes.deprecated.is_empty())
    }

    fn add_names(&mut self, outline: &Outline) {
        let source_map = self.source_map(&outline.sources);
        let clashes = outline.normalization_clashes();
        for decl in outline.ids() {
            let declaration = outline.declaration(decl);
            self.positions.push(self.names.len() as u32);
            if let DeclKind::GenericAlias = declaration.kind {
                continue;
            }
            let clash = clashes.iter().find(|it| it.span == declaration.name);
            let name = match clash.cloned().or_else(|| self.collision(outline, decl)) {
                Some(error) => Err(error),
                None => Name::new(decl, declaration, source_map, self.layer.parts),
            };
            let Ok(mut name) = name.map_err(|it| self.errors.push(source_map.error(&it))) else {
                continue;
            };
            if !declaration.attributes.is_empty() && self.layer.owns(decl) {
                let read = name.read_attributes(source_map, &declaration.attributes);
                self.errors.extend(read.err());
            }
            self.names.push(name);
        }
    }

    fn add_sets_and_joins(&mut self) {
        for at in 0..self.values.enums.len() {
            let set = self.values.enums[at].set.take();
            let set = set.and_then(|it| self.add_item(it, "set", "the set of that name"));
            // With a span that counts as generated, it raises no lint.
            self.values.enums[at].set =
                set.map(|it| identifier(&it.to_string(), Span::call_site().located_at(it.span())));
        }
        for at in 0..self.names.len() {
            if let Some(join) = self.names[at].join.take() {
                self.names[at].join = self.add_item(join, "trait", "that of another `join`");
            }
        }
    }

    /// The name that an option gives to a `sort` of item, unless another item has it. The errors of
    /// later items call this one by its `description`.
    fn add_item(&mut self, name: Ident, sort: &str, description: &'static str) -> Option<Ident> {
        let (text, parts) = (unraw(&name), self.layer.parts);
        let is_declared = parts.markers && self.names.iter().any(|it| it.text() == text);
        let other = parts.item_named(&text).or(self.items.get(&text).copied());
        let Some(other) = other.or(is_declared.then_some("the type of that name")) else {
            self.items.insert(text, description);
            return Some(name);
        };
        let help = format!("= help: give the {sort} another name");
        let message = format!("the {sort} `{text}` would collide with {other}\n{help}");
        self.errors.push(Error::new(name.span(), message));
        None
    }

    /// The error if a generated item has a declared name.
    fn collision(&self, outline: &Outline, decl: DeclId) -> Option<Diagnostic> {
        let (name, declaration) = (outline.name(decl), outline.declaration(decl));
        let parts = self.layer.parts;
        let is_kind = parts.kinds && matches!(declaration.kind, DeclKind::Nominal);
        let mut help = "rename the type";
        let item = match name {
            "ALL" if is_kind => "the generated list of all kinds",
            "of" if is_kind => "the generated function `Kind::of`",
            _ if parts.has_marker_types() && self.items.contains_key(name) => {
                help = "rename the type, or the enum with `#[olt(kind = Tag)]` on the module";
                self.items[name]
            }
            _ if parts.markers || name.starts_with(RESERVED) => parts.item_named(name)?,
            _ => return None,
        };
        let message = format!("the name `{name}` would collide with {item}");
        Some(Diagnostic::new(declaration.name, message).help(help))
    }
}
