//! `#[olt::subsets]` in rust-analyzer.

use super::session::Session;

const OPENED: &str = "
pub mod bus {
    #[olt::subsets(enum Wire; enum Found = Wire & !Slow; enum Gone = Slow; type Slow = Missing;)]
    pub enum Fault {
        #[olt(in Wire)] Busy(u8),
        #[olt(in Wire)] Missing,
        Other,
    }
}

#[olt::subsets(include bus::Fault; enum Own = Denied | Other;)]
pub enum App { Denied }

pub fn run(wire: bus::Wire) -> App {
    let _ = (bus::Found::Busy(1), Own::Denied, App::Denied, App::Other);
    let _ = wire.split::<bus::Gone>();
    App::from(bus::Fault::Other)
}
";

pub fn names_lead_to_the_users_code(editor: &mut Session) {
    editor.save(OPENED);
    assert_eq!(editor.diagnostics(), [""; 0]);
    for (place, declaration) in [
        ("wire: bus::‸Wire", "enum «Wire»;"),
        ("Found::‸Busy", "«Busy»(u8)"),
        ("Own::‸Denied", "{ «Denied» }"),
        ("in ‸Wire", "enum «Wire»;"),
        ("= ‸Wire &", "enum «Wire»;"),
        ("!‸Slow", "type «Slow»"),
        ("= ‸Missing", "«Missing»,"),
        ("include bus::‸Fault", "enum «Fault»"),
        ("App::‸Other", "«include»"),
        ("Denied | ‸Other", "«include»"),
    ] {
        let found = editor.definition(place);
        let is_right = found.last().is_some_and(|it| it.contains(declaration));
        assert!(is_right, "{place}: {found:?}");
    }
    assert!(editor.hover("wire.‸split").contains("Takes a part off"));
    assert_eq!(editor.rename("enum ‸Found").len(), 2);
    editor.edit("bus::Fault::Other", "bus::‸");
    assert_eq!(editor.completions("from(bus::‸"), "Fault Found Gone Wire");
    editor.edit("= Missing", "= Mi‸");
    assert!(editor.completions("= Mi‸").contains("Missing"));
    for (old, new) in [
        ("Denied | Other", "Denied | Oth"),
        ("include bus::Fault", "include bus::Fa"),
    ] {
        editor.edit(old, new);
        let found = editor.definition("App::‸Denied");
        assert_eq!(found, ["pub enum App { «Denied» }"], "{new}");
    }
}
