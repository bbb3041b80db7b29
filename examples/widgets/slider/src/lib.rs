//! A plug-in, which adds a class to the toolkit's tree without changing the toolkit.

use toolkit::{Draw, Handle};

olt::lattice! {
    /// The toolkit's classes, and a slider.
    pub mod ui {
        extends toolkit::ui;

        type Slider in Control;
        impl Slider for Slider;

        assert_disjoint!(Slider, Button, Label);
        assert_sub!(Slider <: Focusable, "a slider must be reachable by keyboard");
    }
}

/// Picks a number up to 10.
pub struct Slider(usize);

impl Slider {
    /// A slider that the toolkit takes for the nearest class of its own.
    pub fn at(value: usize) -> Handle<Self> {
        const BASE: toolkit::ui::Kind = ui::Kind::Slider.in_base().unwrap();
        Handle::subclass(Self(value.min(10)), BASE)
    }
}

impl Draw for Slider {
    fn draw(&self) -> String {
        format!("{:-<11}", "=".repeat(self.0) + "o")
    }
}
