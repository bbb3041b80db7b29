//! The markers of nominal names.
//!
//! rustc checks every impl and every constant in a user's build. So such a marker gets one impl with
//! one type in it, its [`Place`], and its normal form and its kind follow from that.

use core::marker::PhantomData;

use crate::kinds::Nominals;
use crate::ty::build::leaf;
use crate::{Form, Ty, Type};

/// The marker of a nominal name.
#[doc(hidden)]
pub trait Named {
    /// A [`Place`].
    type Place;
}

/// A position among the [`Nominals`] `L`.
pub struct Place<L, const POSITION: usize>(PhantomData<L>);

/// A [`Place`] among the [`Nominals`] `L`.
pub trait PlaceIn<L> {
    /// Its position.
    const POSITION: usize;
}

impl<L, const POSITION: usize> PlaceIn<L> for Place<L, POSITION> {
    const POSITION: usize = POSITION;
}

#[diagnostic::do_not_recommend]
impl<T, L: Nominals, const POSITION: usize> Type for T
where
    T: Named<Place = Place<L, POSITION>>,
{
    const TY: Ty = leaf(Form::Name(L::NAMES.get(POSITION as u32)));
}
