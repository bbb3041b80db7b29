//! The words of failed claims.

use std::collections::BTreeSet;

use olt_core::lattice::Lattice;
use olt_core::util::hash::mix;

use crate::support::{errors, lattice, only, repeat};

const ZOO: &str = "
    type Animal; type Pet; type Nil;
    type Dog <: Animal & Pet; type Cat <: Animal & Pet; type Wolf <: Animal & !Pet;
    type Canine = Dog | Wolf | (Dog & Pet);
    type Maybe<T> = T | Nil;
    type List<+Item>; type Sink<-T>; type Cell<T>; type Pack<+T> <: List<T>;
    enum Size { Small { Tiny, Modest }, Large }
    type Json = Nil | List<Json>; type Twin = Nil | List<Twin>;
";

fn explanation(claim: &str) -> String {
    only(errors(&format!("{ZOO} {claim};"))).text
}

#[track_caller]
fn reads(claim: &str, lines: &[&str]) {
    assert_eq!(explanation(claim), lines.join("\n= "));
}

#[track_caller]
fn mentions(claim: &str, words: &str) {
    let text = explanation(claim);
    assert!(text.contains(words), "{text}");
}

#[test]
fn a_false_claim_names_its_smallest_failing_part() {
    reads(
        "assert_sub!(List<Canine> <: List<Pet>, \"pets only\")",
        &[
            "pets only: `List<Canine> <: List<Pet>` is false: a `Wolf` need not be a `Pet`",
            "note: `List` is covariant in `Item`, so it comes down to `Canine <: Pet`",
            "note: `Canine` includes `Wolf`, so it comes down to `Wolf <: Pet`",
            "note: in fact, no `Wolf` is a `Pet`",
            "note: that follows from `type Wolf <: Animal & !Pet`",
        ],
    );
}

#[test]
fn variance_is_named_with_its_parameter() {
    reads(
        "assert_sub!(Cell<Dog> <: Cell<Animal>)",
        &[
            "`Cell<Dog> <: Cell<Animal>` is false: an `Animal` need not be a `Dog`",
            "note: `Cell` is invariant in `T`, so it comes down to `Animal <: Dog`",
            "note: only the converse holds: `Dog <: Animal`",
            "help: if `Cell` only gives out its `T`, declare it covariant, as `+T`",
        ],
    );
    for (claim, words) in [
        ("Sink<Dog> <: Sink<Pet>", "`Sink` is contravariant in `T`"),
        (
            "fn(Pet, Dog) -> Cat <: fn(Dog, Pet) -> Pet",
            "contravariant in its parameter 2",
        ),
        ("fn() -> Pet <: fn() -> Dog", "covariant in its result"),
        (
            "(Dog, Pet) <: (Pet, Dog)",
            "a tuple is covariant in its element 2",
        ),
        (
            "{ a: Dog, b: Pet } <: { b: Dog }",
            "covariant in its field `b`",
        ),
        (
            "Pack<Wolf> <: List<Pet>",
            "the nearest match is `List<Wolf> <: List<Pet>`",
        ),
        ("List<Dog> <: Json", "comes down to `Dog <: Json`"),
        (
            "!Dog <: !Pet",
            "`!` reverses the order, so it comes down to `Pet <: Dog`",
        ),
        ("Dog <: !(Wolf | Cat)", "`!(Wolf | Cat)` requires `!Cat`"),
        (
            "Maybe<Canine> <: Maybe<Pet>",
            "a `Wolf` need not be a `Maybe<Pet>`",
        ),
    ] {
        mentions(&format!("assert_sub!({claim})"), words);
    }
}

