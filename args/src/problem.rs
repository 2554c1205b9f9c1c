//! What can be wrong with the words of a command line, and how it is worded.

use crate::response::{MOST_FILES, MOST_LINES};
use confshape_core::{
    issue::{Code, Issue, SourceError},
    layer::limits::{MAX_BYTES, MAX_DEPTH},
    shape::Length,
    text::{
        echo,
        prose::{counted, listed},
        suggest::Suggestion,
    },
};
use std::fmt;

pub enum ArgsError {
    UnknownOption {
        option: String,
        under: Under,
        advice: Advice,
        /// Whether the word would be an operand after `--`.
        may_be_operand: bool,
    },
    /// An unknown option after another, whose secret value it may be.
    WithheldOption,
    UnknownCommand {
        word: String,
        under: Under,
        nearest: Suggestion,
    },
    UnexpectedOperand {
        word: String,
        under: Under,
    },
    /// An unexpected operand after an option that takes a value only after `=`.
    DetachedValue {
        option: String,
        word: String,
        under: Under,
    },
    OperandAfterSecret,
    /// `next` is what to write after `=`, if the next word looks like an option.
    MissingValue {
        option: String,
        wanted: Length,
        given: usize,
        next: Option<String>,
    },
    UnwantedValue {
        option: String,
    },
    Deprecated {
        option: String,
        current: String,
    },
    /// An operand that reads like the value of the option before it, which alone means `alone`.
    OperandLikeValue {
        option: String,
        word: String,
        alone: String,
    },
    /// The word after `--check-config`, which names a mode.
    DetachedMode(String),
    /// An operand of a load that failed, which is a typo away from a command.
    OperandLikeCommand {
        word: String,
        nearest: Suggestion,
    },
    /// A line such as `-o out` in a response file, whose value starts with the blank.
    BlankBeforeValue {
        option: String,
    },
    EmptyWord(Emptied),
    /// The name of a command, after an option that has chosen the default one.
    LateCommand {
        word: String,
        option: String,
        default: String,
        /// Whether the default command took the word.
        is_operand: bool,
    },
}

/// What an empty word was given for.
#[derive(Clone, Copy)]
pub enum Emptied {
    Path,
    /// A collection with a `delimiter`.
    List,
}

/// Why `@path` gives no words.
pub enum ResponseError {
    /// The word is withheld if it may be a secret.
    Unread {
        word: Option<String>,
        cause: Issue,
    },
    Cycle(String),
    TooMany,
    TooLarge,
}

/// The command that a word was read under, in a program that has commands.
pub struct Under(pub Option<String>);

/// What to do about an unknown option.
pub enum Advice {
    Nearest(Suggestion),
    /// It is the name of a secret without its `-file`.
    FileFlag,
    /// A known option and what follows it were given as one word.
    SplitAtBlank,
    /// Commands below the current one have it.
    BelongsAfter(Vec<String>),
    /// Other commands have it.
    BelongsTo(Vec<String>),
}

impl SourceError for ArgsError {
    fn code(&self) -> Code {
        match self {
            ArgsError::UnknownOption { .. } | ArgsError::WithheldOption => Code::UnknownOption,
            ArgsError::UnknownCommand { .. } => Code::UnknownCommand,
            ArgsError::UnexpectedOperand { .. }
            | ArgsError::DetachedValue { .. }
            | ArgsError::OperandAfterSecret => Code::UnexpectedOperand,
            ArgsError::MissingValue { .. } => Code::MissingValue,
            ArgsError::UnwantedValue { .. } => Code::InvalidValue,
            ArgsError::Deprecated { .. } => Code::Deprecated,
            ArgsError::OperandLikeValue { .. }
            | ArgsError::DetachedMode(_)
            | ArgsError::OperandLikeCommand { .. }
            | ArgsError::BlankBeforeValue { .. }
            | ArgsError::EmptyWord(_)
            | ArgsError::LateCommand { is_operand: true, .. } => Code::Doubtful,
            ArgsError::LateCommand { .. } => Code::UnexpectedOperand,
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            ArgsError::OperandLikeValue { option, word, alone } => {
                let [option, word, alone] = [option, word, alone].map(echo::brief);
                Some(format!(
                    "as a value it is written {option}={word}; to keep the operand and silence this, write {option}={alone} {word}"
                ))
            }
            ArgsError::DetachedMode(word) => Some(format!(
                "write --check-config={word}; to keep the word as it is and silence this, put it before the flag"
            )),
            ArgsError::UnknownOption { may_be_operand: true, .. } => {
                Some("if the word is an operand, put -- before it".to_owned())
            }
            ArgsError::EmptyWord(Emptied::Path) => Some(
                "look for a shell variable that is not set; write \".\" for the working folder".to_owned(),
            ),
            ArgsError::EmptyWord(Emptied::List) => Some(
                "look for a shell variable that is not set; to mean no items, write []".to_owned(),
            ),
            ArgsError::BlankBeforeValue { .. } => Some(
"each line is one word, so give the value a line of its own, with the blank if you mean it".to_owned()),
            ArgsError::LateCommand { word, option, default, is_operand } => {
                let hint = format!("to run the command {word}, put it before {option}");
                Some(match is_operand {
                    true => format!(
                        "{hint}; to keep the operand and silence this, start with `{default}`"
                    ),
                    false => hint,
                })
            }
            _ => None,
        }
    }
}

