//! Seeded cases. Each holds few values, so that most load and a difference has one cause.

mod documents;
mod flat;
mod values;

pub use values::Kind;

use crate::{
    case::{Call, Case, Source, Target},
    programs::{Habit, PROGRAMS, Program, Setting},
};
use confshape::Encoding;
use fastrand::Rng;
use std::collections::BTreeMap;

const CASES: usize = 20_000;

pub fn cases(seed: u64) -> impl Iterator<Item = Case> {
    let mut random = Rng::with_seed(seed);
    (0..CASES).map(move |_| case(&mut random))
}

fn case(random: &mut Rng) -> Case {
    let program = &PROGRAMS[random.usize(..PROGRAMS.len())];
    match random.u8(..100) {
        0..5 => flat::words(Target::Table(random.u16(..1024) & random.u16(..1024)), random),
        5..9 => flat::words(Target::Tokens(random.bool().then_some(program)), random),
        9..15 => flat::dotenv_text(random),
        _ if program.reshape.is_some() => layered(Target::Dynamic(program), program, random),
        15..17 => layered(Target::Process(program), program, random),
        // A run-time shape leaves it to the loader to find and expand files.
        17..27 if program.habits.is_empty() => layered(Target::Dynamic(program), program, random),
        _ => layered(Target::Loader(program), program, random),
    }
}

fn layered(target: Target, program: &Program, random: &mut Rng) -> Case {
    use Source::*;
    let sources: &[Source] = match target {
        Target::Process(_) => &[Args, Variable, Variable, SecretFile, Dotenv, Profile, Toml, Yaml],
        _ => &[Args, Variable, SecretFile, Mount, Dotenv, Profile, Toml, Json, Yaml, Yaml, Data],
    };
    let mut layers: BTreeMap<(Source, u8), Vec<Setting>> = BTreeMap::new();
    let (mut setting, mut source) = (pick(random, program.settings), pick(random, sources));
    for _ in 0..pick(random, &[1, 1, 2, 2, 3, 4]) {
        let settings = layers.entry((source, u8::from(one_in(random, 5)))).or_default();
        if settings.iter().all(|(path, _)| *path != setting.0) {
            settings.push(setting);
        }
        // One setting in two layers tries precedence and merging.
        match random.u8(..3) {
            0 => source = pick(random, sources),
            1 => setting = pick(random, program.settings),
            _ => (setting, source) = (pick(random, program.settings), pick(random, sources)),
        }
    }

    let mut case = Case::new(target);
    for ((source, number), settings) in layers {
        let mut writer = Writer { case: &mut case, random, source, number };
        match source {
            Args => writer.args(&settings),
            Variable | SecretFile => writer.variables(&settings),
            Mount => writer.mount(&settings),
            Dotenv | Profile => writer.dotenv(&settings),
            Toml | Json | Yaml | Data => writer.document(&settings),
        }
    }
    let phrases = match program.phrases {
        [] => 0,
        _ if program.settings.len() < 10 => random.usize(1..=2),
        _ => pick(random, &[0, 0, 0, 1, 2]),
    };
    for _ in 0..phrases {
        case.args.extend(pick(random, program.phrases).split(' ').map(Into::into));
    }
    match random.u8(..40) {
        0 => case.calls.push(Call::BoolWords),
        1..10 => case.variables.push(("HOME".to_owned(), "/home/me".into())),
        10 => case.variables.push(("REPLICA_PORT".to_owned(), "1".into())),
        11 => case.variables.extend(
            [("APP_SERVICE_HOST", "10.0.0.1"), ("APP_PORT", "tcp://10.0.0.1:80")]
                .map(|(name, value)| (name.to_owned(), value.into())),
        ),
        _ => {}
    }
    case
}

/// Writes one layer into a case.
struct Writer<'w> {
    case: &'w mut Case,
    random: &'w mut Rng,
    source: Source,
    /// Tells two layers of one source apart.
    number: u8,
}

impl Writer<'_> {
    fn note(&mut self, (path, kind): Setting, name: &str, text: &str) {
        let (name, text) = (name.to_owned(), text.to_owned());
        self.case.given.push(crate::case::Given { source: self.source, path, kind, name, text });
    }

    /// Whether only the type's attributes can name a file, and no method of the loader.
    fn is_process(&self) -> bool {
        matches!(self.case.target, Target::Process(_))
    }

    fn has(&self, habit: Habit) -> bool {
        self.case.target.program().is_some_and(|program| program.habits.contains(&habit))
    }

    /// Adds a file as some editor would save it.
    fn save(&mut self, name: &str, text: &str) {
        let bytes = match self.random.u8(..24) {
            0 | 1 => text.replace('\n', "\r\n").into_bytes(),
            2 => format!("\u{feff}{text}").into_bytes(),
            3 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            4 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            5 => text.trim_end().into(),
            6 => {
                let encoding = pick(self.random, &[Encoding::Latin1, Encoding::Windows1252]);
                self.case.calls.push(Call::Encoding(encoding));
                text.chars().map(|letter| u8::try_from(letter).unwrap_or(0x80)).collect()
            }
            _ => text.into(),
        };
        self.case.files.push((name.to_owned(), bytes));
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn one_in(random: &mut Rng, cases: u8) -> bool {
    random.u8(..cases) == 0
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}
