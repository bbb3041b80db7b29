//! The policy of examples/access_policy.rs, after someone opens the payroll to all staff.

olt::lattice! {
    mod acl {
        enum Role {
            Staff { Admin, Editor, Accountant },
            External { Auditor, Guest },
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

        (Staff, Payroll) => Access::Read,
    }
}

// Uses of the table add no errors, also in constants.
const GUEST: &Access = POLICY.get(acl::Kind::Guest, acl::Kind::Payroll).unwrap();

fn main() {}
