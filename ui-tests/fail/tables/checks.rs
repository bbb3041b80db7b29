olt::lattice! {
    mod acl {
        enum Role { Staff { Admin, Editor }, Guest }
        type Document;
        type Secret <: Document;
        type Memo <: Document & !Secret;
        type Draft <: Document;
    }
}

olt::table! {
    const GAPS: acl[Role, Document] -> u8 {
        (Admin, _) => 1,
        (Editor, !Secret) => 2,
    }

    const NOT_AN_ENUM: acl[Document] -> u8 {
        Secret => 1,
        Memo => 2,
    }

    const NOT_DISJOINT: acl[Document] -> u8 {
        Secret => 1,
        Draft => 2,
        _ => 3,
    }

    const SEVERAL_OVERLAPS: acl[Role, Document] -> u8 {
        (Admin, _) => 1,
        (Editor, Secret) => 2,
        (Editor, !Secret) => 3,
        (Guest, _) => 4,
        (Staff, Draft) => 5,
    }

    const NOT_THE_REST: acl[Role, Document] -> u8 {
        (Admin, _) => 1,
        (_, _) => 2,
    }

    const EMPTY_ROW: acl[Role, Document] -> u8 {
        (Admin, Memo & Secret) => 1,
        _ => 2,
    }

    const EMPTY_COLUMN: acl[Role, Admin & Guest] -> u8 {
        _ => 1,
    }

    const NOTHING_LEFT: acl[Role] -> u8 {
        Staff => 1,
        Guest => 2,
        _ => 3,
    }

    const AFTER_THE_REST: acl[Role] -> u8 {
        _ => 1,
        Guest => 2,
    }

    #[olt(first_match)]
    const SHADOWED: acl[Role, Document] -> u8 {
        (Staff, _) => 1,
        (Guest, Draft) => 2,
        (Guest, Secret) => 3,
        (_, Secret) => 4,
        _ => 5,
    }

    const IDLE_ALTERNATIVE: acl[Role, Role] -> u8 {
        (Staff, Guest) | (Guest, Staff) | (Admin, Guest) => 1,
        _ => 2,
    }

    const CLASHING_ALTERNATIVE: acl[Role, Role] -> u8 {
        (Admin, _) => 1,
        (Guest, Guest) | (Staff, Guest) => 2,
        _ => 3,
    }

    const BOTH_IN_A_LIST: acl[multi Document] -> u8 {
        Secret => 1,
        Draft => 2,
        _ => 3,
    }

    const DISABLED_ROW: acl[Role] -> u8 {
        Staff => 1,
        #[cfg(any())]
        Guest => 2,
    }

    #[olt(exact)]
    const EXACT: acl[Role] -> u8 {
        Staff => 1,
        Admin | Guest => 2,
        Secret => 3,
    }

    #[olt(exact)]
    const NO_KINDS: acl[Secret & Draft] -> u8 {
        _ => 1,
    }
}

olt::lattice! {
    mod site {
        type User;
        type Author <: User;
        type Reader <: User;
        type Member = Author | Reader | Auditor;
        type Auditor;
    }
}

olt::table! {
    #[olt(first_match)]
    const NO_ROLE: site[multi User] -> u8 { Author => 1, Reader => 2 }

    #[olt(first_match)]
    const NEW_ROLE: site[multi Member] -> u8 { Author => 1, Reader => 2 }
}

// Uses of a table add no errors, also in constants.
const GUEST: &u8 = GAPS.get(acl::Kind::Guest, acl::Kind::Memo).unwrap();

fn main() {}
