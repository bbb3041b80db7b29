//! Reads what the enums with `values` or `set` ask for.

use olt_core::diagnostic::Diagnostic;
use olt_core::lattice::values::ValueEnum;
use olt_core::lattice::{DeclKind, Outline};
use olt_core::limits::VALUE_LEAVES;
use olt_core::source;
use olt_core::terms::DeclId;
use olt_core::util::hash::FastMap;
use proc_macro2::{Ident, Span};

use super::attributes::EnumAttribute;
use super::leaf::Leaf;
use super::scope::Scope;
use crate::input::header::Header;
use crate::input::layer::Layer;
use crate::input::options::new_identifier;
use crate::input::source_map::SourceMap;
use crate::tokens::{Cursor, Error, unraw};

/// What a module's own enums ask for.
#[derive(Default)]
pub(crate) struct ValueInput {
    pub(crate) enums: Vec<EnumInput>,
    /// The leaves of the enums that have values.
    pub(crate) leaves: FastMap<DeclId, Leaf>,
    /// The attributes of the names that may become Rust enums, without their docs.
    pub(crate) attributes: FastMap<DeclId, Vec<EnumAttribute>>,
}

/// An enum with `values`, `set` or both.
pub(crate) struct EnumInput {
    pub(crate) declared: ValueEnum,
    pub(crate) has_values: bool,
    /// The name after `set =`.
    pub(crate) set: Option<Ident>,
}

impl ValueInput {
    /// Reads as much as it can, also of a lattice with errors.
    pub(crate) fn read(
        header: &Header,
        layer: Layer<'_>,
        outline: &Outline,
        source_map: SourceMap<'_>,
    ) -> (Self, Vec<Error>) {
        let mut reader = Reader {
            header,
            layer,
            outline,
            source_map,
            input: Self::default(),
            errors: Vec::new(),
        };
        for root in outline.intended_value_enums() {
            if layer.owns(root) && outline.leaves(root).len() <= VALUE_LEAVES {
                reader.add_enum(ValueEnum::as_declared(outline, root));
            }
        }
        if reader.input.enums.iter().any(|it| it.has_values) {
            reader.add_rust();
        }
        (reader.input, reader.errors)
    }
}

struct Reader<'a> {
    header: &'a Header,
    layer: Layer<'a>,
    outline: &'a Outline,
    source_map: SourceMap<'a>,
    input: ValueInput,
    errors: Vec<Error>,
}

impl Reader<'_> {
    fn add_enum(&mut self, declared: ValueEnum) {
        let (options, has_markers) = (declared.options, self.layer.parts.markers);
        // Fields without `values` are an error, and stand-ins should have them all the same.
        let mut has_values = options.values.is_some();
        for &leaf in &declared.leaves {
            has_values |= self.outline.declaration(leaf).data.is_some();
        }
        if let (Some(option), false) = (options.values, has_markers) {
            let error = Diagnostic::new(option, "values need the markers that this lattice skips")
                .note("their structs and enums take the place of markers")
                .help("remove `markers` from `#[olt(skip(..))]`");
            self.errors.push(self.source_map.error(&error));
        }
        let set = options.set.and_then(|set| self.set(set));
        self.input.enums.push(EnumInput {
            declared,
            has_values: has_values && has_markers,
            set,
        });
    }

    /// The identifier of a set, unless something else has it.
    fn set(&mut self, written: source::Span) -> Option<Ident> {
        // If it is no identifier, reading the enum's options reports that.
        let tokens = self.source_map.tokens(written).ok()?;
        let mut set = new_identifier(&mut Cursor::new(tokens, Span::call_site())).ok()?;
        set.set_span(Span::call_site().located_at(self.source_map.span(written)));

        let (name, parts, outline) = (unraw(&set), self.layer.parts, self.outline);
        let mut earlier = self.input.enums.iter().filter_map(|it| it.set.as_ref());
        let other = if parts.markers && outline.ids().any(|it| outline.name(it) == name) {
            "a declared name"
        } else if parts.kinds && name == unraw(&self.header.options.kind) {
            "the generated enum of kinds"
        } else if earlier.any(|it| unraw(it) == name) {
            "another set"
        } else {
            return Some(set);
        };
        let message = format!("the set `{name}` would collide with {other}");
        let error = Diagnostic::new(written, message).help("give the set another name");
        self.errors.push(self.source_map.error(&error));
        None
    }

    fn add_rust(&mut self) {
        let (outline, source_map) = (self.outline, self.source_map);
        let (mut leaves, mut enums) = (Vec::new(), Vec::new());
        for input in self.input.enums.iter().filter(|it| it.has_values) {
            for union in &input.declared.unions {
                let list = if union.is_leaf {
                    &mut leaves
                } else {
                    &mut enums
                };
                list.push(union.name);
            }
        }
        for name in outline.ids() {
            if outline.declaration(name).kind == DeclKind::Alias && self.layer.owns(name) {
                enums.push(name);
            }
        }
        let mut scope = Scope::new(&self.header.name);
        for &name in &enums {
            scope.add_enum(outline.name(name));
        }
        for name in enums {
            let written = &outline.declaration(name).attributes;
            let attributes = EnumAttribute::read(source_map, written, &scope);
            self.input.attributes.insert(name, attributes);
        }
        for name in leaves {
            let leaf = Leaf::read(
                source_map,
                outline.declaration(name),
                &scope,
                &mut self.errors,
            );
            self.input.leaves.insert(name, leaf);
        }
    }
}
