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

#[test]
fn a_row_has_alternatives() {
    macro_rules! meeting {
        ($row:pat) => {
            olt::table! { const FROM_MACRO: acl[Role, Role] -> u8 { $row => 1, _ => 0 } }
        };
    }
    meeting!((Admin, _) | (_, Admin));
    olt::table! {
        const MEETING: acl[Role, Role] -> u8 { (Admin, _) | (_, Admin) => 1, _ => 0 }
        const TOGETHER: acl[Role, Role] -> u8 { | (Admin, Guest) | (Editor, Guest) => 1, _ => 0 }
    }
    for (left, right, expected) in [
        (Admin, Admin, Some(&1)),
        (Role, Admin, Some(&1)),
        (Guest, Editor, Some(&0)),
        (Staff, Guest, None),
    ] {
        assert_eq!(MEETING.get(left, right), expected);
        assert_eq!(FROM_MACRO.get(left, right), expected);
    }
    // Neither alternative has all of the staff, but the row does.
    assert_eq!(TOGETHER.get(Staff, Guest), Some(&1));
}

#[test]
fn a_multi_column_takes_a_complete_list() {
    olt::lattice! {
        mod site {
            type User;
            type Author <: User;
            type Owner <: Author;
            type Banned <: User & !Owner;
            type Page;
            type Draft <: Page;
            type Post <: Page & !Draft;
            type multi;
        }
    }
    olt::table! {
        #[olt(first_match)]
        const MAY_READ: site[multi User, Page] -> bool {
            (Banned, _) => false,
            (Author, _) | (_, !Draft) => true,
            _ => false,
        }
        const SAME: site[multi User, multi User] -> bool {
            (Author, Author) | (!Author, !Author) => true,
            _ => false,
        }
        const NAMED_MULTI: site[multi] -> u8 { _ => 1 }
    }
    use site::Kind::{Author, Banned, Draft, Owner, Page, Post, User};
    const OWNER: Option<&bool> = MAY_READ.get(&[Owner], Draft);
    assert_eq!(OWNER, Some(&true));
    assert_eq!(MAY_READ.get(&[Author, Banned, Author], Post), Some(&false));
    assert_eq!(MAY_READ.get(&[User], Draft), Some(&false));
    assert_eq!(MAY_READ.get(&[User], Page), None);
    assert_eq!(MAY_READ.get(&[Owner, Banned], Post), None);
    assert_eq!(MAY_READ.get(&[Post], Post), None);
    assert_eq!(MAY_READ.get(&[], Post), None);
    assert_eq!(SAME.get(&[Owner], &[Banned, Author]), Some(&true));
    assert_eq!(SAME.get(&[Owner], &[Banned]), Some(&false));
    assert_eq!(NAMED_MULTI.get(site::Kind::multi), Some(&1));
}

#[test]
fn a_disabled_row_was_never_there() {
    olt::table! {
        const QUOTA: acl[Role] -> u8 {
            #[cfg(not(test))]
            Missing => missing(),
            /// Only in tests.
            #[cfg(test)]
            Admin => { 1 }
            #[cfg_attr(test, cfg(any()))]
            Staff => 2,
            #[cfg_attr(not(test), cfg(any()))]
            Editor => 3,
            Guest => 4,
            #[cfg(test)]
            #[cfg(false)]
            _ => 5,
        }
    }
    let quotas = [Admin, Editor, Guest].map(|kind| QUOTA.get(kind).copied());
    assert_eq!(quotas, [1, 3, 4].map(Some));
}

#[test]
#[expect(non_upper_case_globals, non_camel_case_types, dead_code)]
fn the_names_of_its_parameters_are_free() {
    const role: u8 = 1;
    struct document;
    struct Value;
    olt::table! {
        const NAMED: acl[Role, Document] -> u8 { _ => role }
    }
    assert_eq!(NAMED.get(Admin, Memo), Some(&1));
}

#[test]
fn a_list_passes_over_no_kind() {
    olt::lattice! {
        mod shop {
            type Account;
            type Buyer <: Account;
            type Seller <: Account;
            type Frozen;
            type Flagged;
            type Fraud <: Flagged;
        }
    }
    olt::table! {
        const MAY_PAY: shop[multi Account] -> bool { Buyer & !Flagged => true, _ => false }
    }
    use shop::Kind::{Buyer, Fraud, Frozen, Seller};
    assert_eq!(MAY_PAY.get(&[Buyer, Seller]), Some(&true));
    assert_eq!(MAY_PAY.get(&[Buyer, Fraud]), Some(&false));
    assert_eq!(MAY_PAY.get(&[Buyer, Frozen]), None);
}

#[test]
fn a_symmetric_row_stands_for_its_mirror_image() {
    olt::table! {
        #[cfg_attr(test, olt(symmetric))]
        const CHAIR: acl[Role, Role] -> u8 { (Staff, Staff) => 1, (Guest, _) => 2 }
    }
    assert_eq!(CHAIR.get(Admin, Editor), Some(&1));
    assert_eq!(
        [CHAIR.get(Guest, Staff), CHAIR.get(Role, Guest)],
        [Some(&2); 2]
    );
}

#[test]
fn fourteen_columns_of_two_variants() {
    olt::lattice! { mod wire { #[olt(values)] enum Bit { Off, On } } }
    olt::table! {
        #[olt(first_match)]
        const ENDS: wire[Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit, Bit] -> u8 {
            (On, On, On, On, On, On, On, On, On, On, On, On, On, On) => 2,
            (Off, _, _, _, _, _, _, _, _, _, _, _, _, Off) => 0,
            _ => 1,
        }
    }
    use wire::Kind::{Bit, Off, On};
    let get = |a, m, z| ENDS.get(a, m, m, m, m, m, m, m, m, m, m, m, m, z);
    assert_eq!(
        [get(On, On, On), get(Off, On, Off), get(On, Off, On)],
        [&2, &0, &1].map(Some)
    );
    assert_eq!([get(Off, Bit, Off), get(Bit, Off, On)], [&0, &1].map(Some));
    assert_eq!([get(On, Bit, On), get(Bit, On, Off)], [None; 2]);
    let (a, m) = (&wire::Bit::Off, &wire::Bit::On);
    assert_eq!(ENDS.at(a, m, m, m, m, m, m, m, m, m, m, m, m, a), &0);
}

#[test]
fn a_trait_has_an_impl_wherever_get_gives_a_type() {
    use std::any::type_name;

    olt::table! {
        #[olt(first_match)]
        trait Opens: acl[Role, Document] {
            (Admin, _) => Result<u8, u16>,
            (Staff, !Secret) => &'static str,
            _ => !,
        }
        trait Desk: acl[Role] { Staff => u8, Guest => ! }
        #[olt(symmetric)]
        trait Senior: acl[Role, Role] { (Admin, _) => acl::Admin, (Editor, Guest) => acl::Editor, _ => ! }
    }
    fn output<R: Opens<D>, D>(_: R, _: D) -> &'static str {
        type_name::<R::Output>()
    }
    assert_eq!(
        output(acl::Admin, acl::Document),
        type_name::<Result<u8, u16>>()
    );
    assert_eq!(output(acl::Editor, acl::Memo), "&str");
    let _: <acl::Staff as Desk>::Output = 1_u8;
    let _: <acl::Guest as Senior<acl::Editor>>::Output = acl::Editor;
}
