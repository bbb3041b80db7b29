//! The names and bound types of one lattice's module, as Rust will see them.

use olt_core::lattice::{DeclId, DeclKind, Diagnostic, Outline, Sources, identifier};
use proc_macro2::{Ident, Span};

use super::attributes::Attributes;
use super::bound::{self, BoundType};
use super::header::Header;
use super::identifiers;
use super::layer::Layer;
use super::options::ItemOptions;
use super::source_map::SourceMap;
use super::trait_options::{check_join, check_strict, check_upcast};
use super::values::ValueInput;
use crate::carrier::{Export, Manifest};
use crate::naming::{Parts, RESERVED};
use crate::tokens::{Error, unraw};

/// A declared name that has generated items.
pub(crate) struct Name {
    pub(crate) decl: DeclId,
    pub(crate) kind: DeclKind,
    /// The identifier of its trait and its variant.
    pub(crate) identifier: String,
    /// The identifier of its marker.
    pub(crate) marker: String,
    /// The identifiers of its parameters.
    pub(crate) params: Vec<String>,
    /// Where the user wrote it.
    pub(crate) written: Span,
    /// The same place for generated items, so that errors lead there. Outside an editor it counts as
    /// generated, so that lints about unused or lower-case names keep quiet.
    pub(crate) span: Span,
    /// `None` for most names, and for all that are inherited: the base's attributes mean something
    /// only in its own crate.
    pub(crate) attributes: Option<Box<Attributes>>,
    pub(crate) options: ItemOptions,
}

impl Name {
    /// The name without any `r#`.
    pub(crate) fn text(&self) -> &str {
        self.identifier.trim_start_matches("r#")
    }

    pub(crate) fn is_nominal(&self) -> bool {
        matches!(self.kind, DeclKind::Nominal)
    }

    pub(crate) fn has_params(&self) -> bool {
        matches!(self.kind, DeclKind::Constructor)
    }

    pub(crate) fn has_docs(&self) -> bool {
        matches!(&self.attributes, Some(attributes) if attributes.has_comment)
    }
}

