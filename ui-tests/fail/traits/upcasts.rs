pub struct Part;
pub struct Cog(Part);
pub struct Loose;
pub struct Gear {
    base: Part,
}

olt::lattice! {
    mod kit {
        type Part; type Cog in Part; type Loose in Part;
        impl Part for Part {}
        impl Cog for Cog { 0: Part }
        impl Loose for Loose;
    }
    mod more { extends super::kit; type Gear in Part; impl Gear for Gear { bsae: Part } }
    #[olt(upcast(mut))]
    mod greedy { extends super::kit; }
}

mod mistakes {
    pub struct A;
    pub struct B(A);
    pub struct C;
    pub struct D(C);
    pub struct E(F);
    pub struct F(Box<E>);
    pub struct G;

    olt::lattice! {
        mod unrelated { type A; type B; impl A for A {} impl B for B { 0: A } }
        mod no_braces { type C; type D in C; impl C for C; impl D for D { 0: C } }
        mod circle { type E; type F in E; impl E for E { 0: F } impl F for F { 0: E } }
        mod named { type has; type G; impl G for G {} }
        mod marker { type A; type List<T>; impl<T> A for marker::List<T>; }
    }

    // Neither adds an error.
    fn lend(b: &impl unrelated::has::B) -> &A {
        b.as_ref()
    }
    fn call(b: &B) -> &A {
        lend(b)
    }
}

fn part(_: &impl kit::has::Part) {}

fn by_struct<T: olt::Sub<Part>>() {}

fn change(cog: &mut impl kit::has::Cog) {
    AsMut::<Part>::as_mut(cog);
}

fn main() {
    part(&Loose);
    by_struct::<Cog>();
    let _: Part = Cog(Part).into();
}

// A later field is one error too, though it leads to two types.
mod later {
    pub struct A;
    pub struct B;
    pub struct C(B);
    pub struct D(A, C);

    olt::lattice! {
        mod misnamed {
            type A; type B; type C <: B; type D <: A & C;
            impl A for A {} impl B for B {} impl C for C { 0: B } impl D for D { 0: A, 2: C }
        }
    }
}
