//! The flags and commands that a program has had. They are looked for only when a word means nothing else.

use super::{Parser, Previous, Seen, options::Usage};
use crate::lexer::Name;
use confshape_core::{
    issue::{Draft, Outdated},
    layer::variant_slot,
    shape::{self, Fate, Former, Record, Site, Space, Type},
};
use std::ffi::OsStr;

/// The code for such words, which only a program that has them links. Each function tells whether it has taken the word.
pub struct FormerWords {
    pub(super) option: for<'p, 'a> fn(&mut Parser<'p, 'a>, Name<'p>) -> bool,
    pub(super) command: fn(&mut Parser<'_, '_>, &OsStr) -> bool,
}

impl FormerWords {
    pub const READER: FormerWords = FormerWords {
        option: |parser, name| parser.former_option(name),
        command: |parser, word| parser.removed_command(word),
    };
}

/// What has become of the flags that start with an old name.
enum Stem {
    Moved {
        new: String,
        /// The commands that the new flag belongs to, as they are typed.
        commands: String,
        /// They lead to the field.
        slots: Vec<usize>,
    },
    Removed(String),
}

impl<'p, 'a> Parser<'p, 'a> {
    fn former_option(&mut self, name: Name<'p>) -> bool {
        let Name::Long([b'-', b'-', flag @ ..]) = name else { return false };
        let Ok(flag) = str::from_utf8(flag) else { return false };
        let negated = flag.strip_prefix("no-").map(|flag| ("no-", flag));
        for (lead, flag) in [("", flag)].into_iter().chain(negated) {
            let mut stems = self.former_stems();
            stems.sort_by_key(|(old, _)| std::cmp::Reverse(old.len()));
            for (old, stem) in stems {
                let rest =
                    flag.strip_prefix(&old).filter(|it| it.is_empty() || it.starts_with('-'));
                match (rest, stem) {
                    (None, _) => {}
                    (Some(_), Stem::Removed(why)) => {
                        self.refuse_removed_option(name, why);
                        return true;
                    }
                    (Some(rest), Stem::Moved { new, commands, slots }) => {
                        if self.moved_option(
                            name,
                            &format!("--{lead}{new}{rest}"),
                            &commands,
                            &slots,
                        ) {
                            return true;
                        }
                    }
                }
            }
        }
        false
    }

    /// Takes an option as the flag `new`, if there is such a flag.
    fn moved_option(&mut self, name: Name<'p>, new: &str, commands: &str, slots: &[usize]) -> bool {
        let (record, around) = command_around(self.program.record, slots);
        self.search.around = around.to_vec();
        let Some(found) = self.search.find(&record, Name::Long(new.as_bytes())) else {
            return false;
        };
        let old = name.typed().into_owned();
        let place = self.place(&old);
        let usage = Usage { index: self.lexer.index(), name, found, place };
        let level = self.scopes().position(|scope| scope.slots == around);
        let new = if level.is_some() { new.to_owned() } else { format!("{commands} {new}") };
        let path = self.at_site(found, |site| Some(site.path())).unwrap_or_default();
        let warning = Draft::new(Outdated::MovedFlag { old, new }).path(path);
        self.findings.warn(warning.at(&self.layer.label, place));
        self.take(&usage, level.unwrap_or(self.outer.len()));
        true
    }

    /// Its value may have been a secret, so it is passed over as that of an unknown option is.
    fn refuse_removed_option(&mut self, name: Name<'p>, why: String) {
        let shown = self.without_secret(name.shown());
        let place = self.place(&shown);
        let (value, index) = (self.lexer.attached(true), self.lexer.index());
        self.emit(Seen::Other { index, name, built_in: None, value: value.as_deref() });
        let removed = Draft::new(Outdated::Removed { name: shown, why });
        self.findings.fail(removed.at(&self.layer.label, place));
        if value.is_none() {
            self.previous = Previous::UnknownOption;
        }
    }

    fn removed_command(&mut self, word: &OsStr) -> bool {
        let (line, mut removed) = (self.command_line(), None);
        shape::walk_former(self.program, &mut |former, _| {
            let Fate::Removed(why) = former.name.fate else { return };
            former.at_old_site(&mut |old, _| {
                if let Some(name) =
                    old.flag_stem().filter(|it| word == &**it && old.commands() == line)
                {
                    removed = Some(Outdated::Removed { name, why: why.to_owned() });
                }
            });
        });
        let Some(removed) = removed else { return false };
        let place = self.place("");
        self.findings.fail(Draft::new(removed).at(&self.layer.label, place));
        true
    }

    /// Each old name that is in reach, as flags spell it.
    fn former_stems(&self) -> Vec<(String, Stem)> {
        let mut line = self.command_line();
        let mut record = self.scope.record;
        for (index, inner) in self.default_commands() {
            let name = record.commands().map(|(_, commands)| (commands.get)(index).choice.name);
            line = format!("{line} {}", name.unwrap_or_default()).trim_start().to_owned();
            record = inner;
        }
        let is_in_reach = |old: &Site<'_>| {
            let own = old.commands();
            own.is_empty() || format!("{line} ").starts_with(&format!("{own} "))
        };
        let mut stems = Vec::new();
        shape::walk_former(self.program, &mut |former, slots| {
            former.at_old_site(&mut |old, _| {
                // The sections around it may have aliases.
                let further = old.names(Space::Flag).into_iter().skip(1).map(|name| name.text);
                for flag in old.flag_stem().into_iter().chain(further).filter(|_| is_in_reach(old))
                {
                    stems.extend(stem(former, slots).map(|stem| (flag, stem)));
                }
            });
        });
        stems
    }

    /// The chosen commands, as they are typed.
    fn command_line(&self) -> String {
        crate::help::title(self.program, "", &self.outcome.commands).trim_start().to_owned()
    }
}

/// `slots` lead to the record of the former name.
fn stem(former: Former<'_>, slots: &[usize]) -> Option<Stem> {
    let way = match former.name.fate {
        Fate::Moved(way) => way,
        Fate::Removed(why) => return Some(Stem::Removed(why.to_owned())),
    };
    let mut stem = None;
    former.at_new_site(&mut |site, _| {
        let (commands, slots) = (site.commands(), [slots, way.slots()].concat());
        stem = site.flag_stem().map(|new| Stem::Moved { new, commands, slots });
    });
    stem
}

/// The last command that some slots lead through, or else the program, with the slots that lead to it.
fn command_around<'a, 's>(program: Record<'a>, slots: &'s [usize]) -> (Record<'a>, &'s [usize]) {
    let (mut command, mut record, mut rest) = ((program, &slots[..0]), program, slots);
    while let [slot, after @ ..] = rest {
        match (record.fields[*slot].ty.bare(), after) {
            (Type::Section(inner), _) => (record, rest) = (**inner, after),
            (Type::Commands(commands), [variant, after @ ..]) => {
                (record, rest) = ((commands.get)(variant - variant_slot(0)).record, after);
                command = (record, &slots[..slots.len() - after.len()]);
            }
            _ => break,
        }
    }
    command
}
