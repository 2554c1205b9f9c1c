//! `--print-config=toml|yaml|env`, and the same from a report.

mod losses;
mod outputs;
mod round_trip;

use confshape::{Format, Loader, Report, Schema};
use confshape_tests::{Loadable, folder, loader};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    Toml,
    Yaml,
    Env,
}

const ALL: [Written; 3] = [Written::Toml, Written::Yaml, Written::Env];

impl Written {
    fn of(self, report: &Report) -> String {
        match self {
            Written::Toml => report.to_toml(),
            Written::Yaml => report.to_yaml(),
            Written::Env => report.to_env(),
        }
    }

    /// Loads a text of this format, which must draw no warning.
    fn load<T: Loadable>(self, text: &str, loader: Loader<T>) -> T {
        let home;
        let loader = match self {
            Written::Toml => loader.text("back.toml", text.to_owned(), Format::Toml),
            Written::Yaml => loader.text("back.yaml", text.to_owned(), Format::Yaml),
            Written::Env => {
                home = folder(&[("back.env", text)]);
                loader.dotenv(home.path().join("back.env"))
            }
        };
        let (value, report) =
            loader.load_with_report().unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert!(report.warnings().is_empty(), "{:?}\n{text}", report.warnings());
        value
    }
}

/// Whether a comment owns up to a setting that will not load back.
fn admits_loss(text: &str) -> bool {
    let lines = text.lines().filter_map(|line| line.trim_start().strip_prefix("##"));
    let comments = String::from_iter(lines);
    let is_harmless = |reason: &str| {
        reason.starts_with("its default") || reason.starts_with("only the command line")
    };
    !comments.split("is left out: ").skip(1).all(is_harmless)
}

fn given<T: Schema>(yaml: &str, line: &str) -> Loader<T> {
    loader::<T>(line).text("given.yaml", yaml.to_owned(), Format::Yaml)
}

/// The three texts. Each that admits no loss must load back.
fn written<T: Loadable + PartialEq>(yaml: &str, line: &str) -> String {
    let (value, report) = given::<T>(yaml, line).load_with_report().unwrap();
    let each = |format: Written| {
        let text = format.of(&report);
        if !admits_loss(&text) {
            assert_eq!(format.load(&text, T::loader()), value, "{text}");
        }
        format!("--- {format:?}\n{text}")
    };
    ALL.map(each).concat()
}
