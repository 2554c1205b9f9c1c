//! What must hold for every definition and input.

use super::{
    definition::{Definition, Form, Place, Source},
    input::{Given, Input, Setting, Way},
    program::{Loaded, Program},
    writing::{self, Written},
};
use confshape::{Code, Error, Issue, Report};
use std::{env, path::Path};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Property {
    /// What is given to a secret, rightly or with a slip, shows in no output.
    KeepsSecrets,
    /// An input with no slip loads, unless it lacks a value or breaks a rule.
    Loads,
    /// Each value is set, loses to a higher source, or draws a message.
    LosesNothing,
    /// What is written back loads to an equal value, or says what it left out.
    WritesBack,
    /// A reload equals a fresh load, and lists a change exactly when the value differs.
    Reloads,
}

pub struct Violation {
    pub property: Property,
    pub detail: String,
}

/// One input of one program, and the same input after an edit.
pub struct Trial<'t> {
    pub program: &'t Program,
    pub input: &'t Input,
    pub edited: Option<&'t Input>,
    pub dir: &'t Path,
}

type Verdict = Result<(), Violation>;

fn require(holds: bool, property: Property, detail: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(Violation { property, detail: detail() }) }
}

impl Trial<'_> {
    /// Tells whether the input loaded and set the field that the attributes stand on.
    pub fn run(&self) -> Result<bool, Violation> {
        let written = writing::write(self.definition(), self.input, self.dir);
        written.save();
        let loaded = self.program.load(&written.calls);
        self.keeps_secrets(self.input, &outputs(&loaded))?;
        if self.definition().has("introspect") {
            self.prints_no_secret(&written)?;
        }
        let (value, report) = match &loaded {
            Ok(loaded) => loaded,
            Err(error) => return self.may_be_refused(error).map(|()| false),
        };
        self.loses_nothing(&written, value, report)?;
        if let Some(edited) = self.edited {
            self.reloads(&written, value, edited)?;
        }
        self.writes_back(value, report)?;
        Ok(self.input.given.iter().any(|it| it.setting == Setting::Main && self.is_in(it, value)))
    }

    fn definition(&self) -> &Definition {
        &self.program.definition
    }

    /// Whether a misspelt key or flag can become a value, which the manual says is then shown.
    fn collects_strays(&self) -> bool {
        let definition = self.definition();
        definition.has_any(&["rest", "unknown", "positional", "external", "env_keys"])
            || definition.holder_has("env_keys")
    }

    /// Whether a value has what was given.
    fn is_in(&self, given: &Given, value: &str) -> bool {
        let definition = self.definition();
        let is_whole = !given.is_slip() && !given.is_number(definition);
        let text = if is_whole { given.text(definition) } else { given.mark(definition) };
        let text = format!("{text:?}");
        given.has_value() && occurs(&text[1..text.len() - 1], value)
    }

    fn keeps_secrets(&self, input: &Input, output: &str) -> Verdict {
        let definition = self.definition();

        for given in &input.given {
            let is_stray =
                matches!(given.way, Way::Misspelt | Way::Joined | Way::AfterFlag | Way::AsPath);
            let is_canary = given.is_secret(definition) && !(is_stray && self.collects_strays())
                || given.way == Way::Url;
            let mark = given.mark(definition);
            let output = without_choices(output, &mark);
            let line = output.lines().find(|line| occurs(&mark, line));
            let is_telling = mark.len() > 1 && mark != "true";
            require(!is_canary || !is_telling || line.is_none(), Property::KeepsSecrets, || {
                format!("{:?} shows in: {}", given.way, line.unwrap_or_default())
            })?;
        }
        Ok(())
    }

    fn prints_no_secret(&self, written: &Written) -> Verdict {
        let flag = ["--print-config", "--print-config=json", "--help"][self.input.style / 4 % 3];
        let mut calls = written.calls.clone();
        calls.args.insert(0, flag.to_owned());
        self.keeps_secrets(self.input, &outputs(&self.program.load(&calls)))
    }

    fn may_be_refused(&self, error: &Error) -> Verdict {
        let definition = self.definition();
        let given = &self.input.given;
        let is_plain = given.iter().all(|it| {
            it.has_value()
                && it.element == 0
                && matches!(it.setting, Setting::Main | Setting::Third)
        }) && given.iter().filter(|it| it.setting == Setting::Main).count() == 1
            && given.len() == 1 + usize::from(definition.has_any(&["requires", "all_or_none"]));
        let is_plain = is_plain
            && (!definition.place.is_list() || given.iter().all(|it| it.source == given[0].source));
        let relates = definition.rows().any(|row| row.relates);
        let has_gap = definition.place.is_list() && given.iter().any(|it| it.element > 0);
        let is_expected = |issue: &Issue| match issue.code() {
            _ if is_plain => false,
            Code::Limit => has_gap,
            Code::Missing => relates || has_gap || !definition.may_be_absent(),
            Code::Conflict | Code::Requirement => relates,
            // An untagged enum gives the reasons of all its variants under one code.
            _ if definition.place == Place::Untagged && issue.path() == "db" => {
                relates || !definition.may_be_absent()
            }
            _ => false,
        };
        // An empty text or a null is a value that the field's type or its checks may refuse.
        let is_doubtful = |it: &Given| it.is_slip() || matches!(it.way, Way::Empty | Way::Null);
        let is_fair = given.iter().any(is_doubtful) || error.issues().iter().all(is_expected);
        require(is_fair && !error.issues().is_empty(), Property::Loads, || {
            confshape_tests::issues(error)
        })
    }

    fn loses_nothing(&self, written: &Written, value: &str, report: &Report) -> Verdict {
        let definition = self.definition();
        let all = &self.input.given;
        for (given, name) in all.iter().zip(&written.names).filter(|(it, _)| it.has_value()) {
            let higher = || all.iter().filter(|other| other.source > given.source);
            if self.is_in(given, value) {
                let winner = higher().find(|it| self.replaces(it, given) && self.is_in(it, value));
                let is_wrong = winner.is_some_and(|it| !it.is_slip() && !given.is_slip());
                require(!is_wrong, Property::LosesNothing, || {
                    format!("{name} did not lose: {value}")
                })?;
                continue;
            }
            let is_told = |warning: &Issue| {
                let is_about_it = warning.to_string().contains(name.as_str())
                    || given.is_slip()
                    || given.says(definition, &["fallback"])
                    || warning.code() == Code::Expansion;
                warning.code() != Code::Deprecated && is_about_it
            };
            let is_ruled_out = definition.rows().any(|row| row.relates)
                && matches!(given.setting, Setting::Main | Setting::Other)
                && all.iter().any(|it| it.setting == Setting::Other || it.way == Way::Copied);
            let is_ignored = match given.source {
                Source::Flag => given.is_slip() && definition.has("unknown_args"),
                // A warning needs a name to suggest, which is neither hidden nor deprecated.
                _ => {
                    given.way == Way::Misspelt
                        && (given.says(definition, &["hidden"])
                            || name.contains("OLD_DB")
                            || name.contains("FORMER")
                            || name.contains("UNLISTED"))
                }
            };
            // A layer that does not fit the winner's variant ends the merging, for itself and those below.
            let is_cut_off = definition.place == Place::Untagged
                && all.iter().any(|slip| {
                    slip.is_slip()
                        && slip.source >= given.source
                        && all.iter().any(|top| top.source > slip.source)
                });
            // Under `allow_hyphen_values`, a flag that does not exist is the operand.
            let is_displaced = given.says(definition, &["positional"])
                && definition.has("allow_hyphen_values")
                && all.iter().any(|it| it.source == Source::Flag && it.is_slip());
            let is_fine = higher().any(|other| self.may_replace(other, given))
                || report.warnings().iter().any(is_told)
                || is_ruled_out
                || is_ignored
                || is_cut_off
                || is_displaced;
            require(is_fine, Property::LosesNothing, || {
                format!("{name} ({:?}) is lost: {value} {:?}", given.way, report.warnings())
            })?;
        }
        Ok(())
    }

    /// Whether both give one value, so that only the higher can hold.
    fn replaces(&self, higher: &Given, lower: &Given) -> bool {
        let definition = self.definition();
        higher.setting == lower.setting
            && !higher.says(definition, &["append"])
            && (higher.element == lower.element || higher.setting == Setting::Password)
            && higher.key(definition) == lower.key(definition)
    }

    /// Whether the higher one may take the place of something that holds the lower one.
    fn may_replace(&self, higher: &Given, lower: &Given) -> bool {
        let definition = self.definition();
        let place = definition.place;
        let is_same_field = (higher.setting, higher.element) == (lower.setting, lower.element);
        let is_whole_value = higher.form(definition) != Form::Map
            && !higher.says(definition, &["append"])
            || !higher.has_value()
            || higher.is_slip()
            || place.is_serde();
        let are_in_db = ![higher.setting, lower.setting].contains(&Setting::Password);
        let gives_all_of_db = higher.source.is_document() || higher.fills_holder();
        self.replaces(higher, lower)
            || is_same_field && is_whole_value
            || are_in_db && lower.way == Way::InHolder
            || are_in_db && gives_all_of_db && (place.is_list() || place.is_serde())
    }

    fn writes_back(&self, value: &str, report: &Report) -> Verdict {
        let definition = self.definition();
        let texts = [
            ("back.toml", report.to_toml()),
            ("back.yaml", report.to_yaml()),
            (".env", report.to_env()),
        ];
        // A URL's password is the one thing that only the written files keep.
        let mut secrets = self.input.clone();
        secrets.given.retain(|given| given.is_secret(definition));
        for (name, text) in texts {
            self.keeps_secrets(&secrets, &text)?;
            let mut back =
                Written { calls: writing::bare_calls(definition, self.dir), ..Written::default() };
            match name {
                ".env" => back.calls.dotenv = Some(name.to_owned()),
                _ => back.calls.files.push(name.to_owned()),
            }
            back.files.insert(name.to_owned(), text.clone());
            back.save();
            let left_out = left_out(&text);
            let detail =
                |outcome: &str| format!("{value}\nis written as {text:?}\nand loads as {outcome}");
            match self.program.load(&back.calls) {
                Ok((again, _)) => {
                    // A path is made absolute when it is written.
                    let relative = |value: &str| {
                        let folders = [self.dir.to_owned(), env::current_dir().unwrap()];
                        folders.iter().fold(value.to_owned(), |value, folder| {
                            value.replace(&format!("{}/", folder.display()), "")
                        })
                    };
                    let is_excused = |given: &Given| {
                        !self.is_in(given, value)
                            || self.is_in(given, &again)
                            || left_out.iter().any(|name| self.is_named(given, name))
                            || given.is_slip() && self.collects_strays()
                    };
                    let is_fine = relative(&again) == relative(value)
                        || !left_out.is_empty() && self.input.given.iter().all(is_excused);
                    require(is_fine, Property::WritesBack, || detail(&again))?;
                }
                Err(error) => {
                    let lacks_it = |issue: &Issue| {
                        // `Default::default()` takes its place, and may not pass its checks.
                        let is_default =
                            |it: &confshape::Origin| it.source() == confshape::Source::Default;
                        issue.origin().is_some_and(is_default)
                            || matches!(issue.code(), Code::Missing | Code::Requirement)
                            || definition.place == Place::Untagged && issue.path() == "db"
                    };
                    let is_fine = !left_out.is_empty() && error.issues().iter().all(lacks_it);
                    require(is_fine, Property::WritesBack, || {
                        detail(&confshape_tests::issues(&error))
                    })?;
                }
            }
        }
        Ok(())
    }

    /// Whether a key or a variable that is left out is that of this value, or holds it.
    fn is_named(&self, given: &Given, name: &str) -> bool {
        let name = name.to_lowercase().replace(['_', '-'], "");
        let own: &[&str] = match given.setting {
            Setting::Main => &["mainvalue", "newname", "exact", "left", "on"],
            Setting::Code => &["code"],
            Setting::Other => &["other"],
            Setting::Third => &["third"],
            Setting::Password => return name.contains("password"),
        };
        let holders = ["db", "one", "two", "0", "1", "]"];
        own.iter().any(|own| name.contains(own)) || holders.iter().any(|it| name.ends_with(it))
    }

    fn reloads(&self, written: &Written, old: &str, edited: &Input) -> Verdict {
        let definition = self.definition();
        let Some(live) = self.program.live(&written.calls) else { return Ok(()) };
        let fault = |detail: String| Violation { property: Property::Reloads, detail };
        let reload = live.map_err(|error| fault(format!("only `Live` refuses it: {error}")))?;
        writing::write(definition, edited, self.dir).save();
        let fresh = self.program.load(&written.calls);
        let (changes, now) = reload();
        let told = match &changes {
            Ok(changes) => format!("{changes}\n{changes:#?}"),
            Err(error) => format!("{error}\n{error:#?}"),
        };
        self.keeps_secrets(self.input, &told)?;
        self.keeps_secrets(edited, &told)?;

        let restarts = definition.has("restart") || definition.holder_has("restart");
        let holds = match (&fresh, &changes) {
            (Err(_), changes) => changes.is_err() && now == old,
            // The running value of a field may break a rule beside the new values of others.
            (Ok(_), Err(_)) => restarts && definition.rows().any(|row| row.relates) && now == old,
            (Ok((fresh, _)), Ok(changes)) => {
                let waits = changes.iter().any(|change| change.needs_restart());
                let applies = changes.iter().any(|change| !change.needs_restart());
                let is_kept = |given: &Given| {
                    let is_held = given.setting == Setting::Main
                        || given.setting != Setting::Password && definition.holder_has("restart");
                    !restarts || !is_held || self.is_in(given, old) == self.is_in(given, &now)
                };
                // What serde reads is compared by what was written, which an edit may spell otherwise.
                let is_as_written =
                    definition.ty.form == Form::Table || definition.place.is_serde();
                let tells =
                    |is_told: bool, differs: bool| is_told == differs || is_told && is_as_written;
                tells(applies, now != old)
                    && tells(waits, now != *fresh)
                    && (restarts || !waits)
                    && self.input.given.iter().chain(&edited.given).all(is_kept)
            }
        };
        require(holds, Property::Reloads, || {
            let fresh =
                fresh.map_or_else(|error| confshape_tests::issues(&error), |(value, _)| value);
            let told =
                changes.map_or_else(|error| confshape_tests::issues(&error), |it| it.to_string());
            format!("before: {old}\nfresh:  {fresh}\nafter:  {now}\ntold:   {told}")
        })
    }
}

