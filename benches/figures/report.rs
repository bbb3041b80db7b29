//! Prints figures as they are taken.

/// The number of targets so far that were met and missed.
#[derive(Default)]
pub struct Report {
    met: usize,
    missed: usize,
}

impl Report {
    /// A figure that has no target of its own, such as a baseline.
    pub fn note(&self, what: &str, figure: impl std::fmt::Display) {
        println!("  {what:<52} {figure}");
    }

    /// A figure that should be at most `target`.
    pub fn at_most(&mut self, what: &str, figure: f64, target: f64, unit: &str) {
        self.judge(
            what,
            figure,
            unit,
            figure <= target,
            &format!("at most {target}"),
        );
    }

    /// A figure that should be at least `target`.
    pub fn at_least(&mut self, what: &str, figure: f64, target: f64, unit: &str) {
        self.judge(
            what,
            figure,
            unit,
            figure >= target,
            &format!("at least {target}"),
        );
    }

    fn judge(&mut self, what: &str, figure: f64, unit: &str, is_met: bool, target: &str) {
        let (count, verdict) = if is_met {
            (&mut self.met, "met")
        } else {
            (&mut self.missed, "MISSED")
        };
        *count += 1;
        let figure = format!("{} {unit}", rounded(figure));
        self.note(what, format!("{figure:<18} target {target}: {verdict}"));
    }

    pub fn conclude(self) {
        println!("\n{} targets met, {} missed", self.met, self.missed);
    }
}

/// A time in the unit that suits it.
pub fn time(seconds: f64) -> String {
    if seconds < 1.0 {
        format!("{} ms", rounded(seconds * 1e3))
    } else {
        format!("{} s", rounded(seconds))
    }
}

/// A number to about three digits.
pub fn rounded(number: f64) -> String {
    let decimals = (2.0 - number.abs().log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{number:.decimals$}")
}