#[test]
fn the_usual_surprises_are_called_by_name() {
    for (claim, words) in [
        ("List<Dog> & List<Cat> <: List<Dog & Cat>", "never merge"),
        ("Twin <: Json", "compared by name"),
        (
            "{ a: Dog } <: { a: Dog, b: Dog }",
            "nothing gives `{ a: Dog }` a field `b`",
        ),
        ("(Dog,) <: (Dog, Dog)", "tuples of different lengths"),
        ("fn() <: fn(Dog)", "different numbers of parameters"),
        (
            "Size & Pet <: Tiny | Large",
            "a value that is in `Pet`, `Size` and `Modest`, but not in `Tiny` or `Large`",
        ),
        ("Any <: Dog", "a value need not be a `Dog`"),
        ("Dog <: Never", "a `Dog` may exist"),
        ("Dog <: !Pet", "in fact, every `Dog` is a `Pet`"),
        ("Pet <: !Dog", "in fact, every `Dog` is a `Pet`"),
    ] {
        mentions(&format!("assert_sub!({claim})"), words);
    }
    mentions(
        "assert_equiv!(Dog | Pet == Dog)",
        "the direction that fails is `Dog | Pet <: Dog`",
    );
    mentions(
        "assert_equiv!(Dog == Dog | Pet)",
        "the direction that fails is `Dog | Pet <: Dog`",
    );
}

#[test]
fn the_nearest_match_is_the_one_that_comes_closest_to_holding() {
    let many = repeat(40, " & ", |i| format!("(fn(N{i}) -> N{i})"));
    let names = repeat(40, "", |i| format!("type N{i};"));
    for (claim, nearest) in [
        (
            "(fn(Dog) -> Dog) & (fn(Cat) -> Cat) <: fn(Cat) -> Nil",
            "fn(Cat) -> Cat <:",
        ),
        (
            "(fn(Dog) -> Nil) & (fn(Cat) -> Cat) <: fn(Cat) -> Nil",
            "fn(Cat) -> Cat <:",
        ),
        ("Cell<Nil> & Cell<Pet> <: Cell<Dog>", "Cell<Pet> <:"),
        ("List<Nil> & List<Pet> <: List<Dog>", "List<Pet> <:"),
        ("Sink<Nil> & Sink<Dog> <: Sink<Pet>", "Sink<Dog> <:"),
        (
            "List<Nil> & List<List<Cat>> <: List<List<Dog>>",
            "List<List<Cat>> <:",
        ),
        (
            "(Cat, Nil) <: (Dog, Dog) | (Cat, Dog)",
            "(Cat, Nil) <: (Cat, Dog)",
        ),
        (&format!("{many} <: fn(N33) -> N2"), "fn(N33) -> N33 <:"),
    ] {
        let words = format!("the nearest match is `{nearest}");
        mentions(&format!("{names} assert_sub!({claim})"), &words);
    }
}

#[test]
fn merging_is_mentioned_only_where_it_would_help() {
    for (claim, would_help) in [
        ("List<Dog> & List<Wolf> <: List<Dog & Wolf>", true),
        ("Sink<Dog> & Sink<Cat> <: Sink<Dog | Cat>", true),
        ("List<Dog | Cat> <: List<Dog> | List<Cat>", true),
        (
            "(fn(Dog) -> Dog) & (fn(Cat) -> Cat) <: fn(Dog | Cat) -> Pet",
            true,
        ),
        (
            "(fn(Dog) -> Dog) & (fn(Cat) -> Cat) <: fn(Cat) -> Nil",
            false,
        ),
        ("List<Dog> & List<Cat> <: List<Nil>", false),
        ("List<Dog> & List<Wolf> <: List<Nil>", false),
        ("Cell<Nil> & Cell<Pet> <: Cell<Dog>", false),
    ] {
        let text = explanation(&format!("assert_sub!({claim})"));
        assert_eq!(text.contains("never merge"), would_help, "{text}");
    }
}

#[test]
fn a_forgotten_variant_is_named_in_the_headline() {
    reads(
        "enum Light { Red, Amber, Green } assert_sub!(Light <: Red | Amber)",
        &[
            "`Light <: Red | Amber` is false: a `Green` need not be a `Red | Amber`",
            "note: `Light` includes `Green`, so it comes down to `Green <: Red | Amber`",
            "note: in fact, no `Green` is a `Red | Amber`",
            "note: that follows from `enum Light { Red, Amber, Green }`",
        ],
    );
    let variants = |count, separator| repeat(count, separator, |i| format!("N{i}"));
    let (all, most) = (variants(25, ", "), variants(24, " | "));
    let enums = format!("enum E {{ {all} }} enum Beast {{ Tame <: Pet, Wild }}");
    for (claim, subject) in [
        (&*format!("E <: {most}"), "an `N24`"),
        ("Size <: Tiny | Large", "a `Modest`"),
        ("Size <: Tiny | Nil", "a `Modest`"),
        ("Size <: Large | Nil", "a `Small`"),
        ("List<Size> <: List<Maybe<Small>>", "a `Large`"),
        ("Beast <: Pet", "a `Wild`"),
        // No variant is more to blame than its enum.
        ("Size <: Pet", "a `Size`"),
        ("Size <: Dog | Cat", "a `Size`"),
        ("Size <: Large", "a `Size`"),
        ("Size <: !Large", "a `Size`"),
    ] {
        let words = format!("is false: {subject} ");
        mentions(&format!("{enums} assert_sub!({claim})"), &words);
    }
    mentions(
        &format!("{enums} assert_sub!(E <: {most})"),
        "`enum E { N24, .. }`",
    );
}

