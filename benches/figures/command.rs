//! The optimised `olt` command, from the start of its process to the end.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use olt::Lattice;

use crate::inputs::{Hierarchy, syntax_tree_by_script};
use crate::random::Random;
use crate::report::{Report, time};
use crate::scratch::Scratch;
use crate::usage::{self, Usage, timed};

/// The command, and a folder that it runs in.
pub struct Olt {
    program: PathBuf,
    folder: PathBuf,
}

impl Olt {
    pub fn build() -> Self {
        let base = Path::new(env!("CARGO_TARGET_TMPDIR")).join("figures");
        let (target, folder) = (base.join("target"), base.join("command"));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--quiet",
            "--release",
            "--package",
            "olt-cli",
            "--target-dir",
        ]);
        cargo.arg(&target).current_dir(env!("CARGO_MANIFEST_DIR"));
        assert!(cargo.status().unwrap().success());
        fs::create_dir_all(&folder).unwrap();
        let program = target.join("release/olt");
        Self { program, folder }
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).unwrap();
    }

    /// What a run prints, with `input` on its standard input, and the least that one of `runs` takes.
    /// It may answer no, but must report no error.
    pub fn run(&self, arguments: &[&str], input: &str, runs: usize) -> (String, Usage) {
        self.write("input", input);
        let prepared = |mut command: Command| {
            let input = File::open(self.folder.join("input")).unwrap();
            command
                .args(arguments)
                .current_dir(&self.folder)
                .stdin(input);
            command
        };
        let output = prepared(Command::new(&self.program)).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(matches!(output.status.code(), Some(0 | 1)));
        // An expected error of no words lets it end with any status.
        let measure = || usage::measure(&mut prepared(usage::command(&self.program)), Some(""));
        (
            String::from_utf8(output.stdout).unwrap(),
            Usage::least(runs, measure),
        )
    }
}

/// The sizes of the normal forms of each circuit's outputs, against the same work in the library.
pub fn circuits(report: &mut Report, data: &Path) {
    let olt = Olt::build();
    olt.write("empty.olt", "");
    let (_, starting) = olt.run(&["check", "empty.olt"], "", 5);
    report.note("starting the command", starting);
    for circuit in ["adder", "sin", "multiplier", "sqrt", "log2"] {
        let path = data.join(format!("circuits/{circuit}.olt"));
        let (in_library, (outputs, sizes)) = timed(|| {
            let lattice = Lattice::load(&path).unwrap();
            let mut outputs = lattice.names();
            outputs.retain(|name| name.starts_with("Out"));
            let size = |name: &String| {
                let normal = lattice.normalize(lattice.named(name).unwrap()).unwrap();
                lattice.size(normal).unwrap().to_string()
            };
            let sizes: Vec<_> = outputs.iter().map(size).collect();
            (outputs, sizes)
        });
        let arguments = ["normalize", path.to_str().unwrap(), "--size"];
        let (printed, usage) = olt.run(&arguments, &outputs.join("\n"), 5);
        assert_eq!(Vec::from_iter(printed.lines()), sizes);
        report.note(&format!("{circuit}: the library"), time(in_library));
        report.note("  olt normalize --size", usage);
        let ratio = usage.seconds / (starting.seconds + in_library);
        report.at_most("  against starting and the library", ratio, 1.5, "");
    }
}

