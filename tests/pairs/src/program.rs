//! Loading a definition, whether it is a derived type or a run-time shape.

use super::{
    definition::{Definition, Place},
    spec,
    table::TYPES,
};
use confshape::{
    BlockingSchema, Changes, Error, Format, Live, Loader, Report, Schema,
    dynamic::{Shape, Value},
};
use confshape_tests::block_on;
use std::{fmt::Debug, path::PathBuf, sync::Arc};

pub struct Program {
    pub definition: Definition,
    kind: Kind,
}

/// The calls of a loader.
#[derive(Clone, Debug, Default)]
pub struct Calls {
    pub dir: PathBuf,
    pub args: Vec<String>,
    pub variables: Vec<(String, String)>,
    pub embedded: Option<(String, Format)>,
    pub files: Vec<String>,
    pub dotenv: Option<String>,
    pub mount: Option<String>,
}

/// A value as its `Debug` shows it, with the secrets exposed.
pub type Loaded = Result<(String, Report), Error>;

/// Reloads, and gives the changes and the value in force.
pub type Reload = Box<dyn Fn() -> (Result<Changes, Error>, String)>;

enum Kind {
    Derived { load: fn(&Calls) -> Loaded, live: fn(Arc<Calls>) -> Result<Reload, Error> },
    RunTime(Shape),
}

impl Program {
    pub fn blocking<T>(ty: usize, place: Place, rows: &[usize]) -> Program
    where
        T: BlockingSchema + Debug + Send + Sync + 'static,
    {
        let load = |calls: &Calls| shown(calls.on(T::loader()).load_with_report());
        Program::derived(ty, place, rows, Kind::Derived { load, live: live::<T> })
    }

    pub fn awaited<T>(ty: usize, place: Place, rows: &[usize]) -> Program
    where
        T: Schema + Debug + Send + Sync + 'static,
    {
        let load =
            |calls: &Calls| shown(block_on(calls.on(T::loader()).load_async_with_report()).0);
        Program::derived(ty, place, rows, Kind::Derived { load, live: live::<T> })
    }

    pub fn at_run_time(definition: Definition) -> Program {
        let shape = spec::build(&definition)
            .unwrap_or_else(|error| panic!("the table allows {definition}\nbut: {error}"));
        Program { definition, kind: Kind::RunTime(shape) }
    }

    pub fn is_derived(&self) -> bool {
        matches!(self.kind, Kind::Derived { .. })
    }

    pub fn load(&self, calls: &Calls) -> Loaded {
        match &self.kind {
            Kind::Derived { load, .. } => load(calls),
            Kind::RunTime(shape) => {
                let loader = self.finding_files(calls.on(Loader::for_shape(shape)));
                let loaded = match self.definition.is_async() {
                    true => block_on(loader.load_async_with_report()).0,
                    false => loader.load_with_report(),
                };
                loaded.map(|(value, report)| (spec::exposed(&value), report))
            }
        }
    }

    /// `None` for a run-time shape, which `Live` does not take.
    pub fn live(&self, calls: &Calls) -> Option<Result<Reload, Error>> {
        let Kind::Derived { live, .. } = self.kind else { return None };
        Some(live(Arc::new(calls.clone())))
    }

    fn derived(ty: usize, place: Place, rows: &[usize], kind: Kind) -> Program {
        Program { definition: Definition { ty: &TYPES[ty], place, rows: rows.to_vec() }, kind }
    }

    fn finding_files(&self, loader: Loader<Value, Shape>) -> Loader<Value, Shape> {
        self.definition.rows().fold(loader, |loader, row| match row.name() {
            "profile_file" => loader.profile_file("{profile}"),
            "profile_tables" => loader.profile_tables(),
            "discover" => loader.discover("app"),
            "discover_project" => loader.discover_project("project"),
            "expand_files" => loader.expand_files(),
            _ => loader,
        })
    }
}

impl Calls {
    fn on<T, S>(&self, loader: Loader<T, S>) -> Loader<T, S> {
        let mut loader = loader.args(&self.args).env(self.variables.clone()).dir(&self.dir);
        if let Some((text, format)) = &self.embedded {
            loader = loader.text("embedded", text.clone(), *format);
        }
        for file in &self.files {
            loader = loader.optional_file(self.dir.join(file));
        }
        if let Some(file) = &self.dotenv {
            loader = loader.dotenv(file);
        }
        if let Some(folder) = &self.mount {
            loader = loader.optional_values_dir(self.dir.join(folder));
        }
        loader.default_profile("dev")
    }
}

fn shown<T: Debug>(loaded: Result<(T, Report), Error>) -> Loaded {
    loaded.map(|(value, report)| (format!("{value:?}"), report))
}

fn live<T: Schema + Debug + Send + Sync + 'static>(calls: Arc<Calls>) -> Result<Reload, Error> {
    let live = block_on(Live::new_async(move || calls.on(T::loader()).on_warning(|_| {}))).0?;
    live.on_error(|_| {});
    Ok(Box::new(move || (block_on(live.reload_async()).0, format!("{:?}", live.get()))))
}