#[test]
fn covariance_is_advised_only_where_it_would_be_accepted() {
    for bound in [
        "<: Sink<T>",
        "<: Cell<T>",
        "<: !List<T>",
        ">: Sink<T>",
        "<: Sink<Box<T>>",
        "<: List<T>",
        "<: List<Box<T>>",
        "<: Sink<Sink<T>>",
    ] {
        let text = explanation(&format!(
            "type Box<T> {bound}; assert_sub!(Box<Dog> <: Box<Pet>)"
        ));
        let is_accepted = errors(&format!("{ZOO} type Box<+T> {bound};")).is_empty();
        assert_eq!(text.contains("`+T`"), is_accepted, "{bound}: {text}");
    }
}

#[test]
fn examples_and_hints_keep_aliases() {
    let pets = "type Tame = Dog | Cat; type Pets = List<Tame>;";
    for (claim, words) in [
        ("Pets & Nil <: Never", "add `disjoint Pets, Nil;`"),
        (
            "List<Tame> & Nil <: Never",
            "add `disjoint List<Tame>, Nil;`",
        ),
        (
            "Pets & Nil <: Wolf",
            "in `Nil` and `Pets`, but not in `Wolf`",
        ),
    ] {
        mentions(&format!("{pets} assert_sub!({claim})"), words);
    }
}

#[test]
fn an_example_has_no_type_that_it_can_do_without() {
    let tree = repeat(199, "", |i| format!("type N{} <: N{};", i + 1, i / 4));
    let defined = repeat(40, "", |i| {
        format!("type D{i}; axiom D{i} == N{i} & List<N{}>;", 199 - i)
    });
    let claim = |claim: &str| format!("type N0; {tree} {defined} assert_sub!({claim})");
    reads(
        &claim("D1 <: D2"),
        &["`D1 <: D2` is false: a `D1` need not be a `D2`"],
    );
    for name in ["D1", "D5", "D39"] {
        let words = format!("a value that is in `{name}`, but not in `D6` or `D7`");
        mentions(&claim(&format!("{name} <: D6 | D7")), &words);
    }
    mentions(
        "axiom Pet <: Dog | Cat; assert_sub!(Pet <: Dog)",
        "a value that is in `Pet` and `Cat`, but not in `Dog`",
    );
}

#[test]
fn a_repeated_operand_is_no_circle() {
    let text = explanation("type Twice = Canine | Canine; assert_sub!(Twice | Twice <: Pet & Pet)");
    assert!(
        text.contains("a `Wolf` need not be a `Pet`") && !text.contains("circle"),
        "{text}"
    );
}

#[test]
fn disjoint_is_suggested_only_where_it_helps() {
    reads(
        "assert_disjoint!(Dog, Wolf, Cat)",
        &[
            "`Dog` and `Cat` are not disjoint: a `Dog` may also be a `Cat`",
            "help: types may overlap unless declared otherwise; if these do not, add `disjoint Dog, Cat;`",
        ],
    );
    mentions(
        "assert_sub!(List<Dog> <: List<!Cat>)",
        "add `disjoint Dog, Cat;`",
    );
    mentions(
        "assert_sub!(Dog & Cat <: Never)",
        "add `disjoint Dog, Cat;`",
    );
    mentions(
        "assert_sub!((Dog | Wolf) & Cat <: Wolf by cases)",
        "a `(Dog | Wolf) & Cat` need not be a `Wolf`",
    );
    mentions(
        "assert_disjoint!(Animal, Pet)",
        "that would leave `Dog` empty",
    );
    for claim in [
        "Dog <: Cat",
        "Dog & Cat <: Nil",
        "Dog <: !Animal",
        "for<X> X <: !Dog",
        "for<X> List<X> <: !Dog",
    ] {
        assert!(
            !explanation(&format!("assert_sub!({claim})")).contains("disjoint"),
            "{claim}"
        );
    }
}

