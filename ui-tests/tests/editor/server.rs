//! A client of the Language Server Protocol for rust-analyzer, with one open file.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use serde_json::{Value, json};

/// The time for all answers together. It is there for a server that hangs, not for a slow machine.
const TIME_LIMIT: Duration = Duration::from_secs(600);

/// The codes of the errors by which a busy server has a request sent again.
const RETRY: [i64; 2] = [-32801, -32802];

pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    deadline: Instant,
    uri: String,
    /// The last number that was given to a request or to a version of the file.
    count: u64,
}

impl Server {
    /// Opens `src/lib.rs` of a crate, and waits until its macros are built.
    pub fn start(program: &Path, directory: &Path) -> Self {
        // Its macro server only loads what the Rust beside it has built.
        let mut path = vec![program.parent().unwrap().to_owned()];
        path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
        let mut process = Command::new(program)
            .env("PATH", env::join_paths(path).unwrap())
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_PROFILE_DEV_DEBUG", "0")
            .env("CARGO_TARGET_DIR", directory.join("target"))
            .env("RUST_SRC_PATH", core_alone(program, directory))
            .env_remove("CARGO")
            .env_remove("RUSTC")
            .current_dir(directory)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(directory.join("server.log")).unwrap())
            .spawn()
            .expect("OLT_RUST_ANALYZER is the path of a program");
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = channel();
        thread::spawn(move || while read(&mut output).is_some_and(|it| sender.send(it).is_ok()) {});
        let file = directory.join("src/lib.rs");
        let mut server = Self {
            process,
            messages,
            deadline: Instant::now() + TIME_LIMIT,
            uri: uri(&file),
            count: 0,
        };
        let options = json!({
            "cachePriming": { "enable": false },
            "checkOnSave": false,
            "diagnostics": { "experimental": { "enable": true } },
        });
        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "textDocument": { "diagnostic": {} },
        });
        let params = json!({
            "rootUri": uri(directory),
            "initializationOptions": options,
            "capabilities": capabilities,
        });
        server.request("initialize", params);
        server.send(json!({ "method": "initialized", "params": {} }));
        let status = server.receive(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        let text = fs::read_to_string(file).unwrap();
        let document =
            json!({ "uri": server.uri, "languageId": "rust", "version": 0, "text": text });
        let params = json!({ "textDocument": document });
        server.send(json!({ "method": "textDocument/didOpen", "params": params }));
        server
    }

    /// Replaces the text of the file, without saving it.
    pub fn edit(&mut self, text: &str) {
        self.count += 1;
        let params = json!({
            "textDocument": { "uri": self.uri, "version": self.count },
            "contentChanges": [{ "text": text }],
        });
        self.send(json!({ "method": "textDocument/didChange", "params": params }));
    }

    /// Sends the request `textDocument/{method}` about the file.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        loop {
            self.count += 1;
            let id = self.count;
            self.send(json!({ "id": id, "method": method, "params": params }));
            let mut answer = self.receive(|it| it["id"] == id && it["method"].is_null());
            match answer["error"]["code"].as_i64() {
                None => return answer["result"].take(),
                Some(code) if RETRY.contains(&code) => thread::sleep(Duration::from_millis(200)),
                Some(_) => panic!("{method} {params}: {answer}"),
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let (body, input) = (message.to_string(), self.process.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    /// The next message that is `wanted`.
    fn receive(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let left = self.deadline.checked_duration_since(Instant::now());
            let message = left.and_then(|left| self.messages.recv_timeout(left).ok());
            let message = message.expect("rust-analyzer has stopped or hangs: see its server.log");
            if wanted(&message) {
                return message;
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A source of the standard library that has only `core`. All of it would take long to read, and
/// Cargo would download its dependencies.
fn core_alone(program: &Path, directory: &Path) -> PathBuf {
    let core = program.with_file_name("../lib/rustlib/src/rust/library/core");
    let core = core.canonicalize().expect("rust-src is installed");
    let library = directory.with_file_name("library");
    fs::create_dir_all(&library).unwrap();
    let _ = fs::remove_file(library.join("core"));
    symlink(core, library.join("core")).unwrap();
    library
}

/// The next message, unless the server has ended.
fn read(output: &mut BufReader<impl Read>) -> Option<Value> {
    let mut length = 0;
    for header in output.lines() {
        match header.ok()?.split_once(": ") {
            Some(("Content-Length", value)) => length = value.parse().ok()?,
            Some(_) => {}
            None => break,
        }
    }
    serde_json::from_reader(output.take(length)).ok()
}

fn uri(path: &Path) -> String {
    let mut uri = String::from("file://");
    for &byte in path.as_os_str().as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}
