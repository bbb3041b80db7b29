//! Random lattices around two enums, and their leaves against truth tables.

use olt_core::lattice::{DeclId, EnumTree, Lattice, Leaves, Node, Solver, Term, Terms, variants};

use crate::ground;
use crate::pipeline::load;
use crate::random::{Random, seeds};
use crate::truth_table::TruthTable;

/// A small lattice with the enums `E` and `F`, the names `P` and `Q`, and some types over them.
pub struct Sample {
    pub text: String,
    pub lattice: Lattice,
    pub terms: Terms,
    pub solver: Solver,
    pub types: Vec<Term>,
}

impl Sample {
    /// There is none for a seed whose axioms contradict each other.
    pub fn new(seed: u64, constructors: bool) -> Option<Self> {
        let random = &mut Random(seed);
        let shape = random.pick(&[
            "A?, B?, C?, D?",
            "G? { A?, B? }, C?, D?",
            "G? { A?, H { B?, C? } }, D?",
            "G { A?, B? }, H { C?, D? }",
            "G { H { A? }, B?, C? }, D?",
        ]);
        let mut variants = String::new();
        for piece in shape.split_inclusive('?') {
            let bounds = ["", "", "", " <: P", " <: !P", " <: Q & !P"];
            variants += &piece.replace('?', random.pick(&bounds));
        }
        let mut names = vec!["E", "A", "B", "C", "D", "E", "P", "Q"];
        names.extend(["G", "H"].iter().filter(|&&name| shape.contains(name)));
        let mut text = format!("enum E {{ {variants} }} type P; type Q; type L<+T>;");
        if !constructors {
            text += " enum F { X, Y }";
            names.extend(["F", "X", "Y"]);
        }
        for _ in 0..random.below(3) {
            let [sub, sup] = [(); 2].map(|()| expression(random, &names, 1, false));
            text += &format!(" axiom {sub} <: {sup};");
        }
        if random.one_in(6) {
            text += " axiom B <: Never; assert_sub!(B <: Never);";
        }
        let mut lattice = load(&text).ok()?;
        let types = (0..8).map(|round| {
            let mut text = expression(random, &names, 1 + round % 3, constructors);
            if round % 2 == 1 {
                text = format!("E & {text}");
            }
            lattice.parse_type(&text).unwrap()
        });
        let types = types.collect();
        let (solver, terms) = lattice.solver();
        Some(Self {
            text,
            terms: terms.clone(),
            solver: solver.clone(),
            lattice,
            types,
        })
    }

    /// The truth table for the names and some types, unless they have too many applications.
    pub fn table(&self, types: &[Term]) -> Option<TruthTable> {
        let mut types = types.to_vec();
        types.extend([Term::ANY, self.name("P"), self.name("Q")]);
        TruthTable::new(&self.terms, &ground::stated(self.solver.theory()), &types)
    }

    pub fn name(&self, name: &str) -> Term {
        self.terms.named(self.terms.lookup(name).unwrap())
    }

    /// An enum and all names in it, and those of them that are leaves.
    pub fn names_in(&self, root: &str) -> [Vec<Term>; 2] {
        let (mut names, mut leaves) = (Vec::new(), Vec::new());
        let mut pending = Vec::from_iter(self.terms.lookup(root).map(|it| self.terms.named(it)));
        while let Some(name) = pending.pop() {
            let Node::Name(decl) = self.terms.node(name) else {
                panic!("a variant is a name")
            };
            names.push(name);
            match variants(self.lattice.outline(), decl) {
                Some(variants) => pending.extend(variants.iter().rev()),
                None => leaves.push(name),
            }
        }
        [names, leaves]
    }

    /// The fewest names of an enum whose union is `term`, found by trying every set of them.
    pub fn shortest_union(&self, table: &TruthTable, root: &str, term: Term) -> Option<u32> {
        let [mut names, leaves] = self.names_in(root);
        if !table.holds(term, *names.first()?) {
            return None;
        }
        names.retain(|&name| table.holds(name, term));
        let is_union = |set: &u32| {
            let mut met = leaves.iter().filter(|&&leaf| !table.holds(leaf, !term));
            met.all(|&leaf| {
                (0..names.len()).any(|at| set >> at & 1 == 1 && table.holds(leaf, names[at]))
            })
        };
        (0..1 << names.len())
            .filter(is_union)
            .map(u32::count_ones)
            .min()
    }
}

fn expression(random: &mut Random, names: &[&str], depth: usize, constructors: bool) -> String {
    let not = if random.one_in(3) { "!" } else { "" };
    if depth == 0 {
        return format!("{not}{}", random.pick(names));
    }
    if constructors && random.one_in(5) {
        return format!("{not}L<{}>", expression(random, names, depth - 1, true));
    }
    let operands = (0..2 + random.below(2)).map(|_| {
        let depth = random.below(depth + 1).min(depth - 1);
        expression(random, names, depth, constructors)
    });
    let operands: Vec<_> = operands.collect();
    format!("{not}({})", operands.join(random.pick(&[" | ", " & "])))
}

#[test]
fn leaves_are_divided_as_a_truth_table_divides_them() {
    let (mut unions, mut undecided) = (0, 0);
    for mut sample in seeds(300).filter_map(|seed| Sample::new(seed, false)) {
        let table = sample.table(&sample.types).unwrap();
        let (root, [_, names]) = (sample.terms.lookup("E").unwrap(), sample.names_in("E"));
        let tree = EnumTree::new(sample.lattice.outline(), root);
        let mut leaves = Leaves::new(&mut sample.terms, &mut sample.solver, tree).unwrap();
        let named = |terms: &Terms, names: &[DeclId]| {
            Vec::from_iter(names.iter().map(|&name| terms.named(name)))
        };
        assert_eq!(named(&sample.terms, &leaves.tree.leaves), names);
        for &term in &sample.types {
            let (terms, solver, text) = (&mut sample.terms, &mut sample.solver, &sample.text);
            let is_below = leaves.is_below(terms, solver, term).unwrap();
            assert_eq!(is_below, table.holds(term, terms.named(root)), "{text}");
            let partition = leaves.partition(terms, solver, term).unwrap();
            for (at, &leaf) in names.iter().enumerate() {
                let outside = table.holds(leaf, !term);
                let inside = table.holds(leaf, term) && !outside;
                let sets = [&partition.inside, &partition.outside, &partition.undecided];
                let expected = [inside, outside, !inside && !outside];
                assert_eq!(sets.map(|set| set.contains(at)), expected, "{text}");
                assert_eq!(leaves.empty.contains(at), table.holds(leaf, Term::NEVER));
            }
            undecided += partition.undecided.count_ones(..);
            if is_below && partition.undecided.is_clear() {
                let union = named(terms, &leaves.shortest_union(&partition.inside));
                let shortest = sample.shortest_union(&table, "E", term);
                assert_eq!(Some(union.len() as u32), shortest, "{text}");
                let union = sample.terms.join(&union);
                let table = sample.table(&[union, term]).unwrap();
                assert!(table.holds(union, term) && table.holds(term, union));
                unions += 1;
            }
        }
    }
    assert!(unions > 100 && undecided > 100, "{unions} and {undecided}");
}
