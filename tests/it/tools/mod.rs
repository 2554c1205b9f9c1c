//! What a tool like git or cargo needs: who may set what, commands that share, and further layers.

mod appending;
mod config_values;
mod includes;
mod isolation;
mod no_file;
mod profiles;
mod projects;
mod sharing;

use crate::finding_files::Root;
use confshape::Schema;
use confshape_tests::Loadable;

/// What a line prints, such as a report or all of its problems.
fn printed<T: Loadable>(root: &Root, line: &str) -> String {
    root.shown(&root.loader::<T>(line).load().unwrap_err().to_string()) + "\n"
}

/// The three files that a load is written back as, each of which must load to an equal value.
#[track_caller]
fn written_back<T: Loadable + Schema>(root: &Root, line: &str, words: &[&str]) -> String {
    let (value, report) = root.loader::<T>(line).load_with_report().unwrap();
    let files =
        [("b.toml", report.to_toml()), ("b.yaml", report.to_yaml()), ("b.env", report.to_env())];
    let back = Root::with(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
    let bare = || T::loader().args(words);
    for loader in [
        bare().file(back.join("b.toml")),
        bare().file(back.join("b.yaml")),
        bare().dotenv(back.join("b.env")),
    ] {
        assert_eq!(confshape_tests::outcome(loader), format!("{value:?}\n"), "{files:#?}");
    }
    files[0].1.clone() + &files[2].1
}
