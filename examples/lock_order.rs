//! Mutexes that cannot be locked out of order, in a small router.
//!
//! Threads that all take locks in one order cannot deadlock. Here that order is a lattice, and
//! `A <: B` says that `A` comes before `B`: `B` may be locked while `A` is held. It need not be a chain
//! or a tree: routes and sockets are unrelated, and both come before the counters.

mod ordered {
    use std::marker::PhantomData;
    use std::sync::{Mutex, MutexGuard};

    use olt::ProperSub;

    /// A thread's right to take the locks that come after the level `L`.
    pub struct Held<'a, L>(PhantomData<(&'a mut (), L)>);

    /// A mutex at the level `L`.
    pub struct Lock<L, T>(Mutex<T>, PhantomData<L>);

    impl<L, T> Lock<L, T> {
        pub fn new(value: T) -> Self {
            Self(Mutex::new(value), PhantomData)
        }

        /// Borrows the earlier right for as long as the guard lives, and gives a narrower one.
        pub fn lock<'a, H>(&'a self, _: &'a mut Held<'_, H>) -> (MutexGuard<'a, T>, Held<'a, L>)
        where
            H: ProperSub<L>,
        {
            (self.0.lock().unwrap(), Held(PhantomData))
        }
    }

    /// Starts a thread with the only right that it will have.
    pub fn spawn<'scope, First, R: Send + 'scope>(
        scope: &'scope std::thread::Scope<'scope, '_>,
        work: impl FnOnce(&mut Held<'_, First>) -> R + Send + 'scope,
    ) -> std::thread::ScopedJoinHandle<'scope, R> {
        scope.spawn(|| work(&mut Held(PhantomData)))
    }
}

use std::collections::BTreeMap;

use level::{Counters, Devices, Routes, Sockets, Unlocked, V4, V6, below};
use olt::ProperSub;
use ordered::{Held, Lock, spawn};

olt::lattice! {
    #[olt(strict)]
    mod level {
        type Unlocked <: Devices;
        type Devices <: Routes & Sockets<V4>;
        type Routes <: Counters;
        /// A level for each version of IP.
        type Sockets<Version> <: Counters;
        axiom Sockets<V4> <: Sockets<V6>;
        type Counters;

        type V4;
        type V6;
    }
}

type Port = u16;

/// The packets that wait at each port.
type Queues<Version> = Lock<Sockets<Version>, BTreeMap<Port, usize>>;

struct Router {
    devices: Lock<Devices, Vec<&'static str>>,
    /// From a port to the position of a device.
    routes: Lock<Routes, BTreeMap<Port, usize>>,
    v4: Queues<V4>,
    v6: Queues<V6>,
    counters: Lock<Counters, BTreeMap<&'static str, usize>>,
}

impl Router {
    /// Can be called with any lock held but that of the counters.
    fn count(&self, held: &mut Held<'_, impl below::Counters>, event: &'static str) {
        let (mut counters, _) = self.counters.lock(held);
        *counters.entry(event).or_default() += 1;
    }

    fn send(&self, held: &mut Held<'_, impl below::Devices>, port: Port) {
        // What comes before the devices comes before the counters, so this needs no second bound.
        self.count(held, "sent");
        let (devices, mut held) = self.devices.lock(held);
        let (routes, mut held) = self.routes.lock(&mut held);
        // self.devices.lock(&mut held); // error: `Routes` is not a proper subtype of `Devices`
        // self.routes.lock(&mut held);  // error: `Routes` is not a proper subtype of `Routes`
        let device = routes.get(&port).map(|&position| devices[position]);
        self.count(&mut held, device.unwrap_or("no route"));
    }

    fn receive<V, H>(&self, held: &mut Held<'_, H>, queues: &Queues<V>, port: Port)
    where
        H: ProperSub<Sockets<V>>,
    {
        let (mut queues, mut held) = queues.lock(held);
        match queues.get_mut(&port) {
            Some(waiting) => *waiting += 1,
            None => self.count(&mut held, "no socket"),
        }
    }
}

fn main() {
    let router = Router {
        devices: Lock::new(vec!["eth0", "wlan0"]),
        routes: Lock::new(BTreeMap::from([(22, 0), (80, 1), (443, 1)])),
        v4: Lock::new(BTreeMap::from([(80, 0), (443, 0)])),
        v6: Lock::new(BTreeMap::from([(443, 0)])),
        counters: Lock::new(BTreeMap::new()),
    };
    let ports = || [22, 80, 443, 8080].into_iter().cycle().take(1000);
    std::thread::scope(|scope| {
        spawn(scope, |held: &mut Held<'_, Unlocked>| {
            ports().for_each(|port| router.send(held, port))
        });
        spawn(scope, |held: &mut Held<'_, Unlocked>| {
            for port in ports() {
                router.receive(held, &router.v4, port);
                router.receive(held, &router.v6, port);
            }
        });
    });
    std::thread::scope(|scope| {
        spawn(scope, |held: &mut Held<'_, Unlocked>| {
            // Only in this order: `Sockets<V6>` is not a proper subtype of `Sockets<V4>`.
            let (v4, mut held) = router.v4.lock(held);
            let (v6, mut held) = router.v6.lock(&mut held);
            let (counters, _) = router.counters.lock(&mut held);
            println!("waiting: {v4:?} and {v6:?}\ncounted: {counters:?}");
        });
    });
}
