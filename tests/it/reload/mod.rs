//! `Live`: reloading by hand, watching files, and fields that need a restart.
//!
//! A test waits for what must happen, however long that takes. To show that something does not happen, it makes a
//! later change, waits for that, and looks at all that was told before it.

mod by_hand;
#[cfg(unix)]
mod example;
mod idle;
mod named_files;
mod restart;
mod watching;
#[cfg(any(target_os = "linux", windows))]
mod writers;

use confshape::{BlockingSchema, Live, Loader, Schema, Secret};
use confshape_tests::{folder, issues};
use std::{
    fs,
    path::PathBuf,
    sync::mpsc::{self, Receiver},
    thread,
    time::{Duration, Instant},
};

const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
struct Config {
    #[schema(default = 1, deprecated_alias = "old_a")]
    a: u32,
    b: Option<String>,
    password: Option<Secret<String>>,
}

/// A temporary folder with an `app.toml` that may be missing.
struct Site(tempfile::TempDir);

/// What the handlers of a live value are told, in order.
struct Log(Receiver<String>);

impl Site {
    fn with(files: &[(&str, &str)]) -> Site {
        Site(folder(files))
    }

    fn loader<T: Schema>(&self, line: &str) -> impl Fn() -> Loader<T> + Send + Sync + use<T> {
        let (dir, line) = (self.path(""), line.replace("ROOT", self.0.path().to_str().unwrap()));
        move || confshape_tests::loader(&line).dir(&dir).optional_file("app.toml")
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Replaces a file at one stroke, as a careful writer does.
    fn put(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(".part"), text).unwrap();
        // Wine refuses to replace a file that a reader has open.
        wait_until(|| fs::rename(self.path(".part"), self.path(name)).is_ok());
    }

    /// Reloads after each text is put in `app.toml`, and shows what that gave.
    fn reloads<T>(&self, live: &Live<T>, texts: &[&str]) -> String
    where
        T: BlockingSchema + std::fmt::Debug + Send + Sync + 'static,
    {
        live.on_error(|_| {});
        let reload = |text: &&str| {
            self.put("app.toml", text);
            let outcome = live.reload().map_or_else(|error| issues(&error), |it| format!("{it}\n"));
            format!("$ {}\n{}= {:?}\n", text.replace('\n', "; "), outcome.trim_start(), live.get())
        };
        texts.iter().map(reload).collect()
    }
}

impl Log {
    fn of<T>(live: &Live<T>) -> Log {
        let (changes, receiver) = mpsc::channel();
        let errors = changes.clone();
        live.on_change(move |it| _ = changes.send(it.to_string()));
        live.on_error(move |it| _ = errors.send(issues(it).trim_end().to_owned()));
        Log(receiver)
    }

    #[track_caller]
    fn next_starts_with(&self, start: &str) {
        let told = self.0.recv_timeout(PATIENCE).expect("a handler is called");
        assert!(told.starts_with(start), "wanted {start:?}, but was told {told:?}");
    }

    fn so_far(&self) -> Vec<String> {
        self.0.try_iter().collect()
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        thread::sleep(Duration::from_millis(10));
    }
}
