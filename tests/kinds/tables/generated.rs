//! Tables as `table!` generates them.

olt::lattice! {
    pub mod acl {
        enum Role { Staff { Admin, Editor }, Guest }
        type Document;
        type Secret <: Document;
        type Memo <: Document & !Secret;
        type Payroll <: Document;
        type Pair<+A, +B>;
        type Letters <: Pair<Memo, Memo>;
        type Trusted = Admin | Guest;
    }
}

use acl::Kind::*;

#[derive(Debug, PartialEq)]
enum Access {
    Write,
    Read,
    Denied,
}

olt::table! {
    /// A table takes docs.
    const ACCESS: acl[Role, Document] -> Access {
        /// So does a row.
        (Admin, _) => Access::Write,
        (Staff & !Admin, !Secret) => Access::Read,
        _ => Access::Denied,
    }
}

#[test]
fn gives_the_row_that_all_values_fall_to() {
    const EDITOR: Option<&Access> = ACCESS.get(Editor, Memo);
    assert_eq!(EDITOR, Some(&Access::Read));
    assert_eq!(ACCESS.get(Admin, Document), Some(&Access::Write));
    assert_eq!(ACCESS.get(Guest, Payroll), Some(&Access::Denied));
    assert_eq!(ACCESS.get(Editor, Secret), Some(&Access::Denied));
}

#[test]
fn fails_closed() {
    assert_eq!(ACCESS.get(Editor, Payroll), None);
    assert_eq!(ACCESS.get(Staff, Memo), None);
    assert_eq!(ACCESS.get(Memo, Admin), None);
    assert_eq!(ACCESS.get(Admin, Guest), None);
}

#[test]
fn exact_dispatches_on_kinds() {
    olt::table! {
        #[olt(exact)]
        const PRINTER: acl[Document] -> &str { Secret => "locked", !Secret => "shared" }

        #[olt(exact)]
        #[olt(first_match)]
        const DOOR: self::acl[Role] -> u8 { Trusted => 1, Staff => 2, Role => 3 };
    }
    assert_eq!(PRINTER.get(Payroll), Some(&"shared"));
    assert_eq!(PRINTER.get(Secret), Some(&"locked"));
    assert_eq!(PRINTER.get(Admin), None);
    let doors = [Admin, Guest, Editor, Staff, Role].map(|kind| DOOR.get(kind).copied());
    assert_eq!(doors, [1, 1, 2, 2, 3].map(Some));
}

#[test]
fn a_value_is_any_const_expression() {
    fn second<A, B>(_: A, b: B) -> B {
        b
    }
    olt::table! {
        #[olt(first_match)]
        const OPERATION: acl[Any] -> fn(u8, u8) -> u8 {
            Pair<Document, Document> => second::<u8, u8>,
            Pair<Role, fn(Role) -> Role> => |a, b| if a < b { a } else { b },
            (Role, Role) => { u8::wrapping_mul }
            { owner: Role } => |a, b| match a { 0 => b, _ => a },
            _ => |a, b| u8::from(a > b)
        }

        const OWNED: acl[Role] -> Vec<String> { _ => Vec::new() }
        const SHOWN: acl[Role] -> &dyn std::fmt::Display { Staff => &1, Guest => &"two" }
    }
    assert_eq!(OPERATION.get(Letters).map(|op| op(3, 4)), Some(4));
    assert!(OPERATION.get(Memo).is_none());
    assert_eq!(OWNED.get(Role), Some(&Vec::new()));
    assert_eq!(SHOWN.get(Guest).unwrap().to_string(), "two");
}

#[test]
fn a_disabled_table_is_not_checked() {
    olt::table! {
        #[cfg(any())]
        const LEVEL: nowhere[Role] -> u8 { Admin => 1 }
        #[cfg(not(any()))]
        const LEVEL: acl[Role] -> u8 { _ => 2 }
    }
    assert_eq!(LEVEL.get(Admin), Some(&2));
}

#[test]
fn works_inside_a_macro_with_fragments() {
    macro_rules! levels {
        ($vis:vis $name:ident $lattice:path, $columns:tt $ty:ty { $($row:ty: $value:expr),* }) => {
            olt::table! { $vis const $name: $lattice $columns -> $ty { $($row => $value),* } }
        };
    }
    levels!(ONE acl, [Role] u8 { Staff: 1 + 1, _: 0 });
    levels!(pub TWO self::acl, [Role, Role] u8 { (Staff, _): 2 * 2, (Guest, Role): 0 });
    assert_eq!(
        (ONE.get(Admin), TWO.get(Admin, Guest)),
        (Some(&2), Some(&4))
    );
}

#[test]
fn takes_the_kinds_of_an_extension() {
    olt::lattice! {
        #[olt(kind = Tag)]
        mod hr { extends crate::tables::generated::acl; type Review <: Secret; }
    }
    olt::table! {
        const KEPT: hr[Document] -> u8 { Review => 10, Secret & !Review => 5, !Secret => 1 }
    }
    assert_eq!(KEPT.get(hr::Tag::Review), Some(&10));
    assert_eq!(KEPT.get(Memo.into()), Some(&1));
}
