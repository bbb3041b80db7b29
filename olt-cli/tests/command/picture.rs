//! The geometry of the SVG that `olt graph` writes.

use std::collections::HashSet;

use crate::Folder;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Frame {
    left: i64,
    top: i64,
    right: i64,
    bottom: i64,
}

struct Picture {
    page: Frame,
    boxes: Vec<Frame>,
    /// The text in each box.
    labels: Vec<String>,
    /// The points that each line passes, from the top down.
    lines: Vec<Vec<(i64, i64)>>,
}

impl Frame {
    fn of(element: &str) -> Self {
        let number = |name: &str| {
            let rest = element.split_once(&format!(" {name}=\""));
            rest.map_or(0, |(_, rest)| {
                rest.split('"').next().unwrap().parse().unwrap()
            })
        };
        let (left, top) = (number("x"), number("y"));
        Self {
            left,
            top,
            right: left + number("width"),
            bottom: top + number("height"),
        }
    }

    fn holds(self, inner: Self) -> bool {
        self.left < inner.left
            && inner.right < self.right
            && self.top < inner.top
            && inner.bottom < self.bottom
    }

    fn is_apart_from(self, other: Self) -> bool {
        self.right < other.left
            || other.right < self.left
            || self.bottom < other.top
            || other.bottom < self.top
    }

    fn contains(self, (x, y): (i64, i64)) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }
}

impl Picture {
    fn layered(lattice: &str) -> Self {
        Self::drawn(lattice, &["--layout", "layered"])
    }

    fn drawn(lattice: &str, options: &[&str]) -> Self {
        let svg = Folder::with(lattice)
            .run(&[&["graph", "zoo.olt", "-f", "svg"], options].concat())
            .quietly(0);
        let mut frames = svg
            .lines()
            .filter(|line| line.starts_with("<rect"))
            .map(Frame::of);
        let paths = svg
            .lines()
            .filter_map(|line| line.strip_prefix("<path d=\"M"));
        let texts = svg
            .lines()
            .zip(svg.lines().skip(1))
            .filter_map(|(line, next)| {
                let text = next
                    .strip_suffix("</text>")
                    .filter(|_| line.starts_with("<rect"))?;
                Some(text.split_once('>')?.1.to_owned())
            });
        Self {
            labels: texts.collect(),
            page: frames.next().unwrap(),
            boxes: frames.collect(),
            lines: paths.map(points).collect(),
        }
    }

    fn crossings(&self) -> usize {
        let pieces: Vec<_> = self.lines.iter().flat_map(|line| line.windows(2)).collect();
        let cross = |a: &[(i64, i64)], b: &[(i64, i64)]| {
            a[0].1 == b[0].1 && a[0].0 < b[0].0 && a[1].0 > b[1].0
        };
        pieces
            .iter()
            .map(|a| pieces.iter().filter(|b| cross(a, b)).count())
            .sum()
    }
}

fn points(path: &str) -> Vec<(i64, i64)> {
    let mut points: Vec<(i64, i64)> = Vec::new();
    for piece in path.trim_end_matches("\"/>").split(['V', 'C']) {
        let numbers: Vec<i64> = piece
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        points.push(match numbers[..] {
            [.., x, y] => (x, y),
            _ => (points[points.len() - 1].0, numbers[0]),
        });
    }
    points
}

/// Names of several lengths, each below at most `parents` earlier ones.
fn hierarchy(mut seed: u64, parents: usize) -> String {
    let mut below = |bound: usize| {
        seed = seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % bound
    };
    let name = |number: usize| format!("{}{number}", "N".repeat(1 + number % 9));
    let mut text = format!("type {};", name(0));
    for number in 1..5 + below(50) {
        let above = (0..below(4).min(parents)).map(|_| format!(" & {}", name(below(number))));
        text += &format!("type {} <: Any{};", name(number), above.collect::<String>());
    }
    text
}

