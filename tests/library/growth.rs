//! Lattices that grow, against lattices that are read in one go.

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Type};

use crate::random::{Random, seeds};
use crate::{types, zoo};

#[test]
fn handles_stay_valid_and_answers_follow() -> Result<(), Error> {
    let mut zoo = zoo();
    let [nil, animal, either] = types(&zoo, ["Nil", "Animal", "Nil | Animal"]);
    assert!(!zoo.is_sub(nil, animal)? && zoo.normalize(either)? == either);
    zoo.extend("type Ghost >: Nil <: Animal; type Pack<+T> <: List<T>;")?;
    assert!(zoo.is_sub(nil, animal)? && zoo.normalize(either)? == animal);
    assert!(zoo.decide("Pack<Ghost> <: List<Animal>")?);
    assert_eq!(zoo.named("Nil")?, nil);
    Ok(())
}

#[test]
fn a_failed_extension_changes_nothing_and_points_into_its_own_text() -> Result<(), Error> {
    let mut zoo = zoo();
    zoo.extend("type Pug in Dog; type Id<+T> <: T;")?;
    let names = zoo.names();
    for (item, kind, at) in [
        ("type Cat <: ;", ErrorKind::Invalid, ";"),
        ("type Dog;", ErrorKind::Invalid, "Dog"),
        ("type Cat <: Aminal;", ErrorKind::Invalid, "Aminal"),
        (
            "type Cat >: Animal <: Dog;",
            ErrorKind::Invalid,
            "Cat >: Animal <: Dog",
        ),
        (
            "type Cat <: Kennel<Wolf>;",
            ErrorKind::Invalid,
            "Kennel<Wolf>",
        ),
        ("type C<+T> <: Id<C<T>>;", ErrorKind::Invalid, "Id<C<T>>"),
        ("type Cat <: Pug & Boxer;", ErrorKind::Invalid, "Cat"),
        ("axiom Wolf <: Dog;", ErrorKind::Invalid, "Wolf <: Dog"),
        (
            "axiom Any <: Never;",
            ErrorKind::Contradiction,
            "Any <: Never",
        ),
        (
            "distributive; assert_sub!(Nil <: Pet);",
            ErrorKind::FailedClaim,
            "Nil <: Pet",
        ),
        ("include \"more.olt\";", ErrorKind::Invalid, "\"more.olt\""),
    ] {
        let text = format!("type Boxer in Dog; {item}");
        let error = zoo.extend(&text).unwrap_err();
        let bytes = error.position().and_then(|position| position.bytes.clone());
        assert_eq!((error.kind(), &text[bytes.unwrap()]), (kind, at), "{error}");
        assert_eq!(zoo.names(), names);
        assert!(!zoo.decide("Wolf <: Dog")? && !zoo.decide("Maybe<Dog> & !Nil <: Dog")?);
    }
    zoo.extend("type Boxer; type Husky in Dog;")?;
    assert!(zoo.decide("Husky <: !Pug")? && !zoo.decide("Boxer <: !Pug")?);
    Ok(())
}

#[test]
fn a_fact_about_a_new_recursive_name_can_empty_an_earlier_one() -> Result<(), Error> {
    let mut lattice = Lattice::parse("type Leaf; type Mark;")?;
    for fact in ["axiom Tree <: !Leaf;", "disjoint Tree, Leaf;"] {
        let text = format!("type Tree = Leaf | (Tree, Tree); {fact}");
        let error = lattice.extend(&text).unwrap_err();
        assert!(error.to_string().contains("`Leaf` is empty"), "{error}");
    }
    lattice.extend("type Tree = Leaf | (Tree, Tree); disjoint Tree, Mark;")?;
    assert!(lattice.decide("Leaf <: !Mark")?);
    Ok(())
}

#[test]
fn earlier_claims_are_not_checked_again_but_still_excuse() -> Result<(), Error> {
    let text = "type A; type B; type Void <: A & !A;
        assert_not_sub!(A <: B); assert_sub!(Void <: Never);";
    let mut lattice = Lattice::parse(text)?;
    lattice.extend("axiom A <: B;")?;
    assert!(lattice.decide("A <: B")?);
    assert!(lattice.extend("type Hollow <: Void;").is_err());
    Ok(())
}

#[test]
fn declarations_outlast_the_assumptions_around_them() -> Result<(), Error> {
    let mut zoo = zoo();
    let [nil, dog] = types(&zoo, ["Nil", "Dog"]);
    let mut scope = zoo.assume([(Type::ANY, nil), (nil, dog)])?;
    scope.extend("type Stone <: !Animal;")?;
    assert!(scope.extend("type Cage <: Kennel<Nil>;").is_err());
    let error = scope
        .extend("axiom Any <: !Nil | Wolf;")
        .map_err(|error| error.kind());
    assert_eq!(error, Err(ErrorKind::Contradiction));
    assert!(scope.decide("Stone <: Dog")?);
    drop(scope);
    assert!(zoo.decide("Stone <: !Dog")? && !zoo.decide("Stone <: Dog")?);
    Ok(())
}

#[test]
fn a_name_is_found_and_is_taken_in_every_normalization_form() -> Result<(), Error> {
    let forms = ["\u{1ec7}", "e\u{323}\u{302}", "e\u{302}\u{323}"];
    for (first, second) in [(0, 1), (1, 0), (1, 2)].map(|(a, b)| (forms[a], forms[b])) {
        let mut lattice = Lattice::parse(&format!("type {first}; type Id<{first}> = {second};"))?;
        assert_eq!(lattice.named(second)?, lattice.named(first)?);
        assert!(lattice.decide("Id<Never> <: Never")?);
        let error = lattice.extend(&format!("type {second};")).unwrap_err();
        assert!(error.message().contains("declared twice"), "{error}");
    }
    Ok(())
}

