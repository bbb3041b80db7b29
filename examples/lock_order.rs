//! Mutexes that cannot be locked out of order, in a small router.
//!
//! Threads that all take locks in one order cannot deadlock. Here that order is a lattice, and
//! `A <: B` says that `A` may be locked while `B` is held. It need not be a chain or a tree: routes
//! and sockets are unrelated, and both come before the counters.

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
            L: ProperSub<H>,
        {
            (self.0.lock().unwrap(), Held(PhantomData))
        }
    }

    /// Starts a thread with the only right that it will have.
    pub fn spawn<'scope, Top, R: Send + 'scope>(
        scope: &'scope std::thread::Scope<'scope, '_>,
        work: impl FnOnce(&mut Held<'_, Top>) -> R + Send + 'scope,
    ) -> std::thread::ScopedJoinHandle<'scope, R> {
        scope.spawn(|| work(&mut Held(PhantomData)))
    }
}

use std::collections::BTreeMap;

use olt::ProperSub;
use ordered::{Held, Lock, spawn};

olt::lattice! {
    #[olt(strict)]
    mod level {
        type Unlocked;
        type Devices <: Unlocked;
        type Routes <: Devices;
        type Sockets <: Devices;
        type Counters <: Routes & Sockets;
    }
}

type Port = u16;

struct Router {
    devices: Lock<level::Devices, Vec<&'static str>>,
    /// From a port to the position of a device.
    routes: Lock<level::Routes, BTreeMap<Port, usize>>,
    /// The packets that wait at each port.
    sockets: Lock<level::Sockets, BTreeMap<Port, usize>>,
    counters: Lock<level::Counters, BTreeMap<&'static str, usize>>,
}

impl Router {
    /// Can be called with any lock held but that of the counters.
    fn count<H>(&self, held: &mut Held<'_, H>, event: &'static str)
    where
        level::Counters: ProperSub<H>,
    {
        let (mut counters, _) = self.counters.lock(held);
        *counters.entry(event).or_default() += 1;
    }

    fn send(&self, held: &mut Held<'_, level::Unlocked>, port: Port) {
        let (devices, mut held) = self.devices.lock(held);
        let (routes, mut held) = self.routes.lock(&mut held);
        // self.devices.lock(&mut held); // error: `Devices` is not a proper subtype of `Routes`
        // self.routes.lock(&mut held);  // error: `Routes` is not a proper subtype of `Routes`
        let device = routes.get(&port).map(|&position| devices[position]);
        self.count(&mut held, device.unwrap_or("no route"));
    }

    fn receive(&self, held: &mut Held<'_, level::Unlocked>, port: Port) {
        let (mut sockets, mut held) = self.sockets.lock(held);
        match sockets.get_mut(&port) {
            Some(waiting) => *waiting += 1,
            None => self.count(&mut held, "no socket"),
        }
    }
}

fn main() {
    let router = Router {
        devices: Lock::new(vec!["eth0", "wlan0"]),
        routes: Lock::new(BTreeMap::from([(22, 0), (80, 1), (443, 1)])),
        sockets: Lock::new(BTreeMap::from([(80, 0), (443, 0)])),
        counters: Lock::new(BTreeMap::new()),
    };
    let ports = || [22, 80, 443, 8080].into_iter().cycle().take(1000);
    std::thread::scope(|scope| {
        spawn(scope, |held| {
            ports().for_each(|port| router.send(held, port))
        });
        spawn(scope, |held| {
            ports().for_each(|port| router.receive(held, port))
        });
    });
    std::thread::scope(|scope| {
        spawn(scope, |held: &mut Held<'_, level::Unlocked>| {
            let (sockets, mut held) = router.sockets.lock(held);
            let (counters, _) = router.counters.lock(&mut held);
            println!("waiting: {sockets:?}\ncounted: {counters:?}");
        });
    });
}
