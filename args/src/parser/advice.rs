//! Finding out what an unknown option was meant to be.

use super::{Parser, operands::Takers};
use crate::{
    built_in::BuiltIn,
    lexer::{self, Name},
    lookup::{Search, Way},
    problem::Advice,
};
use confshape_core::{
    shape::{self, Command, Record, Site, Visibility},
    text::{
        echo,
        suggest::{Nearest, Suggestion},
    },
};
use std::ffi::OsStr;

impl Parser<'_, '_> {
    pub(super) fn advise(&self, name: Name<'_>) -> Advice {
        if self.option_before_blank(name).is_some() {
            return Advice::SplitAtBlank;
        }
        if self.has_only_file_flag(name) {
            return Advice::FileFlag;
        }
        if !self.is_heard || self.findings.is_flooded() {
            return Advice::Nearest(Suggestion(None));
        }
        let below = self.owners(&self.scope.record, name);
        let follows = |command: &str| self.lexer.remaining().iter().any(|word| word == command);
        if let Some(owner) = below.iter().find(|owner| owner.split(' ').all(follows)) {
            return Advice::BelongsAfter(vec![owner.clone()]);
        }
        if !below.is_empty() {
            return Advice::BelongsAfter(below);
        }
        let nearest = self.nearest_flag(name);
        let elsewhere = self.owners(&self.program.record, name);
        if nearest.0.is_some() || elsewhere.is_empty() {
            return Advice::Nearest(nearest);
        }
        let program = echo::whole(self.host.name);
        Advice::BelongsTo(elsewhere.iter().map(|owner| format!("{program} {owner}")).collect())
    }

    /// The known option at the start of a word such as `--port 80` or `-v -q`.
    pub(super) fn option_before_blank(&self, name: Name<'_>) -> Option<&str> {
        let (option, _) = self.lexer.current().to_str()?.split_once(char::is_whitespace)?;
        let is_known = || self.is_known_option(option.as_ref());
        (name.typed().contains(char::is_whitespace) && is_known()).then_some(option)
    }

    /// Whether an unknown option may be meant as an operand, and would be one after `--`.
    pub(super) fn may_be_operand(&self, name: Name<'_>, advice: &Advice) -> bool {
        let is_open = |takers: &Takers<'_, '_>| takers.has_room() || takers.trailing.is_some();
        let is_explained = match (name, advice) {
            (_, Advice::Nearest(Suggestion(None))) => false,
            (Name::Long(_), _) | (_, Advice::SplitAtBlank) => true,
            (Name::Short(_), _) => false,
        };
        !is_explained
            && (is_open(&self.scope.takers)
                || self.default_commands().any(|(_, record)| is_open(&Takers::of(&record, &[]))))
    }

    /// Whether an option is a secret's name without its `-file`.
    fn has_only_file_flag(&self, name: Name<'_>) -> bool {
        let Name::Long(flag) = name else { return false };
        let flag = flag.split(|byte| byte.is_ascii_whitespace()).next().unwrap_or(flag);
        let found = self.look_up(Name::Long(&[flag, b"-file"].concat()));
        found.is_some_and(|found| found.way == Way::File)
    }

    /// The commands below a record that have an option, as they are typed.
    fn owners(&self, record: &Record<'_>, name: Name<'_>) -> Vec<String> {
        let mut owners = Vec::new();
        shape::walk_commands(record, &Site::root(self.program), &mut |site, command| {
            let found = Search::once(&command.record, name);
            if !command.choice.hidden && found.is_some_and(|found| !found.field.extras().hidden) {
                owners.push(site.commands());
            }
        });
        owners
    }

    fn nearest_flag(&self, name: Name<'_>) -> Suggestion {
        let typed = match (name, self.lexer.current().as_encoded_bytes()) {
            (Name::Long([_, _, long @ ..]), _) => long,
            // `-port` is more likely a long flag short of a dash than a group.
            (_, [_, letters @ ..]) => lexer::before_equals(letters).unwrap_or(letters),
            _ => b"",
        };
        let mut nearest = Nearest::to(typed);
        let mut offer = |name: &str, flag: &str| {
            let name = name.trim_start_matches('-');
            nearest.offer_as(name, flag);
            nearest.offer_as(name.strip_suffix("-file").unwrap_or(name), flag);
            nearest.offer_longer(name, flag);
        };
        for record in self.records_in_reach().iter().rev() {
            shape::walk(record, &Site::root(self.program), &mut |site, field| {
                let Some(flag) = site.flag().filter(|_| !site.is_hidden()) else { return };
                let long = site.flag_stem().filter(|_| field.extras().no_long);
                offer(long.as_ref().unwrap_or(&flag), &flag);
                if let Some(name) = flag.strip_prefix("--")
                    && field.is_negatable()
                    && typed.starts_with(b"no")
                {
                    let negated = format!("--no-{name}");
                    offer(&negated, &negated);
                }
            });
        }
        BuiltIn::of(self.program)
            .iter()
            .for_each(|built_in| offer(built_in.flag(), built_in.flag()));
        nearest.found()
    }
}

/// The listed command that a word is a typo for.
pub(super) fn nearest_command(
    listed: impl Iterator<Item = Command<'static>>,
    word: &OsStr,
) -> Suggestion {
    let mut nearest = Nearest::to(word.as_encoded_bytes());
    for command in listed {
        nearest.offer(command.choice.name);
        let aliases = command.choice.aliases.iter();
        aliases
            .filter(|alias| alias.visibility == Visibility::Listed)
            .for_each(|alias| nearest.offer(alias.name));
    }
    nearest.found()
}
