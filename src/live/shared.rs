//! What the clones of a live value share, and how a reload takes effect.
//!
//! No lock is held during a load, which may be async or may itself reload. One that another has overtaken starts again.

use super::Changes;
use crate::{
    Error, Issue, Loader, Report, Schema,
    load::{
        Load, WarningHandler,
        reload::{self, Attempt, Constants, Difference, Loaded, ReloadError, Settings},
    },
};
use confshape_core::{
    Boxed,
    error::{self, terminal},
    issue::{Draft, Findings},
};
use confshape_watch::{ArcSwap, Handlers, Method, Next, Outbox, Outcome, Trail, Watcher, lock};
use std::{
    future::poll_fn,
    io::{self, Write},
    panic::{self, AssertUnwindSafe},
    pin::{Pin, pin},
    sync::{Arc, Mutex, mpsc},
    task::{Poll, Waker},
};

pub type Task = Pin<Box<dyn Future<Output = ()> + Send>>;

pub struct Shared<T> {
    pub value: ArcSwap<T>,
    pub on_change: Handlers<Changes>,
    pub on_error: Handlers<Error>,
    pub next: Next<Changes>,
    loader: MakeLoader<T>,
    constants: Constants,
    outbox: Outbox,
    state: Mutex<State>,
}

type MakeLoader<T> = Box<dyn Fn() -> Loader<T> + Send + Sync>;

/// Who has asked for a load. One who blocks has no runtime that an async provider could use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    Blocking,
    Async,
}

struct State {
    /// How many reloads have ended.
    count: u64,
    running: Arc<Settings>,
    waiting: Vec<Difference>,
    /// That of the last load, sound or not.
    trail: Trail,
    told: Told,
    watcher: Option<Watcher>,
}

/// What need not be said again.
#[derive(Default)]
struct Told {
    problems: Option<Vec<Issue>>,
    /// Those of the running load, and those of a later one that failed.
    warnings: [Vec<Issue>; 2],
}

