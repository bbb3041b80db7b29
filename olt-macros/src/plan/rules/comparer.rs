//! Compares the arguments of applications: by the diagram where that settles it, else by the solver.

use olt_core::graph::Lists;
use olt_core::hierarchy::{Class, Walker};
use olt_core::lattice::Lattice;
use olt_core::terms::{Term, Terms};
use olt_core::util::hash::PairMap;

use super::diagram::Diagram;
use super::graph::VertexId;
use super::steps::{QUESTION, Steps};
use crate::plan::refusal::Refusal;

pub(super) struct Comparer<'a> {
    pub(super) lattice: &'a mut Lattice,
    pub(super) steps: Steps,
    diagram: &'a Diagram,
    walker: Walker<'a>,
    /// The classes of the applications of each constructor, under the node of its [`Terms::atom`].
    applications: Lists<Class>,
    /// The pairs of a class and a type or a [`Terms::atom`] that it lies below.
    descendants: PairMap,
    /// By [`Term::index`]: whether its descendants are listed.
    is_listed: Vec<bool>,
    /// The solver's answers.
    answers: PairMap,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(lattice: &'a mut Lattice, diagram: &'a Diagram, steps: Steps) -> Self {
        let (terms, graph) = (lattice.terms(), &diagram.graph);
        let constructor = |id| terms.atom(graph.vertex(id).term).node_index() as u32;
        let classes = graph
            .ids()
            .map(|id| (constructor(id), diagram.class_of(id)));
        Self {
            applications: Lists::grouped(terms.node_count(), &Vec::from_iter(classes)),
            is_listed: vec![false; 2 * terms.node_count()],
            lattice,
            steps,
            diagram,
            walker: diagram.poset.walker(),
            descendants: PairMap::default(),
            answers: PairMap::default(),
        }
    }

    #[inline(always)]
    pub(super) fn terms(&self) -> &Terms {
        self.lattice.terms()
    }

    /// Whether `sub <: sup` follows, whatever the parameters in them are.
    pub(super) fn holds(&mut self, sub: Term, sup: Term) -> Result<bool, Refusal> {
        if sub == sup || sub == Term::NEVER || sup == Term::ANY {
            return Ok(true);
        }
        let graph = &self.diagram.graph;
        if let (Some(lower), Some(upper)) = (graph.find(sub), graph.find(sup)) {
            if self.lies_below(lower, sup, &[self.diagram.class_of(upper)])? {
                return Ok(true);
            }
            let are_solved = graph.vertex(lower).is_solved && graph.vertex(upper).is_solved;
            if are_solved || (graph.is_plain && !self.inherits_constructor(lower, sup)?) {
                return Ok(false);
            }
        }
        let key = (sub.index() as u32, sup.index() as u32);
        if let Some(answer) = self.answers.get(&(key.0, key.1)).copied() {
            return Ok(answer == 1);
        }
        self.steps.spend(QUESTION)?;
        let answer = self.lattice.holds(sub, sup)?;
        self.answers.insert((key.0, key.1), answer.into());
        Ok(answer)
    }

    /// Whether a vertex is below some application of a type's constructor. By plain inheritance,
    /// that is the only way to be below the type.
    fn inherits_constructor(&mut self, vertex: VertexId, ty: Term) -> Result<bool, Refusal> {
        let constructor = self.terms().atom(ty);
        let mut classes = Vec::new();
        if !self.is_listed[constructor.index()] {
            classes.extend_from_slice(self.applications.get(constructor.node_index()));
        }
        self.lies_below(vertex, constructor, &classes)
    }

    /// Whether a vertex lies below one of the `classes` that `key` stands for.
    fn lies_below(
        &mut self,
        vertex: VertexId,
        key: Term,
        classes: &[Class],
    ) -> Result<bool, Refusal> {
        if !std::mem::replace(&mut self.is_listed[key.index()], true) {
            let below = self.walker.below(classes);
            self.steps.spend(below.len())?;
            for class in below {
                self.descendants.insert((class.0, key.index() as u32), 1);
            }
        }
        let class = self.diagram.class_of(vertex);
        Ok(self
            .descendants
            .contains_key(&(class.0, key.index() as u32)))
    }
}
