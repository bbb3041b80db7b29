//! Lattices so large that asking about all pairs of their names would exhaust the budget.

use olt_core::lattice::{Lattice, Logic, Order, Poset, Term};
use olt_core::limits::Exhausted;

use crate::large_claims::listed;
use crate::pipeline::load;

/// `N0` and the names below it, four children to a parent.
fn tree(count: usize) -> String {
    let child = |n| format!("type N{n} <: N{};", (n - 1) / 4);
    format!("type N0; {}", listed(1..count, "", child))
}

/// The names without parameters, and their order.
struct Ordered {
    lattice: Lattice,
    types: Vec<Term>,
    order: Order,
    poset: Poset,
}

impl Ordered {
    fn new(text: &str) -> Result<Self, Exhausted> {
        let mut lattice = load(text).unwrap();
        let declarations = lattice.outline().declarations.iter();
        let plain = declarations.filter(|declaration| declaration.params.is_empty());
        let types: Vec<_> = plain.map(|declaration| declaration.term).collect();
        let logic = lattice.logic();
        let (solver, terms) = lattice.solver();
        let order = solver.order(terms, &types, logic)?;
        Ok(Self {
            poset: Poset::new(types.len(), &order.edges, &order.empty),
            lattice,
            types,
            order,
        })
    }

    fn position(&mut self, name: &str) -> u32 {
        let term = self.lattice.parse_type(name).unwrap();
        self.types.iter().position(|&it| it == term).unwrap() as u32
    }

    #[track_caller]
    fn assert_parents(&mut self, name: &str, parents: &[&str]) {
        let mut class = |name| {
            let position = self.position(name);
            self.poset.class_of(position)
        };
        let mut expected: Vec<_> = parents.iter().map(|parent| class(parent)).collect();
        let class = class(name);
        let mut found = self.poset.parents(class).to_vec();
        expected.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, expected);
    }
}

#[test]
fn definitions_are_ordered_and_told_apart() {
    let siblings = listed(0..499, "", |n| {
        format!(
            "disjoint {};",
            listed(1..5, ", ", |k| format!("N{}", 4 * n + k))
        )
    });
    let definitions = listed(1..200, "", |n| {
        format!("type D{n}; axiom D{n} == N{n} & Has<N{}>;", 2000 - n)
    });
    let more = "type Owner; axiom Owner == N1 & Has<N499>; type Lone <: N2 & Has<N1998> & !N9;";
    for logic in ["", "distributive;"] {
        let text = format!(
            "{logic} type Has<+T>; {} {siblings} {definitions} {more}",
            tree(2000)
        );
        let mut all = Ordered::new(&text).unwrap();
        all.assert_parents("D1", &["Owner"]);
        all.assert_parents("D5", &["N5"]);
        all.assert_parents("Lone", &["D2"]);

        let pair = [all.position("Lone"), all.position("N9")];
        let logic = all.lattice.logic();
        let (solver, terms) = all.lattice.solver();
        let groups = solver.disjoint_groups(terms, &all.types, &all.order, logic);
        let groups = groups.unwrap();
        assert!(groups.contains(&pair.to_vec()));
        for group in groups {
            let [first, second] = [0, 1].map(|at| all.types[group[at] as usize]);
            assert_eq!(solver.holds(terms, first, !second, logic), Ok(true));
        }
    }
}

/// The value of each `X` picks `A`, and so conflicts with that of each `Y`, though the two overlap.
#[test]
fn names_whose_values_conflict_by_a_choice_are_not_asked_in_pairs() {
    let work = [100, 1000].map(|count| {
        let names = listed(0..count, "", |n| {
            format!("type X{n} <: (A | B) & I; type Y{n} <: B & I; type Z{n} <: A & I;")
        });
        let mut all =
            Ordered::new(&format!("type A; type B; type I; disjoint A, B; {names}")).unwrap();
        let (solver, terms) = all.lattice.solver();
        let groups = solver.disjoint_groups(terms, &all.types, &all.order, Logic::Ortho);
        assert_eq!(groups, Ok(vec![vec![0, 1]]));
        solver.work()
    });
    assert!(work[1] < 15 * work[0], "{work:?}");
}

#[test]
fn variants_with_an_interface_each_are_ordered_by_cases() {
    let variants = listed(0..1000, ", ", |n| format!("N{n} <: Cmp<N{n}>"));
    let text = format!("distributive; type Cmp<-T>; enum E {{ {variants} }} type Of7 = Cmp<N7>;");
    let mut all = Ordered::new(&text).unwrap();
    all.assert_parents("N7", &["E", "Of7"]);
    all.assert_parents("N8", &["E"]);
}

