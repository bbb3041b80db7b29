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

/// Whether every pair must have a member above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Totality {
    /// It must.
    Total,
    /// `partial`: a pair may have none at all.
    Partial,
}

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

/// A pair without a join, if there is one. `inside` tells whether a member is below the type; it is
/// asked about one member of each class.
pub fn missing_join(
    poset: &Poset,
    inside: impl Fn(u32) -> bool,
    totality: Totality,
) -> Result<Option<MissingJoin>, Exhausted> {
    let is_inside = |class| inside(poset.first_member(class));
    let joins = Joins {
        poset,
        inside: poset.classes().map(is_inside).collect(),
    };
    if totality == Totality::Total {
        let mut tops = poset.classes().filter(|&class| joins.is_top(class));
        if let (Some(first), Some(second)) = (tops.next(), tops.next()) {
            return Ok(joins.examine(first, second));
        }
    }
    joins.test_forks()
}

/// What a pass knows of the classes above both the fork and some other class.
#[derive(Clone, Copy)]
enum Bounds {
    None,
    Least(Class),
    /// There are some, and the last is this one, but it may not be the least.
    Last(Class),
}

struct Joins<'a> {
    poset: &'a Poset,
    inside: Vec<bool>,
}

impl Joins<'_> {
    fn is_inside(&self, class: Class) -> bool {
        self.inside[class.index()]
    }

    fn is_top(&self, class: Class) -> bool {
        let parents = self.poset.parents(class);
        self.is_inside(class) && !parents.iter().any(|&parent| self.is_inside(parent))
    }

    fn is_fork(&self, class: Class) -> bool {
        let branches = match *self.poset.parents(class) {
            [] => false,
            [parent] => !self.is_inside(parent),
            _ => Some(class) != self.poset.empty_class(),
        };
        branches && self.is_inside(class)
    }

    fn test_forks(&self) -> Result<Option<MissingJoin>, Exhausted> {
        let poset = self.poset;
        let forks: Vec<_> = poset.classes().filter(|&c| self.is_fork(c)).collect();
        let mut walker = poset.walker();
        let mut relevant = walker.above(&forks).to_vec();
        relevant.sort();
        let order = Descendants::new(poset).ok_or(Exhausted::Search)?;
        let mut budget = Budget::new(SEARCH_STEPS, Exhausted::Search);
        let mut bounds = vec![Bounds::None; poset.class_count()];
        for &fork in &forks {
            walker.above(&[fork]);
            for &class in relevant.iter().take_while(|class| class.0 < fork.0) {
                budget.spend(1 + poset.parents(class).len() as u64)?;
                let mut found = Bounds::None;
                if walker.found(class) {
                    found = Bounds::Least(class);
                } else {
                    for parent in poset.parents(class) {
                        found = combine(found, bounds[parent.index()], &order);
                    }
                }
                if self.is_inside(class) {
                    match found {
                        Bounds::None => {}
                        Bounds::Least(join) if self.is_inside(join) => {}
                        Bounds::Least(last) | Bounds::Last(last) => {
                            budget.spend(relevant.len() as u64)?;
                            if let Some(missing) = self.examine(class, fork) {
                                return Ok(Some(missing));
                            }
                            found = Bounds::Least(last);
                        }
                    }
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
                    None if self.is_inside(last) => return None,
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
    match (first, second) {
        (Bounds::None, other) | (other, Bounds::None) => other,
        (Bounds::Least(a), Bounds::Least(b)) if a.0 == b.0 || order.is_sub(a.max(b), a.min(b)) => {
            Bounds::Least(a.max(b))
        }
        (Bounds::Least(a) | Bounds::Last(a), Bounds::Least(b) | Bounds::Last(b)) => {
            Bounds::Last(a.max(b))
        }
    }
}
