//! Finding out what an unknown option was meant to be.

use super::Parser;
use crate::{
    built_in::BuiltIn,
    lexer::{self, Name},
    lookup::{Search, Way},
    problem::Advice,
};
use confshape_core::{
    shape::{self, Record, Site},
    text::{
        echo,
        suggest::{Nearest, Suggestion},
    },
};

impl Parser<'_, '_> {
    pub(super) fn advise(&self, name: Name<'_>) -> Advice {
        if self.has_only_file_flag(name) {
            return Advice::FileFlag;
        }
        if self.option_before_blank(name).is_some() {
            return Advice::SplitAtBlank;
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
        let (option, _) = self.lexer.current().to_str()?.split_once(' ')?;
        (name.typed().contains(' ') && self.is_known_option(option.as_ref())).then_some(option)
    }

    /// Whether an option is a secret's name without its `-file`.
    fn has_only_file_flag(&self, name: Name<'_>) -> bool {
        let Name::Long(flag) = name else { return false };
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