pub fn diff(report: &mut Report, data: &Path) {
    let olt = Olt::build();
    let mut wordnet = Hierarchy::read(data, "wordnet");
    let old = wordnet.declarations();
    let (moved, parent) = (wordnet.names.len() / 2, wordnet.names.len() - 1);
    let former = std::mem::replace(&mut wordnet.parents[moved][0], parent);
    let [moved, parent, former] = [moved, parent, former].map(|name| &wordnet.names[name]);
    let tree = syntax_tree_by_script(data, 2_000);
    let edits = [
        (
            "WordNet, one edge changed",
            [old.clone(), wordnet.declarations()],
            format!("- {moved} <: {former}\n+ {moved} <: {parent}\n"),
            Some(3.0),
        ),
        (
            "WordNet, one name added",
            [old.clone(), format!("{old}type N <: {former} >: {moved};")],
            format!("+ type N\n+ {moved} <: N\n+ N <: {former}\n"),
            Some(3.0),
        ),
        (
            "a syntax tree of 2000, an axiom added",
            [tree.clone(), format!("{tree}axiom K0 & Str <: Null;")],
            "+ axiom K0 & Str <: Null\n".to_owned(),
            None,
        ),
    ];
    for (edit, [old, new], lines, target) in edits {
        olt.write("old.olt", &old);
        olt.write("new.olt", &new);
        let (_, checking) = olt.run(&["check", "old.olt", "new.olt"], "", 3);
        let (printed, comparing) = olt.run(&["diff", "old.olt", "new.olt"], "", 3);
        assert_eq!(printed, lines);
        report.note(&format!("{edit}: checking both"), checking);
        report.note("  olt diff", comparing);
        if let Some(target) = target {
            report.at_most("  ratio", comparing.seconds / checking.seconds, target, "");
        }
    }
}

/// Distinct compound questions on standard input must not make the process grow.
pub fn memory(report: &mut Report) {
    const NAMES: usize = 1_000;
    let olt = Olt::build();
    let lattice = Hierarchy::tree(NAMES, 0).declarations() + "type List<+T>;";
    olt.write("tree.olt", &lattice);
    for (command, rest) in [("sub", " <: List<N1> | N2"), ("normalize", "")] {
        let [few, many] = [50_000, 400_000].map(|count| {
            let mut random = Random(1);
            let question = |_| {
                let [a, b, c, d] = [(); 4].map(|()| random.below(NAMES));
                format!("List<N{a} | N{b}> & (N{c} | !N{d}){rest}\n")
            };
            let questions: String = (0..count).map(question).collect();
            let (printed, usage) = olt.run(&[command, "tree.olt"], &questions, 1);
            assert_eq!(printed.lines().count(), count);
            report.note(&format!("olt {command}: {count} lines"), usage);
            usage.megabytes
        });
        report.at_most("  growth of the memory", many / few, 1.5, "");
    }
}

/// The layered layout against that of a crate, on a hierarchy with some multiple inheritance.
pub fn layout(report: &mut Report) {
    let olt = Olt::build();
    let mut hierarchy = Hierarchy::tree(500, 0);
    let mut random = Random(2);
    for name in (5..hierarchy.names.len()).step_by(5) {
        hierarchy.parents[name].push(random.below(name));
    }
    olt.write("graph.olt", &hierarchy.declarations());
    olt.write("graph.dot", &olt.run(&["graph", "graph.olt"], "", 1).0);

    let program = include_str!("programs/layout_crate.rs").replace("//!", "//");
    let program = program.replace("(GRAPH)", &format!("({:?})", olt.folder.join("graph.dot")));
    let printed = Scratch::new("layout-crate", "layout-rs = \"=0.1.3\"", &program).run();
    let (seconds, svg) = printed.split_once('\n').unwrap();
    let seconds: f64 = seconds.parse().unwrap();
    report.note(
        "500 names: the crate layout-rs",
        format!("{}, {}", time(seconds), size(svg)),
    );

    let [layered, _] = ["layered", "nested"].map(|layout| {
        let (svg, usage) = olt.run(
            &["graph", "graph.olt", "-f", "svg", "--layout", layout],
            "",
            3,
        );
        report.note(
            &format!("  olt graph --layout {layout}"),
            format!("{}, {}", time(usage.seconds), size(&svg)),
        );
        usage.seconds
    });
    report.at_least(
        "  the crate's time over that of layers",
        seconds / layered,
        10.0,
        "",
    );
}

fn size(svg: &str) -> String {
    let [width, height] = ["width=\"", "height=\""].map(|attribute| {
        let value = svg.split_once(attribute).unwrap().1;
        value.split(['"', '.']).next().unwrap()
    });
    format!("{width} by {height} pixels")
}