#[test]
fn nothing_covers_a_box_and_lines_run_down_from_box_to_box() {
    for seed in 0..40 {
        let Picture {
            page, boxes, lines, ..
        } = Picture::layered(&hierarchy(seed, 3));
        let boxes_at = |point| boxes.iter().filter(|frame| frame.contains(point)).count();
        for frame in &boxes {
            for corner in [(frame.left, frame.top), (frame.right, frame.bottom)] {
                assert!(
                    page.contains(corner) && boxes_at(corner) == 1,
                    "seed {seed}"
                );
            }
        }
        for line in lines {
            assert!(
                line.is_sorted_by(|upper, lower| upper.1 < lower.1),
                "seed {seed}"
            );
            for (position, &point) in line.iter().enumerate() {
                let is_end = position == 0 || position == line.len() - 1;
                assert!(
                    page.contains(point) && boxes_at(point) == usize::from(is_end),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn lines_cross_only_where_they_must() {
    for seed in 0..10 {
        assert_eq!(
            Picture::layered(&hierarchy(seed, 1)).crossings(),
            0,
            "seed {seed}"
        );
    }
    let ladder = "type A0; type B0 <: A0; type A1 <: A0; type B1 <: A1 & B0; type A2 <: A1; type B2 <: B1 & A2;";
    assert_eq!(Picture::layered(ladder).crossings(), 0);
    assert_eq!(
        Picture::layered("type A; type B; type X <: A & B; type Y <: A & B;").crossings(),
        1
    );
}

#[test]
fn a_long_chain_is_drawn_but_too_many_long_lines_are_refused() {
    let chain = |length| {
        (0..length)
            .map(|n| format!("type C{} <: C{n};", n + 1))
            .collect::<String>()
    };
    assert_eq!(
        Picture::layered(&format!("type C0; {}", chain(10_000)))
            .lines
            .len(),
        10_000
    );

    let shortcuts = (0..1_100).map(|n| format!("type S{n} >: C1000 <: C0;"));
    let folder = Folder::with(format!(
        "type C0; {} {}",
        chain(1_000),
        shortcuts.collect::<String>()
    ));
    folder
        .run(&["graph", "zoo.olt", "-f", "svg", "--layout", "layered"])
        .assert_bad_input("--around");
    folder.run(&["graph", "zoo.olt", "-f", "svg"]).quietly(0);
}

#[test]
fn nested_boxes_show_exactly_the_edges() {
    for seed in 0..20 {
        let lattice = hierarchy(seed, 3);
        let Picture {
            page,
            boxes,
            labels,
            ..
        } = Picture::drawn(&lattice, &["--layout", "nested"]);
        let mut edges = Vec::new();
        for (position, &inner) in boxes.iter().enumerate() {
            let earlier = &boxes[..position];
            assert!(page.holds(inner), "seed {seed}");
            assert!(
                earlier
                    .iter()
                    .all(|other| other.holds(inner) || other.is_apart_from(inner)),
                "seed {seed}"
            );
            if let Some(outer) = earlier.iter().rposition(|other| other.holds(inner)) {
                edges.push(format!("{}>{}", labels[position], labels[outer]));
            }
        }
        edges.sort();
        assert_eq!(
            edges.join(" "),
            crate::graph::edges(&lattice, &[]),
            "seed {seed}"
        );
        let names: HashSet<_> = labels.iter().collect();
        assert_eq!(names.len(), lattice.matches("type ").count(), "seed {seed}");
    }
}

#[test]
fn a_wide_hierarchy_keeps_to_the_width_of_a_screen() {
    let subtypes = (1..250).map(|n| format!("type Widget{n} <: Widget{};", (n - 1) / 12));
    let lattice = format!("type Widget0; {}", subtypes.collect::<String>());
    assert!(Picture::layered(&lattice).page.right > 20_000);
    let Picture { page, boxes, .. } = Picture::drawn(&lattice, &[]);
    assert_eq!(boxes.len(), 250);
    assert!(page.right <= 1_600 && page.bottom <= 1_600, "{page:?}");
}
