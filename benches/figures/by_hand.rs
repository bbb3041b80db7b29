//! A hierarchy in plain Rust: the baselines for what `lattice!` adds to a build.

use crate::inputs::{Hierarchy, each};

/// What people write without olt: a struct for each name, an impl for each of its ancestors, and
/// each row as an assertion of the crate `static_assertions`.
pub fn usual(hierarchy: &Hierarchy) -> String {
    let names = &hierarchy.names;
    let mut code =
        String::from("pub trait IsA<T> {}\n#[allow(non_camel_case_types)] pub mod m {\n");
    for (position, name) in names.iter().enumerate() {
        code += &format!("pub struct {name};\n");
        for ancestor in hierarchy.ancestors(position) {
            code += &format!("impl crate::IsA<{}> for {name} {{}}\n", names[ancestor]);
        }
    }
    code += "}\n";
    for &(sub, sup, holds) in &hierarchy.rows {
        let check = if holds { "impl_all" } else { "not_impl_any" };
        let (sub, sup) = (&names[sub], &names[sup]);
        code += &format!("static_assertions::assert_{check}!(m::{sub}: IsA<m::{sup}>);\n");
    }
    code
}

/// The least code that offers the items of `lattice!`: markers, `Sub`, the `is::` traits with their
/// transitivity, and `Kind`. It checks no claim and its functions do nothing, so no real program
/// with these items costs rustc less.
pub fn floor(hierarchy: &Hierarchy) -> String {
    let names = &hierarchy.names;
    let markers = each(names.len(), "", |position| {
        let (name, above) = (&names[position], hierarchy.ancestors(position));
        let impls = each(above.len(), "", |at| {
            format!("impl Sub<{}> for {name} {{}}", names[above[at]])
        });
        format!(
            "pub struct {name}; impl is::Kind for {name} {{ const AT: usize = {position}; }} {impls}\n"
        )
    });
    let traits = each(names.len(), "", |position| {
        let (name, parents) = (&names[position], &hierarchy.parents[position]);
        let parents = each(parents.len(), "", |at| format!(" + {}", names[parents[at]]));
        let bounds = format!("Sub<super::{name}>{parents}");
        format!("pub trait {name}: {bounds} {{}} impl<T: ?Sized + {bounds}> {name} for T {{}}\n")
    });
    let variants = names.join(", ");
    let all = each(names.len(), ", ", |at| format!("Self::{}", names[at]));
    format!(
        "#[allow(non_camel_case_types)] pub mod m {{
            pub mod is {{ use super::Sub; pub trait Kind {{ const AT: usize; }} {traits} }}
            #[derive(Clone, Copy, PartialEq, Eq, Hash)] pub enum Kind {{ {variants} }}
            impl<T> All<T> for Kind {{ const ALL: &[Self] = &[{all}]; }}
            {markers} {FIXED_ITEMS}
        }}"
    )
}

/// The part of the floor that is the same for all names. The list of kinds is in a generic impl,
/// where rustc does not evaluate it.
const FIXED_ITEMS: &str = "
    use core::{fmt, primitive, result};
    pub trait Sub<U> {}
    pub trait All<T>: 'static + Sized { const ALL: &[Self]; }
    impl Kind {
        pub const ALL: &[Self] = <Self as All<()>>::ALL;
        pub const fn of<T: is::Kind>() -> Self { loop {} }
        pub const fn name(self) -> &'static primitive::str { loop {} }
        pub const fn is_sub(self, _: Self) -> bool { loop {} }
        pub const fn is_disjoint(self, _: Self) -> bool { loop {} }
        pub const fn join(self, _: Self) -> core::option::Option<Self> { loop {} }
        pub const fn meet(self, _: Self) -> core::option::Option<Self> { loop {} }
    }
    impl fmt::Debug for Kind { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { loop {} } }
    impl fmt::Display for Kind { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { loop {} } }
    impl core::str::FromStr for Kind {
        type Err = ();
        fn from_str(_: &primitive::str) -> result::Result<Self, ()> { loop {} }
    }";
