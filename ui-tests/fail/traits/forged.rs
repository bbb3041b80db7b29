olt::lattice! {
    mod zoo {
        type Pet;
        type Wolf;
    }
}

struct Mine;
struct Unsized([u8]);

impl zoo::is::Pet for zoo::Wolf {}
impl zoo::is::Pet for Unsized {}
impl olt::Sub<zoo::Pet> for Mine {}
impl zoo::is::Kind for Mine {}

fn main() {}
