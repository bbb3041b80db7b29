//! Undoes what was added to an outline.

use super::{Fact, Outline};
use crate::theory::Logic;

/// The state of an [`Outline`] at some time: the length of each list. Only its last layer grows after that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Checkpoint {
    pub(crate) declarations: usize,
    pub(crate) facts: usize,
    pub(crate) logic: Logic,
    sources: usize,
    bindings: usize,
    value_enums: usize,
    excused: usize,
    exposed: usize,
    siblings: usize,
    not_composed: usize,
    carried: usize,
}

impl Outline {
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            declarations: self.declarations.len(),
            facts: self.facts.len(),
            logic: self.logic,
            sources: self.sources.next_id().0 as usize,
            bindings: self.bindings.len(),
            value_enums: self.value_enums.len(),
            excused: self.excused.len(),
            exposed: self.exposed.len(),
            siblings: self.siblings.len(),
            not_composed: self.not_composed.len(),
            carried: self.carried.len(),
        }
    }

    pub(crate) fn rollback(&mut self, checkpoint: Checkpoint) {
        for declaration in self.declarations.drain(checkpoint.declarations..) {
            if let Some(origin) = declaration.siblings
                && let Fact::Siblings(names) = &mut self.facts[origin.0 as usize]
            {
                names.pop();
            }
        }
        self.facts.truncate(checkpoint.facts);
        self.logic = checkpoint.logic;
        self.sources.truncate(checkpoint.sources);
        self.bindings.truncate(checkpoint.bindings);
        self.value_enums.truncate(checkpoint.value_enums);
        self.excused.truncate(checkpoint.excused);
        self.exposed.truncate(checkpoint.exposed);
        self.siblings.truncate(checkpoint.siblings);
        self.not_composed.truncate(checkpoint.not_composed);
        self.carried.truncate(checkpoint.carried);
    }
}
