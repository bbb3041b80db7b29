//! A widget toolkit over ordinary structs, which other crates can add widgets to.
//!
//! Each struct holds its superclass in a field. The lattice says which, and olt writes the upcasts.

olt::lattice! {
    /// The toolkit's classes. Siblings never overlap, not even with those that another crate adds.
    #[olt(upcast(mut))]
    pub mod ui {
        type Widget;
        /// An interface, for whatever takes the keyboard focus.
        type Focusable <: Widget;

        type Panel in Widget <: !Focusable;
        type Label in Widget <: !Focusable;
        type Control in Widget <: Focusable;
        type Button in Control;

        impl Widget for Widget {}
        impl Control for Control { widget: Widget }
        impl Panel for Panel { widget: Widget }
        impl Label for Label { 0: Widget }
        impl<F: Fn()> Button for Button<F> { control: Control }
    }
}

/// What all widgets have.
pub struct Widget {
    /// The text that it shows.
    pub title: &'static str,
}

/// What all widgets have that the user operates.
pub struct Control {
    widget: Widget,
    /// Whether it responds.
    pub is_enabled: bool,
}

impl Control {
    /// An enabled control.
    pub fn new(title: &'static str) -> Self {
        let (widget, is_enabled) = (Widget { title }, true);
        Self { widget, is_enabled }
    }
}

/// Shows widgets of any class under a title.
pub struct Panel {
    widget: Widget,
    children: Vec<Box<dyn ui::has::Widget>>,
}

impl Panel {
    /// A panel of some widgets.
    pub fn new(title: &'static str, children: Vec<Box<dyn ui::has::Widget>>) -> Self {
        let widget = Widget { title };
        Self { widget, children }
    }

    /// Its title, and those of its children.
    pub fn draw(&self) -> String {
        let titles = Vec::from_iter(self.children.iter().map(|child| title(&**child)));
        format!("{}: {}", self.title, titles.join(", "))
    }
}

/// Shows text.
pub struct Label(pub Widget);

/// Does something when it is pressed.
pub struct Button<F> {
    control: Control,
    action: F,
}

impl<F: Fn()> Button<F> {
    /// An enabled button.
    pub fn new(title: &'static str, action: F) -> Self {
        let control = Control::new(title);
        Self { control, action }
    }

    /// Does its action, if it is enabled.
    pub fn press(&self) {
        if self.is_enabled {
            (self.action)();
        }
    }
}

/// The title of any widget.
pub fn title(widget: &(impl ui::has::Widget + ?Sized)) -> &'static str {
    widget.as_ref().title
}

/// Gives a control the keyboard focus, if it is enabled.
pub fn focus(control: &impl ui::has::Control) {
    let Control { is_enabled, .. } = control.as_ref();
    let outcome = if *is_enabled { "focus" } else { "skip" };
    // Every `Control` has a `Widget`, so `title` needs no second bound.
    println!("{outcome}: {}", title(control));
}
