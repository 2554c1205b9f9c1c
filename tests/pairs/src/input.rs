//! Seeded inputs. Each value is a mark that occurs once, so that it can be found wherever it ends up.

use super::{
    definition::{Definition, Form, On, Place, Source},
    derived::WORDS,
};
use confshape::Format;
use fastrand::Rng;

#[derive(Clone, Debug)]
pub struct Input {
    pub given: Vec<Given>,
    /// Picks the format of each file, and other spellings that mean the same.
    pub style: usize,
}

/// One value, for one setting, in one source.
#[derive(Clone, Debug)]
pub struct Given {
    pub setting: Setting,
    /// Which element of the list or the map of records.
    pub element: usize,
    pub source: Source,
    pub way: Way,
    /// Tells it from the other values of its input.
    pub number: usize,
    /// Picks among the setting's names and the ways to write a value.
    pub style: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Main,
    Code,
    Other,
    Third,
    Password,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Plain,
    /// With characters that a format must quote or escape.
    Awkward,
    /// As the password in a URL.
    Url,
    /// In a file that `NAME_FILE` or `--name-file` names.
    SecretFile,
    /// In the variable of one key.
    Keyed,
    /// In JSON for the whole of `db`.
    Whole,
    /// Through `${NAME}`.
    Expanded,
    /// Through `${UNSET:-…}`.
    Defaulted,
    /// With a line of .env that expands it into another setting.
    Copied,
    /// With a line of .env that expands it into the profile's name.
    AsProfile,
    Null,
    Empty,
    /// An empty table for the record.
    EmptyTable,

    // The rest are slips.
    Refused,
    WrongForm,
    Misspelt,
    /// As text for the whole of `db`: `name:value`, or JSON with no closing brace.
    InHolder,
    /// Without its closing quote.
    Unclosed,
    /// In one word with its flag, after a tab.
    Joined,
    /// In place of the path of a secret's file.
    AsPath,
    /// After the flag that a secret does not have.
    AfterFlag,
    /// In a variable with more levels than a map has.
    TooDeep,
}

#[rustfmt::skip]
const WAYS: &[Way] = {
    use Way::*;
    &[
        Plain, Plain, Plain, Plain, Awkward, Awkward, Awkward, Url, SecretFile, SecretFile, Keyed, Keyed,
        Keyed, Whole, Whole, Expanded, Defaulted, Copied, AsProfile, Null, Empty, EmptyTable,
    ]
};

const SLIPS: &[Way] = {
    use Way::*;
    &[
        Refused, WrongForm, Misspelt, InHolder, InHolder, Unclosed, Joined, AsPath, AfterFlag,
        TooDeep,
    ]
};

const AWKWARD: &[&str] =
    &["it's `id`", "\"x\"", "a #b", "$y", "${Z}", "é: c", "a=b", "\\n", "a\nb", "a,b", "[c]", "on"];

impl Source {
    pub fn is_document(self) -> bool {
        self < Source::Dotenv
    }

    /// Whether a reload can find it changed.
    pub fn is_on_disk(self) -> bool {
        !matches!(self, Source::Embedded | Source::Variable | Source::Assignment | Source::Flag)
    }

    fn all(definition: &Definition) -> Vec<Source> {
        use Source::*;
        let usual = [Embedded, LowerFile, UpperFile, Dotenv, Mount, Variable, Variable, Flag, Flag];
        usual.into_iter().chain(definition.rows().filter_map(|row| row.adds)).collect()
    }
}

impl Input {
    /// The field alone, plainly written, in each source that can give it.
    pub fn plain(definition: &Definition, random: &mut Rng) -> Vec<Input> {
        let mut sources = Source::all(definition);
        sources.dedup();
        let alone = |source| {
            let style = random.usize(..1 << 16);
            let given = Given {
                setting: Setting::Main,
                element: 0,
                source,
                way: Way::Plain,
                number: 0,
                style,
            };
            let input = Input { given: vec![given], style };
            input.given[0].is_possible(definition).then(|| input.with_third(definition, random))
        };
        sources.into_iter().filter_map(alone).collect()
    }

