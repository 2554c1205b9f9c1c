//! If the test passes, whatever the old definition loaded gives the same values under the new one.

use super::manifest;
use confshape::{BlockingSchema, Error, Format, Report, Schema, Secret};
use fastrand::Rng;
use std::{collections::BTreeSet, num::NonZeroU8, time::Duration};

struct Version {
    name: &'static str,
    manifest: String,
    check: fn(&str) -> Result<(), Error>,
    load: fn(&Input) -> Option<Report>,
}

#[derive(Debug, Default)]
struct Input {
    args: Vec<String>,
    variables: Vec<(&'static str, &'static str)>,
    file: String,
}

/// Versions of one program. The setting `a` may have become `renamed`.
macro_rules! versions {
    ($($(#[$attribute:meta])* $name:ident { $($fields:tt)* })*) => {
        $(
            #[derive(Schema)]
            #[schema(env_prefix = "APP_")]
            $(#[$attribute])*
            #[allow(dead_code, reason = "the values are read from reports")]
            struct $name { $($fields)* }
        )*

        fn versions() -> Vec<Version> {
            vec![$(Version { name: stringify!($name), manifest: manifest::<$name>(), check: $name::check_compatible, load: load::<$name> }),*]
        }
    };
}

versions! {
    Nothing {}
    Byte { a: Option<u8> }
    Wide { a: Option<u32> }
    Signed { a: Option<i8> }
    Positive { a: Option<NonZeroU8> }
    Float { a: Option<f64> }
    Required { a: u8 }
    Five { #[schema(default = 5)] a: u8 }
    HexFive { #[schema(default = "0x5")] a: u16 }
    Six { #[schema(default = 6)] a: u8 }
    Ranged { #[schema(range = 1..=7)] a: Option<u32> }
    Below { #[schema(range = 1..7)] a: Option<u8> }
    FloatBelow { #[schema(range = ..7.0)] a: Option<f64> }
    Listed { #[schema(one_of = [1, 7])] a: Option<u16> }
    Excluding { #[schema(none_of = [7])] a: Option<u8> }
    Lenient { #[schema(fallback = 1)] a: Option<u8> }
    Short { #[schema(short)] a: Option<u8> }
    NoFlag { #[schema(no_flag)] a: Option<u8> }
    NoVariable { #[schema(no_env)] a: Option<u8> }
    Renamed { renamed: Option<u8> }
    Aliased { #[schema(deprecated_alias = "a")] renamed: Option<u8> }
    #[schema(moved(from = "a", to = renamed))] Moved { renamed: Option<u8> }
    Outdated { #[schema(deprecated = "why")] a: Option<u8> }
    NoFile { #[schema(no_file)] a: Option<u8> }
    Appending { #[schema(append)] a: Vec<u8> }
    Empty { #[schema(allow_empty, default = 5)] a: Option<u8> }
    Seconds { #[schema(unit = "s")] a: Option<Duration> }
    Minutes { #[schema(unit = "m")] a: Option<Duration> }
    Timed { a: Option<Duration> }
    Text { a: Option<String> }
    Hidden { a: Option<Secret<String>> }
    Brief { #[schema(len = ..=3)] a: Option<String> }
    Words { #[schema(one_of = ["low", "high"])] a: Option<String> }
    TwoLevels { a: Option<Two> }
    ThreeLevels { a: Option<Three> }
    Switch { a: bool }
    List { a: Vec<u8> }
    WideList { a: Vec<u16> }
    Set { a: BTreeSet<u8> }
    Few { #[schema(len = ..=1)] a: Vec<u8> }
    Semicolons { #[schema(delimiter = ';')] a: Vec<u8> }
    Both { a: Option<u8>, b: Option<u8> }
    NeedsB { a: Option<u8>, b: u8 }
    #[schema(at_most_one(a, b))] AtMostOne { a: Option<u8>, b: Option<u8> }
    #[schema(exactly_one(a, b))] ExactlyOne { a: Option<u8>, b: Option<u8> }
    #[schema(at_least_one(a, b))] AtLeastOne { a: Option<u8>, b: Option<u8> }
    #[schema(all_or_none(a, b))] AllOrNone { a: Option<u8>, b: Option<u8> }
    Requires { #[schema(requires = b)] a: Option<u8>, b: Option<u8> }
    Conflicts { #[schema(conflicts_with = b)] a: Option<u8>, b: Option<u8> }
    Overrides { #[schema(overrides = b)] a: Option<u8>, b: Option<u8> }
    Operand { #[schema(positional)] a: Option<u8> }
    Operands { #[schema(positional)] a: Option<u8>, #[schema(positional)] b: Option<u8> }
    Swapped { #[schema(positional)] b: Option<u8>, #[schema(positional)] a: Option<u8> }
    Section { db: Loose }
    OptionalSection { db: Option<Loose> }
    StrictSection { db: Strict }
    OptionalStrict { db: Option<Strict> }
    Optional { a: Option<u8>, #[schema(subcommand)] command: Option<Plain> }
    Commanded { a: Option<u8>, #[schema(subcommand)] command: Plain }
    Shadowed { a: Option<u8>, #[schema(subcommand)] command: Option<Shadowing> }
    Defaulted { a: Option<u8>, #[schema(subcommand, default = "run")] command: Plain }
}

super::types! {
    enum Two { Low, High }
    enum Three { High, Low, Off }
    struct Loose { #[schema(default = 3)] b: u8 }
    struct Strict { #[schema(default = 3)] b: u8, c: u8 }
    enum Plain { Run { b: Option<u8> } }
    enum Shadowing { Run { a: Option<u8>, b: Option<u8> }, Stop }
}

const VALUES: &[&str] = &[
    "0", "1", "1", "5", "7", "7", "200", "300", "-1", "6.5", "1,1", "1;2", "2s", "low", "high",
    "off", "true", "",
];

/// The flag, the variable and the key of each setting that some version has.
const NAMES: &[[&str; 3]] = &[
    ["--a", "APP_A", "a"],
    ["--a", "APP_A", "a"],
    ["-a", "APP_A", "a"],
    ["--renamed", "APP_RENAMED", "renamed"],
    ["--b", "APP_B", "b"],
    ["--db-b", "APP_DB_B", "db.b"],
    ["--db-c", "APP_DB_C", "db.c"],
];

fn load<T: BlockingSchema>(input: &Input) -> Option<Report> {
    let loader = T::loader().args(&input.args).env(input.variables.clone());
    let loader = loader.text("a.toml", input.file.clone(), Format::Toml);
    loader.load_with_report().ok().map(|(_, report)| report)
}

/// A deployment sets no variable that its release did not know.
fn draw(old: &Version, random: &mut Rng) -> Input {
    let mut input = Input::default();
    let known = NAMES.iter().filter(|[.., key]| old.manifest.contains(&format!("\"{key}\"")));
    let known = Vec::from_iter(known);
    for _ in 0..random.usize(..4) {
        let Some([flag, variable, key]) = random.choice(&known) else { break };
        let value = *random.choice(VALUES).unwrap();
        match random.u8(..9) {
            0 | 1 => input.args.extend([*flag, value].map(str::to_owned)),
            2 => input.args.push(flag.to_string()),
            3 => input.args.push(value.to_owned()),
            4 => input.args.push("run".to_owned()),
            5 | 6 if old.manifest.contains(&format!("\"{variable}\"")) => {
                input.variables.push((variable, value))
            }
            _ => input.file += &format!("{key} = '{value}'\n"),
        }
    }
    if random.u8(..4) == 0 {
        input.args.insert(0, "run".to_owned());
    }
    input
}

/// Under a rule that excludes, a higher source passes over the rival that a lower one gives. The manual lists the
/// return of that value, once the rule is gone, among what the test cannot see.
fn has_rivals(old: &Version, input: &Input) -> bool {
    let text = format!("{input:?}").to_lowercase();
    let gives = |name| {
        [format!("-{name}\""), format!("_{name}\""), format!("{name} = ")]
            .iter()
            .any(|it| text.contains(it))
    };
    ["AtMostOne", "ExactlyOne", "Conflicts"].contains(&old.name) && gives("a") && gives("b")
}

/// A value in a form that a wider type has too. An absent one is like `false` and like an empty list.
fn value(report: &Report, path: &str) -> String {
    let renamed = if path == "a" { "renamed" } else { "a" };
    let entry =
        report.entry(path).or(report.entry(renamed).filter(|_| ["a", "renamed"].contains(&path)));
    let text =
        entry.and_then(|entry| entry.value()).filter(|text| text != "false").unwrap_or_default();
    text.trim_end_matches(".0").to_owned()
}

#[test]
fn a_pass_means_that_old_inputs_give_the_same_values() {
    let versions = versions();
    let mut random = Rng::with_seed(24);
    let (mut passes, mut compared) = (0, 0);
    for old in &versions {
        let inputs = (0..300).map(|_| draw(old, &mut random));
        let inputs = inputs.filter(|input| !has_rivals(old, input));
        let loaded = Vec::from_iter(inputs.filter_map(|input| Some(((old.load)(&input)?, input))));
        assert!(!loaded.is_empty(), "{} loads nothing", old.name);
        assert!((old.check)(&old.manifest).is_ok(), "{} differs from itself", old.name);
        for new in
            versions.iter().filter(|new| new.name != old.name && (new.check)(&old.manifest).is_ok())
        {
            passes += 1;
            for (before, input) in &loaded {
                let pair = format!("from {} to {}, with {input:?}", old.name, new.name);
                let after = (new.load)(input).unwrap_or_else(|| panic!("it is refused {pair}"));
                for entry in before.entries() {
                    // No report has the value of a secret.
                    if !after.entry(entry.path()).is_some_and(|it| it.is_secret()) {
                        assert_eq!(
                            value(before, entry.path()),
                            value(&after, entry.path()),
                            "{pair}"
                        );
                        compared += 1;
                    }
                }
            }
        }
    }
    assert!(passes > 200 && compared > 10_000, "only {passes} pairs pass, with {compared} values");
}
