//! "Did you mean".

/// Beyond this many bytes a word is no typing slip, and comparing it would be slow.
const LONGEST: usize = 100;

/// The first of the candidates that are nearest to a misspelled word, if any is near.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let (length, characters) = (word.chars().count(), ascii_set(word.as_bytes()));
    // As in rustc, one edit for every three characters; but one letter is near to none.
    let mut allowed = if length > 1 { length.max(3) / 3 } else { 0 };
    let mut best = None;
    for candidate in candidates {
        // Two cheap lower bounds on the distance spare nearly all comparisons.
        if candidate.len().abs_diff(word.len()) > allowed * size_of::<char>() {
            continue;
        }
        if candidate.eq_ignore_ascii_case(word) {
            return Some(candidate);
        }
        let missing = (characters & !ascii_set(candidate.as_bytes())).count_ones() as usize;
        if allowed > 0 && missing <= allowed {
            let distance = strsim::osa_distance(word, candidate);
            if distance <= allowed {
                best = Some(candidate);
                allowed = distance - 1;
            }
        }
    }
    best
}

/// The ASCII characters among some bytes, one bit for each.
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
