//! What a backward search is told about the cut rule.
//!
//! A *cut* proves `S <: T` from `S <: A` and `B <: T`, for an axiom `A <: B`. It can be tried at any
//! goal, so a search tries only the axioms that its question can reach.

use super::matrix::Matrix;
use crate::solver::cone::Cone;
use crate::solver::facts::LinkId;

#[derive(Clone, Copy)]
pub(crate) struct Cuts<'a> {
    /// The general links to try.
    pub(super) links: &'a [LinkId],
    /// If `links` are only those of this cone, no goal outside it may be opened: it would pass for false.
    pub(super) cone: Option<&'a Cone>,
    /// Exact answers, so that the search only has to find the way to a proof.
    pub(super) matrix: Option<&'a Matrix>,
}

impl<'a> Cuts<'a> {
    pub const NONE: Self = Self {
        links: &[],
        cone: None,
        matrix: None,
    };

    /// The general `links` of a cone.
    pub fn within(cone: &'a Cone, links: &'a [LinkId]) -> Self {
        let (cone, matrix) = (Some(cone), None);
        Self {
            links,
            cone,
            matrix,
        }
    }

    /// The general `links` of a matrix's cone. No inference is tried that the matrix knows to fail.
    pub fn guided_by(matrix: &'a Matrix, links: &'a [LinkId]) -> Self {
        let (cone, matrix) = (Some(matrix.cone()), Some(matrix));
        Self {
            links,
            cone,
            matrix,
        }
    }
}
