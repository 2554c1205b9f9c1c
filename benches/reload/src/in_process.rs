//! The cost of `get()`, and the time from a write to its value.

use arc_swap::ArcSwap;
use confshape::{Live, Schema};
use std::{
    fs,
    hint::black_box,
    path::Path,
    sync::{Barrier, mpsc},
    thread,
    time::{Duration, Instant},
};

#[derive(Schema)]
struct Config {
    #[schema(default = 0)]
    number: u32,
}

/// The two take turns in short rounds, so that a busy machine slows both alike.
pub fn get() {
    let folder = tempfile::tempdir().unwrap();
    let (live, bare) = (watch(folder.path()), ArcSwap::from_pointee(Config { number: 0 }));
    for threads in [1, 2] {
        let round = |_| {
            let ours = nanoseconds(threads, || black_box(&live).get().number);
            let theirs = nanoseconds(threads, || black_box(&bare).load_full().number);
            [ours, theirs, ours / theirs]
        };
        let rounds: Vec<_> = (0..501).map(round).collect();
        let [ours, theirs, ratio] =
            [0, 1, 2].map(|at| quantile(rounds.iter().map(|round| round[at]).collect(), 0.5));
        println!(
            "  {threads} threads: get {ours:.1} ns, load_full {theirs:.1} ns, ratio {ratio:.2}"
        );
    }
}

pub fn latency() {
    let folder = tempfile::tempdir().unwrap();
    let (live, (sender, changes)) = (watch(folder.path()), mpsc::channel());
    live.on_change(move |_| sender.send(Instant::now()).unwrap());
    let (file, part) = (folder.path().join("app.toml"), folder.path().join("part"));
    for (way, target) in [("in place", &file), ("by a rename", &part)] {
        let delay = |_| {
            let number = live.get().number + 1;
            fs::write(target, format!("number = {number}")).unwrap();
            fs::rename(target, &file).unwrap();
            let written = Instant::now();
            let seen = changes.recv_timeout(Duration::from_secs(30)).unwrap();
            assert_eq!(live.get().number, number);
            (seen - written).as_secs_f64() * 1e3
        };
        let delays: Vec<_> = (0..101).map(delay).collect();
        let [median, most] = [0.5, 1.0].map(|share| quantile(delays.clone(), share));
        println!("  written {way}: median {median:.0} ms, slowest {most:.0} ms");
    }
}

fn watch(folder: &Path) -> Live<Config> {
    let file = folder.join("app.toml");
    Live::watch(move || Config::loader().optional_file(&file)).unwrap()
}

/// For one call, while so many threads make them.
fn nanoseconds(threads: usize, call: impl Fn() -> u32 + Sync) -> f64 {
    const CALLS: u32 = 200_000;
    let barrier = Barrier::new(threads);
    let time = || {
        barrier.wait();
        let start = Instant::now();
        (0..CALLS).for_each(|_| _ = black_box(call()));
        start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
    };
    thread::scope(|scope| {
        let running: Vec<_> = (0..threads).map(|_| scope.spawn(time)).collect();
        running.into_iter().map(|thread| thread.join().unwrap()).sum::<f64>() / threads as f64
    })
}

fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * share) as usize]
}
