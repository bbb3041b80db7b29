//! A lattice so large that rustdoc gets no blanket impls. It still checks the bounds in signatures.

use crate::scratch::{Crate, target};

#[test]
fn a_large_lattice_lists_implementors_and_meets_its_bounds() {
    let filler: String = (3..100)
        .map(|n| format!("type N{} <: N{n};\n", n + 1))
        .collect();
    let source = format!(
        "pub struct Part; pub struct Cog(Part); pub struct Gear<T>(Part, T);
        olt::lattice! {{
            #[olt(strict)]
            pub mod m {{
                type N0; type N1; type N2; type N3; {filler} type Deep<T> <: N100; type Twin; axiom Twin == N4;
                type Part; type Gear in Part; type Same; axiom Same == Gear;
                type Either = Gear | N0; type Low = N5 & N1 | N6; type List<+T> <: Part; axiom List<Gear> <: Gear;
                type Demux<V>; axiom Gear <: Demux<N0>; axiom Demux<N0> <: Demux<N1> & N2;
                impl Part for Part {{}} impl<T> Gear for Gear<T> {{ 0: Part }}
            }}
            pub mod n {{ extends super::m; type Cog in Gear; type Above >: Gear; type Pile<+T> <: T; impl Cog for Cog {{ 0: Part }} }}
            pub mod o {{ extends super::n; type Heap<T> <: Gear; type Top >: Any; }}
        }}
        pub struct Is<T: m::is::Gear>(T); pub struct Below<T: m::below::Part>(T);
        pub struct Has<T: m::has::Part>(T); pub struct Above<T: n::is::Above>(T);
        pub fn markers(_: Is<m::Gear>, _: Is<m::Same>, _: Is<n::Cog>, _: Is<olt::Never>, _: Above<m::Gear>) {{}}
        pub fn applied(_: Is<m::List<m::Gear>>, _: Below<m::List<u8>>) {{}}
        pub fn extended(_: Is<n::Pile<m::Gear>>, _: Below<o::Heap<u8>>, _: Has<Cog>) {{}}
        pub fn bound(_: Is<Gear<u8>>, _: Below<Gear<u8>>, _: Has<Gear<u8>>, _: Has<Part>, _: Above<Gear<u8>>) {{}}
        pub fn generic<T: m::is::Gear>(_: Below<T>, _: &dyn m::has::Part) {{}}
        pub struct Last<T: m::is::N100>(T); pub struct Twin<T: m::is::Twin>(T);
        pub struct Root<T: m::is::N3>(T); pub struct Under<T: m::below::N4 + m::below::Twin>(T);
        pub fn deep(_: Last<m::Deep<u8>>) {{}}
        pub fn equivalent<T: m::is::N4, U: m::below::Twin>(_: Twin<T>, _: Under<U>) {{}}
        pub fn alias<T: m::below::Low>(_: Under<T>) {{}}
        pub fn root<T: olt::Sub<m::N3>>(_: Root<T>) {{}}
        pub fn by_parts<T: m::is::Part + AsRef<Part>>(_: Has<T>) {{}}"
    );
    let printed = Crate::new("large", &source).cargo(&["doc", "--no-deps"], &[]);
    printed.unwrap_or_else(|errors| panic!("{errors}"));
    let page = std::fs::read_to_string(target().join("doc/large/m/is/trait.N5.html")).unwrap();
    assert!(page.contains("id=\"impl-N5-for-N6\"") && !page.contains("id=\"impl-N5-for-T\""));
}