/// All that the plan and the emitters need of the user's input.
pub(crate) struct Module<'a> {
    pub(crate) header: &'a Header,
    pub(crate) layer: Layer<'a>,
    /// In the order of declaration, without generic aliases and the names that collide.
    pub(crate) names: Vec<Name>,
    /// The position of each declaration in `names`.
    positions: Vec<u32>,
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
        let mut module = Self {
            header,
            layer: Layer::new(header.options.parts, outline, base),
            names: Vec::new(),
            positions: Vec::new(),
            bound_types: Vec::new(),
            values: ValueInput::default(),
            files: files.map(str::to_owned).collect(),
            errors: header.errors.clone(),
        };
        for check in [check_strict, check_upcast] {
            module.errors.extend(check(header, module.layer).err());
        }
        let source_map = module.source_map(&outline.sources);
        let (values, errors) = ValueInput::read(header, module.layer, outline, source_map);
        module.values = values;
        let has_braces = outline.bindings.iter().any(|it| it.item.fields.is_some());
        if module.layer.parts.has_names() || has_braces {
            module.add_names(outline);
            module.bound_types = bound::read(source_map, outline, module.layer, &mut module.errors);
        } else if module.values.has_rust_enums {
            module.add_names(outline);
        }
        module.errors.extend(errors);
        if module.has_upcast_traits() && module.has_item("has") {
            let message = "the name `has` would collide with the module of traits for an `impl` with braces\n\
                           = help: rename the item of that name";
            let name = module.names.iter().find(|name| name.identifier == "has");
            let span = name.map_or(header.name.span(), |name| name.written);
            module.errors.push(Error::new(span, message));
        }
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
    pub(crate) fn kind(&self) -> &'a Ident {
        &self.header.options.kind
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
        let sets = self.values.enums.iter().filter_map(|it| it.set.as_ref());
        let joins = self.joins().map(|(_, join)| join);
        let mut options = sets.chain(joins).chain([self.kind()]);
        let mut base_joins = self.layer.base.iter().flat_map(|base| &base.joins);
        self.declares(identifier)
            || options.any(|name| unraw(name) == identifier)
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

    /// Whether there is a module `has`.
    pub(crate) fn has_upcast_traits(&self) -> bool {
        self.layer.parts.traits && self.exports().any(|export| export.fields.is_some())
    }

    /// The names that have the option `join`, each with its trait.
    pub(crate) fn joins(&self) -> impl Iterator<Item = (&Name, &Ident)> {
        let names = self.names.iter();
        names.filter_map(|name| Some((name, name.options.join.as_ref()?)))
    }

    /// The base's traits for joins, but for those whose identifiers it gives to items of its own.
    pub(crate) fn inherited_joins(&self) -> Vec<String> {
        let mut names = self.layer.base.map_or_else(Vec::new, |it| it.joins.clone());
        let is_own_trait = |name: &String| self.joins().any(|(_, own)| own == name);
        names.retain(|it| !self.declares(it) && !is_own_trait(it) && self.kind() != it);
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
        let (kind, parts) = (unraw(self.kind()), self.layer.parts);
        let clashes = identifiers::clashes(outline);
        let mut joins = Vec::new();
        for decl in outline.ids() {
            let declaration = outline.declaration(decl);
            self.positions.push(self.names.len() as u32);
            if let DeclKind::GenericAlias = declaration.kind {
                continue;
            }
            if let Err(error) = identifiers::check(&outline.sources, declaration, &clashes) {
                self.errors.push(source_map.error(&error));
                continue;
            }
            let name = outline.name(decl);
            if let Some((item, way_out)) = collision(name, declaration.kind, &kind, parts) {
                let message = format!("the name `{name}` would collide with {item}");
                let error = Diagnostic::new(declaration.name, message).help(way_out);
                self.errors.push(source_map.error(&error));
                continue;
            }
            let (mut attributes, mut options) = (None, ItemOptions::default());
            if !declaration.attributes.is_empty() && self.layer.owns(decl) {
                match Attributes::of_item(source_map, &declaration.attributes) {
                    Ok(sorted) => attributes = Some(Box::new(sorted)),
                    Err(error) => self.errors.push(error),
                }
                match ItemOptions::read(source_map, &declaration.attributes) {
                    Ok(read) => options = read,
                    Err(error) if attributes.is_some() => self.errors.push(error),
                    Err(_) => {}
                }
            }
            if let Some(join) = options.join.take() {
                match check_join(self.header, self.layer, outline, &join, &mut joins) {
                    Ok(()) => options.join = Some(join),
                    Err(error) => self.errors.push(error),
                }
            }
            let params = declaration.params.iter();
            let params = params.map(|&param| identifier(outline.sources.name(param)));
            self.names.push(Name {
                decl,
                kind: declaration.kind,
                identifier: identifier(name),
                marker: parts.marker(name),
                params: params.collect(),
                written: source_map.span(declaration.name),
                span: source_map.name_span(declaration.name),
                attributes,
                options,
            });
        }
    }
}

/// The generated item that a name would collide with, and what to do.
fn collision(
    name: &str,
    declared: DeclKind,
    kind: &str,
    parts: Parts,
) -> Option<(&'static str, &'static str)> {
    let is_kind = parts.kinds && declared == DeclKind::Nominal;
    let item = match name {
        "is" if parts.markers && parts.has_is() => "the generated module of traits",
        "below" if parts.markers && parts.strict => "the module of traits that `strict` generates",
        "ALL" if is_kind => "the generated list of all kinds",
        "of" if is_kind => "the generated function `Kind::of`",
        _ if name.starts_with(RESERVED) => "generated items, whose names start with `__olt`",
        _ if name == kind && parts.kinds && parts.has_marker_types() => {
            let help = "rename the type, or the enum with `#[olt(kind = Tag)]` on the module";
            return Some(("the generated enum of kinds", help));
        }
        _ => return None,
    };
    Some((item, "rename the type"))
}