/// Writes random items over the names so far. Many have errors.
struct Author {
    random: Random,
    names: usize,
    constructors: usize,
}

impl Author {
    fn name(&mut self) -> String {
        format!("N{}", self.random.below(self.names))
    }

    fn ty(&mut self, depth: usize, leaf: &str) -> String {
        if depth == 0 {
            return if self.random.below(3) == 0 {
                leaf.into()
            } else {
                self.name()
            };
        }
        let [left, right] = [(); 2].map(|()| {
            let depth = self.random.below(depth);
            self.ty(depth, leaf)
        });
        match self.random.below(6) {
            0 | 1 => format!("({left} | {right})"),
            2 => format!("({left} & {right})"),
            3 => format!("!{left}"),
            4 => format!("{{ f{}: {left} }}", self.random.below(3)),
            _ => format!("C{}<{left}>", self.random.below(self.constructors)),
        }
    }

    fn closed_type(&mut self) -> String {
        let (depth, leaf) = (self.random.below(3), self.name());
        self.ty(depth, &leaf)
    }

    fn item(&mut self) -> String {
        let (next, parent) = (self.names, self.name());
        let choice = self.random.below(16);
        self.names += match choice {
            0..=7 => 1,
            8 => 3,
            _ => 0,
        };
        self.constructors += usize::from(matches!(choice, 9..=11));
        let constructor = format!("type C{}<+T>", self.constructors - 1);
        let [s, t] = [(); 2].map(|()| self.closed_type());
        let [u, v] = [(); 2].map(|()| self.ty(2, "T"));
        match choice {
            0..=2 => format!("type N{next} in N{};", self.random.below(3)),
            3 => format!("type N{next} in {parent} <: {s};"),
            4 => format!("type N{next} <: {s};"),
            5 => format!("type N{next} >: {s};"),
            6 => format!("type N{next} >: {s} <: {t};"),
            7 => format!("type N{next} = {s};"),
            8 if self.random.one_in(3) => {
                format!(
                    "#[olt(values)] enum N{next} {{ N{}, N{} }}",
                    next + 1,
                    next + 2
                )
            }
            8 => format!("enum N{next} <: {s} {{ N{}, N{} }}", next + 1, next + 2),
            9 => format!("{constructor} <: {u};"),
            10 => format!("{constructor} >: {u} & {v} <: {v};"),
            11 => format!("{constructor} = {u};"),
            12 => format!("disjoint {s}, {t};"),
            13 | 14 => format!("axiom {s} <: {t};"),
            _ if self.random.below(8) == 0 => "distributive;".into(),
            _ => format!("assert_sub!({s} <: {t});"),
        }
    }

    fn items(&mut self) -> String {
        (0..=self.random.below(2)).map(|_| self.item()).collect()
    }
}

/// Asks both lattices the same questions, as text and by handles.
fn compare(author: &mut Author, grown: &Lattice, whole: &Lattice, text: &str) {
    assert_eq!(grown.names(), whole.names(), "{text}");
    for _ in 0..6 {
        let (s, t) = (author.closed_type(), author.closed_type());
        let answers = |lattice: &Lattice| {
            let decide = |logic| lattice.decide(&format!("{s} <: {t} {logic}")).ok();
            let ty = lattice.parse_type(&s).unwrap();
            let show = |types: Vec<Type>| {
                Vec::from_iter(types.into_iter().map(|ty| lattice.display(ty).unwrap()))
            };
            let related = [lattice.supertypes(ty), lattice.subtypes(ty)].map(Result::unwrap);
            let normal = show(vec![lattice.normalize(ty).unwrap()]);
            (decide(""), decide("by cases"), related.map(show), normal)
        };
        assert_eq!(answers(grown), answers(whole), "{s} <: {t} in {text}");
        let ty = grown.parse_type(&s).unwrap();
        let mut above = grown.subtypes(Type::ANY).unwrap();
        above.retain(|&name| grown.is_sub(ty, name).unwrap());
        assert_eq!(grown.supertypes(ty), Ok(above), "{s} in {text}");
    }
}

#[test]
fn a_grown_lattice_is_one_that_had_all_from_the_start() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in seeds(40) {
        // The unrelated names make the checks take the path that is for a few new ones.
        let mut text: String = (0..seed % 2 * 100).map(|n| format!("type U{n};")).collect();
        text += "type N0; type N1; type N2 in N0; type C0<+T>;\n";
        let mut grown = Lattice::parse(&text).unwrap();
        let mut author = Author {
            random: Random(seed),
            names: 3,
            constructors: 1,
        };
        for _ in 0..16 {
            let before = (author.names, author.constructors);
            if author.random.below(4) == 0 {
                _ = grown.temporary().extend(&author.items());
                (author.names, author.constructors) = before;
            }
            let items = author.items();
            let longer = format!("{text}{items}\n");
            let (outcome, whole) = (grown.extend(&items), Lattice::parse(&longer));
            let kind = |error: &Error| error.kind();
            assert_eq!(
                outcome.as_ref().err().map(kind),
                whole.as_ref().err().map(kind),
                "{longer}"
            );
            if outcome.is_ok() {
                (text, accepted) = (longer, accepted + 1);
            } else {
                (author.names, author.constructors) = before;
                refused += 1;
            }
            compare(&mut author, &grown, &Lattice::parse(&text).unwrap(), &text);
        }
    }
    assert!(accepted > 200 && refused > 100, "{accepted} and {refused}");
}