#[test]
fn a_claim_that_needs_cases_says_how_to_ask() {
    reads(
        "assert_sub!(List<Maybe<Dog> & !Nil> <: List<Dog>)",
        &[
            "`List<Maybe<Dog> & !Nil> <: List<Dog>` holds only by cases",
            "note: `List` is covariant in `Item`, so it comes down to `Maybe<Dog> & !Nil <: Dog`",
            "note: it is true of sets, but takes the distributive law, which olt uses only when asked",
            "help: add `by cases` to the claim, or `distributive;` to the lattice",
        ],
    );
    mentions(
        "assert_disjoint!(Maybe<Dog> & !Nil, Wolf)",
        "are disjoint only by cases",
    );
    mentions(
        "type S<T> where T <: Dog; type X = S<Maybe<Dog> & !Nil>",
        "write `distributive;`",
    );
}

#[test]
fn a_false_part_outweighs_one_that_needs_cases() {
    for claim in [
        "assert_sub!(Maybe<Dog> & !Nil | Cat <: Dog)",
        "assert_sub!((Maybe<Dog> & !Nil, Cat) <: (Dog, Dog))",
        "assert_equiv!(Maybe<Dog> & !Nil == Dog | Cat)",
    ] {
        let text = explanation(claim);
        assert!(
            text.contains("is false") && !text.contains("by cases"),
            "{text}"
        );
        assert!(
            !text.contains("comes down to `Maybe<Dog> & !Nil <: Dog`"),
            "{text}"
        );
    }
}

#[test]
fn a_claim_that_holds_shows_the_chain_of_declarations() {
    reads(
        "assert_not_sub!(for<X> X <: List<Pet> where X <: Pack<Dog>)",
        &[
            "`X <: List<Pet>` holds, but is claimed not to",
            "note: that follows from `where X <: Pack<Dog>`",
            "note: and from `type Pack<+T> <: List<T>`",
            "note: and from `type Dog <: Animal & Pet`",
            "note: `List` is covariant in `Item`",
        ],
    );
    mentions(
        "assert_not_sub!(Dog <: Dog | Cat)",
        "with no bound or axiom",
    );
    mentions(
        "assert_not_sub!(Tiny <: !Large)",
        "`enum Size { Small, Large }`",
    );
    mentions(
        "assert_not_sub!(Nil <: Json)",
        "`type Json = Nil | List<Json>`",
    );
    mentions(
        "assert_not_sub!(Maybe<Dog> & !Nil <: Pet by cases)",
        "`type Dog <: Animal & Pet`",
    );
}

#[test]
fn explanations_stay_short_on_a_large_lattice() {
    let variants = repeat(4_000, ", ", |i| format!("V{i}"));
    let chain = repeat(4_000, "", |i| format!("type C{} <: C{i};", i + 1));
    let most = repeat(3_999, " | ", |i| format!("V{i}"));
    let errors = errors(&format!(
        "enum E {{ {variants} }} type C0 <: V7; {chain} assert_sub!(E <: {most});
         assert_not_sub!(C4000 <: !V3000); assert_not_sub!(V7 <: !V3000); assert_sub!(C4000 <: V8);"
    ));
    assert_eq!(errors.len(), 4);
    assert!(
        errors.iter().all(|error| error.text.len() < 700),
        "{errors:#?}"
    );
    assert!(errors[0].text.contains("`V3999`"), "{errors:#?}");
    assert!(errors[1].text.contains("more steps"), "{errors:#?}");
    assert!(
        errors[2].text.contains("`enum E { V7, V3000, .. }`"),
        "{errors:#?}"
    );
}

