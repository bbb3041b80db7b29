//! What one source file imports and mentions, read from its tokens.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path.
pub type Path = Vec<String>;

/// One leaf of a `use` item.
pub struct Import {
    /// The name that it brings into scope, or `*`.
    pub name: String,
    pub path: Path,
    /// Whether the `use` is `pub` in any way.
    pub is_reexport: bool,
}

#[derive(Default)]
pub struct Module {
    pub imports: Vec<Import>,
    /// The paths outside `use` items, lone identifiers included.
    pub mentions: BTreeSet<Path>,
}

impl Module {
    pub fn parse(source: &str) -> Self {
        let mut module = Self::default();
        module.scan(source.parse().unwrap(), 0);
        module
    }

    /// Inline modules count as part of their file. The tokens lie in `depth` of them.
    fn scan(&mut self, tokens: TokenStream, depth: usize) {
        let tokens = Vec::from_iter(tokens);
        let words = words(&tokens);
        let words = Vec::from_iter(words.iter().map(String::as_str));
        let mut at = 0;
        while at < tokens.len() {
            at += match (&words[at..], &words[..at]) {
                // Generated code and unit tests are no part of the module's own code.
                (["quote" | "quote_spanned", "!", ..] | ["mod", "tests", ..], _) => 3,
                (["mod", _, "{}", ..], _) => {
                    self.scan(contents(&tokens[at + 2]), depth + 1);
                    3
                }
                (["use", next, ..], before) if *next != "<" => {
                    let length = words[at..].iter().position(|&word| word == ";").unwrap();
                    let is_reexport = matches!(before, [.., "pub"] | [.., "pub", "()"]);
                    self.use_tree(&tokens[at + 1..at + length], &[], depth, is_reexport);
                    length
                }
                (["{}" | "()" | "[]", ..], _) => {
                    self.scan(contents(&tokens[at]), depth);
                    1
                }
                (_, [.., ".", "."]) | (_, []) => self.mention(&words[at..], depth),
                (_, [.., "." | "$" | "fn" | "mod"] | [.., ":", ":"]) => 1,
                _ => self.mention(&words[at..], depth),
            };
        }
    }

    /// Records the path that `words` start with, and gives the number of its tokens.
    fn mention(&mut self, words: &[&str], depth: usize) -> usize {
        let (mut path, mut rest) = (vec![words[0].to_owned()], &words[1..]);
        while let [":", ":", segment, after @ ..] = rest {
            path.push((*segment).to_owned());
            rest = after;
        }
        self.mentions.insert(from_file(path, depth));
        words.len() - rest.len()
    }

    fn use_tree(
        &mut self,
        tokens: &[TokenTree],
        prefix: &[String],
        depth: usize,
        is_reexport: bool,
    ) {
        for tree in tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','))
        {
            let mut path = [prefix, &words(tree)].concat();
            path.retain(|word| word != ":");
            let alias = path.iter().position(|word| word == "as");
            let alias = alias.and_then(|at| path.split_off(at).pop());
            if path.last().is_some_and(|last| last == "self") {
                path.pop();
            }
            let (Some(last), Some(name)) = (tree.last(), alias.or(path.last().cloned())) else {
                continue;
            };
            if name == "{}" {
                let inner = Vec::from_iter(contents(last));
                self.use_tree(&inner, &path[..path.len() - 1], depth, is_reexport);
            } else {
                path.retain(|word| word != "*");
                let path = from_file(path, depth);
                self.imports.push(Import {
                    name,
                    path,
                    is_reexport,
                });
            }
        }
    }
}

/// A path that is written in `depth` inline modules, as its file would write it.
fn from_file(mut path: Path, depth: usize) -> Path {
    let inner = path
        .iter()
        .take(depth)
        .take_while(|&word| word == "super")
        .count();
    if inner > 0 {
        path.splice(..inner, ["self".to_owned()]);
    }
    path
}

/// The text of each token. A group shows as its brackets alone.
fn words(tokens: &[TokenTree]) -> Vec<String> {
    let word = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => "{}".to_owned(),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => "[]".to_owned(),
        TokenTree::Group(_) => "()".to_owned(),
        _ => token.to_string(),
    };
    tokens.iter().map(word).collect()
}

fn contents(group: &TokenTree) -> TokenStream {
    match group {
        TokenTree::Group(group) => group.stream(),
        _ => TokenStream::new(),
    }
}