#[test]
fn an_alias_for_each_name_follows_the_names() {
    let aliases = listed(0..3000, "", |n| {
        format!("type M{n} = N{n} | Nil; type R{n} = {{ a: N{n}, b: N0 }};")
    });
    let mut all = Ordered::new(&format!("type Nil; {} {aliases}", tree(3000))).unwrap();
    all.assert_parents("N2999", &["N749", "M2999"]);
    all.assert_parents("M2999", &["M749"]);
    all.assert_parents("R2999", &["R749"]);
}

#[test]
fn wide_aliases_are_ordered() {
    const WIDE: usize = 10_000;
    let variants = listed(0..WIDE, ", ", |n| format!("N{n}"));
    let fields = listed(0..WIDE, ", ", |n| format!("f{n}: A"));
    let events = listed(0..WIDE, " | ", |n| format!("{{ kind: N{n}, a: A }}"));
    let text = format!(
        "type A; enum E {{ {variants} }} type Record = {{ {fields} }}; type Event = {events};
         type Field = {{ f7: A }}; type Tagged = {{ kind: E }}; type One = {{ kind: N7, a: A }};"
    );
    let mut all = Ordered::new(&text).unwrap();
    all.assert_parents("Record", &["Field"]);
    all.assert_parents("Event", &["Tagged"]);
    all.assert_parents("One", &["Event"]);
}

#[test]
fn a_chain_with_an_enum_at_each_level_is_ordered() {
    let levels = listed(1..10_000, "", |n| {
        format!("enum E{n} <: N{} {{ N{n}, M{n} }}", n - 1)
    });
    let mut all = Ordered::new(&format!("type N0; {levels}")).unwrap();
    all.assert_parents("M9999", &["E9999"]);
    all.assert_parents("E9999", &["N9998"]);
}

#[test]
fn recursive_definitions_that_share_their_parts_are_ordered() {
    let lists = listed(0..4000, "", |n| format!("type T{n} = Nil | List<T{n}>;"));
    let text = format!("type Nil; type List<+T>; {lists} type Wider = Nil | List<T7 | Wider>;");
    let mut all = Ordered::new(&text).unwrap();
    all.assert_parents("T7", &["Wider"]);
    all.assert_parents("T8", &[]);

    let records = listed(0..4000, "", |n| {
        format!("type N{n} = {{ kind: K{n}, left: Expr, right: Expr }};")
    });
    let kinds = listed(0..4000, ", ", |n| format!("K{n}"));
    let union = listed(0..4000, " | ", |n| format!("N{n}"));
    let text = format!(
        "enum K {{ {kinds} }} {records} type Expr = {union};
         type Node = {{ kind: K }}; type Other = K & !K7;"
    );
    let mut all = Ordered::new(&text).unwrap();
    all.assert_parents("N8", &["Expr"]);
    all.assert_parents("Expr", &["Node"]);
    all.assert_parents("K8", &["Other"]);
}

/// In each shape all records share one field, which must not become the key that tells them apart.
#[test]
fn recursive_records_with_a_shared_field_take_linear_work() {
    for body in [
        "{ id: Str, next: D@ | Nil }",
        "{ tag: T#, kids: List<D0 | Nil>, next: D@ | Str }",
        "{ at: T#, go: fn(T@) -> D@, stop: fn() -> D0 }",
        "{ id: Str, on: fn(D@) -> Str }",
    ] {
        let work = [200, 2000].map(|count| {
            let records = listed(0..count, "", |n| {
                let next = ((n + 1) % count).to_string();
                let body = body.replace('#', &n.to_string()).replace('@', &next);
                format!("type T{n}; type D{n} = {body};")
            });
            let text = format!("type Str; type Nil; type List<+T>; {records}");
            let mut all = Ordered::new(&text).unwrap();
            all.assert_parents("D7", &[]);
            all.lattice.solver().0.work()
        });
        assert!(work[1] < 15 * work[0], "{body}: {work:?}");
    }
}

#[test]
fn types_that_differ_only_in_an_input_are_ordered() {
    let handlers = listed(0..3000, "", |n| format!("type H{n} = fn(N{n}) -> Unit;"));
    let mut all = Ordered::new(&format!("type Unit; {} {handlers}", tree(3000))).unwrap();
    all.assert_parents("H1", &["H5", "H6", "H7", "H8"]);
}

/// No key tells these apart, so a value that stays outside the others needs a goal for each pair.
#[test]
fn definitions_that_look_alike_are_not_empty() {
    let sinks = listed(0..500, "", |n| {
        format!("type D{n} = Nil | Sink<Sink<D{n}>>;")
    });
    let text = format!("type Nil; type Sink<-T>; {sinks} assert_not_sub!(D0 <: Nil);");
    assert!(load(&text).is_ok());
}