#[test]
fn deep_nesting_does_not_put_a_counterexample_out_of_reach() {
    let nested = |depth, constructor: &str, rest: &str| {
        let aliases = repeat(depth, "", |i| {
            format!(
                "type A{0} = {constructor}<A{i}>; type B{0} = {constructor}<B{i}>;",
                i + 1
            )
        });
        let names = "type L<+T>; type C<T>; type X; type Y;";
        only(errors(&format!(
            "{names} {aliases} {rest} assert_sub!(A{depth} <: B{depth});"
        )))
        .text
    };
    for constructor in ["L", "C"] {
        let text = nested(1_000, constructor, "type A0; type B0 <: A0;");
        assert!(text.contains("is false"), "{text}");
    }
    for rest in [
        "type A0 = (X | Y) & !Y; type B0 = X;",
        "type A0; type B0; axiom L<A0> <: (L<B0> | Y) & !Y;",
    ] {
        let text = nested(40, "L", rest);
        assert!(text.contains("holds only by cases"), "{text}");
    }
}

/// Seeded types over the zoo.
struct Types(u64);

impl Types {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = mix(self.0, 1);
        (self.0 % bound as u64) as usize
    }

    /// Two types of much the same form, so that explanations have somewhere to go.
    fn pair(&mut self, depth: usize) -> [String; 2] {
        const NAMES: [&str; 12] = [
            "Dog", "Cat", "Wolf", "Pet", "Nil", "Canine", "Json", "Size", "Small", "Tiny", "Any",
            "Never",
        ];
        const FORMS: [&str; 13] = [
            "(@ | #)",
            "(@ & #)",
            "!@",
            "List<@>",
            "Pack<@>",
            "Sink<@>",
            "Cell<@>",
            "Maybe<@>",
            "(fn(@) -> #)",
            "(@, #)",
            "{ a: @, b: # }",
            "{ b: @ }",
            "(@ | #) & !#",
        ];
        if depth == 0 {
            return [(); 2].map(|()| NAMES[self.below(NAMES.len())].to_owned());
        }
        let (first, rest) = (self.pair(depth - 1), self.below(depth));
        let (second, shared) = (self.pair(rest), self.below(FORMS.len()));
        [0, 1].map(|side| {
            let form = if self.below(4) == 0 {
                self.below(FORMS.len())
            } else {
                shared
            };
            FORMS[form]
                .replace('@', &first[side])
                .replace('#', &second[side])
        })
    }
}

#[test]
fn every_step_of_an_explanation_parses_back_and_fails() {
    let (mut zoo, mut types, mut steps) = (lattice(ZOO), Types(1), 0);
    for round in 0..1_500 {
        let [sub, sup] = types.pair(1 + round % 3);
        let claim = zoo.parse_claim(&format!("{sub} <: {sup}"), None).unwrap();
        let Err(error) = zoo.check(&claim) else {
            continue;
        };
        let by_cases = zoo
            .parse_claim(&format!("{sub} <: {sup} by cases"), None)
            .unwrap();
        let is_false = !zoo.decide(&by_cases).unwrap();
        assert_eq!(error.to_string().contains("by cases"), !is_false, "{error}");
        let restated = error.message.split('`').nth(1).unwrap();
        if !restated.contains('…') {
            assert_eq!(
                zoo.parse_claim(restated, None).unwrap().types(),
                claim.types(),
                "{error}"
            );
        }
        let goals = error
            .notes
            .iter()
            .filter_map(|note| note.message.split("comes down to ").nth(1));
        for goal in goals.filter(|goal| !goal.contains('…')) {
            let logic = if is_false { "by cases" } else { "" };
            let step = zoo
                .parse_claim(&format!("{} {logic}", goal.trim_matches('`')), None)
                .unwrap();
            assert_eq!(zoo.decide(&step), Ok(false), "{error}");
            steps += 1;
        }
    }
    assert!(steps > 1_000, "only {steps} steps were tested");
}

/// Whether a claim passes, and why.
fn verdict(lattice: &mut Lattice, claim: &str) -> (bool, String) {
    let claim = lattice.parse_claim(claim, None).unwrap();
    let verdict = lattice.explain(&claim).unwrap();
    assert_eq!(lattice.decide(&claim), Ok(verdict.passes));
    (verdict.passes, verdict.explanation.to_string())
}

