//! What `olt graph` draws.

use crate::{Folder, ZOO};

/// The lines of a diagram as `sub>sup`, sorted.
pub fn edges(lattice: &str, options: &[&str]) -> String {
    let dot = Folder::with(lattice)
        .run(&[&["graph", "zoo.olt"], options].concat())
        .quietly(0);
    let edges = dot.lines().filter(|line| line.contains("->"));
    let mut edges: Vec<_> = edges
        .map(|line| line.replace([' ', '"', '-', ';'], ""))
        .collect();
    edges.sort();
    edges.join(" ")
}

#[test]
fn draws_direct_supertypes_however_they_follow() {
    assert_eq!(
        edges("type A; type B <: A; type C <: A & B;", &[]),
        "B>A C>B"
    );
    assert_eq!(
        edges("enum E { X, Y } type Z <: E & !X;", &[]),
        "X>E Y>E Z>E"
    );
    assert_eq!(
        edges("enum E { X, Y } type Z <: E & !X; distributive;", &[]),
        "X>E Y>E Z>Y"
    );
    assert_eq!(
        edges("type O; type Seq<+T> <: O; type List<+E> <: Seq<E>;", &[]),
        "List>Seq Seq>O"
    );
    assert_eq!(
        edges(ZOO, &[]),
        "Canine>Animal Dog>Canine Dog>Pet Wolf>Canine"
    );
    assert_eq!(edges(ZOO, &["--nominal"]), "Dog>Animal Dog>Pet Wolf>Animal");
}

#[test]
fn draws_the_part_around_a_name() {
    let chain = "type A; type B <: A; type r#in <: B; type D <: r#in; type E <: D; type Aunt <: A;";
    assert_eq!(edges(chain, &["--around", "in"]), "B>A D>in E>D in>B");
    assert_eq!(
        edges(chain, &["--around", "r#in", "--depth", "1"]),
        "D>in in>B"
    );
    assert_eq!(
        edges(ZOO, &["--around", "Canine", "--nominal"]),
        "Canine>Animal Dog>Canine Wolf>Canine"
    );
    let folder = Folder::with(ZOO);
    folder
        .run(&["graph", "zoo.olt", "--around", "Wolv"])
        .assert_bad_input("did you mean `Wolf`?");
    folder
        .run(&["graph", "zoo.olt", "--depth", "1"])
        .assert_bad_input("--around");
}

#[test]
fn names_stay_text_in_every_format() {
    let folder = Folder::with(
        "type node; type end <: node; type _x_ = end; type Größe<+T> <: end;
         type Dodo <: Never; assert_sub!(Dodo <: Never);",
    );
    let draw = |format| {
        folder
            .run(&["graph", "zoo.olt", "--format", format])
            .quietly(0)
    };
    let dot = r#"digraph lattice {
    rankdir=BT;
    node [shape=box, style=rounded, fontname=Helvetica];
    "node";
    "end" [label="end = _x_"];
    "Größe" [label="Größe<T>"];
    "Dodo" [label="Dodo = Never"];
    "end" -> "node";
    "Größe" -> "end";
}
"#;
    assert_eq!(draw("dot"), dot);
    let mermaid = r#"flowchart BT
    n0("node")
    n1("end = #95;x_")
    n2("Größe#lt;T#gt;")
    n3("Dodo = Never")
    n1 --> n0
    n2 --> n1
"#;
    assert_eq!(draw("mermaid"), mermaid);
    assert!(draw("svg").contains(">Größe&lt;T&gt;</text>"));
}

#[test]
fn an_empty_lattice_gives_an_empty_diagram() {
    let svg = Folder::with("")
        .run(&["graph", "zoo.olt", "--format", "svg"])
        .quietly(0);
    assert!(svg.ends_with("</svg>\n") && !svg.contains("<text"));
    assert_eq!(edges("", &[]), "");
}

#[test]
fn json_lists_nodes_and_edges() {
    let folder = Folder::with(
        "type A; type B = A; type List<+T> <: A; type Dodo <: Never; assert_sub!(Dodo <: Never);",
    );
    let text = folder
        .run(&["graph", "zoo.olt", "--format", "json"])
        .quietly(0);
    let expected = serde_json::json!({
        "nodes": [
            {"name": "A", "params": [], "alias": false, "empty": false,
             "equivalent": [{"name": "B", "params": [], "alias": true}]},
            {"name": "List", "params": ["T"], "alias": false, "empty": false, "equivalent": []},
            {"name": "Dodo", "params": [], "alias": false, "empty": true, "equivalent": []},
        ],
        "edges": [{"sub": "List", "sup": "A"}],
    });
    assert_eq!(text.parse::<serde_json::Value>().unwrap(), expected);

    let text = Folder::with("")
        .run(&["graph", "zoo.olt", "-f", "json"])
        .quietly(0);
    let expected = serde_json::json!({"nodes": [], "edges": []});
    assert_eq!(text.parse::<serde_json::Value>().unwrap(), expected);
}
