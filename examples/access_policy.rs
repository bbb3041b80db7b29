//! Who may do what with which document, as a table that the compiler checks.
//!
//! The table has no catch-all row, so the build fails, with an example, if someone adds a role and
//! does not say what it may do, or adds a row that contradicts another.
//!
//! ```text
//! cargo run --example access_policy                   # the whole policy
//! cargo run --example access_policy -- Auditor Payroll   # one request
//! ```

use std::error::Error;
use std::process::ExitCode;

olt::lattice! {
    mod acl {
        /// Whoever makes a request.
        enum Role {
            Staff { Admin, Editor, Accountant },
            External { Auditor, Guest },
        }

        /// Whatever is asked for.
        type Document;
        /// Not to leave the company.
        type Secret <: Document;
        /// Part of the books.
        type Financial <: Document;

        type Article <: Document & !Secret & !Financial;
        type AnnualReport <: Financial & !Secret;
        type Payroll <: Financial & Secret;
        type Password <: Secret & !Financial;
        /// Sent in by a user. Nobody has said whether it is secret.
        type Upload <: Document & !Financial;

        assert_disjoint!(Article, Payroll, "the books must not end up on the web site");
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

/// `None` means that the kinds do not settle it, which is no reason to let anyone in.
const fn access(role: Kind, document: Kind) -> Access {
    match POLICY.get(role, document) {
        Some(&access) => access,
        None => Access::Denied,
    }
}

// The rules that must survive every edit of the table.
const _: () = assert!(matches!(access(Kind::Guest, Kind::Payroll), Access::Denied));
const _: () = assert!(matches!(access(Kind::Guest, Kind::Upload), Access::Denied));

/// The kinds below `top` that have none below them.
fn leaves(top: Kind) -> impl Iterator<Item = Kind> {
    let below = |sup| {
        Kind::ALL
            .iter()
            .copied()
            .filter(move |kind| kind.is_sub(sup))
    };
    below(top).filter(move |&kind| below(kind).count() == 1)
}

fn print_policy() {
    print!("{:14}", "");
    for role in leaves(Kind::Role) {
        print!("{role:>12}");
    }
    for document in leaves(Kind::Document) {
        print!("\n{document:14}");
        for role in leaves(Kind::Role) {
            match POLICY.get(role, document) {
                Some(access) => print!("{:>12}", format!("{access:?}")),
                None => print!("{:>12}", "?"),
            }
        }
    }
    println!("\n\n? depends on more than the two kinds say, and is denied");
}

fn parse(name: &str, column: Kind) -> Result<Kind, Box<dyn Error>> {
    match name.parse::<Kind>() {
        Ok(kind) if kind.is_sub(column) => Ok(kind),
        _ => Err(format!("`{name}` is no {column}").into()),
    }
}

fn run(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    match arguments {
        [] => print_policy(),
        [role, document] => {
            let (role, document) = (parse(role, Kind::Role)?, parse(document, Kind::Document)?);
            println!("{:?}", access(role, document));
        }
        _ => return Err("usage: access_policy [ROLE DOCUMENT]".into()),
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let Err(error) = run(&arguments) {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
