//! olt's own hash maps and sort against the standard ones, unoptimised as in a user's build.

use std::path::{Path, PathBuf};

use crate::report::{Report, time};
use crate::usage::{self, Usage};

const SOURCE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/benches/figures/programs/containers.rs"
);

pub fn against_std(report: &mut Report) {
    let [ours, maps, sorts] = ["ours", "std_maps", "std_sorts"].map(Program::compile);
    report.note("compiling 20 types of map and 20 sorts", time(ours.seconds));
    report.note("  with the standard map", time(maps.seconds));
    let ratio = sorts.seconds / ours.seconds;
    report.at_least("  with the standard sort", ratio, 1.2, "times");
    for (what, kind) in [("`FastMap`", "ids"), ("`PairMap`", "pairs")] {
        let [ours, standard] = [&ours, &maps].map(|program| program.run(kind));
        report.note(
            &format!("400,000 insertions and lookups: {what}"),
            time(ours),
        );
        report.at_least("  with the standard map", standard / ours, 1.2, "times");
    }
}

struct Program {
    path: PathBuf,
    /// The time to compile it.
    seconds: f64,
}

impl Program {
    fn compile(cfg: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("containers-{cfg}"));
        let mut rustc = usage::command("rustc");
        rustc.args([
            SOURCE,
            "--edition=2024",
            "--cap-lints=allow",
            "--cfg",
            cfg,
            "-o",
        ]);
        rustc.arg(&path);
        let seconds = Usage::least(3, || usage::measure(&mut rustc, None)).seconds;
        Self { path, seconds }
    }

    fn run(&self, kind: &str) -> f64 {
        let mut program = usage::command(&self.path);
        program.arg(kind);
        Usage::least(3, || usage::measure(&mut program, None)).seconds
    }
}
