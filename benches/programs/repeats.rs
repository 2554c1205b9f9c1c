//! Does the job that `JOB` names on an input with `COUNT` parts, and gives the number of parts that arrived.

#[macro_use]
mod shared;

use confshape::{
    Loader, Schema,
    dynamic::{Spec, Value},
};
use std::{collections::BTreeMap, env};

#[derive(Schema)]
#[schema(discover = "shop")]
struct Discovered {
    parts: BTreeMap<String, u32>,
}

#[derive(Schema)]
#[schema(default)]
struct Defaulted {
    pools: BTreeMap<String, Pool>,
}

#[derive(Schema, Clone)]
struct Pool {
    host: String,
    size: u32,
}

impl Default for Defaulted {
    fn default() -> Self {
        let pool = Pool { host: "localhost".to_owned(), size: 1 };
        Defaulted { pools: (0..count()).map(|at| (format!("k{at}"), pool.clone())).collect() }
    }
}

/// The number of settings in each section of the shape with placeholders.
const SECTION: usize = 30;

fn count_of(text: &str, value: &Value) -> usize {
    match value {
        Value::Object(entries) => entries.iter().map(|(_, item)| count_of(text, item)).sum(),
        single => usize::from(*single == Value::from(text)),
    }
}

fn count() -> usize {
    env::var("COUNT").unwrap().parse().unwrap()
}

fn load() -> usize {
    let job = env::var("JOB").unwrap();
    let file = format!("{job}-{}.toml", count());
    match job.as_str() {
        "drop-ins" => {
            let home = env::current_dir().unwrap().join(format!("home-{}", count()));
            Discovered::loader().env([("XDG_CONFIG_HOME", home)]).load_or_exit().parts.len()
        }
        "default" => {
            let pools = Defaulted::loader().file(file).load_or_exit().pools;
            pools.values().filter(|pool| pool.size == 2 && pool.host == "localhost").count()
        }
        "write-back" => {
            let (_, report) = Defaulted::loader().file(file).load_with_report().unwrap();
            report.to_toml().matches("host = \"localhost\"\nsize = 2").count()
        }
        "placeholders" => {
            let add = |spec: Spec, at| spec.field(format!("k{at}"), Spec::of::<String>());
            let section = || (0..SECTION).fold(Spec::object(), add);
            let add = |spec: Spec, at| spec.field(format!("s{at}"), section());
            let spec = (0..count() / SECTION).fold(Spec::object(), add);
            let secret = Spec::of::<String>().secret().optional();
            let shape = spec.field("token", secret).env_prefix("APP_").build().unwrap();
            let loader = Loader::for_shape(&shape).env([("OUTER", "x")]).expand_files();
            count_of("x", &loader.file(file).load_or_exit())
        }
        _ => panic!("there is no job {job}"),
    }
}

fn main() {
    shared::finish(load());
}
