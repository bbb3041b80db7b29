//! Lays out the DOT file `GRAPH` with the crate layout-rs, and prints the seconds and then the SVG.

use layout::backends::svg::SVGWriter;
use layout::gv::{DotParser, GraphBuilder};

fn main() {
    let dot = std::fs::read_to_string(GRAPH).unwrap();
    let start = std::time::Instant::now();
    let mut builder = GraphBuilder::new();
    builder.visit_graph(&DotParser::new(&dot).process().unwrap());
    let mut writer = SVGWriter::new();
    builder.get().do_it(false, false, false, &mut writer);
    let svg = writer.finalize();
    println!("{}\n{svg}", start.elapsed().as_secs_f64());
}
