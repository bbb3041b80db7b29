//! What to write in place of the usual slips, most of them habits from other languages.

/// Pairs of the tokens that may be found, with spaces between them, and the help for those.
pub(super) type Slips = &'static [(&'static str, &'static str)];

const SUPERTYPE: &str = "a supertype comes after `<:`, as in `type Dog <: Animal;`";

/// In place of an item.
pub(super) const ITEM: Slips = &[
    (
        "pub",
        "every item is as visible as its lattice: remove `pub`",
    ),
    (
        "struct trait class interface",
        "declare it with `type`, as in `type Dog <: Animal;`",
    ),
    (
        "mod",
        "a lattice or a file holds its items directly, with no `mod` inside",
    ),
    (
        "use import",
        "take in a file with `include`, or another lattice with `extends`; \
         Rust's own `use` goes beside the `lattice!`",
    ),
    ("assert_eq", "did you mean `assert_equiv`?"),
    (
        "assert_not_disjoint",
        "to claim that two types may overlap, write `assert_not_sub!(S <: !T);`",
    ),
    (
        "assert_ne assert_not_equiv",
        "deny one direction, with `assert_not_sub!(S <: T);`",
    ),
];

/// In place of the `;` of a `type`.
pub(super) const DECLARATION: Slips = &[
    (": <= extends implements", SUPERTYPE),
    (
        ":>",
        "a supertype comes after `<:`, and a subtype after `>:`",
    ),
    (",", "declare each name on its own, as in `type A; type B;`"),
    (
        "==",
        "an alias has one `=`; to make two types equal, write `axiom S == T;`",
    ),
    (
        "{",
        "to declare a type with variants, write `enum`; only its leaves can have fields",
    ),
    (
        "[",
        "parameters go in angle brackets, as in `type List<+T>;`",
    ),
    (
        "(",
        "parameters go in angle brackets, as in `type List<+T>;`; \
         only a leaf of an `enum` can have fields",
    ),
    ("=>", "a function type is written `fn(A) -> B`"),
];

/// After a parameter.
pub(super) const PARAMETER: Slips = &[
    (
        ": <: extends",
        "constrain a parameter with `where`, as in `type Sorted<T> where T <: Ord<T>;`",
    ),
    ("+ -", "the sign comes first, as in `+T`"),
    (
        "=",
        "a parameter has no default: declare an alias that fills it in",
    ),
    (
        "; &",
        "parameters end in `>`, and a supertype comes after `<:`",
    ),
];

/// After a variant.
pub(super) const VARIANT: Slips = &[(
    ":",
    "a supertype comes after `<:`, as in `Nil <: Immediate`; \
     only a leaf has fields, as in `Status { code: u16 }`",
)];

/// In place of a type.
pub(super) const TYPE: Slips = &[
    (
        "[",
        "a lattice has no arrays: declare a constructor, such as `type List<+T>;`",
    ),
    (
        "+ -",
        "variance is written only where a parameter is declared",
    ),
    ("for", "`for` comes only at the start of a claim"),
    ("dyn impl", "write the name alone"),
];

/// Right after a type.
pub(super) const AFTER_TYPE: Slips = &[
    (
        "+ and or",
        "an intersection is written `A & B`, and a union `A | B`",
    ),
    ("-", "to leave out a type, write `A & !B`"),
    ("?", "an optional type is a union, as in `A | Nil`"),
    ("->", "a function type is written `fn(A) -> B`"),
    (
        "( [",
        "a constructor is applied as in `List<A>`, and a function is `fn(A) -> B`",
    ),
    (".", "write the name alone, as the lattice declares it"),
];

/// Between the sides of a claim, an axiom or a constraint.
pub(super) const RELATION: Slips = &[
    (">: :>", "put the subtype first, as in `Dog <: Animal`"),
    (": <= extends", "a subtyping is written `Dog <: Animal`"),
    ("!=", "deny one direction, with `assert_not_sub!(S <: T)`"),
];

/// After a name that `for` brings in.
pub(super) const FRESH: Slips = &[(
    ": <:",
    "state its bound after the claim, as in `for<T> T <: Animal where T <: Dog`",
)];

/// At the end of a claim.
pub(super) const CLAIM: Slips = &[
    ("<: ==", "a claim is no chain: write one for each step"),
    ("where", "`where` comes once, and before `by cases`"),
];

pub(super) fn help(slips: Slips, found: &str) -> Option<&'static str> {
    let slip = slips
        .iter()
        .find(|slip| slip.0.split(' ').any(|token| token == found))?;
    Some(slip.1)
}
