//! Delta debugging: cuts a list down to a part that still passes a test.

/// Drops from a list what it can do without: from the end, and in ever smaller runs, so that few
/// needed among many take few tries. When the `tries` are used up, it stays longer than it need be.
pub(crate) fn shrink<T: Clone, E>(
    list: &mut Vec<T>,
    mut tries: usize,
    mut is_enough: impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<(), E> {
    let mut run = list.len();
    while run > 0 {
        let mut end = list.len();
        while end > 0 && tries > 0 {
            tries -= 1;
            let start = end.saturating_sub(run);
            let rest = [&list[..start], &list[end..]].concat();
            if is_enough(&rest)? {
                *list = rest;
            }
            end = start;
        }
        run /= 2;
    }
    Ok(())
}
