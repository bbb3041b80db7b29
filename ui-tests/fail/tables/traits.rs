olt::lattice! {
    mod door {
        enum State { Open, Shut, Broken }
        enum Event { Push, Pull }
    }
}

olt::table! {
    trait Next: door[State, Event] {
        (Open, Push) => door::Shut,
        (Shut, Pull) => door::Open,
        _ => !,
    }

    trait Gap: door[State, Event] { (Open, _) => u8 }
}

fn step<S: Next<E>, E>(_: S, _: E) {}

fn main() {
    step(door::Open, door::Push);
    step(door::Open, door::Pull);
    step(door::Broken, door::Push);
    step(door::Shut, door::Event);

    // Uses of a table with errors add none.
    let _: <door::Shut as Gap<door::Push>>::Output = "anything";
}
