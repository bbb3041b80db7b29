//! Views: the same variants, with a reference for each field.

use crate::holds;

#[derive(Debug, PartialEq)]
struct Unique(u8);

#[olt::subsets(enum Leaf = Number | Nil; enum Empty = Nil; enum Branch = Pair;)]
#[olt(views)]
#[derive(Debug, PartialEq)]
enum Tree<'r, T> {
    Number(T),
    Pair { label: &'r str, rest: Box<Self> },
    Nil,
}

fn size<'v, T: 'v>(tree: impl Into<TreeRef<'v, 'static, T>>) -> usize {
    match tree.into() {
        TreeRef::Number(_) => 1,
        TreeRef::Pair { label, rest } => label.len() + size(&**rest),
        TreeRef::Nil => 0,
    }
}

#[test]
fn one_function_serves_every_subset() {
    let rest = Box::new(Tree::Number(Unique(1)));
    assert_eq!(size(&Branch::Pair { label: "ab", rest }), 3);
    assert_eq!(size(&Leaf::Number(Unique(1))), 1);
    assert_eq!(size::<u8>(&Empty::Nil), 0);
}

#[test]
fn a_view_is_copy_and_narrows_by_reference() {
    let tree = Tree::Number(Unique(4));
    let view = LeafRef::try_from(&tree).unwrap();
    assert!(matches!((view, view), (LeafRef::Number(Unique(4)), _)));
    let narrowed: Result<EmptyRef, _> = EmptyRef::try_from(&tree);
    assert_eq!(narrowed.err(), Some(&tree));
    assert!(!holds!(EmptyRef: std::fmt::Debug));
    assert!(!holds!(EmptyRef: TryFrom<&'static Branch<'static, u8>>));
}
