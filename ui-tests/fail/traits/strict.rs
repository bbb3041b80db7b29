olt::lattice! {
    #[olt(strict)]
    mod lock {
        type Unlocked;
        type Routes <: Unlocked;
        type Cache <: Routes;
    }
    mod plugin { extends super::lock; type Log <: Routes; }
}

fn after_routes<T: lock::below::Routes>() {}

fn after_cache<T: olt::ProperSub<lock::Cache>>() {}

fn generic<T: lock::is::Routes>() {
    after_routes::<T>();
}

impl olt::ProperSub<lock::Cache> for lock::Cache {}

fn main() {
    after_routes::<lock::Routes>();
    after_cache::<plugin::Log>();
}

olt::lattice! {
    #[olt(strict)]
    mod cycle { type A; type Demux<V>; axiom Demux<A> <: A; axiom A <: Demux<A>; }
    #[olt(strict)]
    mod equal { type Free; type Shard<+S> <: Free; axiom Free == Shard<Free>; }
    #[olt(strict)]
    mod net { type V4; type V6; type Demux<V>; axiom Demux<V4> <: Demux<V6>; type Shard<S> <: V4; }
    mod merged { extends super::net; axiom Demux<V4> == Demux<V6>; }
    mod raised { extends super::net; type Root; type Alike = Shard<Root>; axiom V4 == Alike; }
}

fn backwards(_: impl olt::ProperSub<net::Demux<net::V4>>) {
    backwards(net::Demux::<net::V6>(std::marker::PhantomData))
}