impl<T: Schema + Send + Sync + 'static> Shared<T> {
    pub async fn first(loader: MakeLoader<T>, caller: Caller) -> Result<Self, Error> {
        let constants = Constants::new();
        let outbox = Outbox::default();
        let mut told = Told::default();
        let Attempt { outcome, trail, warnings, on_warning } =
            reload::attempt::<T>(caller.load(loader()), &constants, None).await;
        // The error of a first load shows its warnings.
        if outcome.is_ok() || on_warning.is_some() {
            told.warn::<T>(warnings, on_warning, true, &outbox);
        }
        outbox.drain();
        let Loaded { value, settings, waiting } = outcome?;
        let state =
            State { count: 0, running: Arc::new(settings), waiting, trail, told, watcher: None };
        Ok(Shared {
            value: ArcSwap::from_pointee(value),
            on_change: Handlers::default(),
            on_error: Handlers::default(),
            next: Next::default(),
            loader,
            constants,
            outbox,
            state: Mutex::new(state),
        })
    }

    pub fn watch(
        self: &Arc<Self>,
        method: Method,
        caller: Caller,
        mut run: impl FnMut(Task) + Send + 'static,
    ) -> Result<(), Error> {
        let shared = Arc::downgrade(self);
        let reload = move |seen: &Trail| {
            let Some(shared) = shared.upgrade() else { return Outcome::Done };
            let (sender, receiver) = mpsc::channel();
            let seen = seen.clone();
            let task =
                Box::pin(
                    async move { _ = sender.send(shared.reload_for_watcher(seen, caller).await) },
                );
            _ = panic::catch_unwind(AssertUnwindSafe(|| run(task)));
            // A runtime that is shutting down drops the task.
            receiver.recv().unwrap_or(Outcome::Done)
        };
        let mut state = lock(&self.state);
        let watcher = Watcher::start(method, state.trail.clone(), reload);
        state.watcher =
            Some(watcher.map_err(|cause| error::single(Draft::new(ReloadError::NoThread(cause))))?);
        Ok(())
    }

    pub async fn reload(&self, caller: Caller) -> Result<Changes, Error> {
        loop {
            let (count, attempt) = self.attempt(caller).await;
            if let Some(outcome) = self.conclude(count, attempt) {
                return outcome;
            }
        }
    }

    /// Nobody has said that the files are finished, so this one is more wary. `seen` is how the watcher saw them.
    async fn reload_for_watcher(&self, seen: Trail, caller: Caller) -> Outcome {
        let Some((count, mut attempt)) = unless_it_panics(self.attempt(caller)).await else {
            self.fail(&mut lock(&self.state), &error::single(Draft::new(ReloadError::Panicked)));
            self.outbox.drain();
            return Outcome::Done;
        };
        if !attempt.trail.agrees_with(&seen) {
            return Outcome::Disturbed;
        }
        if attempt.trail.has_unfinished_file_beyond(&seen) {
            return Outcome::Early(attempt.trail);
        }
        // This comes last, since a writer may have finished between the load and the search for it.
        if !attempt.trail.is_current() {
            return Outcome::Disturbed;
        }
        if let Some(path) = attempt.trail.truncated_since(&lock(&self.state).trail) {
            attempt.outcome = Err(error::single(ReloadError::Truncated.in_file(path)));
        }
        self.conclude(count, attempt).map_or(Outcome::Disturbed, |_| Outcome::Done)
    }

    async fn attempt(&self, caller: Caller) -> (u64, Attempt<T>) {
        let (count, running) = {
            let state = lock(&self.state);
            (state.count, Arc::clone(&state.running))
        };
        (
            count,
            reload::attempt(caller.load((self.loader)()), &self.constants, Some(&running)).await,
        )
    }

    /// `None` if another reload has ended since this one began.
    fn conclude(&self, count: u64, attempt: Attempt<T>) -> Option<Result<Changes, Error>> {
        let Attempt { outcome, trail, warnings, on_warning } = attempt;
        let mut state = lock(&self.state);
        if state.count != count {
            return None;
        }
        state.count += 1;
        if let Some(watcher) = &state.watcher {
            watcher.follow(trail.clone());
        }
        state.trail = trail;
        state.told.warn::<T>(warnings, on_warning, outcome.is_ok(), &self.outbox);
        let outcome = outcome.map(|loaded| self.apply(&mut state, loaded));
        let outcome = outcome.inspect_err(|error| self.fail(&mut state, error));
        drop(state);
        self.outbox.drain();
        Some(outcome)
    }

    fn apply(&self, state: &mut State, Loaded { value, settings, waiting }: Loaded<T>) -> Changes {
        let applied = state.running.differences(&settings);
        let unwanted = match applied.is_empty() && state.running.is_identical(&settings) {
            true => Arc::new(value),
            false => self.value.swap(Arc::new(value)),
        };
        // Its `Drop` is the program's own code too.
        self.outbox.post(move || drop(unwanted));
        let changes = Changes::new(&applied, &waiting);
        let is_known = |own: &Difference| state.waiting.iter().any(|other| own.has_aim_of(other));
        if !applied.is_empty() || !waiting.iter().all(is_known) {
            let wakers = self.next.send(changes.clone());
            self.outbox.post(|| wakers.into_iter().for_each(Waker::wake));
            self.on_change.post(changes.clone(), &self.outbox);
        }
        (state.running, state.waiting, state.told.problems) = (Arc::new(settings), waiting, None);
        changes
    }

    fn fail(&self, state: &mut State, error: &Error) {
        if state.told.problems.replace(error.issues().to_vec()).as_deref() == Some(error.issues()) {
            return;
        }
        // Its warnings have been passed on by themselves.
        let findings = Findings {
            issues: error.issues().to_vec(),
            omitted_issues: error.omitted(),
            ..Findings::default()
        };
        let error = error::invalid(findings, None);
        if self.on_error.is_empty() {
            let text = format!("{error}\nThe last good configuration stays in force.\n");
            self.outbox.post(move || _ = io::stderr().write_all(text.as_bytes()));
        } else {
            self.on_error.post(error, &self.outbox);
        }
    }
}

impl<T> Shared<T> {
    pub fn report(&self) -> Report {
        let running = Arc::clone(&lock(&self.state).running);
        running.report.clone()
    }
}

impl Caller {
    fn load<T>(self, mut loader: Loader<T>) -> Boxed<Load> {
        loader.load.intake.can_wait = Some(self == Caller::Async);
        loader.load
    }
}

impl Told {
    /// Passes on the warnings that are new. One that has only moved to another line is not.
    fn warn<T: Schema>(
        &mut self,
        warnings: Vec<Issue>,
        handler: Option<WarningHandler>,
        is_sound: bool,
        outbox: &Outbox,
    ) {
        let is_new = |own: &&Issue| {
            let mut told = self.warnings.iter().flatten();
            !told.any(|other| (own.path(), own.message()) == (other.path(), other.message()))
        };
        let new: Vec<_> = warnings.iter().filter(is_new).cloned().collect();
        match handler {
            Some(handler) => outbox.post(move || new.iter().for_each(handler)),
            None => {
                let findings = Findings { warnings: new, ..Findings::default() };
                let styles = T::PROGRAM.styles;
                outbox.post(move || terminal::warn(&findings, styles));
            }
        }
        match is_sound {
            true => self.warnings = [warnings, Vec::new()],
            false => self.warnings[1] = warnings,
        }
    }
}

async fn unless_it_panics<F: Future>(future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    poll_fn(|context| {
        match panic::catch_unwind(AssertUnwindSafe(|| future.as_mut().poll(context))) {
            Ok(polled) => polled.map(Some),
            Err(_) => Poll::Ready(None),
        }
    })
    .await
}
