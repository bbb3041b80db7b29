mod disk {
    pub enum Plain { Full }
}

#[olt::subsets(include disk::Plain; enum Mine = Own;)]
#[derive(Debug)]
enum Error { Own }

fn main() {
    let _: Error = Mine::Own.into();
}
