#![deny(unfulfilled_lint_expectations, deprecated)]

olt::lattice! {
    mod zoo {
        #[expect(non_camel_case_types)]
        type Dog;
        #[deprecated = "extinct"]
        type Dodo;
    }
}

fn main() {
    let _ = (zoo::Dog, zoo::Dodo, zoo::Kind::Dodo);
}
