//! A client for sending mail, whose illegal steps fail `cargo check`.
//!
//! The table is the whole protocol: for each state and command, the next state. It becomes a trait, so
//! a session's state is a type, and one generic method serves all commands.

use std::marker::PhantomData;

olt::lattice! {
    mod mail {
        enum State { Open { Connected, Greeted { Idle, HasSender, HasRecipient } }, Closed }
        enum Command { Hello, Sender, Recipient, Body, Reset, Quit }
    }
}

olt::table! {
    /// The state after a command.
    trait Next: mail[State, Command] {
        (Connected, Hello) | (Greeted, Reset) | (HasRecipient, Body) => mail::Idle,
        (Idle, Sender) => mail::HasSender,
        (HasSender | HasRecipient, Recipient) => mail::HasRecipient,
        (Open, Quit) => mail::Closed,
        _ => !,
    }
}

struct Session<S> {
    transcript: Vec<String>,
    state: PhantomData<S>,
}

impl Session<mail::Connected> {
    fn connect() -> Self {
        Self {
            transcript: Vec::new(),
            state: PhantomData,
        }
    }
}

impl<S> Session<S> {
    fn send<C: mail::is::Kind>(mut self, _command: C, argument: &str) -> Session<S::Output>
    where
        S: Next<C>,
    {
        self.transcript
            .push(format!("{} {argument}", mail::Kind::of::<C>()));
        Session {
            transcript: self.transcript,
            state: PhantomData,
        }
    }
}

fn main() {
    let session = Session::connect().send(mail::Hello, "example.org");
    let session = session.send(mail::Sender, "shop@example.org");
    // session.send(mail::Body, "Hi"); // error: the table `Next` gives no type for `(HasSender, Body)`
    let session = session.send(mail::Recipient, "orders@example.com");
    let session = session.send(mail::Recipient, "billing@example.com");
    let session = session.send(mail::Body, "Your order has shipped.");
    let closed: Session<mail::Closed> = session.send(mail::Quit, "");
    println!("{}", closed.transcript.join("\n"));
}
