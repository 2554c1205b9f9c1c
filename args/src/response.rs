//! Response files: `@path` stands for the lines of a file.

use crate::problem::ResponseError;
use confshape_core::{
    issue::{Draft, Findings, Label, Place, SharedProblem, Source},
    layer::limits::{MAX_BYTES, MAX_DEPTH},
    shape::{self, Program, Role},
};
use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

/// Where each word of argv stood. It is empty unless the program takes response files.
#[derive(Default)]
pub struct Lines {
    /// For each word, its file's position in `files` and its line, or `None` on argv itself.
    words: Vec<Option<(u32, u32)>>,
    files: Vec<PathBuf>,
    /// Whether some words are missing, so that no setting can be called missing.
    pub incomplete: bool,
}

/// The text of a file. If some bytes were not in its encoding, also the problem of the lines that have U+FFFD for them.
pub type ReadText<'r> = &'r dyn Fn(&Path) -> Result<(String, Option<SharedProblem>), SharedProblem>;

/// Files may name each other many times over, and an empty one does not count towards the limit on bytes.
pub(crate) const MOST_FILES: usize = 1000;
/// A word takes a hundred times the memory of the line end that can give it.
pub(crate) const MOST_LINES: usize = 1_000_000;

/// Replaces each `@path` before the first `--`.
pub fn expand(
    program: &Program<'_>,
    words: &mut Vec<OsString>,
    read: ReadText<'_>,
    findings: &mut Findings,
) -> Lines {
    let mut expansion = Expansion {
        program,
        read,
        findings,
        words: Vec::new(),
        lines: Lines::default(),
        open: Vec::new(),
        bytes: 0,
        line_count: 0,
        options_ended: false,
        gave_up: false,
    };
    for word in words.drain(..) {
        expansion.add(word, None);
    }
    *words = expansion.words;
    expansion.lines
}

impl Lines {
    pub(crate) const NONE: Lines =
        Lines { words: Vec::new(), files: Vec::new(), incomplete: false };

    pub(crate) fn is_in_file(&self, index: usize) -> bool {
        self.words.get(index).is_some_and(Option::is_some)
    }

    /// The place of the word at a position, under the name that messages know it by.
    pub(crate) fn place(&self, label: &mut Label, name: &str, index: usize) -> Place {
        match self.words.get(index) {
            Some(line) => self.place_of(label, name, *line),
            None => label.place(name),
        }
    }

    /// The place of an option's value, which in a response file has a line of its own.
    pub(crate) fn place_after(&self, label: &mut Label, option: Place, index: usize) -> Place {
        let Some(line) = self.words.get(index) else { return option };
        let name = label.name(option).to_owned();
        self.place_of(label, &name, *line)
    }

    fn place_of(&self, label: &mut Label, name: &str, line: Option<(u32, u32)>) -> Place {
        let (file, line) = line.unzip();
        let file = file.map_or(Path::new(""), |file| &self.files[file as usize]);
        label.enter(&file.to_string_lossy());
        label.place(name).on_line(line.unwrap_or(0))
    }
}

struct Expansion<'e> {
    program: &'e Program<'e>,
    read: ReadText<'e>,
    findings: &'e mut Findings,
    words: Vec<OsString>,
    lines: Lines,
    /// The files that are being read, outermost first.
    open: Vec<PathBuf>,
    bytes: usize,
    line_count: usize,
    options_ended: bool,
    /// Set at a limit, which is reported once.
    gave_up: bool,
}

impl Expansion<'_> {
    fn add(&mut self, word: OsString, line: Option<(u32, u32)>) {
        if self.options_ended || !matches!(word.as_encoded_bytes(), [b'@', _, ..]) {
            self.options_ended |= word == "--";
            self.words.push(word);
            return self.lines.words.push(line);
        }
        if !self.gave_up
            && let Err(error) = self.include(&word)
        {
            self.fail(error, line);
        }
    }

    fn include(&mut self, word: &OsStr) -> Result<(), ResponseError> {
        let path = PathBuf::from(crate::lexer::suffix(word, 1));
        let shown = || word.to_string_lossy().into_owned();
        if self.open.contains(&path) {
            return Err(ResponseError::Cycle(shown()));
        }
        if self.open.len() == MAX_DEPTH || self.lines.files.len() == MOST_FILES {
            self.gave_up = true;
            return Err(ResponseError::TooMany);
        }
        let (text, flaw) = (self.read)(&path).map_err(|problem| ResponseError::Unread {
            word: (!takes_secret_words(self.program)).then(shown),
            cause: Draft::new(problem).done(),
        })?;
        self.bytes += text.len();
        self.line_count += text.lines().count();
        if self.bytes > MAX_BYTES || self.line_count > MOST_LINES {
            self.gave_up = true;
            return Err(ResponseError::TooLarge);
        }
        let file = self.lines.files.len() as u32;
        self.lines.files.push(path.clone());
        self.open.push(path);
        for (number, word) in (1..).zip(text.lines()) {
            match flaw.as_ref().filter(|_| word.contains(char::REPLACEMENT_CHARACTER)) {
                None => self.add(word.into(), Some((file, number))),
                Some(problem) => self.fail(problem.clone(), Some((file, number))),
            }
        }
        self.open.pop();
        Ok(())
    }

    fn fail(&mut self, problem: impl Into<SharedProblem>, line: Option<(u32, u32)>) {
        let mut label = Label::new(Source::Args, String::new());
        let place = self.lines.place_of(&mut label, "", line);
        self.findings.fail(Draft::new(problem).at(&label, place));
        self.lines.incomplete = true;
    }
}

/// Whether a word that starts with `@` may be a secret.
fn takes_secret_words(program: &Program<'_>) -> bool {
    let mut found = false;
    shape::walk_program(program, &mut |_, field| {
        found |= field.secret && (field.has_flag() || field.role != Role::Named);
    });
    found
}
