//! A widget tree with upcasts between ordinary structs. It takes its classes from two crates: the
//! toolkit in `toolkit/`, and the plug-in in `slider/`.

use slider::Slider;
use toolkit::{Button, Control, Handle, Label, Panel, focus};

fn main() {
    let title = Handle::new(Label("Settings"));
    let volume = Slider::at(4);
    let save = Handle::new(Button("Save"));
    let sound = Handle::new(Panel("Sound", vec![volume.upcast()]));
    let children = vec![title.upcast(), sound.upcast(), save.upcast()];
    let window = Handle::new(Panel("Window", children));

    for (depth, widget) in window.walk() {
        let is_control = widget.downcast::<Control>().is_some();
        let note = if is_control { "  (tab stop)" } else { "" };
        println!("{}{}{note}", "  ".repeat(depth), widget.draw());
    }

    // The toolkit has never heard of sliders, and its bounds take them all the same.
    focus(&volume);
    focus(&save.upcast::<Control>());
    // focus(&title);             // error: `Label` is not a subtype of `Focusable`
    // volume.upcast::<Button>(); // error: `Slider` is not a subtype of `Button`
}