/// All that a load can print, but for the files that it writes back.
fn outputs(loaded: &Loaded) -> String {
    let parts = |issues: &[Issue]| {
        let part =
            |it: &Issue| format!("{it}\n{:?} {:?} {:?}\n", it.message(), it.value(), it.hint());
        String::from_iter(issues.iter().map(part))
    };
    match loaded {
        Ok((_, report)) => {
            format!("{report}\n{report:?}\n{}\n{}", report.to_json(), parts(report.warnings()))
        }
        Err(error) => {
            format!("{error}\n{error:?}\n{}{}", parts(error.issues()), parts(error.warnings()))
        }
    }
}

/// A message that lists the field's choices has every word, whether or not it was given.
fn without_choices(output: &str, word: &str) -> String {
    let lists =
        [", {0}, {0}!, {0}!!", ", {0}, {0}! or {0}!!"].map(|list| list.replace("{0}", word));
    let output = output.replace(",\n", ", ");
    let unwrapped = Vec::from_iter(output.split(' ').filter(|part| !part.is_empty())).join(" ");
    lists.iter().fold(unwrapped, |output, list| output.replace(list, ""))
}

/// The names that a written file owns up to, less those that load back all the same.
fn left_out(text: &str) -> Vec<String> {
    let comments =
        text.lines().filter_map(|line| line.trim_start_matches([' ', '-']).strip_prefix("##"));
    let comments = String::from_iter(comments);
    let parts = Vec::from_iter(comments.split(" is left out: "));
    let is_harmless = |reason: &str| {
        reason.starts_with("its default") || reason.starts_with("only the command line can choose")
    };
    let losses = parts.windows(2).filter(|pair| !is_harmless(pair[1]));
    losses.map(|pair| pair[0].rsplit(' ').next().unwrap_or_default().to_owned()).collect()
}

/// Whether a text has the mark. A number must not be part of a longer one, or of a folder's name.
fn occurs(mark: &str, text: &str) -> bool {
    let is_number = mark.starts_with(|first: char| first.is_ascii_digit());
    text.match_indices(mark).any(|(at, _)| {
        let is_inside = text[..at].ends_with(char::is_alphanumeric)
            || text[at + mark.len()..].starts_with(char::is_numeric);
        !is_number || !is_inside
    })
}