#[test]
fn a_denial_that_passes_says_what_is_true_of_its_subtyping() {
    let zoo = &mut lattice(ZOO);
    assert_eq!(
        verdict(zoo, "assert_not_sub!(Dog <: !Cat)").1,
        "`Dog <: !Cat` is false: a `Dog` may also be a `Cat`"
    );
    assert_eq!(
        verdict(
            zoo,
            "assert_not_sub!((Dog | Nil) & !Nil <: Dog in orthologic)"
        )
        .1,
        "`(Dog | Nil) & !Nil <: Dog` holds only by cases\n\
         = note: it is true of sets, but takes the distributive law, which olt uses only when asked\n\
         = note: so the claim passes, but would fail without `in orthologic`"
    );
}

#[test]
fn the_stated_outcome_agrees_with_both_answers() {
    // `A` and `B` have the join `J` only by cases.
    let joins = "type J; type B <: J; type X; type A <: (J | X) & !X;";
    let (zoo, mut types) = (&mut lattice(&format!("{ZOO} {joins}")), Types(2));
    let mut met = BTreeSet::new();
    for round in 0..400 {
        let [left, right] = types.pair(round % 3);
        let narrowed = format!("({left} | Nil) & !Nil");
        let (left, right) = match round % 5 {
            0 => (narrowed, format!("{left} & !Nil")),
            1 => (narrowed, format!("!{left}")),
            _ => (left, right),
        };
        let top = ["A | B | J", "Size", "Any", &left][round % 4];
        for (kind, affirmed, statement) in [
            ("sub", "sub", format!("{left} <: {right}")),
            ("not_sub", "sub", format!("{left} <: {right}")),
            ("equiv", "equiv", format!("{left} == {right}")),
            ("disjoint", "disjoint", format!("{left}, {right}")),
            ("unique_joins", "unique_joins", top.to_owned()),
        ] {
            let claim = |kind, logic| format!("assert_{kind}!({statement} {logic})");
            let [follows, of_sets] = ["", "by cases"].map(|logic| {
                let claim = zoo.parse_claim(&claim(affirmed, logic), None).unwrap();
                zoo.decide(&claim).unwrap()
            });
            for (logic, holds) in [("in orthologic", follows), ("by cases", of_sets)] {
                let (passes, text) = verdict(zoo, &claim(kind, logic));
                let headline = text.lines().next().unwrap();
                let says = |words: &[&str]| words.iter().any(|word| headline.contains(word));
                let stated = [
                    says(&[" holds"]) && !says(&["only by"]),
                    says(&["only by cases"]),
                    says(&[
                        "is false",
                        "are not disjoint",
                        "have no join",
                        "only by parts",
                    ]),
                ];
                let truth = [holds, !holds && of_sets, !holds && !of_sets];
                assert_eq!(stated, truth, "{}: {text}", claim(kind, logic));
                assert_eq!(passes, holds == (kind == affirmed), "{text}");
                assert_eq!(says(&["claimed not to"]), holds && !passes, "{text}");
                met.insert((kind, truth));
            }
        }
    }
    assert_eq!(met.len(), 5 * 3, "{met:?}");
}

#[test]
fn the_words_for_a_false_claim_on_recursive_records_take_few_steps() {
    let node = |i| {
        format!(
            "type N{i} = {{ kind: K{i}, f{}: Expr, f{}: Stmt }};",
            i % 7,
            7 + i % 5
        )
    };
    let union = |first| repeat(100, " | ", |i| format!("N{}", 2 * i + first));
    let (nodes, tags) = (
        repeat(200, "", node),
        repeat(200, ", ", |i| format!("K{i}")),
    );
    let mut tree = lattice(&format!(
        "{nodes} enum Tag {{ {tags} }} type Expr = {}; type Stmt = {};",
        union(0),
        union(1)
    ));
    let before = tree.solver().0.work();
    let (passes, text) = verdict(&mut tree, "Expr <: Stmt");
    assert!(
        !passes && text.contains("is false: an `N0` need not be a `Stmt`"),
        "{text}"
    );
    assert!(tree.solver().0.work() - before < olt_core::limits::WORDING_STEPS);
}
