use std::hint::black_box;
use std::time::Instant;

/// Prints the seconds that the set with this text takes to display, and then to parse.
fn time<Set: std::fmt::Display + std::str::FromStr<Err: std::fmt::Debug>>(text: &str) {
    let set: Set = text.parse().unwrap();
    assert_eq!(set.to_string(), text);
    let jobs: [&dyn Fn(); 2] = [&|| drop(black_box(black_box(&set).to_string())), &|| {
        drop(black_box(black_box(text).parse::<Set>()))
    }];
    for job in jobs {
        let runs = (0..200).map(|_| {
            let start = Instant::now();
            job();
            start.elapsed()
        });
        println!("{}", runs.min().unwrap().as_secs_f64());
    }
}
