//! Lists the vertices above one, less the applications that add nothing.
//!
//! Under `type Vector<+T> <: List<T> & Ops<T, Vector<T>>`, a vector inherits an `Ops` from each of
//! its ancestors. All lie above its own by variance, and since bounds respect variance, so does all
//! that they lead to. Leaving them out keeps a walk as short as the list of impls that it gives.

use olt_core::hierarchy::{Class, Walker};
use olt_core::terms::{Node, Term};

use super::conditions::{Conditions, add_by_variance};
use super::diagram::Diagram;
use super::graph::VertexId;
use super::parameters::Usage;
use super::rule::Condition;
use crate::plan::refusal::Refusal;

pub(super) struct Ancestors<'a> {
    diagram: &'a Diagram,
    /// The number of the latest walk.
    walk: u32,
    /// The parameters of its first vertex.
    usage: Usage,
    /// By class: the last walk that reached it.
    reached: Vec<u32>,
    /// By class: the last walk that listed it.
    listed: Vec<u32>,
    /// By the node of a constructor's atom: the last walk that met it, and its least application there.
    least: Vec<(u32, Term)>,
    /// Has found the classes at or above an exposed argument. Under `type Ref<+T> <: T & Object`, the
    /// diagram's only path from `Ref<Ref<T>>` to `Object` is through `Ref<T>`, so that must stay.
    exposed: Walker<'a>,
    scratch: Vec<Condition>,
}

impl<'a> Ancestors<'a> {
    pub(super) fn new(diagram: &'a Diagram, node_count: usize) -> Self {
        let (mut exposed, mut starts) = (diagram.poset.walker(), Vec::new());
        for &argument in &diagram.graph.exposed {
            starts.extend(diagram.graph.find(argument).map(|it| diagram.class_of(it)));
        }
        exposed.above(&starts);
        Self {
            diagram,
            exposed,
            walk: 0,
            usage: Usage::default(),
            reached: vec![0; diagram.poset.class_count()],
            listed: vec![0; diagram.poset.class_count()],
            least: vec![(0, Term::ANY); node_count],
            scratch: Vec::new(),
        }
    }

    /// A vertex and those above it, nearest first.
    pub(super) fn of(
        &mut self,
        from: VertexId,
        conditions: &mut Conditions<'_>,
    ) -> Result<Vec<VertexId>, Refusal> {
        let diagram = self.diagram;
        self.walk += 1;
        self.usage = diagram.graph.vertex(from).usage;
        let mut queue = vec![diagram.class_of(from)];
        let (mut found, mut next) = (Vec::new(), 0);
        while next < queue.len() {
            let class = queue[next];
            next += 1;
            // A lesser application may have turned up since it was queued.
            if self.is_redundant(class, conditions)? {
                continue;
            }
            self.list(class, &mut found, conditions)?;
            let parents = diagram.poset.parents(class);
            conditions.comparer.steps.spend(1 + parents.len())?;
            for &parent in parents {
                if self.reached[parent.index()] != self.walk {
                    self.reached[parent.index()] = self.walk;
                    if !self.is_redundant(parent, conditions)? {
                        queue.push(parent);
                    }
                }
            }
        }
        Ok(found)
    }

    /// Lists a class, and at once what its bounds pass its arguments on to. Of two unrelated
    /// applications the first listed gives the rule, and `C<T> <: D<T>` is the one to expect.
    fn list(
        &mut self,
        class: Class,
        found: &mut Vec<VertexId>,
        conditions: &mut Conditions<'_>,
    ) -> Result<(), Refusal> {
        let diagram = self.diagram;
        let mut next = found.len();
        if std::mem::replace(&mut self.listed[class.index()], self.walk) != self.walk {
            found.extend(diagram.members(class));
        }
        while next < found.len() {
            for &parent in diagram.forwarded.get(found[next].index()) {
                if self.listed[parent.index()] != self.walk
                    && !self.is_redundant(parent, conditions)?
                {
                    self.listed[parent.index()] = self.walk;
                    found.extend(diagram.members(parent));
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Whether a class is an application above the least of its constructor, which it may replace.
    /// A solved vertex never is: it has edges that the lesser one may lack.
    fn is_redundant(
        &mut self,
        class: Class,
        conditions: &mut Conditions<'_>,
    ) -> Result<bool, Refusal> {
        let &[member] = self.diagram.poset.members(class) else {
            return Ok(false);
        };
        let vertex = self.diagram.graph.vertex(VertexId(member));
        let terms = conditions.comparer.terms();
        let is_needed = vertex.is_solved || self.exposed.found(class);
        // No rule can use one with parameters that the source lacks, so it must replace no other.
        let is_usable = vertex.usage.is_within(self.usage);
        if is_needed || !is_usable || !matches!(terms.node(vertex.term), Node::Apply(_)) {
            return Ok(false);
        }
        let constructor = terms.atom(vertex.term).node_index();
        let (walk, least) = self.least[constructor];
        if walk == self.walk {
            if least == vertex.term {
                return Ok(false);
            }
            if self.is_below(least, vertex.term, conditions)? {
                return Ok(true);
            }
            if !self.is_below(vertex.term, least, conditions)? {
                return Ok(false);
            }
        }
        self.least[constructor] = (self.walk, vertex.term);
        Ok(false)
    }

    fn is_below(
        &mut self,
        sub: Term,
        sup: Term,
        conditions: &mut Conditions<'_>,
    ) -> Result<bool, Refusal> {
        self.scratch.clear();
        add_by_variance(conditions.comparer.terms(), sub, sup, &mut self.scratch);
        conditions.always_hold(&self.scratch)
    }
}
