//! Bad input, and handles of other lattices.

use std::fs;
use std::path::Path;

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Type};

use crate::zoo;

#[test]
fn errors_in_a_text_have_positions() {
    let text = "\u{feff}type Tier;\r\n\ttype Bär <: Teir;\r\ntype Wolf <: Bär<Tier>;";
    let error = Lattice::parse(text).unwrap_err();
    let places = error.all().map(|each| each.position().unwrap());
    let places: Vec<_> = places
        .map(|at| (at.line, at.column, &text[at.bytes.clone().unwrap()]))
        .collect();
    assert_eq!(places, [(2, 14, "Teir"), (3, 14, "Bär<Tier>")]);
    assert_eq!(error.notes(), ["help: did you mean `Tier`?"]);

    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    let start = "2:14: unknown type `Teir`\n  help: did you mean `Tier`?\n3:14: ";
    assert!(boxed.to_string().starts_with(start), "{boxed}");
}

#[test]
fn an_error_in_a_query_points_into_it_and_spoils_nothing() {
    let zoo = zoo();
    let error = zoo.decide("Dog <: Pat").unwrap_err();
    assert_eq!(error.position().unwrap().bytes, Some(7..10));
    assert_eq!(zoo.decide("Dog <: Pet"), Ok(true));
}

#[test]
fn errors_have_kinds() {
    for (text, kind) in [
        ("type A <: ;", ErrorKind::Invalid),
        ("extends base;", ErrorKind::Invalid),
        ("include \"Cargo.toml\";", ErrorKind::Invalid),
        (
            "type A; type B; assert_sub!(A <: B);",
            ErrorKind::FailedClaim,
        ),
        ("type A; axiom A == !A;", ErrorKind::Contradiction),
    ] {
        assert_eq!(Lattice::parse(text).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn names_are_checked() {
    let zoo = zoo();
    let list = zoo.constructor("List").unwrap();
    for (error, message) in [
        (zoo.named("Dgo").err(), "unknown type `Dgo`"),
        (zoo.named("Dog | Pet").err(), "unknown type `Dog | Pet`"),
        (zoo.named("List").err(), "`List` takes 1 argument, not 0"),
        (
            zoo.apply(list, [Type::ANY; 2]).err(),
            "`List` takes 1 argument, not 2",
        ),
        (zoo.constructor("Dog").err(), "`Dog` has no parameters"),
        (zoo.label("a\nb").err(), "`a\\nb` is not a name"),
        (zoo.variable("").err(), "`` is not a name"),
    ] {
        let error = error.unwrap();
        assert!(error.message().starts_with(message), "{error}");
        assert_eq!((error.kind(), error.position()), (ErrorKind::Invalid, None));
    }
}

#[test]
fn files_include_others_and_errors_name_them() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("library files");
    fs::create_dir_all(&folder).unwrap();
    let (root, base) = (folder.join("root.olt"), folder.join("base.olt"));
    fs::write(&root, "include \"base.olt\"; type B <: A;").unwrap();
    fs::write(&base, "\u{feff}type A;\r\n").unwrap();
    assert_eq!(Lattice::load(&root).unwrap().decide("B <: A"), Ok(true));

    fs::write(&base, "\r\ntype A <: Missing;").unwrap();
    let error = Lattice::load(&root).unwrap_err();
    assert_eq!(
        error.position().unwrap().to_string(),
        format!("{}:2:11", base.display())
    );
    for unreadable in [folder.join("none.olt"), folder] {
        assert_eq!(
            Lattice::load(unreadable).unwrap_err().kind(),
            ErrorKind::Unreadable
        );
    }
}

#[test]
fn every_method_refuses_the_handles_of_another_lattice() -> Result<(), Error> {
    let (mut zoo, twin) = (zoo(), zoo());
    let (own, foreign) = (zoo.named("Dog")?, twin.named("Dog")?);
    assert_ne!(own, foreign);
    let errors = [
        zoo.is_sub(foreign, own).err(),
        zoo.is_sub(own, !foreign).err(),
        zoo.is_sub_by_cases(own, foreign).err(),
        zoo.is_equiv(foreign, own).err(),
        zoo.is_disjoint(own, foreign).err(),
        zoo.normalize(foreign).err(),
        zoo.prove(own, foreign).err(),
        zoo.counterexample(foreign, own).err(),
        zoo.union([own, foreign]).err(),
        zoo.intersection([foreign]).err(),
        zoo.apply(twin.constructor("List")?, [own]).err(),
        zoo.apply(zoo.constructor("List")?, [foreign]).err(),
        zoo.function([], foreign).err(),
        zoo.tuple([foreign]).err(),
        zoo.record([(twin.label("a")?, own)]).err(),
        zoo.record([(zoo.label("a")?, foreign)]).err(),
        zoo.substitute(own, [(twin.variable("T")?, own)]).err(),
        zoo.shape(foreign).err(),
        zoo.display(foreign).err(),
        zoo.size(foreign).err(),
        zoo.constructor_name(twin.constructor("List")?).err(),
        zoo.label_name(twin.label("a")?).err(),
        zoo.assume([(own, foreign)]).err(),
    ];
    for (position, error) in errors.into_iter().enumerate() {
        assert_eq!(
            error.map(|error| error.kind()),
            Some(ErrorKind::Foreign),
            "{position}"
        );
    }
    assert!(zoo.is_sub(own, twin.parse_type("Any")?)?);
    Ok(())
}
