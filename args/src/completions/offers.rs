//! The candidates for one word, and the text in which a script gets them.

use crate::lookup::{Found, Way};
use confshape_core::{
    shape::{
        self, Alias, Command, Commands, Completer, Field, Form, Kind, Program, Record, Role, Shown,
        Site, TruthWords, Type, Visibility,
    },
    text::{doc, echo},
};
use std::fmt;

pub struct Offers<'w> {
    word: &'w str,
    /// The end of the word, which the candidates replace.
    typed: &'w str,
    truth_words: Option<&'w TruthWords>,
    /// What the shell adds of its own.
    from_shell: Completer,
    /// With their descriptions.
    candidates: Vec<(String, String)>,
}

impl<'w> Offers<'w> {
    pub fn new(word: &'w str, truth_words: Option<&'w TruthWords>) -> Self {
        Offers {
            word,
            typed: word,
            truth_words,
            from_shell: Completer::Nothing,
            candidates: Vec::new(),
        }
    }

    /// Completes only so many bytes at the end of the word.
    pub fn keep_last(&mut self, len: usize) {
        self.typed = self.word.get(self.word.len().saturating_sub(len)..).unwrap_or(self.typed);
    }

    /// Offers a candidate, if it fits what was typed and can be written on one line.
    pub fn add(&mut self, candidate: &str, about: &dyn Fn() -> String) {
        if candidate.starts_with(self.typed)
            && !candidate.is_empty()
            && !candidate.contains(echo::is_unprintable)
        {
            self.candidates.push((candidate.to_owned(), about()));
        }
    }

    pub fn add_words(&mut self, words: &[&str]) {
        words.iter().for_each(|word| self.add(word, &String::new));
    }

    /// The first of several flags with one name is the one that a load finds.
    pub fn add_flag(&mut self, flag: &str, about: &dyn Fn() -> String) {
        if !self.candidates.iter().any(|(earlier, _)| earlier == flag) {
            self.add(flag, about);
        }
    }

    pub fn add_files(&mut self) {
        self.from_shell = Completer::File;
    }

    /// The flags of a record. A negated one waits for its `--no`, or they would double the list.
    pub fn add_flags(&mut self, program: &Program<'_>, record: &Record<'_>) {
        shape::walk(record, &Site::root(program), &mut |site, field| {
            let Some(stem) = site.flag_stem().filter(|_| !site.is_hidden()) else { return };
            let (extras, has_flag) = (field.extras(), field.has_flag());
            let about = || summary(extras.help, field.doc_or_inherited());
            if let Some(letter) = field.short.filter(|_| has_flag) {
                self.add_flag(&String::from_iter(['-', letter]), &about);
            }
            let before = self.candidates.len();
            if has_flag && !extras.no_long {
                self.add_flag(&["--", &stem].concat(), &about);
            }
            if has_flag && self.candidates.len() == before {
                let aliases = listed(extras.aliases).filter_map(|name| site.flag_stem_as(name));
                aliases.for_each(|stem| self.add_flag(&["--", &stem].concat(), &about));
            }
            if field.has_file_flag() {
                self.add_flag(&["--", &stem, "-file"].concat(), &about);
            }
            let is_section = field.names_itself() && field.ty.is_section();
            if self.typed.starts_with("--no")
                && (has_flag || field.has_file_flag() || is_section)
                && field.is_negatable()
                && !extras.no_long
                && !stem.starts_with("no-")
            {
                self.add_flag(&["--no-", &stem].concat(), &about);
            }
        });
    }

    pub fn add_commands(&mut self, commands: &Commands) {
        commands.visible().for_each(|(_, command)| self.add_command(&command));
    }

    pub fn add_command(&mut self, command: &Command<'_>) {
        let about = || summary(command.record.about, command.doc());
        self.add_name(command.choice.name, command.choice.aliases, &about);
    }

    /// The dotted key of a setting. Several variants may have it.
    pub fn add_key(&mut self, key: &str, field: &Field<'_>) {
        self.add_flag(key, &|| summary(field.extras().help, field.doc_or_inherited()));
    }

    /// The values for the word at a position in one use of a flag.
    pub fn add_option_values(&mut self, found: Found<'_>, position: usize) {
        match found.way {
            Way::Direct => self.add_values(found.field, position),
            Way::File => self.add_files(),
            Way::Negated => {}
        }
    }

