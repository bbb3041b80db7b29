//! The policy of examples/access_policy.rs, after someone adds `Contractor` and no row for it.

olt::lattice! {
    mod acl {
        enum Role {
            Staff { Admin, Editor, Accountant },
            External { Auditor, Guest, Contractor },
        }
        type Document;
        type Secret <: Document;
        type Financial <: Document;
        type Payroll <: Financial & Secret;
    }
}

enum Access {
    Denied,
    Read,
    Write,
}

olt::table! {
    const POLICY: acl[Role, Document] -> Access {
        (Admin, _) => Access::Write,

        (Editor, !Secret & !Financial) => Access::Write,
        (Editor, !Secret & Financial) => Access::Read,
        (Editor, Secret) => Access::Denied,

        (Accountant, Financial) => Access::Write,
        (Auditor, Financial) => Access::Read,
        (Accountant | Auditor, !Financial & !Secret) => Access::Read,
        (Accountant | Auditor, !Financial & Secret) => Access::Denied,

        (Guest, !Secret) => Access::Read,
        (Guest, Secret) => Access::Denied,
    }
}

// Uses of the table add no errors, also in constants.
const GUEST: &Access = POLICY.get(acl::Kind::Guest, acl::Kind::Payroll).unwrap();

fn main() {}
