//! `Kind` as `lattice!` generates it.

use std::collections::HashSet;

olt::lattice! {
    #[olt(kind_attr(derive(PartialOrd, Ord), repr(u8)))]
    mod zoo {
        enum Animal { Dog, Wolf <: !Pet, Cat }
        type Pet;
        type List<+T>;
        type Canine = Dog | Wolf;
        type Puppy <: Dog & Pet;
        type Kitten <: Cat & Pet;
        type Beast;
        axiom Beast == Animal;
        type Tree = Dog | List<Tree>;
        type r#struct <: Wolf;

        impl Kitten for u8;
    }
}

use zoo::Kind::{self, *};

#[test]
fn has_the_nominal_names_in_the_order_of_declaration() {
    let names: Vec<_> = Kind::ALL.iter().map(|kind| kind.name()).collect();
    let expected = "Animal Dog Wolf Cat Pet Puppy Kitten Beast Tree struct";
    assert_eq!(names.join(" "), expected);
    assert!(Kind::ALL.is_sorted());
    assert_eq!(Kind::ALL.iter().collect::<HashSet<_>>().len(), names.len());
}

#[test]
fn prints_and_parses() {
    assert_eq!(
        format!("{Dog:>5} {Wolf:?} {}", r#struct),
        "  Dog Wolf struct"
    );
    for &kind in Kind::ALL {
        assert_eq!(kind.to_string().parse(), Ok(kind));
    }
    assert_eq!("r#struct".parse(), Ok(r#struct));
    for other in ["", "dog", "Dog ", "Canine", "List", "Any", "Zebra", "é"] {
        let error: olt::ParseKindError = other.parse::<Kind>().unwrap_err();
        assert_eq!(error.to_string(), "no kind of `zoo` has this name");
    }
}

#[test]
fn answers_in_constants() {
    const {
        assert!(Puppy.is_sub(Beast) && Dog.is_sub(Tree) && !Dog.is_sub(Pet));
        assert!(Puppy.is_disjoint(Kitten) && Pet.is_disjoint(r#struct) && !Dog.is_disjoint(Pet));
        assert!(matches!(Dog.meet(Pet), Some(Puppy)));
        assert!(matches!(Kind::of::<u8>(), Kitten));
        assert!(Kind::of::<zoo::Wolf>().name().len() == 4);
    }
}

#[test]
fn a_bound_must_be_the_least_or_the_greatest() {
    assert_eq!(Puppy.join(Kitten), None);
    assert_eq!(Wolf.join(Pet), None);
    assert_eq!(Animal.meet(Pet), None);
    assert_eq!(Dog.meet(Cat), None);
}

#[test]
fn among_equivalent_kinds_an_argument_wins_and_else_the_first() {
    assert_eq!(Dog.join(Cat), Some(Animal));
    assert_eq!(Dog.join(Beast), Some(Beast));
    assert_eq!(Beast.join(Dog), Some(Beast));
    assert_eq!(Beast.meet(Animal), Some(Beast));
}

#[test]
fn an_empty_kind_is_below_and_disjoint_from_all() {
    olt::lattice! {
        mod shapes {
            enum Shape { Round, Square }
            type Both <: Round & Square;
            assert_sub!(Both <: Never);
        }
    }
    use shapes::Kind::{self, Both, Round, Square};
    assert!(
        Kind::ALL
            .iter()
            .all(|&kind| Both.is_sub(kind) && kind.is_disjoint(Both))
    );
    assert_eq!(Round.meet(Square), Some(Both));
    assert_eq!(Round.join(Both), Some(Round));
}

#[test]
fn follows_the_logic_of_the_lattice() {
    macro_rules! narrowing {
        ($name:ident $($logic:tt)*) => {
            olt::lattice! {
                mod $name { $($logic)* type Array; type Nil; type Checked <: (Array | Nil) & !Nil; }
            }
        };
    }
    narrowing!(ortho);
    narrowing!(sets distributive;);
    assert!(!ortho::Kind::Checked.is_sub(ortho::Kind::Array));
    assert!(sets::Kind::Checked.is_sub(sets::Kind::Array));
}

#[test]
fn a_lattice_may_have_no_kinds() {
    olt::lattice! { mod generic { type List<+T>; } }
    assert!(generic::Kind::ALL.is_empty());
    assert!("List".parse::<generic::Kind>().is_err());
}

olt::lattice! {
    #[olt(kind = Tag)]
    mod farm {
        extends super::zoo;
        type Sheepdog <: Dog;
        type Error;
    }
}

#[test]
fn an_extension_converts_to_and_from_its_base() {
    use farm::Tag;
    for &kind in Kind::ALL {
        assert_eq!(Tag::from(kind).name(), kind.name());
        assert_eq!(Kind::try_from(Tag::from(kind)), Ok(kind));
    }
    let error: olt::TryFromKindError = Kind::try_from(Tag::Sheepdog).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`Sheepdog` is a kind of `farm`, but not of its base"
    );
    assert_eq!(Tag::of::<zoo::Puppy>().join(Tag::Sheepdog), Some(Tag::Dog));
    assert_eq!(Tag::of::<u8>(), Tag::Kitten);
}
