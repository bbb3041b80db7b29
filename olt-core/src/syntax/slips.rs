//! What to write in place of the usual slips, most of them habits from other languages.

/// Where a token is found that the grammar does not take.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// In place of an item.
    Item,
    /// In place of the `;` of a `type`.
    Declaration,
    AfterParameter,
    AfterVariant,
    /// In place of a type.
    Type,
    AfterType,
    /// Between the sides of a claim, an axiom or a constraint.
    Relation,
    /// After a name that `for` brings in.
    AfterFresh,
    AfterClaim,
}

pub(super) fn help(place: Place, found: &str) -> Option<&'static str> {
    use Place::*;

    Some(match (place, found) {
        (Item, "pub") => "every item is as visible as its lattice: remove `pub`",
        (Item, "struct" | "trait" | "class" | "interface") => {
            "declare it with `type`, as in `type Dog <: Animal;`"
        }
        (Item, "mod") => "a lattice or a file holds its items directly, with no `mod` inside",
        (Item, "use" | "import") => {
            "take in a file with `include`, or another lattice with `extends`; \
             Rust's own `use` goes beside the `lattice!`"
        }
        (Item, "assert_eq") => "did you mean `assert_equiv`?",
        (Item, "assert_not_disjoint") => {
            "to claim that two types may overlap, write `assert_not_sub!(S <: !T);`"
        }
        (Item, "assert_ne" | "assert_not_equiv") => {
            "deny one direction, with `assert_not_sub!(S <: T);`"
        }
        (Declaration, ":" | "<=" | "extends" | "implements") => {
            "a supertype comes after `<:`, as in `type Dog <: Animal;`"
        }
        (Declaration, ":>") => "a supertype comes after `<:`, and a subtype after `>:`",
        (Declaration, ",") => "declare each name on its own, as in `type A; type B;`",
        (Declaration, "==") => {
            "an alias has one `=`; to make two types equal, write `axiom S == T;`"
        }
        (Declaration, "{") => {
            "to declare a type with variants, write `enum`; only its leaves can have fields"
        }
        (Declaration, "[") => "parameters go in angle brackets, as in `type List<+T>;`",
        (Declaration, "(") => {
            "parameters go in angle brackets, as in `type List<+T>;`; \
             only a leaf of an `enum` can have fields"
        }
        (Declaration, "=>") => "a function type is written `fn(A) -> B`",
        (AfterParameter, ":" | "<:" | "extends") => {
            "constrain a parameter with `where`, as in `type Sorted<T> where T <: Ord<T>;`"
        }
        (AfterParameter, "+" | "-") => "the sign comes first, as in `+T`",
        (AfterParameter, "=") => "a parameter has no default: declare an alias that fills it in",
        (AfterParameter, ";" | "&") => "parameters end in `>`, and a supertype comes after `<:`",
        (AfterVariant, ":") => {
            "a supertype comes after `<:`, as in `Nil <: Immediate`; \
             only a leaf has fields, as in `Status { code: u16 }`"
        }
        (Type, "[") => "a lattice has no arrays: declare a constructor, such as `type List<+T>;`",
        (Type, "+" | "-") => "variance is written only where a parameter is declared",
        (Type, "for") => "`for` comes only at the start of a claim",
        (Type, "dyn" | "impl") => "write the name alone",
        (AfterType, "+" | "and" | "or") => {
            "an intersection is written `A & B`, and a union `A | B`"
        }
        (AfterType, "-") => "to leave out a type, write `A & !B`",
        (AfterType, "?") => "an optional type is a union, as in `A | Nil`",
        (AfterType, "->") => "a function type is written `fn(A) -> B`",
        (AfterType, "(" | "[") => {
            "a constructor is applied as in `List<A>`, and a function is `fn(A) -> B`"
        }
        (AfterType, ".") => "write the name alone, as the lattice declares it",
        (Relation, ">:" | ":>") => "put the subtype first, as in `Dog <: Animal`",
        (Relation, ":" | "<=" | "extends") => "a subtyping is written `Dog <: Animal`",
        (Relation, "!=") => "deny one direction, with `assert_not_sub!(S <: T)`",
        (AfterFresh, ":" | "<:") => {
            "state its bound after the claim, as in `for<T> T <: Animal where T <: Dog`"
        }
        (AfterClaim, "<:" | "==") => "a claim is no chain: write one for each step",
        (AfterClaim, "where") => "`where` comes once, and before `by cases`",
        _ => return None,
    })
}
