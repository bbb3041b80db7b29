//! A plug-in, which adds a class to the toolkit's tree without changing the toolkit.

use toolkit::Control;

olt::lattice! {
    /// The toolkit's classes, and a slider.
    #[olt(upcast(mut))]
    pub mod ui {
        extends toolkit::ui;

        type Slider in Control;
        impl Slider for Slider { control: Control }

        assert_disjoint!(Slider, Button, Label);
        assert_sub!(Slider <: Focusable, "a slider must be reachable by keyboard");
    }
}

/// Picks a number.
pub struct Slider {
    control: Control,
    /// The number that is picked.
    pub value: u8,
}

impl Slider {
    /// An enabled slider.
    pub fn new(title: &'static str, value: u8) -> Self {
        let control = Control::new(title);
        Self { control, value }
    }
}
