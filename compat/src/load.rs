//! Running one case.

use crate::{
    case::{Call, Case, FOLDER, Outcome, Target},
    programs::{PROGRAMS, Program},
};
use confshape::{
    BlockingSchema, Error, Loader,
    args::{self, Table, Token},
    dotenv,
    dynamic::{Shape, Value},
};
use std::{env, fmt::Debug, fs, os::unix::fs::symlink, panic, path::Path, process::Command};

/// The variable that makes this process load the program that it names.
pub const CHILD: &str = "COMPAT_PROGRAM";

/// A loaded value, written out.
pub type Shown = Result<String, Error>;

pub fn outcome(case: &Case) -> Outcome {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let folder = scratch.path();
    let place = |name: &str| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().expect("a parent")).expect("a folder");
        path
    };
    case.files.iter().for_each(|(name, bytes)| fs::write(place(name), bytes).expect("a file"));
    case.links.iter().for_each(|(name, to)| symlink(to, place(name)).expect("a link"));
    match panic::catch_unwind(panic::AssertUnwindSafe(|| run(case, folder))) {
        Ok(Outcome::Loaded(value)) => {
            Outcome::Loaded(value.replace(&*folder.to_string_lossy(), FOLDER))
        }
        Ok(outcome) => outcome,
        Err(_) => Outcome::Panicked,
    }
}

pub fn as_child(name: &str) {
    let program = PROGRAMS.iter().find(|program| program.name == name).expect("a program");
    println!("{}", judged((program.from_process)()).to_line());
}

pub fn derived<T: BlockingSchema + Debug>(case: &Case, folder: &Path) -> Shown {
    prepared(T::loader(), case, folder).load().map(|value| format!("{value:?}"))
}

pub fn from_process<T: BlockingSchema + Debug>() -> Shown {
    T::try_from_args_and_env().map(|value| format!("{value:?}"))
}

fn run(case: &Case, folder: &Path) -> Outcome {
    judged(match case.target {
        Target::Loader(program) => (program.load)(case, folder),
        Target::Dynamic(program) => dynamic(program.spec(), case, folder),
        Target::Process(program) => return in_child(program, case, folder),
        Target::Tokens(None) => Ok(tokens(&args::tokens(&case.args))),
        Target::Tokens(Some(program)) => Ok(tokens(&(program.shape)().tokens(&case.args))),
        Target::Table(methods) => without_a_struct(methods, case),
        Target::DotenvText => dotenv::parse(&String::from_utf8_lossy(&case.files[0].1))
            .map(|pairs| format!("{pairs:?}")),
    })
}

fn judged(shown: Shown) -> Outcome {
    shown.map_or_else(|error| Outcome::Refused(error.to_string()), Outcome::Loaded)
}

fn prepared<T, S>(loader: Loader<T, S>, case: &Case, folder: &Path) -> Loader<T, S> {
    let loader = loader.args(&case.args).env(case.variables_in(folder)).dir(folder);
    case.calls.iter().fold(loader, |loader, call| match call {
        Call::Dotenv(path) => loader.dotenv(path),
        Call::Profile(name) => loader.profile(*name),
        Call::ProfileDotenv(name, path) => loader.profile_dotenv(*name, path),
        Call::ValuesDir(path) => loader.values_dir(path),
        Call::File(path) => loader.file(path),
        Call::OptionalFile(path) => loader.optional_file(path),
        Call::Data(json) => loader.data("data", &mut serde_json::Deserializer::from_str(json)),
        Call::Encoding(encoding) => loader.encoding(*encoding),
        Call::BoolWords => loader.bool_words(["true", "ja", "no"], ["false", "nein", "yes"]),
    })
}

fn dynamic(shape: &Shape, case: &Case, folder: &Path) -> Shown {
    let value = match &case.calls[..] {
        [Call::Data(json)] if case.given.len() == 1 => {
            shape.check_data(&mut serde_json::Deserializer::from_str(json))
        }
        _ => prepared(Loader::for_shape(shape), case, folder).load(),
    };
    value.map(|value| exposed(&value))
}

fn exposed(value: &Value) -> String {
    match value {
        Value::Secret(_) => format!("Secret({})", exposed(value.expose())),
        Value::List(items) => {
            format!("[{}]", items.iter().map(exposed).collect::<Vec<_>>().join(", "))
        }
        Value::Object(entries) => {
            let entries = entries.iter().map(|(key, item)| format!("{key:?}: {}", exposed(item)));
            format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
        }
        single => format!("{single:?}"),
    }
}

fn in_child(program: &Program, case: &Case, folder: &Path) -> Outcome {
    let output = Command::new(env::current_exe().expect("this program's path"))
        .args(&case.args)
        .env_clear()
        .envs(case.variables_in(folder))
        .env(CHILD, program.name)
        .current_dir(folder)
        .output()
        .expect("a child process");
    Outcome::from_line(&String::from_utf8_lossy(&output.stdout)).unwrap_or(Outcome::Panicked)
}

fn tokens(tokens: &[Token]) -> String {
    let parts = tokens.iter().map(|token| {
        let names = (token.name(), token.raw_name());
        (token.kind(), token.index(), names, token.value(), token.is_inline())
    });
    format!("{:?}", parts.collect::<Vec<_>>())
}

fn without_a_struct(chosen: u16, case: &Case) -> Shown {
    let methods: [fn(Table) -> Table; 10] = [
        |table| table.flag("all").alias("a", "all"),
        |table| table.flag("v"),
        |table| table.option("name").alias("n", "name"),
        |table| table.arity("at", 2),
        |table| table.collect("name"),
        Table::additive,
        Table::greedy,
        Table::strict,
        Table::command,
        |table| table.commands(["run", "push"]),
    ];
    let methods = methods.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
    let parsed = match chosen {
        0 => args::parse(&case.args),
        _ => methods.fold(Table::new(), |table, (_, method)| method(table)).parse(&case.args)?,
    };
    let options: Vec<_> =
        parsed.options().map(|(name, values)| (name, parsed.count(name), values)).collect();
    Ok(format!("{:?}", (options, parsed.command(), parsed.operands(), parsed.trailing())))
}
