//! Building types without text, and taking them apart.

use olt::Lattice;
use olt::solver::{Error, ErrorKind, Shape, Type};

use crate::{types, zoo};

#[test]
fn built_types_equal_parsed_ones() -> Result<(), Error> {
    let zoo = zoo();
    let (dog, nil) = (zoo.named("Dog")?, zoo.named("Nil")?);
    let (name, r#type) = (zoo.label("name")?, zoo.label("type")?);
    for (built, text) in [
        (zoo.union([nil, dog])?, "Dog | Nil"),
        (zoo.union([])?, "Never"),
        (zoo.intersection([])?, "Any"),
        (Type::NEVER, "!Any"),
        (zoo.intersection([dog, !nil])?, "!(!Dog | Nil)"),
        (zoo.named("Canine")?, "Dog | Wolf"),
        (
            zoo.apply(zoo.constructor("List")?, [Type::ANY])?,
            "List<Any>",
        ),
        (zoo.apply(zoo.constructor("Maybe")?, [dog])?, "Dog | Nil"),
        (zoo.function([dog, nil], dog)?, "fn(Dog, Nil) -> Dog"),
        (zoo.function([], dog)?, "fn() -> Dog"),
        (zoo.tuple([])?, "()"),
        (zoo.tuple([dog])?, "(Dog,)"),
        (
            zoo.record([(name, dog), (r#type, nil)])?,
            "{ r#type: Nil, name: Dog }",
        ),
    ] {
        assert_eq!(built, zoo.parse_type(text)?, "{text}");
        assert_eq!(built, zoo.parse_type(&zoo.display(built)?)?, "{text}");
    }
    Ok(())
}

#[test]
fn shapes_take_types_apart() -> Result<(), Error> {
    let zoo = zoo();
    let [dog, wolf] = types(&zoo, ["Dog", "Wolf"]);
    for (text, shape) in [
        ("Any", Shape::Any),
        ("Never", Shape::Never),
        ("Dog", Shape::Name),
        ("!Dog", Shape::Not(dog)),
        ("Canine", Shape::Union(vec![dog, wolf])),
        ("!Canine", Shape::Intersection(vec![!dog, !wolf])),
        (
            "List<Dog>",
            Shape::Apply(zoo.constructor("List")?, vec![dog]),
        ),
        ("fn(Dog) -> Wolf", Shape::Function(vec![dog], wolf)),
        ("(Wolf, Dog)", Shape::Tuple(vec![wolf, dog])),
        ("{ friend: Dog }", Shape::Field(zoo.label("friend")?, dog)),
    ] {
        assert_eq!(zoo.shape(zoo.parse_type(text)?)?, shape);
    }
    assert_eq!(zoo.shape(zoo.variable("T")?)?, Shape::Variable);
    assert_eq!(zoo.constructor_name(zoo.constructor("List")?)?, "List");
    assert_eq!(zoo.label_name(zoo.label("friend")?)?, "friend");
    assert_eq!(zoo.names()[..3], ["Animal", "Pet", "Dog"]);
    Ok(())
}

#[test]
fn an_iterator_may_use_the_lattice_that_it_is_passed_to() -> Result<(), Error> {
    let zoo = zoo();
    let named = || {
        ["Dog", "Wolf"]
            .into_iter()
            .map(|name| zoo.named(name).unwrap())
    };
    let fields = named().map(|ty| (zoo.label("a").unwrap(), ty));
    let built = [
        zoo.union(named())?,
        zoo.tuple(named())?,
        zoo.record(fields)?,
    ];
    assert_eq!(
        built,
        types(&zoo, ["Canine", "(Dog, Wolf)", "{ a: Dog } & { a: Wolf }"])
    );
    Ok(())
}

#[test]
fn normalizes_with_the_declarations() -> Result<(), Error> {
    let zoo = zoo();
    let normal = zoo.normalize(zoo.parse_type("List<Canine | Animal> | Nil | (Nil & Pet)")?)?;
    assert_eq!(zoo.display(normal)?, "Nil | List<Animal>");
    assert_eq!(zoo.size(normal)?, 3);
    Ok(())
}

#[test]
fn substitutes_all_variables_at_once() -> Result<(), Error> {
    let zoo = zoo();
    let (t, u, dog) = (zoo.variable("T")?, zoo.variable("U")?, zoo.named("Dog")?);
    let generic = zoo.function([t, !u], zoo.union([t, dog])?)?;
    assert_eq!(zoo.display(generic)?, "fn('T, !'U) -> 'T | Dog");
    let swapped = zoo.substitute(generic, [(t, u), (u, !t)])?;
    assert_eq!(zoo.display(swapped)?, "fn('U, 'T) -> 'U | Dog");
    for wrong in [vec![(dog, t)], vec![(!t, u)], vec![(t, u), (t, dog)]] {
        assert_eq!(
            zoo.substitute(generic, wrong).unwrap_err().kind(),
            ErrorKind::Invalid
        );
    }
    Ok(())
}

#[test]
fn applications_meet_their_constraints() -> Result<(), Error> {
    let mut zoo = zoo();
    let [dog, wolf, pet] = types(&zoo, ["Dog", "Wolf", "Pet"]);
    let (kennel, t) = (zoo.constructor("Kennel")?, zoo.variable("T")?);
    let refused = zoo.apply(kennel, [wolf]).unwrap_err();
    assert_eq!(
        refused.message(),
        "`Kennel` needs `Wolf` to be a subtype of `Pet`, which does not follow"
    );
    assert!(zoo.apply(kennel, [t]).is_err());

    let generic = zoo.assume([(t, pet)])?.apply(kennel, [t])?;
    assert_eq!(
        zoo.substitute(generic, [(t, dog)]),
        zoo.parse_type("Kennel<Dog>")
    );
    assert_eq!(zoo.substitute(generic, [(t, wolf)]), Err(refused));
    Ok(())
}

#[test]
fn deep_types_do_not_overflow_the_stack() -> Result<(), Error> {
    let zoo = zoo();
    let (list, t) = (zoo.constructor("List")?, zoo.variable("T")?);
    let [dog, pet] = types(&zoo, ["Dog", "Pet"]);
    let deep = (0..20_000).try_fold(t, |inner, _| zoo.apply(list, [inner]))?;
    let (dogs, pets) = (
        zoo.substitute(deep, [(t, dog)])?,
        zoo.substitute(deep, [(t, pet)])?,
    );
    assert!(zoo.is_sub(dogs, pets)? && !zoo.is_sub(pets, dogs)?);
    assert_eq!(zoo.normalize(dogs)?, dogs);
    assert_eq!(
        zoo.display(dogs)?.len(),
        20_000 * "List<>".len() + "Dog".len()
    );
    Ok(())
}

#[test]
fn an_exponential_type_has_a_size_but_no_text() -> Result<(), Error> {
    let name = "A".repeat(1000);
    let lattice = Lattice::parse(&format!("type {name};"))?;
    let doubled = (0..40).try_fold(lattice.named(&name)?, |half, _| lattice.tuple([half, half]))?;
    assert_eq!(lattice.size(doubled)?, (1 << 41) - 1);
    assert_eq!(
        lattice.display(doubled).unwrap_err().kind(),
        ErrorKind::Limit
    );
    Ok(())
}
