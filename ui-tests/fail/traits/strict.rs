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
