//! A service that books rooms. Each module declares its own errors, each function returns exactly
//! those that it has, and the service joins them into one flat enum.
//!
//! Its requests are the arguments, such as `"book oak 9 ada"`, `"move oak elm 9 ada"` or `"cancel oak 9 ada"`.
//! Without any it runs a short script.

use calendar::Calendar;
use slot::Slot;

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

mod slot {
    use std::num::ParseIntError;
    use std::ops::Range;

    const ROOMS: [&str; 2] = ["oak", "elm"];
    const OPEN: Range<u8> = 8..18;

    #[olt::subsets]
    #[derive(Debug, thiserror::Error)]
    pub enum BadSlot {
        #[error("that is no hour: {0}")]
        BadHour(#[from] ParseIntError),
        #[error("we are closed at {hour}:00")]
        Closed { hour: u8 },
        #[error("there is no room {0}")]
        NoSuchRoom(String),
    }

    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Slot {
        room: &'static str,
        hour: u8,
    }

    impl Slot {
        pub fn parse(room: &str, hour: &str) -> Result<Self, BadSlot> {
            let hour = hour.parse()?;
            if !OPEN.contains(&hour) {
                return Err(BadSlot::Closed { hour });
            }
            let known = ROOMS.into_iter().find(|&known| known == room);
            let room = known.ok_or_else(|| BadSlot::NoSuchRoom(room.to_owned()))?;
            Ok(Self { room, hour })
        }
    }
}

mod calendar {
    use std::collections::BTreeMap;

    use crate::slot::Slot;

    #[olt::subsets(
        enum BookError = Taken;
        enum NoAccess = NotBooked | NotYours;
        enum Absent = NotBooked;
        enum CancelError = NoAccess & !Absent;
    )]
    #[derive(Debug, thiserror::Error)]
    pub enum Refusal {
        #[error("{by} has booked it")]
        Taken { by: String },
        #[error("nobody has booked it")]
        NotBooked,
        #[error("that booking is not yours")]
        NotYours,
    }

    #[derive(Default)]
    pub struct Calendar {
        owners: BTreeMap<Slot, String>,
    }

    impl Calendar {
        pub fn book(&mut self, slot: Slot, user: &str) -> Result<(), BookError> {
            if let Some(owner) = self.owners.get(&slot) {
                return Err(BookError::Taken { by: owner.clone() });
            }
            self.owners.insert(slot, user.to_owned());
            Ok(())
        }

        fn check_owner(&self, slot: Slot, user: &str) -> Result<(), NoAccess> {
            let owner = self.owners.get(&slot).ok_or(NoAccess::NotBooked)?;
            if owner != user {
                return Err(NoAccess::NotYours);
            }
            Ok(())
        }

        /// Cancelling twice is fine. That case is handled here, and callers cannot even match on it.
        pub fn cancel(&mut self, slot: Slot, user: &str) -> Result<(), CancelError> {
            if let Err(error) = self.check_owner(slot, user) {
                error.split::<Absent>()?;
            }
            self.owners.remove(&slot);
            Ok(())
        }

        pub fn relocate(&mut self, from: Slot, to: Slot, user: &str) -> Result<(), Refusal> {
            self.check_owner(from, user)?;
            self.book(to, user)?;
            Ok(self.cancel(from, user)?)
        }
    }
}

#[olt::subsets(
    include slot::BadSlot, calendar::Refusal, calendar::BookError, calendar::CancelError;
    type NotFound = NoSuchRoom | NotBooked;
)]
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("expected `book`, `cancel` or `move`, and its arguments")]
    Usage,
}

fn handle(calendar: &mut Calendar, request: &str) -> Result<(), Error> {
    match Vec::from_iter(request.split_whitespace())[..] {
        ["book", room, hour, user] => calendar.book(Slot::parse(room, hour)?, user)?,
        ["cancel", room, hour, user] => calendar.cancel(Slot::parse(room, hour)?, user)?,
        ["move", from, to, hour, user] => {
            calendar.relocate(Slot::parse(from, hour)?, Slot::parse(to, hour)?, user)?;
        }
        _ => return Err(Error::Usage),
    }
    Ok(())
}

/// A new variant of a module gets the status of that module. Any other fails the build here.
fn status(error: &Error) -> u16 {
    match error {
        olt::pattern!(Error: NotFound) => 404,
        olt::pattern!(Error: Usage | BadSlot & !NotFound) => 400,
        olt::pattern!(Error: Refusal & !NotFound) => 409,
    }
}

fn respond(calendar: &mut Calendar, request: &str) -> String {
    match handle(calendar, request) {
        Ok(()) => "200 done".to_owned(),
        Err(error) => format!("{} {error}", status(&error)),
    }
}

fn main() {
    let mut requests = Vec::from_iter(std::env::args().skip(1));
    if requests.is_empty() {
        requests = SCRIPT.map(String::from).into();
    }
    let mut calendar = Calendar::default();
    for request in requests {
        println!("{request:<20} {}", respond(&mut calendar, &request));
    }
}

#[test]
fn each_request_of_the_script_gets_its_status() {
    let mut calendar = Calendar::default();
    let statuses = SCRIPT.map(|request| respond(&mut calendar, request)[..3].to_owned());
    assert_eq!(
        statuses,
        ["200", "409", "404", "400", "409", "200", "200", "404"]
    );
}
