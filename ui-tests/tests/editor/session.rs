//! What a person does in an editor. A place is given as some text of the file, with `‸` at the cursor.

use serde_json::{Value, json};

use super::server::Server;

pub struct Session {
    server: Server,
    saved: &'static str,
    text: String,
}

impl Session {
    pub fn new(server: Server, saved: &'static str) -> Self {
        let text = saved.to_owned();
        Self {
            server,
            saved,
            text,
        }
    }

    /// Replaces the whole text, and takes that for the saved one.
    pub fn save(&mut self, text: &'static str) {
        self.saved = text;
        self.edit("", "");
    }

    /// Goes back to the saved text, and replaces a part of it.
    pub fn edit(&mut self, old: &str, new: &str) {
        assert!(self.saved.contains(old), "{old}");
        self.text = self.saved.replacen(old, &new.replace('‸', ""), 1);
        self.server.edit(&self.text);
    }

    /// The lines that "go to definition" leads to, each with the name in `«»`.
    pub fn definition(&mut self, place: &str) -> Vec<String> {
        let found = self.ask("definition", place, json!({}));
        self.lines(&found)
    }

    pub fn references(&mut self, place: &str) -> Vec<String> {
        let params = json!({ "context": { "includeDeclaration": false } });
        let found = self.ask("references", place, params);
        self.lines(&found)
    }

    /// The lines that a rename would change.
    pub fn rename(&mut self, place: &str) -> Vec<String> {
        let edit = self.ask("rename", place, json!({ "newName": "New" }));
        let [file] = list(&edit["documentChanges"]) else {
            panic!("{edit}");
        };
        self.lines(&file["edits"])
    }

    pub fn hover(&mut self, place: &str) -> String {
        let found = self.ask("hover", place, json!({}));
        found["contents"]["value"].as_str().unwrap_or("").to_owned()
    }

    /// The names that are offered, in order, without repeats and with spaces between.
    pub fn completions(&mut self, place: &str) -> String {
        let found = self.ask("completion", place, json!({}));
        let mut names = Vec::from_iter(list(&found["items"]).iter().map(|item| {
            let label = item["label"].as_str().unwrap();
            label.split(['<', '(', '!', ':', ' ']).next().unwrap()
        }));
        names.sort_unstable();
        names.dedup();
        names.join(" ")
    }

    /// The first line of each of rust-analyzer's own errors and warnings.
    pub fn diagnostics(&mut self) -> Vec<String> {
        let found = self.server.ask("diagnostic", json!({}));
        let all = list(&found["items"]).iter();
        let shown = all.filter(|item| item["severity"].as_u64() <= Some(2));
        let lines = shown.filter_map(|item| item["message"].as_str()?.lines().next());
        lines.map(str::to_owned).collect()
    }

    fn ask(&mut self, method: &str, place: &str, mut params: Value) -> Value {
        let (before, after) = place.split_once('‸').unwrap();
        let start = self.text.find(&[before, after].concat()).expect(place);
        let before = &self.text[..start + before.len()];
        let line = before.rsplit('\n').next().unwrap();
        params["position"] =
            json!({ "line": before.matches('\n').count(), "character": line.len() });
        self.server.ask(method, params)
    }

    /// Shows some locations or edits, in the order of the file.
    fn lines(&self, found: &Value) -> Vec<String> {
        let mut ranges = Vec::new();
        for location in list(found) {
            let uri = location["uri"].as_str();
            let is_elsewhere = uri.is_some_and(|uri| !uri.ends_with("crate/src/lib.rs"));
            assert!(!is_elsewhere, "{location}");
            let number =
                |end: &str, field| location["range"][end][field].as_u64().unwrap() as usize;
            let [start, end] = ["start", "end"].map(|end| number(end, "character"));
            ranges.push((number("start", "line"), start, end));
        }
        ranges.sort_unstable();
        ranges.dedup();
        let lines = ranges.into_iter().map(|(line, start, end)| {
            let mut line = self.text.lines().nth(line).unwrap().to_owned();
            line.insert(end.clamp(start, line.len()), '»');
            line.insert(start, '«');
            line.trim().to_owned()
        });
        lines.collect()
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
