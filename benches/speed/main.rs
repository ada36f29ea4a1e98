//! `cargo bench -p widebridge-benches [FILTER]`. Compare the lines of one group: they convert the same text.

mod faces;
mod peers;
mod text;
mod win32;

use std::time::Duration;

use criterion::{BenchmarkGroup, Criterion, Throughput, measurement::WallTime};

/// A group whose throughput is counted in `characters`.
fn group<'a>(criterion: &'a mut Criterion, name: &str, characters: usize) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(characters as u64));
    group
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    for benches in [win32::options, win32::short, win32::damaged, win32::scaling, faces::all] {
        benches(&mut criterion);
    }
    criterion.final_summary();
}
