//! The outermost part of a type, and a summary of all of it.

/// The outermost part of a [`Ty`](super::Ty). Names and labels come without `r#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form<'a> {
    /// The top type.
    Any,
    /// The bottom type.
    Never,
    /// A name without parameters.
    Name(&'a str),
    /// A declared constructor. The operands are its arguments.
    Apply(&'a str),
    /// A function. The operands are its inputs and then its result.
    Function,
    /// A tuple of the operands.
    Tuple,
    /// A record with one field, whose type is the operand. A wider record is an intersection.
    Field(&'a str),
    /// The negation of the operand, which is a name or an application of any constructor.
    Not,
    /// The intersection of two or more operands.
    Intersection,
    /// The union of two or more operands.
    Union,
}

impl<'a> Form<'a> {
    /// The number of the variant. The operands of a union or intersection are sorted by it first.
    #[doc(hidden)]
    pub const fn tag(self) -> u8 {
        match self {
            Self::Any => 0,
            Self::Never => 1,
            Self::Name(_) => 2,
            Self::Apply(_) => 3,
            Self::Function => 4,
            Self::Tuple => 5,
            Self::Field(_) => 6,
            Self::Not => 7,
            Self::Intersection => 8,
            Self::Union => 9,
        }
    }

    /// The name or label, or else nothing.
    #[doc(hidden)]
    pub const fn text(self) -> &'a str {
        match self {
            Self::Name(text) | Self::Apply(text) | Self::Field(text) => text,
            _ => "",
        }
    }

    pub(super) const fn from_parts(tag: u8, text: &'a str) -> Self {
        match tag {
            0 => Self::Any,
            1 => Self::Never,
            2 => Self::Name(text),
            3 => Self::Apply(text),
            4 => Self::Function,
            5 => Self::Tuple,
            6 => Self::Field(text),
            7 => Self::Not,
            8 => Self::Intersection,
            _ => Self::Union,
        }
    }
}

/// What is known of a whole type without walking it. It does not depend on how the type is stored.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// A hash of the structure.
    pub fingerprint: u128,
    /// The names that it spells, saturating.
    pub size: u64,
}

impl Summary {
    /// Starts the summary of a node, whose `count` operands are then [added](Self::add) in order.
    pub const fn new(form: Form<'_>, count: usize) -> Self {
        let mut text = form.text().as_bytes();
        let header = (form.tag() as u128) << 120 | (text.len() as u128) << 64 | count as u128;
        let mut fingerprint = mix(0, header);
        let mut word = 0;
        while let [byte, rest @ ..] = text {
            word = word << 8 | *byte as u128;
            text = rest;
            if text.len().is_multiple_of(16) {
                fingerprint = mix(fingerprint, word);
                word = 0;
            }
        }
        let is_operator = matches!(form, Form::Not | Form::Intersection | Form::Union);
        Self {
            fingerprint,
            size: !is_operator as u64,
        }
    }

    /// Takes in the next operand.
    pub const fn add(&mut self, operand: Self) {
        self.fingerprint = mix(self.fingerprint, operand.fingerprint);
        self.size = self.size.saturating_add(operand.size);
    }
}

/// Folds one word into a hash. For a fixed word it is a permutation, so no state is lost.
const fn mix(hash: u128, word: u128) -> u128 {
    const ODD: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
    let hash = (hash ^ word ^ ODD).wrapping_mul(ODD);
    let hash = (hash ^ hash >> 64).wrapping_mul(ODD);
    let hash = (hash ^ hash >> 64).wrapping_mul(ODD);
    hash ^ hash >> 64
}
