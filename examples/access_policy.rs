//! Who may do what with which document, for users who have several roles each.
//!
//! The policy is a table that the compiler checks. It has no catch-all row, so the build fails, with
//! an example, if someone adds a role and does not say what it may do, or adds a row that never applies.
//!
//! ```text
//! cargo run --example access_policy                  # the users in access_policy.json
//! cargo run --example access_policy -- users.json    # your own, as {"web": ["Editor", "Auditor"]}
//! ```

use std::collections::BTreeMap;
use std::process::ExitCode;

olt::lattice! {
    mod acl {
        /// A user has at least one role. Roles overlap unless the lattice says otherwise.
        type User = Admin | Editor | Accountant | Auditor | Guest | Suspended;
        type Staff;
        type Admin <: Staff;
        type Editor <: Staff;
        type Accountant <: Staff;
        /// Checks the books, and so must not keep them.
        type Auditor <: !Accountant & !Admin;
        type Guest <: !Staff;
        type Suspended;

        type Document;
        /// Not to leave the company.
        type Secret <: Document;
        /// Part of the books.
        type Financial <: Document;
        type Article <: Document & !Secret & !Financial;
        type Report <: Financial & !Secret;
        type Payroll <: Financial & Secret;
        type Password <: Secret & !Financial;
        /// Sent in by a user. Nobody has said whether it is secret.
        type Upload <: Document & !Financial;
    }
}

use acl::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Access {
    Denied,
    Read,
    Write,
}

olt::table! {
    #[olt(first_match)]
    const POLICY: acl[multi User, Document] -> Access {
        (Suspended, _) => Access::Denied,
        (Admin, _) | (Accountant, Financial) | (Editor, !Secret & !Financial) => Access::Write,
        (Auditor, Financial) | (Staff | Auditor | Guest, !Secret) => Access::Read,
        (Editor | Accountant | Auditor | Guest, Secret) => Access::Denied,
    }
}

/// `None` means that the kinds do not settle it, which is no reason to let anyone in.
const fn access(roles: &[Kind], document: Kind) -> Access {
    match POLICY.get(roles, document) {
        Some(&access) => access,
        None => Access::Denied,
    }
}

// Rules that must survive every edit of the table.
const _: () = {
    use {Access::Denied, Kind::*};
    assert!(matches!(access(&[Admin, Suspended], Article), Denied));
    assert!(matches!(access(&[Guest], Upload), Denied));
};

const DOCUMENTS: [Kind; 5] = {
    use Kind::*;
    [Article, Report, Payroll, Password, Upload]
};

const SAMPLE_USERS: &str = include_str!("access_policy.json");

type Users = BTreeMap<String, Vec<Kind>>;

fn read_users(json: &str) -> Result<Users, String> {
    let json = json.trim_start_matches('\u{feff}');
    let written: BTreeMap<String, Vec<String>> =
        serde_json::from_str(json).map_err(|error| error.to_string())?;
    let mut users = Users::new();
    for (user, names) in written {
        let roles = read_roles(&names).map_err(|error| format!("{user}: {error}"))?;
        users.insert(user, roles);
    }
    Ok(users)
}

/// The table would deny everything to a user whose roles clash. An error is more helpful.
fn read_roles(names: &[String]) -> Result<Vec<Kind>, String> {
    let mut roles = Vec::<Kind>::new();
    for name in names {
        let role = name.parse().ok();
        let role = role.filter(|&role| POLICY.get(&[role], Kind::Article).is_some());
        let role = role.ok_or_else(|| format!("`{name}` is no role"))?;
        if let Some(other) = roles.iter().find(|other| other.is_disjoint(role)) {
            return Err(format!("nobody may be both {other} and {role}"));
        }
        roles.push(role);
    }
    Ok(roles)
}

fn print_access(users: &Users) {
    print!("{:10}", "");
    for document in DOCUMENTS {
        print!("{document:10}");
    }
    println!("Roles");
    for (user, roles) in users {
        print!("{user:10}");
        for document in DOCUMENTS {
            print!("{:10}", format!("{:?}", access(roles, document)));
        }
        println!("{roles:?}");
    }
}

fn run() -> Result<(), String> {
    let json = match std::env::args().nth(1) {
        Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?,
        None => SAMPLE_USERS.into(),
    };
    print_access(&read_users(&json)?);
    Ok(())
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[test]
fn roles_add_up() {
    use Access::*;
    let users = read_users(SAMPLE_USERS).unwrap();
    let rights = |user: &str| DOCUMENTS.map(|document| access(&users[user], document));
    assert_eq!(rights("newsroom"), [Write, Read, Denied, Denied, Denied]);
    assert_eq!(rights("office"), [Write, Write, Write, Denied, Denied]);
    assert_eq!(rights("former"), [Denied; 5]);
}

#[test]
fn refuses_roles_that_clash_or_do_not_exist() {
    let error = |json| read_users(json).unwrap_err();
    assert_eq!(error(r#"{"a": ["Payroll"]}"#), "a: `Payroll` is no role");
    let clash = error(r#"{"a": ["Auditor", "Admin"]}"#);
    assert_eq!(clash, "a: nobody may be both Auditor and Admin");
}
