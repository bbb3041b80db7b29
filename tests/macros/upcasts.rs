//! `impl` with parameters and fields: `Deref`, `AsRef`, the `has::` traits and `upcast(..)`.
#![deny(warnings)]

use std::ops::DerefMut;

#[derive(Debug, PartialEq)]
struct Part(u32);

struct Spin {
    part: Part,
    rate: u8,
}

struct Gear {
    r#in: Part,
    spin: Spin,
}

struct Crate<'a, T, const N: usize>(Gear, &'a [T; N]);

struct Tray<T>(Gear, T);

struct Cog {
    gear: Gear,
}

olt::lattice! {
    #[olt(upcast(mut, move))]
    mod kit {
        type Part;
        type Spin <: Part;
        type Gear in Part <: Spin;
        type Crate in Gear;
        #[olt(join = Stack)]
        type Tray in Gear;

        impl Part for Part {}
        impl Part for u8;
        impl Spin for Spin { part: Part }
        impl Gear for Gear { r#in: Part, spin: Spin }
        impl<T: Copy, const N: usize> Crate for Crate<'_, T, N> where T: Default { 0: Gear }
        impl<T> Tray for Tray<T> { 0: Gear, }
        impl<T: ?Sized> Tray for std::rc::Rc<T>;
    }

    mod shop {
        extends super::kit;
        type Cog in Gear;
        type Cargo >: Tray;
        impl Cog for Cog { gear: Gear }
    }
}

fn gear() -> Gear {
    let (part, rate) = (Part(2), 3);
    Gear {
        r#in: Part(1),
        spin: Spin { part, rate },
    }
}

fn id(part: &impl kit::has::Part) -> u32 {
    part.as_ref().0
}

#[test]
fn a_struct_lends_all_that_its_fields_lead_to() {
    let packed = Crate(gear(), &[7_u8]);
    assert_eq!((packed.spin.rate, packed.1), (3, &[7]));
    assert_eq!(AsRef::<Spin>::as_ref(&packed).rate, 3);
    assert!(meets!(Part: AsRef<Part>) && meets!(Tray<u8>: AsRef<Tray<u8>>));
    assert!(!meets!(Part: AsRef<Gear>) && !meets!(Spin: AsRef<Gear>));
}

#[test]
fn the_way_through_the_earlier_field_counts() {
    assert_eq!(
        [id(&gear()), id(&gear().spin), id(&Tray(gear(), ()))],
        [1, 2, 1]
    );
}

#[test]
fn a_has_trait_implies_those_above_it() {
    fn sum<G: kit::has::Gear + ?Sized>(gear: &G) -> u32 {
        fn spin<S: kit::has::Spin + kit::is::Part + ?Sized>(spin: &S) -> &Spin {
            spin.as_ref()
        }
        AsRef::<Part>::as_ref(gear).0 + id(spin(gear))
    }
    assert_eq!(sum(&Cog { gear: gear() }), 3);
    assert_eq!((&gear() as &dyn kit::has::Part).as_ref(), &Part(1));
    assert!(!meets!(u8: kit::has::Part) && !meets!(kit::Gear: kit::has::Part));
    assert!(!meets!(Spin: kit::has::Gear));
}

#[test]
fn mutable_and_owned_upcasts_are_asked_for() {
    let mut tray = Tray(gear(), 'x');
    tray.spin.rate = 9;
    AsMut::<Part>::as_mut(&mut tray).0 = 5;
    assert_eq!((tray.0.spin.rate, tray.1), (9, 'x'));
    assert_eq!(Part::from(tray), Part(5));
    assert_eq!(Spin::from(Crate(gear(), &[0])).part, Part(2));
    assert!(!meets!(Cog: DerefMut) && !meets!(Cog: AsMut<Part>) && !meets!(Part: From<Cog>));
}

#[test]
fn the_bounds_of_an_impl_count() {
    assert!(meets!(Crate<'static, u8, 1>: kit::is::Gear + kit::has::Part + shop::is::Kind));
    assert!(!meets!(Crate<'static, String, 1>: kit::is::Gear));
    assert!(!meets!(Crate<'static, &'static Part, 1>: AsRef<Part>));
    assert_eq!(kit::Kind::of::<std::rc::Rc<str>>(), kit::Kind::Tray);
}

#[test]
fn self_in_a_bound_is_the_bound_type() {
    #[derive(Clone)]
    struct Root;
    #[derive(Clone)]
    struct Stem<T>(Root, T);
    olt::lattice! {
        #[olt(upcast(move))]
        mod tree {
            type Root; type Stem in Root;
            impl Root for Root {}
            impl<T> Stem for Stem<T> where Self: Clone { 0: Root }
            impl<T: PartialEq<Self>> Stem for Vec<T>;
        }
    }
    assert!(meets!(Root: From<Stem<u8>>) && !meets!(Root: From<Stem<&'static mut u8>>));
    assert!(!meets!(Vec<u8>: tree::is::Root));
}

#[test]
fn an_extension_goes_on_from_its_base() {
    assert!(meets!(Cog: shop::has::Cog + shop::has::Gear) && !meets!(Gear: shop::has::Cog));
    assert!(meets!(Tray<u8>: shop::is::Cargo) && !meets!(Gear: shop::is::Cargo));
    assert!(meets!(Tray<u8>: kit::Stack<Tray<char>, Output = Tray<u8>>));
}

#[test]
fn structs_may_be_local_and_need_no_other_part() {
    struct Node(u8);
    struct Text(Box<Node>);
    struct Leaf(Node);
    struct Root;
    struct Trunk(Root);
    olt::lattice! {
        mod dom {
            type Node; type Text in Node; type Leaf in Node;
            impl Node for Node {}
            impl Text for Text { 0: Node }
            #[allow(deprecated)]
            impl Leaf for Leaf { 0: Node }
        }

        #[olt(skip(markers, traits, kinds))]
        mod bare { type Root; type Trunk in Root; impl Root for Root {} impl Trunk for Trunk { 0: Root } }
    }
    let number = |node: &dyn dom::has::Node| node.as_ref().0;
    assert_eq!(number(&Text(Box::new(Node(4)))) + number(&Leaf(Node(1))), 5);
    assert!(meets!(Trunk: AsRef<Root>));
}

#[test]
fn names_that_share_a_marker_keep_their_own_structs() {
    struct Node;
    struct Twin;
    struct Triplet;
    olt::lattice! {
        mod dom {
            type Node; type Twin = Node; type Triplet = Node;
            impl Node for Node {} impl Twin for Twin {} impl Triplet for Triplet {}
        }
    }
    assert!(meets!(Twin: dom::has::Twin) && meets!(Triplet: dom::has::Triplet));
    assert!(meets!(Node: dom::has::Node) && !meets!(Node: dom::has::Twin));
    assert!(!meets!(Twin: dom::has::Triplet));
}
