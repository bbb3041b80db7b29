olt::lattice! {
    mod acl {
        enum Role { Admin, Guest }
        type Document;
    }
}

olt::table! {
    const TYPO: acl[Role, Document] -> u8 {
        (Admn, _) => 1,
        (!Admn, Documnet) => 2,
    }

    const TOO_FEW: acl[Role, Document] -> u8 { (Admin) => 1, _ => 2 }
    const NO_TUPLE: acl[Role, Document] -> u8 { Admin => 1, _ => 2 }
    const NO_COLUMNS: acl[] -> u8 { _ => 1 }
    const NO_COMMA: acl[Role] -> u8 { Admin => 1 Guest => 2 }
    const NO_ARROW: acl[Role] -> u8 { Admin => 1, Guest 2 }
    const NO_VALUE: acl[Role] -> u8 { Admin =>, Guest => 2 }
    const SKIPS_A_VALUE: acl[Role] -> u8 { Admin, Guest => 2 }
    const STRAY_VALUE: acl[Role] -> u8 { Admin => 1, 2, Guest => 3 }
    const SEMICOLONS: acl[Role] -> u8 { Admin => 1; Guest => 2; }
    const GUARD: acl[Role] -> u8 { Admin if true => 1, _ => 2 }
    const OR_THE_REST: acl[Role, Role] -> u8 { (Admin, _) | _ => 1 }
    const ATTRIBUTE: acl[Role] -> u8 { #[inline] Admin => 1, _ => 2 }

    #[olt(exact)]
    const EXACT_LIST: acl[multi Role] -> u8 { _ => 1 }

    #[olt(symmetric)]
    const LOPSIDED: acl[Role, Document] -> u8 { _ => 1 }

    const HIDDEN_ROW: acl[Role] -> u8 { #[doc(hidden)] _ => 1 }
    const ONE_ROLE: acl[multi Role] -> u8 { _ => 1 }
    trait Lists: acl[multi Document] { _ => u8 }

    #[olt(first)]
    const OPTION: acl[Role] -> u8 { _ => 1 }
}

olt::table! { static STATIC: acl[Role] -> u8 { _ => 1 } }
olt::table! { const NO_BRACKETS: acl(Role) -> u8 { _ => 1 } }
olt::table! { const NO_TYPE: acl[Role] { _ => 1 } }
olt::table! { trait Typed: acl[Role] -> u8 { _ => u8 } }
olt::table! { const NO_ROWS: acl[Role] -> u8; }

fn main() {
    // Uses of the tables add no errors.
    TYPO.get(acl::Kind::Admin, acl::Kind::Document);
    NO_COMMA.get(acl::Kind::Admin);
    EXACT_LIST.get(&[acl::Kind::Admin]);
}
