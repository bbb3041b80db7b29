//! Undoes what was added to an outline.

use super::{Fact, Outline};
use crate::terms::DeclId;
use crate::theory::Logic;

/// The state of an [`Outline`] at some time. Only its last layer grows after that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Checkpoint {
    pub(crate) declarations: usize,
    pub(crate) facts: usize,
    pub(crate) logic: Logic,
    sources: usize,
    bindings: usize,
    value_enums: usize,
    excused: usize,
    carried: usize,
    has_constraints: bool,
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
            carried: self.carried.last().map_or(0, Vec::len),
            has_constraints: self.has_constraints,
        }
    }

    pub(crate) fn rollback(&mut self, checkpoint: Checkpoint) {
        let later = checkpoint.declarations as u32..self.declarations.len() as u32;
        for decl in later.map(DeclId) {
            if let Some(parent) = self.parent_class(decl)
                && let Some((origin, _)) = self.siblings_in(parent)
                && let Fact::Siblings(names) = &mut self.facts[origin.0 as usize]
            {
                names
                    .truncate(names.partition_point(|name| name.index() < checkpoint.declarations));
            }
        }
        self.declarations.truncate(checkpoint.declarations);
        self.facts.truncate(checkpoint.facts);
        self.logic = checkpoint.logic;
        self.sources.truncate(checkpoint.sources);
        self.bindings.truncate(checkpoint.bindings);
        self.value_enums.truncate(checkpoint.value_enums);
        self.excused.truncate(checkpoint.excused);
        if let Some(carried) = self.carried.last_mut() {
            carried.truncate(checkpoint.carried);
        }
        self.has_constraints = checkpoint.has_constraints;
    }
}
