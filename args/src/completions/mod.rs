//! Shell completions.
//!
//! Every script works alike. It walks the typed words to a numbered state, one for each command,
//! passing over the values of options. Then it offers that state's flags, commands or values. All
//! text is single-quoted data that no shell evaluates.

mod bash;
mod fish;
mod zsh;

pub use bash::script as bash;
pub use fish::script as fish;
pub use zsh::script as zsh;

use crate::{
    entries::{Entry, Takes, summary},
    page::Page,
};
use confshape_core::{shape::Program, text::echo};

struct State {
    /// Each spelling of a command, and the state that it leads to.
    moves: Vec<(String, usize)>,
    options: Vec<Offer>,
    /// The commands, and the values of operands.
    words: Values,
}

/// An option under all its names.
struct Offer {
    names: Vec<String>,
    about: String,
    takes: Takes,
    values: Values,
}

#[derive(Default)]
struct Values {
    /// With their descriptions.
    words: Vec<(String, String)>,
    paths: bool,
}

fn states(program: &Program<'_>, name: &str) -> Vec<State> {
    let pages = Page::all(program, name);
    let state = |(path, page): &(Vec<usize>, Page)| {
        let mut state = State { moves: Vec::new(), options: Vec::new(), words: Values::default() };
        for command in &page.commands {
            let target = pages
                .iter()
                .position(|(other, _)| other.split_last() == Some((&command.index, path)));

            state.moves.extend(
                command.spellings().filter_map(|spelling| Some((spelling.to_owned(), target?))),
            );
            state.words.words.push((command.name.to_owned(), one_line(command.doc)));
        }
        if !page.commands.is_empty() && page.commands.iter().all(|command| command.name != "help") {
            state.words.words.push(("help".to_owned(), "Print the help of a command".to_owned()));
        }
        for entry in &page.entries {
            let mut values = values(entry);
            if entry.is_operand {
                state.words.words.append(&mut values.words);
                state.words.paths |= values.paths;
                continue;
            }
            let mut names: Vec<_> = entry
                .short
                .map(|letter| format!("-{letter}"))
                .into_iter()
                .chain(entry.flags.clone())
                .collect();
            names.extend(
                entry
                    .flags
                    .first()
                    .filter(|_| entry.is_negatable)
                    .map(|flag| format!("--no-{}", &flag[2..])),
            );
            // Variants of a tagged section may share a flag.
            names.retain(|name| !state.options.iter().any(|earlier| earlier.names.contains(name)));
            if !names.is_empty() {
                state.options.push(Offer {
                    names,
                    about: one_line(&entry.doc),
                    takes: entry.takes,
                    values,
                });
            }
        }
        state
    };
    pages.iter().map(state).collect()
}

fn values(entry: &Entry) -> Values {
    Values {
        words: entry.choices.iter().map(|(name, doc)| (name.clone(), one_line(doc))).collect(),
        paths: entry.is_path,
    }
}

fn one_line(doc: &str) -> String {
    echo::escaped(&summary(doc).replace('\n', " "))
}

/// A name for the script's functions.
fn identifier(name: &str) -> String {
    name.bytes()
        .map(|byte| {
            if byte.is_ascii_alphanumeric() {
                char::from(byte).to_string()
            } else {
                format!("_{byte:02x}")
            }
        })
        .collect()
}

/// A word in single quotes, for bash and zsh.
fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', "'\\''"))
}

/// The `case` arms that bash and zsh share: they set `state`, and `skip` to the number of values to pass over.
fn walking_arms(states: &[State]) -> String {
    let mut arms = String::new();
    for (number, state) in states.iter().enumerate() {
        for (name, target) in &state.moves {
            arms +=
                &format!("            {}) state={target} ;;\n", quote(&format!("{number} {name}")));
        }
        for option in &state.options {
            if let Takes::Words(count) = option.takes {
                arms += &format!(
                    "            {}) option=$word skip={count} ;;\n",
                    patterns(number, option)
                );
            }
        }
    }
    arms
}

/// The `case` arms that set `offers` and `paths` for a state and the option whose value is due.
fn offering_arms(states: &[State], offer: fn(&str, &str) -> String) -> String {
    let arm = |patterns: String,
               words: &mut dyn Iterator<Item = (&String, &String)>,
               paths: bool| {
        let offers: Vec<_> = words.map(|(word, about)| quote(&offer(word, about))).collect();
        format!("        {patterns}) offers=({}) paths={} ;;\n", offers.join(" "), u8::from(paths))
    };
    let mut arms = String::new();
    for (number, state) in states.iter().enumerate() {
        let mut names = state
            .options
            .iter()
            .flat_map(|option| option.names.iter().map(|name| (name, &option.about)));
        arms += &arm(quote(&format!("{number} -")), &mut names, false);
        arms += &arm(quote(&format!("{number} ")), &mut state.words.pairs(), state.words.paths);
        for option in state
            .options
            .iter()
            .filter(|option| option.values.paths || !option.values.words.is_empty())
        {
            arms += &arm(patterns(number, option), &mut option.values.pairs(), option.values.paths);
        }
    }
    arms
}

fn patterns(number: usize, option: &Offer) -> String {
    option.names.iter().map(|name| quote(&format!("{number} {name}"))).collect::<Vec<_>>().join("|")
}

impl Values {
    fn pairs(&self) -> impl Iterator<Item = (&String, &String)> {
        self.words.iter().map(|(word, about)| (word, about))
    }
}

/// Fills the `@NAME@` marks of a template in one pass, so that no filling is searched for marks.
fn fill(template: &str, fillings: &[(&str, &str)]) -> String {
    let mut out = String::new();
    let mut rest = template;
    while let Some(at) = rest.find('@') {
        let found = fillings.iter().find(|(mark, _)| rest[at..].starts_with(mark));
        let (mark, filling) = found.copied().unwrap_or(("@", "@"));
        out.extend([&rest[..at], filling]);
        rest = &rest[at + mark.len()..];
    }
    out + rest
}
