//! `pattern!`, for values and for kinds.

mod declared {
    olt::lattice! {
        pub mod shapes {
            type Round;
            #[olt(values)]
            enum Shape {
                Circle(u8) <: Round,
                Polygon <: !Round { Square { side: u8 }, Triangle },
                Blob,
            }
            type Sharp = Polygon | Blob;
        }

        #[olt(kind = Tag)]
        pub mod zoo {
            type Pet;
            type Nil;
            type Dog <: Pet;
            type Puppy <: (Dog | Nil) & !Nil;
            type Wolf <: !Pet;
        }

        pub mod more { extends super::shapes; type Ball <: Round; }
    }
}

use declared::{more, shapes, zoo};
use shapes::Shape;

#[test]
fn a_match_over_subtypes_is_exhaustive() {
    fn name(shape: &Shape) -> &'static str {
        match shape {
            Shape::Square { side: 0 } => "point",
            olt::pattern!(shapes::Shape: Round) => "round",
            olt::pattern!(crate::patterns::declared::shapes::Shape: !Round) => "angular",
            olt::pattern!(self::more::Shape: Sharp & !Polygon) => "unknown",
        }
    }
    let all = [
        Shape::Square { side: 0 },
        Shape::Circle(1),
        Shape::Triangle,
        Shape::Blob,
    ];
    assert_eq!(
        all.each_ref().map(name),
        ["point", "round", "angular", "unknown"]
    );
}

#[test]
fn it_stands_wherever_a_pattern_does() {
    let sharp = shapes::Sharp::Triangle;
    assert!(matches!(
        Some(&sharp),
        Some(olt::pattern!(shapes::Sharp: !Blob))
    ));
    assert!(matches!(
        &sharp,
        &olt::pattern!(shapes::Sharp: Round | Polygon)
    ));
    let whole @ olt::pattern!(shapes::Sharp: Any) = sharp;
    assert_eq!(whole.kind(), shapes::Kind::Triangle);
}

#[test]
fn kinds_match_by_cases_in_any_lattice() {
    let matching = |matches: fn(&zoo::Tag) -> bool| {
        let tags = zoo::Tag::ALL.iter().filter(|tag| matches(tag));
        Vec::from_iter(tags.map(|tag| tag.name()))
    };
    let pets = matching(|tag| matches!(tag, olt::pattern!(zoo::Tag: Pet)));
    assert_eq!(pets, ["Pet", "Dog", "Puppy"]);
    assert_eq!(
        matching(|tag| matches!(tag, olt::pattern!(zoo::Tag: !Pet))),
        ["Wolf"]
    );
    assert!(matches!(more::Kind::Ball, olt::pattern!(more::Kind: Round)));
}

#[test]
fn subsets_take_patterns_too() {
    #[olt::subsets(enum Wire = Bus | Busy; type Retry = Busy | Late;)]
    enum Error<E> {
        Bus(E),
        Busy,
        Late,
    }
    assert!(matches!(Error::<u8>::Late, olt::pattern!(Error: Retry)));
    let retries = [Wire::Bus(1), Wire::Busy].map(|error| match error {
        olt::pattern!(Wire: Retry) => true,
        olt::pattern!(Wire: !Retry) => false,
    });
    assert_eq!(retries, [false, true]);
}

#[test]
fn a_glob_import_reaches_an_enum() {
    use shapes::*;

    assert!(matches!(Sharp::Blob, olt::pattern!(Sharp: !Polygon)));
}

#[test]
fn rustc_warns_of_each_variant_that_an_earlier_arm_took() {
    #![deny(unfulfilled_lint_expectations)]

    let arm = match Shape::Blob {
        olt::pattern!(shapes::Shape: Polygon) => 0,
        #[expect(unreachable_patterns)]
        olt::pattern!(shapes::Shape: Square) => 1,
        #[expect(unreachable_patterns)]
        olt::pattern!(shapes::Shape: Sharp) => 2,
        olt::pattern!(shapes::Shape: Round) => 3,
    };
    assert_eq!(arm, 2);
}
