//! "Did you mean".

/// Beyond this many bytes a word is no typing slip, and comparing it would be slow.
const LONGEST: usize = 100;

/// The first of the candidates that are nearest to a misspelled word, if any is near.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let mut best = None;
    // As in rustc: one edit for every three characters.
    let mut allowed = word.chars().count() / 3;
    for candidate in candidates {
        if candidate.eq_ignore_ascii_case(word) {
            return Some(candidate);
        }
        if allowed > 0 && bytes_missing(word, candidate) <= allowed {
            let distance = strsim::osa_distance(word, candidate);
            if distance <= allowed {
                best = Some(candidate);
                allowed = distance - 1;
            }
        }
    }
    best
}

/// A cheap lower bound on the edit distance: how many ASCII characters one word has and the other
/// lacks.
fn bytes_missing(first: &str, second: &str) -> usize {
    let (first, second) = (ascii_set(first.as_bytes()), ascii_set(second.as_bytes()));
    let missing = (first & !second).count_ones();
    missing.max((second & !first).count_ones()) as usize
}

fn ascii_set(mut bytes: &[u8]) -> u128 {
    let mut set = 0;
    while let [byte, rest @ ..] = bytes {
        if *byte < 128 {
            set |= 1 << *byte;
        }
        bytes = rest;
    }
    set
}
