//! The derived programs that `build.rs` writes, and the types and hooks that they name.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

use super::{definition::Place, program::Program};
use confshape::{Context, Schema, Secret};
use serde::Deserialize;
use std::{
    collections::BTreeMap,
    fmt::{self, Debug, Formatter},
    path::PathBuf,
    str::FromStr,
    time::Duration,
};

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

macro_rules! words {
    ($($word:literal)*) => {
        /// The texts that inputs give. No output has one by chance.
        pub const WORDS: [&str; 12] = [$($word),*];
        /// The same, also as one or two transforms leave them.
        const CHOICES: [&str; 39] = ["qdefault", "qdefault!", "qdefault!!", $($word, concat!($word, "!"), concat!($word, "!!")),*];
    };
}

words!("qjab" "qjeb" "qjib" "qjob" "qjub" "qxad" "qxed" "qxid" "qxod" "qxud" "qzaf" "qzef");

/// A type that is read through `FromStr`, and whose error repeats the text.
#[derive(Clone, Debug, Deserialize)]
pub struct Word(String);

impl FromStr for Word {
    type Err = String;

    fn from_str(text: &str) -> Result<Word, String> {
        judged(&text).map(|()| Word(text.to_owned()))
    }
}

#[derive(Clone, Debug, Schema)]
#[schema(untagged)]
pub enum Either {
    Text(String),
    Number(u16),
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Client {
    client_id: String,
    items: Vec<String>,
}

trait Sample: Sized {
    fn sample() -> Self;

    /// Where it can, this gives another value each time, so that a second transform shows.
    fn touched(self) -> Self {
        self
    }
}

macro_rules! samples {
    ($($ty:ty = $sample:expr $(, $touch:expr)?;)*) => {$(
        impl Sample for $ty {
            fn sample() -> Self {
                $sample
            }
            $(fn touched(self) -> Self {
                let touch: fn(Self) -> Self = $touch;
                touch(self)
            })?
        }
    )*};
}

samples! {
    String = "qdefault".to_owned(), |text| text + "!";
    Word = Word(sample()), |word| Word(touched(word.0));
    Secret<String> = Secret::new(sample());
    u16 = 5;
    bool = false;
    Duration = Duration::from_secs(5);
    PathBuf = "qdefault".into();
    Vec<String> = vec![sample()], |items| items.into_iter().map(touched).collect();
    Vec<u16> = vec![5];
    BTreeMap<String, String> = [("built".to_owned(), sample())].into();
    Either = Either::Number(5);
    Client = Client { client_id: sample(), items: Vec::new() };
}

impl<T: Sample> Sample for Option<T> {
    fn sample() -> Self {
        Some(T::sample())
    }
}

fn sample<T: Sample>() -> T {
    T::sample()
}

async fn sample_later<T: Sample>() -> T {
    T::sample()
}

fn touched<T: Sample>(value: T) -> T {
    value.touched()
}

async fn touched_later<T: Sample>(value: T) -> T {
    value.touched()
}

fn parsed<T: FromStr>(text: &str) -> Result<T, String> {
    judged(&text)?;
    text.parse().map_err(|_| format!("cannot read {text}"))
}

/// Refuses what has `bad` in it, and repeats the value as a careless hook would.
pub fn judged<T: Debug>(value: &T) -> Result<(), String> {
    let shown = format!("{value:?}");
    if shown.contains("bad") { Err(format!("{shown} is refused")) } else { Ok(()) }
}

fn judged_with<T: Debug>(value: &T, _: &Context<'_>) -> Result<(), String> {
    judged(value)
}

async fn judged_later<T: Debug>(value: &T) -> Result<(), String> {
    judged(value)
}

fn accepted<T>(_: &T) -> Result<(), String> {
    Ok(())
}

pub fn is_alone(context: &Context<'_>) -> bool {
    !context.is_set("other")
}

async fn always() -> bool {
    true
}

/// `Debug` for a record, whose secrets are exposed.
fn show(out: &mut Formatter<'_>, main: &dyn Debug, others: &[&dyn Debug]) -> fmt::Result {
    write!(out, "{{ main_value: {main:?}, others: {others:?} }}")
}

/// The words of `--set`. They would pass for the settings that they give.
#[derive(Schema, Default)]
pub struct Unshown(Vec<String>);

impl Debug for Unshown {
    fn fmt(&self, _: &mut Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}