impl fmt::Display for ArgsError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ArgsError::UnknownOption { option, under, advice, .. } => {
                let option = echo::brief(option);
                write!(out, "unknown option {option}{under}")?;
                match advice {
                    Advice::Nearest(nearest) => write!(out, "{nearest}"),
                    Advice::FileFlag => {
                        write!(
                            out,
                            "; other users can see argv, so this secret takes {option}-file"
                        )
                    }
                    Advice::SplitAtBlank => out.write_str(
                        "; it is one word with a blank in it, so make two words of it, or two lines in a file",
                    ),
                    Advice::BelongsAfter(owners) => {
                        write!(out, "; it belongs after {}", alternatives(owners))
                    }
                    Advice::BelongsTo(owners) => {
                        write!(out, "; it belongs to {}", alternatives(owners))
                    }
                }
            }
            ArgsError::WithheldOption => out.write_str(
                "the next word is an unknown option too; it is withheld, since it may be a secret",
            ),
            ArgsError::UnknownCommand { word, under, nearest } => {
                write!(out, "unknown command {}{under}{nearest}", echo::quoted(word))
            }
            ArgsError::UnexpectedOperand { word, under } => {
                write!(out, "unexpected operand {}{under}", echo::quoted(word))
            }
            ArgsError::DetachedValue { option, word, under } => {
                let (option, word) = (echo::brief(option), echo::brief(word));
                write!(
                    out,
                    "unexpected operand \"{word}\"{under}; as a value it is written {option}={word}"
                )
            }
            ArgsError::OperandAfterSecret => out.write_str(
                "unexpected operand after a secret; if the secret has a blank in it, quote it",
            ),
            ArgsError::MissingValue { option, wanted, given, next } => {
                let option = echo::brief(option);
                let at_least = if wanted.fixed().is_some() { "" } else { "at least " };
                match wanted.min {
                    ..2 => write!(out, "{option} needs a value"),
                    min => {
                        write!(
                            out,
                            "{option} needs {at_least}{}, not {given}",
                            counted(min, "value")
                        )
                    }
                }?;
                next.iter().map(echo::brief).try_for_each(|next| {
                    write!(out, "; if the next word is the value, write {option}={next}")
                })
            }
            ArgsError::UnwantedValue { option } => {
                write!(out, "{} takes no value", echo::brief(option))
            }
            ArgsError::Deprecated { option, current } => {
                write!(out, "{option} is deprecated; use {current}")
            }
            ArgsError::OperandLikeValue { option, word, .. } => {
                let (option, word) = (echo::brief(option), echo::quoted(word));
                write!(out, "{word} is read as an operand, not as the value of {option}")
            }
            ArgsError::DetachedMode(word) => {
                write!(out, "{} is not read as the value of --check-config", echo::quoted(word))
            }
            ArgsError::OperandLikeCommand { word, nearest } => {
                write!(
                    out,
                    "{} is no command, so it is read as an operand{nearest}",
                    echo::quoted(word)
                )
            }
            ArgsError::BlankBeforeValue { option } => {
                write!(out, "{} has a value that starts with a blank", echo::brief(option))
            }
            ArgsError::EmptyWord(Emptied::Path) => out.write_str("the path is empty"),
            ArgsError::EmptyWord(Emptied::List) => out.write_str("the empty word gives no item"),
            ArgsError::LateCommand { word, option, default, .. } => {
                write!(
                    out,
                    "\"{word}\" is read as an operand, since {option} has chosen `{default}`"
                )
            }
        }
    }
}

impl SourceError for ResponseError {
    fn code(&self) -> Code {
        match self {
            ResponseError::Unread { cause, .. } => cause.code(),
            _ => Code::Limit,
        }
    }

    fn hint(&self) -> Option<String> {
        matches!(self, ResponseError::Unread { cause, .. } if cause.code() == Code::Unreadable).then(|| {
            "a word that starts with @ names a response file; to mean the text, write --option=@text, or put it after --".to_owned()
        })
    }
}

impl fmt::Display for ResponseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ResponseError::Unread { word, cause } => {
                let word = echo::reason(word.as_deref().unwrap_or("@…"));
                write!(out, "{word}: {}", cause.message())
            }
            ResponseError::Cycle(word) => {
                write!(out, "{} includes itself; remove this line", echo::reason(word))
            }
            ResponseError::TooMany => write!(
                out,
                "the response files pass the limit of {MOST_FILES} files, or of {MAX_DEPTH} inside each other"
            ),
            ResponseError::TooLarge => write!(
                out,
                "the response files together are larger than the limit of {} MiB, or of {MOST_LINES} lines",
                MAX_BYTES >> 20
            ),
        }
    }
}

impl fmt::Display for Under {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|title| write!(out, " for `{title}`"))
    }
}

/// The first few commands.
fn alternatives(commands: &[String]) -> String {
    listed(&Vec::from_iter(commands.iter().take(3).map(|command| format!("`{command}`"))), "or")
        .to_string()
}
