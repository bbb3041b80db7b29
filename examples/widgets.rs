//! A widget toolkit over ordinary structs, and an application that adds widgets of its own.
//!
//! Each edge of the hierarchy is stated once, diamonds included. Functions then ask for what they
//! need by trait bound, and a window's children keep their kinds for questions at run time.

mod toolkit {
    use std::fmt::Display;

    use olt::Tagged;

    olt::lattice! {
        /// What the toolkit knows about its widgets.
        pub mod ui {
            type Widget;
            /// Takes the keyboard focus.
            type Focusable <: Widget;
            /// Shows text.
            type Textual <: Widget;
            /// Only shows: the user can do nothing with it.
            type Passive <: Widget & !Focusable;

            type Label <: Textual & Passive;
            type Button <: Textual & Focusable;
            type Entry <: Textual & Focusable;
            disjoint Button, Entry;

            /// What a screen reader stops at and reads out.
            type Spoken = Textual & Focusable;

            impl Label for Label;
            impl Button for Button;
            impl Entry for Entry;

            assert_disjoint!(Label, Button, Entry);
        }
    }

    pub struct Label(pub &'static str);
    pub struct Button(pub &'static str);
    pub struct Entry(pub String);

    /// A child of a window, tagged with what is known of its widget.
    pub type Handle<W> = Tagged<W, usize>;

    /// A window whose children have kinds `K`, which may be those of an extension.
    pub struct Window<K> {
        pub children: Vec<(K, String)>,
        pub focus: Option<usize>,
    }

    impl<K: Display> Window<K> {
        pub fn focus<W: ui::is::Focusable>(&mut self, child: Handle<W>) {
            self.focus = Some(*child);
        }

        /// No bound says that `W` is focusable: that follows from `Spoken`.
        pub fn announce<W: ui::is::Spoken>(&mut self, child: Handle<W>) {
            self.focus(child);
            let (kind, text) = &self.children[*child];
            println!("screen reader: {kind} \"{text}\"");
        }
    }

    pub trait Draw {
        fn draw(&self) -> String;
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

    impl Draw for Entry {
        fn draw(&self) -> String {
            format!("{:_<12}", self.0)
        }
    }
}

mod app {
    use crate::toolkit::{Draw, Handle, Window};

    olt::lattice! {
        /// The toolkit's widgets, and the application's own.
        pub mod form {
            extends crate::toolkit::ui;

            type Password <: Entry;
            type Slider <: Focusable & !Textual;
            /// What a form reads a value from. It cuts across both modules.
            type Input = Entry | Slider;

            impl Password for Password;
            impl Slider for Slider;

            assert_sub!(Input <: Focusable, "every input must be reachable by keyboard");
        }
    }

    pub struct Password(pub String);
    pub struct Slider(pub usize);

    impl Draw for Password {
        fn draw(&self) -> String {
            format!("{:_<12}", "*".repeat(self.0.len()))
        }
    }

    impl Draw for Slider {
        fn draw(&self) -> String {
            format!("{:-<12}", "=".repeat(self.0) + "o")
        }
    }

    /// Adds any widget of either module.
    pub fn add<W>(window: &mut Window<form::Kind>, widget: &W) -> Handle<W>
    where
        W: form::is::Widget + form::is::Kind + Draw,
    {
        window.children.push((form::Kind::of::<W>(), widget.draw()));
        Handle::new(window.children.len() - 1)
    }
}

use app::{Password, Slider, add, form};
use toolkit::{Button, Entry, Handle, Label, Window};

fn main() {
    let mut window = Window {
        children: Vec::new(),
        focus: None,
    };
    add(&mut window, &Label("Sign in"));
    let name = add(&mut window, &Entry("admin".to_owned()));
    let password = add(&mut window, &Password("secret".to_owned()));
    let timeout = add(&mut window, &Slider(4));
    add(&mut window, &Button("Continue"));

    // Handles of three Rust types go into one list, by what they have in common.
    let inputs: [Handle<form::Input>; 3] = [name.upcast(), password.upcast(), timeout.upcast()];
    window.focus(inputs[0]);
    window.announce(password);
    // window.announce(timeout); // error: `Slider` is not a subtype of `Spoken`

    for (position, (kind, drawn)) in window.children.iter().enumerate() {
        let cursor = if window.focus == Some(position) {
            '>'
        } else {
            ' '
        };
        let tab_stop = if kind.is_sub(form::Kind::Focusable) {
            ", tab stop"
        } else {
            ""
        };
        println!("{cursor} {drawn:12}  ({kind}{tab_stop})");
    }
}
