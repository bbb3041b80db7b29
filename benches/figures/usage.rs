//! Processor time and peak memory.

use std::ffi::OsStr;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fmt};

use crate::report::time;

/// The argument that makes this program measure a command. The system tells only the peak of all
/// children together, so each command needs a parent of its own.
pub const MODE: &str = "--measure";

/// What a command took, with all that it started.
#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    pub wall_seconds: f64,
    /// The peak of its largest process.
    pub megabytes: f64,
}

impl Usage {
    /// The least of each figure over several runs.
    pub fn least(runs: usize, mut run: impl FnMut() -> Self) -> Self {
        (1..runs).fold(run(), |best, _| best.min(run()))
    }

    pub fn min(self, other: Self) -> Self {
        Self {
            seconds: self.seconds.min(other.seconds),
            wall_seconds: self.wall_seconds.min(other.wall_seconds),
            megabytes: self.megabytes.min(other.megabytes),
        }
    }
}

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {:.0} MB", time(self.seconds), self.megabytes)
    }
}

/// A command for [`measure`] that runs `program`.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.arg(MODE).arg(program);
    command
}

/// Runs a [`command`]. It must succeed, or fail with the `expected_error` among its messages.
pub fn measure(command: &mut Command, expected_error: Option<&str>) -> Usage {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    let is_expected =
        expected_error.map_or(output.status.success(), |words| errors.contains(words));
    assert!(
        is_expected,
        "{command:?} did not end as expected:\n{errors:.4000}"
    );
    let figures = String::from_utf8(output.stdout).unwrap();
    let mut figures = figures
        .split_whitespace()
        .map(|figure| figure.parse().unwrap());
    let [seconds, wall_seconds, megabytes] = [(); 3].map(|()| figures.next().unwrap());
    Usage {
        seconds,
        wall_seconds,
        megabytes,
    }
}

/// What this program does in [`MODE`].
pub fn run_and_print(command: &[String]) {
    let start = Instant::now();
    let status = Command::new(&command[0])
        .args(&command[1..])
        .stdout(Stdio::null())
        .status()
        .unwrap();
    let (seconds, megabytes) = used(Who::Children);
    println!("{seconds} {} {megabytes}", start.elapsed().as_secs_f64());
    std::process::exit(status.code().unwrap_or(1));
}

/// The seconds that a job takes in this process, and its result. A quick job is repeated.
pub fn timed<T>(mut job: impl FnMut() -> T) -> (f64, T) {
    let (start, mut least) = (used(Who::Own).0, f64::INFINITY);
    loop {
        let (before, clock) = (used(Who::Own).0, Instant::now());
        let result = std::hint::black_box(job());
        let (elapsed, after) = (clock.elapsed().as_secs_f64(), used(Who::Own).0);
        // Processor time may advance in ticks, but a job this short often runs undisturbed.
        least = least.min(if elapsed < 0.05 {
            elapsed
        } else {
            after - before
        });
        if after - start > 0.5 {
            return (least, result);
        }
    }
}

enum Who {
    Own,
    Children,
}

/// Seconds and megabytes so far.
#[cfg(unix)]
fn used(who: Who) -> (f64, f64) {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;

    let usage = getrusage(match who {
        Who::Own => UsageWho::RUSAGE_SELF,
        Who::Children => UsageWho::RUSAGE_CHILDREN,
    });
    let usage = usage.unwrap();
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    let unit = if cfg!(target_vendor = "apple") {
        1.0
    } else {
        1024.0
    };
    (
        microseconds as f64 / 1e6,
        usage.max_rss() as f64 * unit / 1e6,
    )
}

#[cfg(not(unix))]
fn used(_: Who) -> (f64, f64) {
    eprintln!("the figures need `getrusage`, which this system lacks");
    std::process::exit(1)
}