#[test]
fn aliases_of_generic_recursive_records_are_ordered() {
    let records = listed(0..3000, "", |n| {
        let body = format!("{{ value: T, f{n}: List<G{}<T>> | Nil }}", (n + 1) % 3000);
        format!("type G{n}<+T> = {body}; type Of{n} = G{n}<A>;")
    });
    let more = "type Wider = G7<A | Nil>; type Last = { value: A, f8: Nil };";
    let text = format!("type A; type Nil; type List<+T>; {records} {more}");
    let mut all = Ordered::new(&text).unwrap();
    all.assert_parents("Of7", &["Wider"]);
    all.assert_parents("Last", &["Of8"]);
}

/// Each node has a tag, and children in the unions. Every tenth has no children, and so is a mere alias.
fn syntax_tree(nodes: usize) -> String {
    let node = |n: usize| {
        let (field, other) = (n * 7 % 30, n * 31 % nodes);
        let child = match n % 10 {
            0 => "Null".to_owned(),
            1..4 => format!("N{other} | Null"),
            _ => format!("List<U{}>", n % 3),
        };
        format!("type N{n} = {{ kind: K{n}, f{field}: {child} }};")
    };
    let union = |u| listed((u..nodes).step_by(3), " | ", |n| format!("N{n}"));
    format!(
        "type Null; type List<+T>; enum Tag {{ {} }} {} {} disjoint U0, U1;",
        listed(0..nodes, ", ", |n| format!("K{n}")),
        listed(0..nodes, "", node),
        listed(0..3, "", |u| format!("type U{u} = {};", union(u))),
    )
}

#[test]
fn a_syntax_tree_with_disjoint_unions_takes_linear_work() {
    let work = [300, 3000].map(|nodes| {
        let mut all = Ordered::new(&syntax_tree(nodes)).unwrap();
        all.assert_parents("N4", &["U1"]);
        let unions = vec![all.position("U0"), all.position("U1")];
        let claims = [
            ("U0 <: U2", false),
            ("N4 <: !N7 by cases", false),
            ("N4 <: !N10", false),
            ("N4 <: !N30", true),
            ("{ f: U0 } <: { f: N0 } by cases", false),
            ("(U0 | U2) & !U0 <: U2", false),
            ("(U0 | U2) & !U0 <: U2 by cases", true),
        ];
        for (text, holds) in claims {
            let claim = all.lattice.parse_claim(text, None).unwrap();
            assert_eq!(all.lattice.decide(&claim).ok(), Some(holds), "{text}");
        }
        let (solver, terms) = all.lattice.solver();
        let groups = solver.disjoint_groups(terms, &all.types, &all.order, Logic::ByCases);
        assert!(groups.unwrap().contains(&unions));
        let [first, second] = [0, 1].map(|at| all.types[unions[at] as usize]);
        let case = solver
            .counterexample(terms, first, second)
            .unwrap()
            .unwrap();
        assert!(case.contains(terms, first) && !case.contains(terms, second));
        assert!(case.inside().len() < 10, "{case:?}");
        solver.work()
    });
    assert!(work[1] < 15 * work[0], "{work:?}");
}

#[test]
fn aliases_below_a_large_enum_are_ordered_by_cases() {
    let leaves = listed(0..2000, ", ", |n| format!("L{n}"));
    let aliases = listed(0..100, "", |n| {
        let two = format!("L{n} | L{}", n + 1);
        format!("type Two{n} = {two}; type Rest{n} = E & !({two} | L1999);")
    });
    let more = "type Most = E & !L1999; type Gap = Rest7 & (Two6 | Two7);";
    let mut all = Ordered::new(&format!(
        "distributive; enum E {{ {leaves} }} {aliases} {more}"
    ))
    .unwrap();
    all.assert_parents("Rest7", &["Most"]);
    let [gap, leaf] = ["Gap", "L6"].map(|name| all.position(name));
    assert_eq!(all.poset.class_of(gap), all.poset.class_of(leaf));
}

#[test]
fn an_order_that_takes_quadratic_work_exhausts_its_budget() {
    let levels = listed(1..20_000, "", |n| {
        format!("type N{n}; type U{n} = U{} | N{n};", n - 1)
    });
    let outcome = Ordered::new(&format!("type U0; {levels}"));
    assert!(matches!(outcome, Err(Exhausted::Order)));
}

/// Both are random. The large one needs the witness to use what the SAT solver found about arguments.
#[test]
fn tangled_recursive_definitions_are_ordered_by_cases() {
    let mut small = Ordered::new(include_str!("tangled/small.olt")).unwrap();
    small.assert_parents("R31", &["R9", "R10", "R19"]);
    let mut large = Ordered::new(include_str!("tangled/large.olt")).unwrap();
    large.assert_parents("R68", &["R65"]);
}
