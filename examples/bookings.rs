//! A service that books rooms. Each function returns exactly the errors that it has, and all of those
//! types come from one declaration.
//!
//! Its requests are the arguments, such as `"book oak 9 ada"`, `"move oak elm 9 ada"` or `"cancel oak 9 ada"`.
//! Without any it runs a short script.

use std::collections::BTreeMap;
use std::num::ParseIntError;
use std::ops::Range;

const ROOMS: [&str; 2] = ["oak", "elm"];
const OPEN: Range<u8> = 8..18;

const SCRIPT: [&str; 8] = [
    "book oak 9 ada",
    "book oak 9 bob",
    "book attic 9 bob",
    "book oak noon bob",
    "cancel oak 9 bob",
    "move oak elm 9 ada",
    "cancel oak 9 ada",
    "move oak elm 9 ada",
];

olt::lattice! {
    mod errors {
        #[olt(values)]
        #[derive(Debug)]
        enum Error {
            BadRequest {
                Usage,
                BadSlot { BadHour(ParseIntError), Closed { hour: u8 }, NoSuchRoom(String) },
            },
            Refusal {
                Taken { by: String },
                NoAccess { NotBooked, NotYours },
            },
        }
        /// What is left to go wrong if it does not matter whether there is a booking.
        type Conflict = Refusal & !NotBooked;
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Slot {
    room: &'static str,
    hour: u8,
}

impl Slot {
    fn parse(room: &str, hour: &str) -> Result<Self, errors::BadSlot> {
        let hour = hour.parse().map_err(errors::BadHour)?;
        if !OPEN.contains(&hour) {
            return Err(errors::BadSlot::Closed { hour });
        }
        let known = ROOMS.into_iter().find(|&known| known == room);
        let room = known.ok_or_else(|| errors::NoSuchRoom(room.to_owned()))?;
        Ok(Self { room, hour })
    }
}

#[derive(Default)]
struct Calendar {
    owners: BTreeMap<Slot, String>,
}

impl Calendar {
    fn book(&mut self, slot: Slot, user: &str) -> Result<(), errors::Taken> {
        if let Some(owner) = self.owners.get(&slot) {
            return Err(errors::Taken { by: owner.clone() });
        }
        self.owners.insert(slot, user.to_owned());
        Ok(())
    }

    fn check_owner(&self, slot: Slot, user: &str) -> Result<(), errors::NoAccess> {
        let owner = self.owners.get(&slot).ok_or(errors::NotBooked)?;
        if owner != user {
            return Err(errors::NoAccess::NotYours);
        }
        Ok(())
    }

    /// Cancelling twice is fine. That case is handled here, and callers cannot even match on it.
    fn cancel(&mut self, slot: Slot, user: &str) -> Result<(), errors::NotYours> {
        if let Err(error) = self.check_owner(slot, user) {
            error.split::<errors::NotBooked>()?;
        }
        self.owners.remove(&slot);
        Ok(())
    }

    fn relocate(&mut self, from: Slot, to: Slot, user: &str) -> Result<(), errors::Refusal> {
        self.check_owner(from, user)?;
        self.book(to, user)?;
        Ok(self.cancel(from, user)?)
    }

    fn handle(&mut self, request: &str) -> Result<(), errors::Error> {
        match Vec::from_iter(request.split_whitespace())[..] {
            ["book", room, hour, user] => self.book(Slot::parse(room, hour)?, user)?,
            ["cancel", room, hour, user] => self.cancel(Slot::parse(room, hour)?, user)?,
            ["move", from, to, hour, user] => {
                self.relocate(Slot::parse(from, hour)?, Slot::parse(to, hour)?, user)?;
            }
            _ => return Err(errors::Error::Usage),
        }
        Ok(())
    }

    fn respond(&mut self, request: &str) -> String {
        match self.handle(request) {
            Ok(()) => "200 done".to_owned(),
            Err(error) => format!("{} {}", status(&error), message(error)),
        }
    }
}

/// A new leaf gets the status of its group. In a new group, it fails the build here.
fn status(error: &errors::Error) -> u16 {
    match error {
        olt::pattern!(errors::Error: NoSuchRoom | NotBooked) => 404,
        olt::pattern!(errors::Error: BadRequest) => 400,
        olt::pattern!(errors::Error: Conflict) => 409,
    }
}

/// With thiserror, these would be `#[error(..)]` attributes on the leaves.
fn message(error: errors::Error) -> String {
    match error {
        errors::Error::Usage => "expected `book`, `cancel` or `move`, and its arguments".to_owned(),
        errors::Error::BadHour(reason) => format!("that is no hour: {reason}"),
        errors::Error::Closed { hour } => format!("we are closed at {hour}:00"),
        errors::Error::NoSuchRoom(room) => format!("there is no room {room}"),
        errors::Error::Taken { by } => format!("{by} has booked it"),
        errors::Error::NotBooked => "nobody has booked it".to_owned(),
        errors::Error::NotYours => "that booking is not yours".to_owned(),
    }
}

fn main() {
    let mut requests = Vec::from_iter(std::env::args().skip(1));
    if requests.is_empty() {
        requests = SCRIPT.map(String::from).into();
    }
    let mut calendar = Calendar::default();
    for request in requests {
        println!("{request:<20} {}", calendar.respond(&request));
    }
}

#[test]
fn each_request_of_the_script_gets_its_status() {
    let mut calendar = Calendar::default();
    let statuses = SCRIPT.map(|request| calendar.respond(request)[..3].to_owned());
    assert_eq!(
        statuses,
        ["200", "409", "404", "400", "409", "200", "200", "404"]
    );
}
