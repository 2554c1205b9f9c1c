//! Helpers for the tests, and types that must come from another crate.

use confshape::{BlockingSchema, Error, Loader, Schema};
use expect_test::Expect;
use std::{
    fmt::{Debug, Write},
    path::Path,
    pin::pin,
    sync::{Arc, Mutex},
    task::{Context, Poll, Waker},
};

/// A section that the compile-fail cases clash with.
#[derive(Schema, Debug)]
pub struct Database {
    #[schema(short = 'H')]
    pub host: String,
    #[schema(env = "PGUSER")]
    pub user: Option<String>,
}

/// A type that the blocking calls can load.
pub trait Loadable: BlockingSchema + Debug {}

impl<T: BlockingSchema + Debug> Loadable for T {}

/// A loader for a line as a shell would take it: `NAME=value` words first, then the arguments.
pub fn loader<T: Schema>(line: &str) -> Loader<T> {
    let words = words(line);
    let is_variable = |word: &&String| {
        word.split_once('=').is_some_and(|(name, _)| name.starts_with(char::is_uppercase))
    };
    let variables: Vec<_> =
        words.iter().take_while(is_variable).filter_map(|word| word.split_once('=')).collect();
    T::loader().args(&words[variables.len()..]).env(variables)
}

/// The warnings of a load, then its value or its issues.
pub fn outcome<T: Loadable>(loader: Loader<T>) -> String {
    let warnings = Arc::new(Mutex::new(String::new()));
    let sink = Arc::clone(&warnings);
    let result = loader
        .on_warning(move |warning| writeln!(sink.lock().unwrap(), "warning: {warning}").unwrap())
        .load();
    warnings.lock().unwrap().clone()
        + &result.map_or_else(|error| issues(&error), |value| format!("{value:?}\n"))
}

pub fn issues(error: &Error) -> String {
    if error.issues().is_empty() {
        return format!("{:?}\n", error.kind());
    }
    let lines = error.issues().iter().map(|issue| format!("[{}] {issue}\n", issue.code()));
    with_unix_errors(&String::from_iter(lines))
}

/// Loads each line, and compares all the outcomes at once.
pub fn check<T: Loadable>(lines: &[&str], expected: Expect) {
    expected.assert_eq(
        &lines
            .iter()
            .map(|line| format!("$ {line}\n{}", outcome(loader::<T>(line))))
            .collect::<String>(),
    );
}

/// Splits at blanks, except inside single quotes.
pub fn words(line: &str) -> Vec<String> {
    let (mut words, mut word, mut quoted) = (Vec::new(), None::<String>, false);
    for letter in line.chars() {
        match letter {
            '\'' => (quoted, word) = (!quoted, word.or(Some(String::new()))),
            ' ' if !quoted => words.extend(word.take()),
            _ => word.get_or_insert_default().push(letter),
        }
    }
    words.into_iter().chain(word).collect()
}

/// A temporary folder with these files in it.
pub fn folder<B: AsRef<[u8]>>(files: &[(&str, B)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
}

/// A text as it is on Unix, with slashes in its paths.
pub fn as_on_unix(text: &str) -> String {
    if cfg!(windows) { with_unix_errors(&text.replace('\\', "/")) } else { text.to_owned() }
}

/// A text with a name in place of a folder, and with slashes in the rest of each path that starts there.
pub fn rooted(text: &str, folder: &Path, name: &str) -> String {
    let folder = folder.to_str().unwrap();
    if !cfg!(windows) {
        return text.replace(folder, name);
    }
    // `Debug` and the written files double each backslash.
    let text = text.replace(&folder.replace('\\', "\\\\"), folder);
    let mut parts = text.split(folder);
    let mut shown = parts.next().unwrap().to_owned();
    for part in parts {
        let (path, rest) = part.split_at(part.find([' ', '\n', '"']).unwrap_or(part.len()));
        shown.extend([name, &path.replace("\\\\", "/").replace('\\', "/"), rest]);
    }
    shown
}

fn with_unix_errors(text: &str) -> String {
    let missing = std::io::Error::from_raw_os_error(2).to_string();
    text.replace(&missing, "No such file or directory (os error 2)")
}

/// The repository's root.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Polls a future that needs no waking, and counts the polls.
pub fn block_on<F: Future>(future: F) -> (F::Output, usize) {
    let mut future = pin!(future);
    for polls in 1..1000 {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return (output, polls);
        }
    }
    panic!("the future never finished")
}

/// Up to `most` pieces, picked at random and joined.
pub fn jumble(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

pub mod awkward;
pub mod child;

/// Checks that each name in the code of a page's first column occurs in a folder of tests, outside comments.
#[track_caller]
pub fn assert_rows_are_tested(page: &str, folder: &str) {
    fn names(text: &str) -> impl Iterator<Item = &str> {
        text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
    }
    let files = std::fs::read_dir(root().join(folder)).unwrap();
    let tests: String =
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let tested: Vec<_> = tests.lines().map(without_comment).flat_map(names).collect();
    let cells = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(" | ").next());
    let code = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    let mut named: Vec<_> = code.flat_map(names).collect();
    assert!(named.len() > 60);
    named.retain(|name| !tested.contains(name));
    assert_eq!(named, [""; 0]);
}

/// A line of Rust up to its comment. The `//` of a URL starts none.
fn without_comment(line: &str) -> &str {
    let marks = line.match_indices("//").chain(line.match_indices("/*")).map(|(at, _)| at);
    let is_comment = |at: &usize| *at == 0 || line[..*at].ends_with(' ');
    &line[..marks.filter(is_comment).min().unwrap_or(line.len())]
}
