//! The messages for words that a shape cannot place.

use super::{Parser, Previous};
use crate::{
    lexer::{self, Name},
    lookup::{Found, Search, Way},
};
use confshape_core::{
    issue::{Code, Draft},
    layer::{CHOICE_SLOT, Place, Raw},
    shape::{self, Field, Record, Site},
    text::{echo, items::split_once, suggest::Nearest},
};
use std::ffi::OsStr;

impl Parser<'_, '_> {
    #[cold]
    pub(super) fn refuse_option(&mut self, name: &Name<'_>, previous: Previous) {
        let mut typed = name.typed();
        if let Some(end) = typed.bytes().position(|byte| matches!(byte, b':' | b' ')) {
            typed = format!("{}…", &typed[..=end]);
        }
        let typed = echo::brief(&typed);
        let advice = if self.findings.is_flooded() {
            None
        } else {
            self.secret_advice(name).or_else(|| (self.parts.words?.advise)(self, name))
        };
        let advice = advice.unwrap_or_else(|| self.nearest_flag(name));
        if previous == Previous::UnknownOption
            && advice.is_empty()
            && self.program.record.has(Record::SECRET)
        {
            let message =
                "the next word is an unknown option too; it is withheld, since it may be a secret"
                    .to_owned();
            return self.fail(Code::UnknownOption, message, "");
        }
        // A secret that starts with a dash would be reported next.
        let next = self
            .lexer
            .peek()
            .filter(|next| lexer::looks_like_option(next) && self.secret_advice(name).is_some());
        if next.is_some_and(|next| !self.is_known_option(next)) && self.recorder.is_none() {
            self.lexer.take_word();
        }
        self.fail(
            Code::UnknownOption,
            format!("unknown option {typed}{}{advice}", self.under()),
            &typed,
        );
    }

    #[cold]
    pub(super) fn refuse_operand(&mut self, word: &OsStr, previous: Previous) {
        let shown = word.to_string_lossy();
        let message = match previous {
            Previous::UnknownOption if word == "=" => return self.previous = previous,
            Previous::UnknownOption => return,
            Previous::Secret if self.is_strict() => {
                // The words that follow may be further parts of it.
                self.previous = Previous::UnknownOption;
                "unexpected operand after a secret; if the secret has a blank in it, quote it"
                    .to_owned()
            }
            _ if !self.is_strict() => return,
            Previous::Switch(index) => {
                let (option, shown) =
                    (echo::brief(&self.lexer.word(index).to_string_lossy()), echo::brief(&shown));
                format!(
                    "unexpected operand \"{shown}\"{}; as a value it is written {option}={shown}",
                    self.under()
                )
            }
            // `KEY=value` may be a variable that was meant to stand before the program's name.
            _ => match split_once(&shown, '=') {
                Some((key, _)) => {
                    format!("unexpected operand \"{}=…\"{}", echo::brief(key), self.under())
                }
                None => format!("unexpected operand {}{}", echo::quoted(&shown), self.under()),
            },
        };
        self.fail(Code::UnexpectedOperand, message, "");
    }

    #[cold]
    pub(super) fn refuse_command(&mut self, word: &OsStr) {
        let (Some((_, commands)), Some((slots, _))) =
            (self.scope().commands(), self.scope().takers.subcommand.clone())
        else {
            return;
        };
        let shown = word.to_string_lossy();
        let shown =
            shown.split_once('=').map_or_else(|| shown.to_string(), |(key, _)| format!("{key}=…"));
        let mut nearest = Nearest::to(&shown);
        for command in commands.visible() {
            nearest.offer(command.choice.name);
            command.choice.aliases.iter().for_each(|alias| nearest.offer(alias.name));
        }
        let message = format!(
            "unknown command {}{}{}",
            echo::quoted(&shown),
            self.under(),
            nearest.question()
        );
        self.fail(Code::UnknownCommand, message, "");
        self.outcome.layer.root.descend(&slots).slot_mut(CHOICE_SLOT).raw = Raw::Reported;
        self.lost = true;
    }

    /// `given` is the number of words that the option did get.
    #[cold]
    pub(super) fn refuse_missing_value(
        &mut self,
        name: &Name<'_>,
        found: Found<'_>,
        place: Place,
        given: usize,
    ) {
        let (typed, field, path) = (name.typed(), found.field, self.names_of_found().0);
        let mut message = match field.extras.arity {
            Some(arity @ 2..) if found.way == Way::Direct => {
                format!("{typed} needs {arity} values, not {given}")
            }
            _ => format!("{typed} needs a value"),
        };
        self.replace(Raw::Reported, place);
        if let Some(next) = self.lexer.peek().filter(|next| *next != "--") {
            let text = next.to_string_lossy();
            // Only a bare name is repeated, since anything more may be a secret.
            let is_name = if text.starts_with("--") {
                split_once(&text, '=').is_none()
            } else {
                text.len() == 2
            };
            let shown = !field.secret && (is_name || lexer::looks_like_negative_number(next));
            let value = if shown { echo::brief(&text) } else { "VALUE".to_owned() };
            if given == 0 {
                message += &format!("; if the next word is the value, write {typed}={value}");
            }
            // A random token may start with `-h`, which must not pass for a request for help.
            let is_token = field.secret && !text.starts_with("--") && text.len() > 2;
            if (is_token || !self.is_known_option(next)) && self.recorder.is_none() {
                self.lexer.take_word();
            }
        }
        let draft = Draft::new(Code::MissingValue, message).path(path);
        self.findings.fail(draft.origin(self.outcome.layer.label.origin(place)));
    }

