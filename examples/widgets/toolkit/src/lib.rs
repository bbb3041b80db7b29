//! A widget toolkit over ordinary structs, which other crates can add widgets to.

use std::any::Any;
use std::marker::PhantomData;
use std::rc::Rc;

use olt::{MarkerOf, Sub};

olt::lattice! {
    /// The toolkit's classes. Siblings never overlap, not even with those that another crate adds.
    pub mod ui {
        type Widget;
        /// An interface, for whatever takes the keyboard focus.
        type Focusable <: Widget;

        type Panel in Widget <: !Focusable;
        type Label in Widget <: !Focusable;
        type Control in Widget <: Focusable;
        type Button in Control;

        impl Widget for Widget;
        impl Control for Control;
        impl Panel for Panel;
        impl Label for Label;
        impl Button for Button;
    }
}

/// The class of all widgets. It has no instances of its own.
pub enum Widget {}

/// The class of the widgets that the user operates. It has no instances of its own.
pub enum Control {}

/// Shows its children under a title.
pub struct Panel(pub &'static str, pub Vec<Handle<Widget>>);

/// Shows text.
pub struct Label(pub &'static str);

/// Can be pressed.
pub struct Button(pub &'static str);

/// What every instance can do.
pub trait Draw: Any {
    /// The widget as a line of text.
    fn draw(&self) -> String;
}

impl Draw for Panel {
    fn draw(&self) -> String {
        format!("{}:", self.0)
    }
}

impl Draw for Label {
    fn draw(&self) -> String {
        self.0.to_owned()
    }
}

impl Draw for Button {
    fn draw(&self) -> String {
        format!("[ {} ]", self.0)
    }
}

/// A shared widget of the class `W`, or of one below it.
pub struct Handle<W> {
    instance: Rc<dyn Draw>,
    /// The nearest class that the toolkit knows.
    kind: ui::Kind,
    class: PhantomData<W>,
}

impl<W> Handle<W> {
    /// Shares one of the toolkit's own widgets.
    pub fn new(widget: W) -> Self
    where
        W: ui::is::Kind + Draw,
    {
        Self::subclass(widget, ui::Kind::of::<W>())
    }

    /// Shares a widget of another crate, whose class lies below `kind`.
    pub fn subclass(widget: W, kind: ui::Kind) -> Self
    where
        W: Draw,
    {
        Self {
            instance: Rc::new(widget),
            kind,
            class: PhantomData,
        }
    }

    /// The same widget as one of a class above. The compiler checks that.
    pub fn upcast<U: ui::is::Kind>(&self) -> Handle<U>
    where
        W: Sub<MarkerOf<ui::Kind, U>>,
    {
        self.cast()
    }

    /// The same widget as one of another class, if it is one.
    pub fn downcast<U: ui::is::Kind>(&self) -> Option<Handle<U>> {
        self.kind.is_sub(ui::Kind::of::<U>()).then(|| self.cast())
    }

    /// Itself and all below it in the tree, each with its depth.
    pub fn walk(&self) -> Vec<(usize, Handle<Widget>)>
    where
        W: ui::is::Widget,
    {
        let mut found = vec![(0, self.upcast())];
        if let Some(Panel(_, children)) = (&*self.instance as &dyn Any).downcast_ref() {
            let below = children.iter().flat_map(Handle::walk);
            found.extend(below.map(|(depth, widget)| (depth + 1, widget)));
        }
        found
    }

    /// The widget as a line of text.
    pub fn draw(&self) -> String {
        self.instance.draw()
    }

    fn cast<U>(&self) -> Handle<U> {
        Handle {
            instance: Rc::clone(&self.instance),
            kind: self.kind,
            class: PhantomData,
        }
    }
}

/// Gives a widget the keyboard focus.
pub fn focus<W: ui::is::Focusable>(widget: &Handle<W>) {
    println!("focus: {}", widget.draw());
}