    pub fn draw(definition: &Definition, random: &mut Rng) -> Input {
        let mut input = Input { given: Vec::new(), style: random.usize(..1 << 16) };
        input.add(definition, random, |given| given.setting == Setting::Main && !given.is_slip());
        for _ in 0..random.usize(..3) {
            input.add(definition, random, |given| !given.is_slip());
        }
        input = input.with_third(definition, random);
        if random.u8(..5) < 2 {
            input.add(definition, random, Given::is_slip);
        }
        input
    }

    /// The input after somebody has edited its files.
    pub fn edited(&self, definition: &Definition, random: &mut Rng) -> Input {
        let mut edited = self.clone();
        let on_disk = (0..self.given.len()).filter(|at| self.given[*at].source.is_on_disk());
        let on_disk = Vec::from_iter(on_disk);
        let is_editable = |new: &Given| {
            new.source.is_on_disk()
                && !matches!(new.way, Way::Expanded)
                && self.given.iter().all(|old| old.number != new.number)
        };
        match random.choice(on_disk).filter(|_| random.u8(..4) > 0) {
            None => edited.add(definition, random, is_editable),
            Some(at) => {
                let old = edited.given.remove(at);
                match random.u8(..3) {
                    0 => {}
                    1 => edited.add(definition, random, |new| {
                        is_editable(new) && new.setting == old.setting
                    }),
                    _ => {
                        let source = random.choice(Source::all(definition)).unwrap_or(old.source);
                        let moved = Given { source, ..old.clone() };
                        let fits = source.is_on_disk() && edited.admits(&moved, definition);
                        edited.given.push(if fits { moved } else { old });
                    }
                }
            }
        }
        edited
    }

    pub fn format(&self, source: Source) -> Format {
        [Format::Toml, Format::Yaml, Format::Json][(self.style + source as usize) % 3]
    }

    fn with_third(mut self, definition: &Definition, random: &mut Rng) -> Input {
        if definition.has_any(&["requires", "all_or_none"]) {
            let source = self.given.first().map_or(Source::Variable, |main| main.source);
            self.add(definition, random, |given| {
                (given.setting, given.way, given.element) == (Setting::Third, Way::Plain, 0)
                    && (given.source == source
                        || !source.is_document() && !definition.holder_has("json"))
            });
        }
        self
    }

    /// Adds a value that passes the test, if one turns up.
    fn add(&mut self, definition: &Definition, random: &mut Rng, test: impl Fn(&Given) -> bool) {
        use Setting::*;
        let sources = Source::all(definition);
        for _ in 0..3000 {
            let ways = if random.bool() { WAYS } else { SLIPS };
            let given = Given {
                setting: [Main, Main, Main, Code, Code, Other, Third, Password][random.usize(..8)],
                element: usize::from(definition.place.is_collection() && random.u8(..4) == 0),
                source: sources[random.usize(..sources.len())],
                way: ways[random.usize(..ways.len())],
                number: random.usize(..WORDS.len()),
                style: random.usize(..1 << 16),
            };
            if test(&given) && self.admits(&given, definition) {
                return self.given.push(given);
            }
        }
    }

    /// Whether the value can be written beside the others, and told from them.
    fn admits(&self, new: &Given, definition: &Definition) -> bool {
        let collides = |old: &Given| {
            let both = |test: fn(&Given) -> bool| test(old) && test(new);
            let either = |test: &dyn Fn(&Given) -> bool| test(old) || test(new);
            let shares_a_name = (old.setting, old.element) == (new.setting, new.element)
                || both(|it| it.setting == Setting::Password)
                || either(&Given::fills_holder) && both(|it| it.setting != Setting::Password);
            old.number == new.number
                || old.source == new.source && shares_a_name
                || definition.ty.form == Form::Switch && both(|it| it.setting == Setting::Main)
                || either(&|it| it.way == Way::Copied) && either(&|it| it.setting == Setting::Other)
                || either(&|it| it.way == Way::AsProfile)
                    && either(&|it| it.source == Source::ProfileFile)
        };
        let is_null_in_toml = new.way == Way::Null && self.format(new.source) == Format::Toml;
        !is_null_in_toml && new.is_possible(definition) && !self.given.iter().any(collides)
    }
}

