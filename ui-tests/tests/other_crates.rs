//! What a lattice takes along into another crate, and what it leaves at home.

use crate::scratch::Crate;

#[test]
fn the_attributes_of_a_base_stay_in_its_crate() {
    let base = r#"
        olt::lattice! {
            #[derive(Debug)]
            #[olt(kind_attr(derive(Default)))]
            pub mod shapes {
                #[doc = include_str!("only_here.md")]
                #[olt(kind_attr(default), name = "box")]
                type Rectangle;
                #[cfg_attr(feature = "only_here", olt(kind_attr(no_such_attribute)))]
                #[deprecated]
                type Circle;
            }
        }"#;
    let base = Crate::new("attributed", base);
    base.write("src/only_here.md", "Four corners.");
    let source = r#"
        #![forbid(warnings)]
        olt::lattice! { pub mod more { extends attributed::shapes; type Square <: Rectangle; } }
        const _: () = assert!(more::Kind::Rectangle.name().len() == 3);"#;
    let user = Crate::new("unattributed", source);
    user.add_to_manifest(&format!(
        "{}[features]\ndefault = [\"only_here\"]\nonly_here = []\n",
        base.as_dependency()
    ));
    user.passes();
    let documented = user.cargo(&["doc", "--no-deps"], &[]);
    assert_eq!(documented, Ok(String::new()));
}

#[test]
fn a_proc_macro_crate_may_declare_a_public_lattice() {
    let source = "olt::lattice! { pub mod zoo { type Pet; type Dog <: Pet; impl Dog for u8; } }\n\
                  olt::lattice! { pub mod home { extends super::zoo; type Cat <: Pet; } }\n\
                  olt::assert_sub!(home: Dog | Cat <: Pet);";
    let scratch = Crate::new("procedural", source);
    scratch.add_to_manifest("[lib]\nproc-macro = true\n");
    scratch.passes();
}

/// The module is what release 1 generated as a carrier.
#[test]
fn a_lattice_from_another_version_is_refused_with_the_cause() {
    let source = r#"
        pub mod old {
            macro_rules! carrier {
                ($olt:tt $request:tt $path:tt $payload:tt) => {
                    $olt::__private::answer! { $olt $request $path $payload "0" ("olt 0.1.0 (format 2)") }
                };
            }
            pub(crate) use carrier as __olt_lattice;
        }
        olt::lattice! { pub mod new { extends super::old; } }"#;
    let errors = Crate::new("outdated", source).errors();
    assert!(
        errors.len() == 1 && errors[0].contains("this lattice was built with olt 0.1.0 (format 2)"),
        "{errors:?}"
    );
}
