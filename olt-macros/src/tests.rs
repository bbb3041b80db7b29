//! Feeds the entry points without a compiler: with mutated input, and at the limits.

use olt_core::limits::{NESTING, TRAIT_IMPLS};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::expand::{self, Context};

/// Plays rustc's part. Every path leads to the lattice that was declared last.
#[derive(Default)]
struct Expander {
    /// What that lattice's carrier adds to a query.
    cargo: Option<TokenStream>,
    errors: Vec<String>,
}

impl Expander {
    /// Expands a call of one of olt's macros, and gives the errors.
    fn call(&mut self, name: &str, input: TokenStream) -> Vec<String> {
        let request = tokens(name);
        self.follow(match name {
            "lattice" => lattice(quote!(olt #input)),
            "table" => expand::tables(quote!(olt #input)),
            _ => expand::ask(quote!(olt #request #input)),
        });
        std::mem::take(&mut self.errors)
    }

    fn follow(&mut self, output: TokenStream) {
        let output: Vec<_> = output.into_iter().collect();
        for (position, token) in output.iter().enumerate() {
            let TokenTree::Group(group) = token else {
                continue;
            };
            let called = match &output[..position] {
                [.., TokenTree::Ident(name), TokenTree::Punct(_)] => name.to_string(),
                _ => String::new(),
            };
            let input = group.stream();
            match (called.as_str(), &self.cargo) {
                ("compile_error", _) => self.errors.push(input.to_string()),
                // Four arguments of the carrier come first, each after a `$`.
                ("answer", _) => self.cargo = Some(input.into_iter().skip(8).collect()),
                ("__olt_lattice", Some(cargo)) => self.follow(answer(quote!(#input #cargo))),
                _ => self.follow(input),
            }
        }
    }
}

// As in a derive, nothing is relayed to one.
fn lattice(input: TokenStream) -> TokenStream {
    expand::lattice(input, Context::Derive)
}

fn answer(input: TokenStream) -> TokenStream {
    expand::answer(input, Context::Derive)
}

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

const CALLS: [(&str, &str); 10] = [
    (
        "lattice",
        r#"#[derive(Clone)] #[olt(kind_attr(derive(Ord)))] #[olt(kind = Tag)]
        pub mod zoo {
            /// A comment.
            enum Animal { #[deprecated] Dog <: Pet & Ord<Dog>, Wolf { r#fn } }
            type Pet; type Ord<-T>; type Seq<+T>; type Opt<+T> >: T;
            type Sorted<T, +U> <: Seq<(T, U)> where T <: Ord<T>;
            type Json = Pet | Seq<Json>; type Pack = Seq<Dog | Wolf>; type Maybe<T> = T | ();
            disjoint Pet, Wolf; axiom Wolf <: fn(Dog) -> { a: !Pet };
            impl Dog for &'static [u8; 4]; impl Pack for Vec<u8>;
            assert_sub!(for<T> Seq<T> <: Pack where T <: Dog, "a message");
        }"#,
    ),
    (
        "lattice",
        "#[olt(skip(traits))] mod home { extends super::zoo; type Cat <: Pet; impl Cat for u8; }",
    ),
    (
        "lattice",
        "mod farm { extends ::zoo; type Tame >: Pet; type Herd<+T> <: Seq<T>; distributive; }",
    ),
    (
        "assert_equiv",
        "a::zoo: Maybe<Dog> & !() == Dog & !() by cases",
    ),
    ("assert_unique_joins", "zoo: partial Wolf"),
    ("normal", "zoo: Sorted<Dog, Pet | Dog> & ~Json"),
    ("ty", "zoo: { a: fn(Pack) -> (Dog, Any), b: !Never }"),
    ("prove", "zoo: Seq<Dog> <: Json | Wolf"),
    ("source", "zoo"),
    (
        "table",
        "const T: zoo[Animal, Pet] -> u8 { (Dog, _) => 1, (!Dog, Dog) => 2, _ => 3 }",
    ),
];

/// A hashed counter.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        (olt_core::util::hash::mix(0, self.0) % bound as u64) as usize
    }
}

fn all_tokens(stream: TokenStream, found: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token {
            all_tokens(group.stream(), found);
        }
        found.push(token);
    }
}

/// Drops, repeats, replaces or wraps about one token in `odds`. A name is mostly swapped for a name,
/// so that many mutants get past the parser.
fn mutate(
    stream: TokenStream,
    odds: usize,
    pool: &[TokenTree],
    random: &mut Random,
) -> TokenStream {
    let is_name = |token: &TokenTree| token.to_string().starts_with(char::is_uppercase);
    let mut mutant = Vec::new();
    for mut token in stream {
        if let TokenTree::Group(group) = &token {
            let inner = mutate(group.stream(), odds, pool, random);
            token = Group::new(group.delimiter(), inner).into();
        }
        let mut others = pool.iter().cycle().skip(random.below(pool.len())).cloned();
        match random.below(odds * 8) {
            0 => {}
            1 => mutant.extend([token.clone(), token]),
            2 => mutant.extend(others.next()),
            3 => mutant.push(Group::new(Delimiter::None, token.into()).into()),
            4..16 if is_name(&token) => mutant.extend(others.find(is_name)),
            _ => mutant.push(token),
        }
    }
    mutant.into_iter().collect()
}

#[test]
fn mutated_input_gives_errors_and_never_a_panic() {
    let calls = CALLS.map(|(name, input)| (name, tokens(input)));
    let mut pool = Vec::new();
    let extra =
        tokens("Any Never _ is Tag ALL self Self __olt 'a 1.5 b\"\" include \"\" #![a] $ é");
    for (_, input) in calls.iter().chain([&("", extra)]) {
        all_tokens(input.clone(), &mut pool);
    }
    let mut sound = Expander::default();
    sound.call("lattice", calls[0].1.clone());
    for (name, input) in &calls {
        let mut expander = Expander::default();
        expander.cargo.clone_from(&sound.cargo);
        assert_eq!(expander.call(name, input.clone()), [""; 0], "{input}");
    }

    let scale = std::env::var("OLT_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (mut passed, mut refused) = (0, 0);
    for seed in 0..100 * scale {
        let mut random = Random(seed);
        let mut expander = Expander::default();
        for (name, input) in &calls {
            let size = input.to_string().len() / 3;
            let mutant = mutate(input.clone(), size, &pool, &mut random);
            let errors = expander.call(name, mutant.clone());
            let is_internal = |error: &String| error.contains("cannot read this lattice back");
            assert!(
                !errors.iter().any(is_internal),
                "{seed}: {mutant}: {errors:?}"
            );
            *if errors.is_empty() {
                &mut passed
            } else {
                &mut refused
            } += 1;
            // Half of the calls go on from a mutant, and the others from the sound lattice.
            if random.below(2) == 0 || expander.cargo.is_none() {
                expander.cargo.clone_from(&sound.cargo);
            }
        }
    }
    assert!(
        passed > refused / 10 && refused > passed / 10,
        "{passed} {refused}"
    );
}

#[test]
fn input_that_did_not_come_through_a_front_is_an_error() {
    for entry in [lattice, expand::ask, answer, expand::tables] {
        assert!(entry(quote!()).to_string().contains("internal"));
    }
    let garbled = answer(quote!(olt ty (zoo) (A) "no fingerprint" (1 2)));
    assert!(garbled.to_string().contains("compile_error"));
}

/// Each bound doubles the instances. With those of an earlier claim at hand, the last would fit.
#[test]
fn a_claim_runs_out_of_budget_whatever_was_asked_before() {
    let bound = |n| format!("type C{n}<+T> <: C{0}<(T,)> & C{0}<(T, T)>;", n + 1);
    let bounds = tokens(&(0..17).map(bound).collect::<String>());
    let mut expander = Expander::default();
    let module = quote!(#[olt(skip(traits))] mod m { type A; type B; type C17<+T>; #bounds });
    assert_eq!(expander.call("lattice", module), [""; 0]);
    let half = quote!(m: C1<(A,)> <: B);
    assert_eq!(expander.call("assert_not_sub", half), [""; 0]);
    let errors = expander.call("assert_not_sub", quote!(m: C0<A> <: B));
    assert!(errors.concat().contains("100000 instances"), "{errors:?}");
}

#[test]
fn trait_impls_have_a_limit() {
    // Each leaf takes an impl for itself and one for each of the 19 names above it.
    let errors = |leaves: usize| {
        let chain = (1..19).map(|n| format!("type A{n} <: A{};", n - 1));
        let leaves = (0..leaves).map(|n| format!("type B{n} <: A18;"));
        let items: String = chain.chain(leaves).collect();
        let module = format!("#[olt(skip(markers, kinds))] mod m {{ type A0; {items} }}");
        let output = lattice(tokens(&format!("olt {module}"))).to_string();
        output.matches("limit of 100000 impls").count()
    };
    let most = (TRAIT_IMPLS - 19 * 20 / 2) / 20;
    assert_eq!([errors(most), errors(most + 1)], [0, 1]);
}

#[test]
fn a_long_chain_of_constructors_is_refused_for_its_impls() {
    let chain = String::from_iter((1..3000).map(|n| format!("type C{n}<+T> <: C{}<T>;", n - 1)));
    let output = lattice(tokens(&format!("olt mod m {{ type C0<+T>; {chain} }}"))).to_string();
    assert_eq!(output.matches("limit of 100000 impls").count(), 1);
}

#[test]
fn nesting_has_a_limit_however_deep_the_tokens() {
    let nested = |depth| (0..depth).fold(quote!(A), |inner, _| quote!((#inner,)));
    let mut expander = Expander::default();
    let deep = nested(NESTING - 1);
    assert!(
        expander
            .call("lattice", quote!(mod m { type A; type B <: #deep; }))
            .is_empty()
    );
    assert!(expander.call("ty", quote!(m: #deep)).is_empty());

    let abyss = nested(100_000);
    for (name, input) in [
        ("normal", quote!(m: #abyss)),
        ("lattice", quote!(mod m { type A = #abyss; })),
        ("lattice", quote!(mod m { #[cfg_attr #abyss] type A; })),
        ("lattice", quote!(mod m { type A; impl A for #abyss; })),
    ] {
        let errors = expander.call(name, input);
        assert!(errors.len() == 1 && errors[0].contains("256"), "{errors:?}");
    }
}
