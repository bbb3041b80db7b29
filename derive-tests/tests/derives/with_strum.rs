use strum::{Display, EnumCount, EnumDiscriminants, EnumIter, EnumMessage, EnumString};
use strum::{FromRepr, IntoEnumIterator};

olt::lattice! {
    mod ops {
        #[olt(values)]
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[derive(Display, EnumCount, EnumIter, EnumMessage, EnumString, FromRepr)]
        #[strum(serialize_all = "kebab-case")]
        #[repr(u8)]
        enum Op {
            Stack { Push = 0x10, PopTop },
            Jump {
                /// Never comes back.
                #[strum(serialize = "goto")]
                Always = 0x20,
                IfZero,
            },
        }
        type Short = PopTop | IfZero;

        #[olt(values)]
        #[derive(EnumDiscriminants)]
        enum Token { Literal { Int(i64), String(String) }, None }
    }
}

#[test]
fn each_enum_lists_prints_and_parses_its_own_leaves() {
    let all: ops::JumpIter = ops::Jump::iter();
    assert_eq!(
        Vec::from_iter(all.map(|op| op.to_string())),
        ["goto", "if-zero"]
    );
    assert_eq!((ops::Op::COUNT, ops::Short::COUNT), (4, 2));
    assert_eq!("pop-top".parse(), Ok(ops::Short::PopTop));
    assert!("push".parse::<ops::Short>().is_err());
    assert_eq!(
        ops::Op::Always.get_documentation(),
        Some("Never comes back.")
    );
    assert_eq!(ops::Op::Push.get_documentation(), None);
}

#[test]
fn the_numbers_are_those_of_the_whole_enum() {
    assert_eq!(ops::Short::from_repr(0x11), Some(ops::Short::PopTop));
    assert_eq!(ops::Short::from_repr(0x21), Some(ops::Short::IfZero));
    assert_eq!(ops::Short::from_repr(0x10), None);
}

#[test]
fn a_derived_type_is_in_the_lattices_module() {
    let tag = ops::LiteralDiscriminants::from(ops::Literal::String(String::new()));
    assert_eq!(tag, ops::LiteralDiscriminants::String);
}
