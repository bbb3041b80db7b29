//! A widget tree with upcasts between ordinary structs. It takes its classes from two crates: the
//! toolkit in `toolkit/`, and the plug-in in `slider/`.

use slider::Slider;
use toolkit::{Button, Label, Panel, Widget, focus};

fn main() {
    let hint = Label(Widget {
        title: "Drag to change",
    });
    let mut volume = Slider::new("Volume", 4);
    let save = Button::new("Save", || println!("saved"));

    // The toolkit has never heard of sliders, and its bounds take them all the same.
    focus(&volume);
    focus(&save);
    // focus(&hint); // error: `Label` cannot be upcast to `Control`

    // A struct has the fields and methods of its superclasses.
    volume.is_enabled = false;
    focus(&volume);
    println!("{} stays at {}", volume.title, volume.value);

    save.press();
    let panel = Panel::new(
        "Sound",
        vec![Box::new(hint), Box::new(volume), Box::new(save)],
    );
    println!("{}", panel.draw());
}
