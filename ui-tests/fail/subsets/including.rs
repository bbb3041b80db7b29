mod disk {
    #[olt::subsets]
    pub enum Error<'a, E> { Io(E), Full { name: &'a str } }
}

mod net {
    #[olt::subsets]
    pub enum Error { Io(u8), Late }
}

#[olt::subsets(include disk::Error<'static, u8> as Disk, net::Error;)]
enum Clash {}

#[olt::subsets(include disk::Error<'static, u8>, net::Error;)]
enum SameName {}

#[olt::subsets(include net::Error;)]
enum Unmarked { Late }

#[olt::subsets(include net::Error;)]
enum OtherFields { #[olt(merge)] Io { code: u8 } }

#[olt::subsets(include net::Error;)]
enum OtherType { #[olt(merge)] Io(String) }

#[olt::subsets(include net::Error;)]
enum NothingToMerge { #[olt(merge)] Early }

#[olt::subsets(include disk::Error<u8>; enum Big = Full;)]
enum Arguments { Own }

#[olt::subsets(include net::Error;)]
#[repr(u8)]
enum Numbered { Own }

#[olt::subsets(include net::Error; enum Part = Io;)]
#[olt(views)]
enum ManyConversions { #[olt(merge)] Io(u16) }

#[olt::subsets(include net::Error;)]
#[olt(without(eror))]
enum NothingToDrop {}

fn main() {
    let _: Clash = net::Error::Late.into();
    let _ = (Unmarked::Late, Arguments::Own, Numbered::Io(1));
}
