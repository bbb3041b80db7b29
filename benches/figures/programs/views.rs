// Prints the nanoseconds for one value: by a `match` on a subset, and then through a view.

use std::hint::black_box;
use std::time::Instant;

#[olt::subsets(enum Literal = Number | Text | Nil;)]
#[olt(views)]
enum Node {
    Call { arguments: Vec<u32> },
    Number(u64),
    Name(String),
    Text(String),
    Nil,
}

#[inline(never)]
fn by_hand(literal: &Literal) -> usize {
    match literal {
        Literal::Number(number) => *number as usize,
        Literal::Text(text) => text.len(),
        Literal::Nil => 0,
    }
}

#[inline(never)]
fn through_view(literal: &Literal) -> usize {
    match NodeRef::from(literal) {
        NodeRef::Call { arguments } => arguments.len(),
        NodeRef::Number(number) => *number as usize,
        NodeRef::Name(text) | NodeRef::Text(text) => text.len(),
        NodeRef::Nil => 0,
    }
}

fn main() {
    let values = Vec::from_iter((0..999).map(|at| match at % 3 {
        0 => Literal::Number(at),
        1 => Literal::Text(at.to_string()),
        _ => Literal::Nil,
    }));
    let mut least = [f64::MAX; 2];
    for _ in 0..5_000 {
        for (least, size) in least.iter_mut().zip([by_hand, through_view]) {
            let start = Instant::now();
            black_box(black_box(&values).iter().map(size).sum::<usize>());
            *least = least.min(start.elapsed().as_secs_f64() * 1e9 / values.len() as f64);
        }
    }
    println!("{}\n{}", least[0], least[1]);
}
