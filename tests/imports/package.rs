//! Which modules of a package depend on which, and the circles among them.

use std::collections::{BTreeMap, VecDeque};
use std::fs;

use crate::module::{Module, Path};

/// The source files of a package, by the paths of their modules.
#[derive(Default)]
pub struct Package(BTreeMap<Path, Module>);

/// For each module, the modules beside it that it depends on, each with a pair of files that shows it.
type Graph = BTreeMap<Path, BTreeMap<Path, String>>;

impl Package {
    pub fn add(&mut self, module: Path, source: &str) {
        self.0.insert(module, Module::parse(source));
    }

    pub fn add_folder(&mut self, folder: &std::path::Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let file = entry.unwrap().path();
            let inner = [module, &[file.file_stem().unwrap().display().to_string()]].concat();
            match file.file_name().unwrap().to_str().unwrap() {
                _ if file.is_dir() => self.add_folder(&file, &inner),
                "lib.rs" | "main.rs" | "mod.rs" => {
                    self.add(module.to_vec(), &fs::read_to_string(&file).unwrap());
                }
                name if name.ends_with(".rs") && name != "tests.rs" => {
                    self.add(inner, &fs::read_to_string(&file).unwrap());
                }
                _ => {}
            }
        }
    }

    /// A shortest circle through each module that lies on one.
    pub fn circles(&self) -> Vec<String> {
        let graph = self.graph();
        let mut circles = Vec::from_iter(graph.keys().filter_map(|start| circle(&graph, start)));
        circles.sort();
        circles.dedup();
        circles
    }

    /// Each top-level module, with those that it uses.
    pub fn top_level(&self) -> BTreeMap<String, Vec<String>> {
        let mut graph = self.graph();
        let paths = self.0.keys().filter(|path| path.len() == 1);
        let with_used = paths.map(|path| {
            let used = graph.remove(path).unwrap_or_default().into_keys();
            let beside = used.filter(|used| used.len() == 1);
            (path[0].clone(), beside.flatten().collect())
        });
        with_used.collect()
    }

    /// A folder's modules count as one from outside it. Inside, its `mod.rs` is one more of them.
    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (from, module) in &self.0 {
            let imported = module.imports.iter().filter_map(|import| {
                let to = self.home(from, &import.path)?;
                (!import.is_reexport || !to.starts_with(from)).then_some(to)
            });
            // A lone identifier can only name an item of another module by way of a `use`.
            let mentioned = module.mentions.iter().filter(|path| {
                path.len() > 1 || module.imports.iter().any(|import| import.name == path[0])
            });
            for to in imported.chain(mentioned.filter_map(|path| self.home(from, path))) {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                let [user, used] =
                    [from, &to].map(|path| path[..path.len().min(shared + 1)].to_vec());
                if user != used {
                    let example = format!("/{} uses /{}", from.join("/"), to.join("/"));
                    graph.entry(user).or_default().insert(used, example);
                }
            }
        }
        graph
    }

    /// The module that defines what a path names, through any re-exports, if it is in this package.
    fn home(&self, from: &Path, path: &[String]) -> Option<Path> {
        match self.follow(from, path)? {
            (home, rest) if rest.len() < path.len() || home != *from => Some(home),
            _ => None,
        }
    }

    /// Follows a path through modules, and gives the last of them and the segments that are left.
    fn follow(&self, from: &Path, path: &[String]) -> Option<(Path, Path)> {
        let Some((first, rest)) = path.split_first() else {
            return Some((from.clone(), Vec::new()));
        };
        let child = [&from[..], std::slice::from_ref(first)].concat();
        let imports = &self.0.get(from)?.imports;
        let import = imports.iter().find(|import| import.name == *first);
        match (first.as_str(), import) {
            ("crate", _) => self.follow(&Vec::new(), rest),
            ("self", _) => self.follow(from, rest),
            ("super", _) => self.follow(&from.split_last()?.1.to_vec(), rest),
            _ if self.0.contains_key(&child) => self.follow(&child, rest),
            (_, Some(import)) if import.path[0] != *first => {
                let expanded = [&import.path[..], rest].concat();
                // A path that enters no module of this package is another crate's.
                self.follow(from, &expanded)
                    .filter(|(_, left)| *left != expanded)
            }
            _ => {
                let mut globs = imports.iter().filter(|import| import.name == "*");
                let provided = globs.find_map(|glob| {
                    let below = glob.path.iter().filter(|segment| *segment != "self");
                    let inner = Vec::from_iter(from.iter().chain(below).cloned());
                    let provides = self.0.contains_key(&inner) && self.knows(&inner, first);
                    provides.then(|| self.follow(&inner, path))?
                });
                provided.or(Some((from.clone(), path.to_vec())))
            }
        }
    }

    fn knows(&self, module: &Path, name: &String) -> bool {
        let Module { imports, mentions } = &self.0[module];
        imports.iter().any(|import| import.name == *name) || mentions.contains(&vec![name.clone()])
    }
}

/// The steps of a shortest way from a module back to itself, in alphabetical order.
fn circle(graph: &Graph, start: &Path) -> Option<String> {
    let mut pending = VecDeque::from([(start, Vec::new())]);
    let mut seen = Vec::new();
    while let Some((module, steps)) = pending.pop_front() {
        for (next, example) in graph.get(module).into_iter().flatten() {
            let mut steps = [&steps[..], &[example.as_str()]].concat();
            if next == start {
                steps.sort_unstable();
                return Some(steps.join(", "));
            }
            if !seen.contains(&next) {
                seen.push(next);
                pending.push_back((next, steps));
            }
        }
    }
    None
}