impl Given {
    pub fn is_slip(&self) -> bool {
        SLIPS.contains(&self.way)
    }

    pub fn has_value(&self) -> bool {
        !matches!(self.way, Way::Null | Way::Empty | Way::EmptyTable)
    }

    /// Whether it stands for the whole of `db`, or of its record.
    pub fn fills_holder(&self) -> bool {
        matches!(self.way, Way::Whole | Way::InHolder | Way::EmptyTable)
    }

    pub fn is_secret(&self, definition: &Definition) -> bool {
        match self.setting {
            Setting::Main => definition.is_secret(),
            setting => matches!(setting, Setting::Code | Setting::Password),
        }
    }

    pub fn form(&self, definition: &Definition) -> Form {
        if self.setting == Setting::Main { definition.ty.form } else { Form::Text }
    }

    /// Whether the attribute stands on its setting.
    pub fn says(&self, definition: &Definition, names: &[&str]) -> bool {
        self.setting == Setting::Main && definition.has_any(names)
    }

    /// The key that it sets in a map, or in a table that serde reads.
    pub fn key(&self, definition: &Definition) -> Option<&'static str> {
        match self.form(definition) {
            Form::Map if self.way == Way::WrongForm => Some("left"),
            Form::Map => Some(["left", "on"][self.style / 7 % 2]),
            Form::Table => Some("clientId"),
            _ => None,
        }
    }

    pub fn is_number(&self, definition: &Definition) -> bool {
        let is_either = self.form(definition) == Form::Either && self.style / 7 % 2 == 0;
        let is_text = matches!(self.way, Way::Awkward | Way::Url);
        self.setting == Setting::Main && definition.ty.holds_numbers || is_either && !is_text
    }

    /// The part of its text that no other value has.
    pub fn mark(&self, definition: &Definition) -> String {
        let is_counted = self.source == Source::Flag && self.says(definition, &["count"]);
        match self.form(definition) {
            Form::Switch => "true".to_owned(),
            _ if is_counted && self.way == Way::Plain => "1".to_owned(),
            _ if self.is_number(definition) => (7301 + self.number).to_string(),
            _ => WORDS[self.number].to_owned(),
        }
    }

    /// The single value that is meant, as text.
    pub fn text(&self, definition: &Definition) -> String {
        let mark = self.mark(definition);
        let is_free = self.takes_any_text(definition);
        match self.way {
            Way::Awkward => format!("{mark}{}", AWKWARD[self.style / 11 % AWKWARD.len()]),
            Way::Url => format!("postgres://me:{mark}@host/db"),
            Way::Defaulted if is_free => format!("{mark}/{{id}}/x"),
            Way::Refused => format!("{mark}bad"),
            _ if self.form(definition) != Form::Seconds => mark,
            _ if self.says(definition, &["unit"]) => mark,
            _ => mark + "s",
        }
    }

    fn takes_any_text(&self, definition: &Definition) -> bool {
        let is_text = !matches!(self.form(definition), Form::Switch) && !self.is_number(definition);
        is_text && !self.says(definition, &["one_of", "config_file", "unknown"])
    }

    /// Whether a project's files may not set it.
    fn is_closed(&self, definition: &Definition) -> bool {
        let on = |on| definition.rows().any(|row| row.on == on && row.name() == "no_project");
        let is_in_record = self.setting != Setting::Password || definition.place == Place::Root;
        let is_own = self.setting == Setting::Main && on(On::Field);
        let holds_one = self.fills_holder() && definition.has("no_project");
        holds_one
            || is_own
            || is_in_record && on(On::Record) && !self.says(definition, &["project"])
    }

    /// Whether the setting has a name in its source, by the manual.
    fn has_a_name(&self, definition: &Definition) -> bool {
        let separates = definition.has("env_separator");
        match self.source {
            Source::ProjectFile | Source::ProfileFile | Source::Dotenv
                if self.is_closed(definition) =>
            {
                false
            }
            _ if self.setting == Setting::Password => true,
            _ if self.says(definition, &["trailing", "unknown"]) => self.source == Source::Flag,
            _ if self.says(definition, &["rest"]) => self.source.is_document(),
            source if source.is_document() => !self.says(definition, &["config_file", "no_file"]),
            Source::Assignment => {
                !self.says(definition, &["config_file"]) && !definition.place.is_serde()
            }
            _ if self.says(definition, &["config_file"]) && self.source == Source::Mount => false,
            _ if self.fills_holder() => self.source != Source::Flag,
            Source::Flag => definition.has_flags() && !self.says(definition, &["no_flag"]),
            _ if self.says(definition, &["no_env"]) => false,
            _ if definition.holder_has("json") && !definition.place.is_serde() => false,
            _ => match definition.place {
                Place::Map => separates || definition.holder_has("env_keys"),
                Place::Serde => separates,
                Place::SerdeList => false,

                _ => true,
            },
        }
    }

    fn is_possible(&self, definition: &Definition) -> bool {
        let Given { source, setting, .. } = *self;
        let form = self.form(definition);
        let is_variable = matches!(source, Source::Variable | Source::Dotenv);
        let is_secret = self.is_secret(definition);
        let is_in_holder = setting != Setting::Password && definition.place.has_holder();
        let is_in_serde = is_in_holder && definition.place.is_serde();
        let is_operand = self.says(definition, &["positional", "trailing", "unknown"]);
        let is_option = source == Source::Flag && !is_operand;
        let takes_words = !is_secret || is_operand || self.says(definition, &["long"]);
        let has_keys = form == Form::Map && definition.has("env_keys")
            || matches!(form, Form::Map | Form::Table) && definition.has("env_separator");
        let expands =
            source == Source::Dotenv || source.is_document() && definition.has("expand_files");
        let is_written = match source {
            Source::Flag => takes_words,
            Source::Assignment => !is_secret || self.says(definition, &["long"]),
            _ => true,
        };
        let is_possible = match self.way {
            // A name with no prefix may be another program's, so a slip in it draws no warning.
            Way::Misspelt | Way::AsPath | Way::TooDeep if self.says(definition, &["env"]) => false,
            Way::Plain | Way::Refused | Way::WrongForm => is_written,
            Way::Awkward => is_written && self.takes_any_text(definition),
            Way::Url => is_written && form == Form::Text && self.takes_any_text(definition),
            Way::SecretFile => is_secret && !is_in_serde && (is_variable || is_option),
            Way::Keyed => is_variable && has_keys,
            Way::TooDeep => is_variable && form == Form::Map && definition.has("env_separator"),
            Way::Whole => {
                is_variable && is_in_holder && self.element == 0 && definition.holder_has("json")
            }
            Way::Expanded | Way::Defaulted => expands && !matches!(form, Form::Table),
            Way::Copied => setting == Setting::Password && source == Source::Variable,
            Way::AsProfile => {
                (setting, source) == (Setting::Password, Source::Variable)
                    && definition.has("profile_env")
            }
            Way::Null => source.is_document(),
            Way::Empty => is_variable,
            Way::EmptyTable => source.is_document() && is_in_holder,
            Way::Misspelt => source != Source::Mount && (source != Source::Flag || is_option),
            Way::InHolder => is_in_holder && (is_variable || source.is_document()),
            Way::Unclosed => {
                (source.is_document() || source == Source::Dotenv)
                    && self.takes_any_text(definition)
            }
            Way::Joined => is_option,
            Way::AsPath => !is_in_serde && (is_variable || is_option),
            Way::AfterFlag => is_option && !takes_words,
        };
        is_possible && self.has_a_name(definition)
    }
}