    /// The values for the word at a position among those of a field.
    pub fn add_values(&mut self, field: &Field<'_>, mut position: usize) {
        // An answer repeats the start of the word, which must not be part of a secret.
        let delimiter = field.extras().delimiter.filter(|_| !field.secret);
        while self.pass(delimiter.map(|delimiter| delimiter.mark)) {
            position += 1;
        }
        let (is_command_line, ty) =
            (field.extras().remainder || field.role == Role::Trailing, field.plain_type());
        let takes_several = is_command_line || field.extras().arity.is_some();
        let completer = match field.extras().complete {
            Some(Completer::Command) if takes_several && position > 0 => Completer::File,
            Some(Completer::With(complete)) => {
                return complete(self.typed).iter().for_each(|value| self.add(value, &String::new));
            }
            Some(completer) => completer,
            None => {
                let ty = match (field.form, ty.bare()) {
                    (Form::Map, Type::Map(_, item, _))
                        if self.pass(Some('=').filter(|_| !field.secret)) =>
                    {
                        item
                    }
                    (Form::Map, _) => return,
                    (Form::Groups, Type::List(group, ..)) => item_at(group, position),
                    _ => item_at(ty, position),
                };
                if !field.secret {
                    self.add_choices(field, ty);
                }
                match ty.kind() {
                    Some(Kind::Path) => Completer::File,
                    Some(kind) if is_command_line && kind.is_textual() => Completer::File,
                    _ => Completer::Nothing,
                }
            }
        };
        if let Completer::Nothing = self.from_shell {
            self.from_shell = completer;
        }
    }

    fn add_choices(&mut self, field: &Field<'_>, ty: &Type<'_>) {
        match (field.allowed(), ty.kind()) {
            (Some(allowed), _) => allowed.iter().for_each(|value| self.add(value, &String::new)),
            (None, Some(Kind::Bool)) => match self.truth_words {
                Some(TruthWords { truthy, falsy }) => {
                    truthy.iter().chain(falsy).for_each(|word| self.add(word, &String::new))
                }
                None => self.add_words(&["true", "false"]),
            },
            (None, _) => {
                for choice in ty.choices().iter().filter(|choice| !choice.hidden) {
                    self.add_name(choice.name, choice.aliases, &|| summary(None, choice.doc));
                }
            }
        }
    }

    /// An alias is offered only where the name itself does not fit.
    fn add_name(&mut self, name: &str, aliases: &[Alias<'_>], about: &dyn Fn() -> String) {
        let mut names = [name].into_iter().chain(listed(aliases));
        if let Some(name) = names.find(|name| name.starts_with(self.typed)) {
            self.add(name, about);
        }
    }

    /// Moves on to what follows a separator, if one has been typed.
    fn pass(&mut self, separator: Option<char>) -> bool {
        let parts = separator.and_then(|separator| self.typed.split_once(separator));
        parts.inspect(|(_, after)| self.typed = after).is_some()
    }
}

/// The first line has what the shell adds, a tab, and the start of the word that stays. Each
/// further line has a candidate, a tab, and its description.
impl fmt::Display for Offers<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lead = &self.word[..self.word.len() - self.typed.len()];
        if lead.contains(echo::is_unprintable) {
            return out.write_str("none\t\n");
        }
        let from_shell = match self.from_shell {
            Completer::File => "file",
            Completer::Dir => "dir",
            Completer::Command => "command",
            Completer::Host => "host",
            Completer::Nothing | Completer::With(_) => "none",
        };
        writeln!(out, "{from_shell}\t{lead}")?;
        self.candidates.iter().try_for_each(|(candidate, about)| {
            writeln!(out, "{candidate}\t{}", echo::whole(about.lines().next().unwrap_or_default()))
        })
    }
}

fn item_at<'t>(ty: &'t Type<'t>, position: usize) -> &'t Type<'t> {
    ty.item(position.checked_rem(ty.fixed_len().unwrap_or(1)).unwrap_or(0)).unwrap_or(ty)
}

fn listed<'n>(aliases: &'n [Alias<'n>]) -> impl Iterator<Item = &'n str> {
    aliases.iter().filter(|alias| alias.visibility == Visibility::Listed).map(|alias| alias.name)
}

fn summary(stated: Option<Shown>, comment: &str) -> String {
    doc::summary(stated.map_or(comment, |text| text()))
}
