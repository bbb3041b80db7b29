//! The check behind `assert_unique_joins!`: do any two members below a type have a least member
//! above both, itself below that type?
//!
//! Few pairs need a test. If `a` has the one parent `p`, and `b` is not below `a`, then what lies
//! above `a` and `b` is what lies above `p` and `b`. So only *forks* are tested: classes with several
//! parents, or with a parent outside the type. One pass from the top down finds the joins of a fork
//! with all earlier classes, each from the joins with that class's parents. A tree costs nothing.

use super::descendants::Descendants;
use super::poset::{Class, Poset};
use crate::limits::{Budget, Exhausted, SEARCH_STEPS};

/// Two members below the type that have no join there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MissingJoin {
    /// The two, in ascending order.
    pub pair: [u32; 2],
    /// What lies above them instead.
    pub above: Above,
}

/// What lies above two members that have no join below the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Above {
    /// No member.
    Nothing,
    /// At least these two, neither above the other and with no common bound below either.
    Several([u32; 2]),
    /// A least member, which is not below the type.
    Outside(u32),
}

/// A pair without a join, if there is one. With `partial`, a pair may have no member above it at all.
/// `is_inside` tells whether a member is below the type; it is asked only where no parent is.
pub fn missing_join(
    poset: &Poset,
    mut is_inside: impl FnMut(u32) -> Result<bool, Exhausted>,
    partial: bool,
) -> Result<Option<MissingJoin>, Exhausted> {
    let (mut inside, mut tops, mut forks) = (Vec::<bool>::new(), Vec::new(), Vec::new());
    for class in poset.classes() {
        let parents = poset.parents(class);
        let inherits = parents.iter().any(|parent| inside[parent.index()]);
        let is_top = !inherits && is_inside(poset.first_member(class))?;
        inside.push(inherits || is_top);
        tops.extend(is_top.then_some(class));
        let is_fork = match parents {
            [] => false,
            [_] => is_top,
            _ => (inherits || is_top) && Some(class) != poset.empty_class(),
        };
        forks.extend(is_fork.then_some(class));
    }
    let joins = Joins { poset, inside };
    match tops[..] {
        [first, second, ..] if !partial => Ok(joins.examine(first, second)),
        _ => joins.test_forks(&forks),
    }
}

/// The last of the classes above both the fork and some other class, if there are any, and whether it is
/// known to be their least.
type Bounds = Option<(Class, bool)>;

struct Joins<'a> {
    poset: &'a Poset,
    /// By class, whether it is below the type.
    inside: Vec<bool>,
}

impl Joins<'_> {
    fn test_forks(&self, forks: &[Class]) -> Result<Option<MissingJoin>, Exhausted> {
        let (poset, mut walker) = (self.poset, self.poset.walker());
        let mut relevant = walker.above(forks).to_vec();
        relevant.sort();
        let order = Descendants::new(poset).ok_or(Exhausted::Search)?;
        let mut budget = Budget::new(SEARCH_STEPS, Exhausted::Search);
        let mut bounds = vec![None; poset.class_count()];
        for &fork in forks {
            walker.above(&[fork]);
            for &class in relevant.iter().take_while(|class| class.0 < fork.0) {
                budget.spend(1 + poset.parents(class).len() as u64)?;
                let mut found = None;
                if walker.found(class) {
                    found = Some((class, true));
                } else {
                    for parent in poset.parents(class) {
                        found = combine(found, bounds[parent.index()], &order);
                    }
                }
                if let Some((last, is_least)) = &mut found
                    && self.inside[class.index()]
                    && !(*is_least && self.inside[last.index()])
                {
                    budget.spend(relevant.len() as u64)?;
                    if let Some(missing) = self.examine(class, fork) {
                        return Ok(Some(missing));
                    }
                    *is_least = true;
                }
                bounds[class.index()] = found;
            }
        }
        Ok(None)
    }

    /// Decides one pair from the definition.
    fn examine(&self, first: Class, second: Class) -> Option<MissingJoin> {
        let (mut walker, mut other) = (self.poset.walker(), self.poset.walker());
        other.above(&[second]);
        let mut common = walker.above(&[first]).to_vec();
        common.retain(|&class| other.found(class));
        common.sort();
        let member = |class| self.poset.first_member(class);
        let pair = |a, b| [member(a).min(member(b)), member(a).max(member(b))];
        let above = match common.last() {
            None => Above::Nothing,
            Some(&last) => {
                walker.above(&[last]);
                match common.iter().rfind(|&&class| !walker.found(class)) {
                    Some(&rival) => Above::Several(pair(last, rival)),
                    None if self.inside[last.index()] => return None,
                    None => Above::Outside(member(last)),
                }
            }
        };
        let pair = pair(first, second);
        Some(MissingJoin { pair, above })
    }
}

/// The union of two sets of upper bounds.
fn combine(first: Bounds, second: Bounds, order: &Descendants) -> Bounds {
    let (Some((a, is_a_least)), Some((b, is_b_least))) = (first, second) else {
        return first.or(second);
    };
    let (last, other) = if a.0 < b.0 { (b, a) } else { (a, b) };
    Some((
        last,
        is_a_least && is_b_least && (a.0 == b.0 || order.is_sub(last, other)),
    ))
}