    #[cold]
    pub(super) fn refuse_value(&mut self, name: &Name<'_>, place: Place) {
        let message = format!("{} takes no value", name.typed());
        self.findings.fail(
            Draft::new(Code::InvalidValue, message).origin(self.outcome.layer.label.origin(place)),
        );
    }

    #[cold]
    pub(super) fn refuse_built_in_value(&mut self, name: &Name<'_>) {
        let place = self.outcome.layer.label.place("", &name.typed());
        self.refuse_value(name, place);
    }

    #[cold]
    pub(super) fn warn_deprecated(&mut self, name: &Name<'_>, field: &Field<'_>, place: Place) {
        let (path, stem) = self.names_of_found();
        let message = format!("{} is deprecated; use --{}", name.typed(), stem.unwrap_or_default());
        let message = if field.has_flag() { message } else { message + "-file" };
        self.findings.warn(
            Draft::new(Code::Deprecated, message)
                .path(path)
                .origin(self.outcome.layer.label.origin(place)),
        );
    }

    fn fail(&mut self, code: Code, message: String, name: &str) {
        let place = self.outcome.layer.label.place("", name);
        self.findings
            .fail(Draft::new(code, message).origin(self.outcome.layer.label.origin(place)));
    }

    /// Names the command that a word was read under, in a program that has commands.
    fn under(&self) -> String {
        if self.scopes[0].takers.subcommand.is_none() {
            return String::new();
        }
        let names = self.scopes.iter().filter_map(|scope| Some(scope.entered?.1));
        let mut line = echo::escaped(&(self.name)());
        names.for_each(|name| echo::push(&mut line, &[" ", name]));
        format!(" for `{line}`")
    }

    fn secret_advice(&self, name: &Name<'_>) -> Option<String> {
        let Name::Long(long) = name else { return None };
        let by_file = Name::Long(format!("{long}-file").into());
        let found = self
            .scopes
            .iter()
            .find_map(|scope| Search::default().find(&scope.record, &[], &by_file))?;
        (found.way == Way::File)
            .then(|| format!("; other users can see argv, so this secret takes --{long}-file"))
    }

    /// Says which command has the option, if one below the current one does.
    pub(super) fn command_advice(&self, name: &Name<'_>) -> Option<String> {
        let mut owners: Vec<String> = Vec::new();
        let mut look = |record: &Record<'_>| {
            shape::walk_commands(record, &Site::root(self.program), &mut |site, command| {
                let found = Search::default().find(&command.record, &[], name);
                if !command.choice.hidden && found.is_some_and(|found| !found.field.extras.hidden) {
                    owners.push(site.commands());
                }
            });
            std::mem::take(&mut owners)
        };
        let below = look(&self.scope().record);
        let is_given = |owner: &&String| {
            owner.split(' ').all(|name| self.lexer.remaining().iter().any(|word| word == name))
        };
        let quoted = |owners: &[String], lead: &str| {
            echo::listed(
                &owners.iter().take(3).map(|owner| format!("`{lead}{owner}`")).collect::<Vec<_>>(),
                "or",
            )
        };
        match below.iter().find(is_given) {
            Some(owner) => Some(format!("; it belongs after `{owner}`")),
            None if !below.is_empty() => Some(format!("; it belongs after {}", quoted(&below, ""))),
            None if self.scopes.len() == 1 || !self.nearest_flag(name).is_empty() => None,
            None => {
                let elsewhere = look(&self.scopes[0].record);
                let lead = echo::escaped(&(self.name)()) + " ";
                (!elsewhere.is_empty())
                    .then(|| format!("; it belongs to {}", quoted(&elsewhere, &lead)))
            }
        }
    }

    fn nearest_flag(&self, name: &Name<'_>) -> String {
        let word = self.lexer.current().to_string_lossy();
        // `-port` is more likely a long flag short of a dash than a group.
        let typed = match name {
            Name::Long(long) => long,
            Name::Short(_) => {
                split_once(&word[1..], '=').map_or(&word[1..], |(letters, _)| letters)
            }
        };
        if self.findings.is_flooded() {
            return String::new();
        }
        let mut nearest = Nearest::to(typed);
        let mut abbreviated = None;
        let mut offer = |flag: &str| {
            nearest.offer_as(&flag[2..], flag);
            nearest.offer_as(flag[2..].strip_suffix("-file").unwrap_or(&flag[2..]), flag);
            if typed.len() >= 3 && flag[2..].starts_with(typed) {
                abbreviated.get_or_insert_with(|| format!("; did you mean {flag}?"));
            }
        };
        self.each_scope(&mut |record, site| {
            shape::walk(record, site, &mut |site, field| {
                let Some(flag) = site.flag().filter(|_| !site.is_hidden()) else { return };
                offer(&flag);
                if field.is_negatable() && typed.starts_with("no") {
                    offer(&format!("--no-{}", &flag[2..]));
                }
            });
        });
        offer("--help");
        self.program.version.iter().for_each(|_| offer("--version"));
        ["--print-config", "--check-config", "--generate"]
            .into_iter()
            .filter(|_| !self.program.introspect.is_empty())
            .for_each(offer);
        Some(nearest.question())
            .filter(|question| !question.is_empty())
            .or(abbreviated)
            .unwrap_or_default()
    }

    /// The path and the flag of the field that the last search found.
    #[cold]
    pub(super) fn names_of_found(&self) -> (String, Option<String>) {
        let mut names = (String::new(), None);
        shape::follow(
            &self.program.record,
            &Site::root(self.program),
            &self.search.slots,
            &mut |site| {
                names = (site.path(), site.flag_stem());
            },
        );
        names
    }
}
