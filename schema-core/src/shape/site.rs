//! A position in a shape.

use super::{
    Choice, DefaultValue, Field, Inherit, Naming, Program, Role, Space, SpareDefaults, Type, leaves,
};

/// A step and the steps that led to it. It lives on the stack, so names cost nothing until asked for.
#[derive(Clone, Copy)]
pub struct Site<'s> {
    pub parent: Option<&'s Site<'s>>,
    pub step: Step<'s>,
    /// Set if a struct around it gives its fields their defaults.
    pub(super) inherit: Option<Inherit>,
    /// Set on the entry of a map that is being resolved.
    pub(super) spares: Option<&'s SpareDefaults>,
}

#[derive(Clone, Copy)]
pub enum Step<'s> {
    Root(&'s Program<'s>),
    Field(&'s Field<'s>),
    Index(usize),
    /// Stands for every index of a list.
    AnyIndex,
    Key(&'s str),
    Command(&'s Choice<'s>),
    Variant(&'s str),
}

type Spell<'f> = &'f dyn Fn(&Field<'_>) -> String;

impl<'s> Site<'s> {
    pub fn root(program: &'s Program<'s>) -> Self {
        Site { parent: None, step: Step::Root(program), inherit: None, spares: None }
    }

    pub fn child(&'s self, step: Step<'s>) -> Site<'s> {
        Site { parent: Some(self), step, inherit: self.inherit.or(step.inherit()), spares: None }
    }

    /// The field at this site, or the nearest around it.
    pub fn field(&self) -> Option<&'s Field<'s>> {
        if let Step::Field(field) = self.step { Some(field) } else { self.parent?.field() }
    }

    /// The kind of the nearest tagged section around this site.
    pub fn kind(&self) -> Option<&'s str> {
        if let Step::Variant(kind) = self.step { Some(kind) } else { self.parent?.kind() }
    }

    pub fn program(&self) -> Option<&'s Program<'s>> {
        if let Step::Root(program) = self.step { Some(program) } else { self.parent?.program() }
    }

    /// `servers[2].port`.
    pub fn path(&self) -> String {
        self.path_with(None)
    }

    /// The path with each field spelt in another way.
    pub fn path_as(&self, spell: Spell<'_>) -> String {
        self.path_with(Some(spell))
    }

    fn path_with(&self, spell: Option<Spell<'_>>) -> String {
        let mut path = String::new();
        self.write_path(&mut path, spell);
        match self.step {
            Step::Field(field) if matches!(field.role, Role::Subcommand | Role::Rest) => {
                push_joined(&mut path, '.', field.name)
            }
            _ => {}
        }
        path
    }

    /// The long flag of the field here, without its dashes. A secret may have only `-file` after it.
    pub fn flag_stem(&self) -> Option<String> {
        let Step::Field(field) = self.step else { return None };
        // No flag inside a `flags` enum starts with its name, but the one that clears it has that.
        if field.names_itself() && !field.prefixes_flags() {
            let named = Field::plain(field.name, "", &Type::Leaf(leaves::TEXT), DefaultValue::None);
            return self
                .name(Space::Flag, 0)
                .and(self.parent?.child(Step::Field(&named)).flag_stem());
        }
        self.name(Space::Flag, 0).filter(|stem| !stem.is_empty())
    }

    /// The same for one of the field's aliases.
    pub fn flag_stem_as(&self, alias: &str) -> Option<String> {
        let position = self.field()?.extras().aliases.iter().position(|own| own.name == alias)?;
        let has_aliases = self.field()?.spelling(Space::Flag, 1 + position).is_some();
        self.name(Space::Flag, 1 + position).filter(|_| has_aliases)
    }

    /// The flag that gives the field's value, with its dashes. It is the short one if there is no other.
    pub fn flag(&self) -> Option<String> {
        let field = self.field()?;
        let ending = if field.has_flag() {
            Some("")
        } else {
            field.has_file_flag().then_some(Space::Flag.file_ending())
        }?;
        let stem = self.flag_stem()?;
        match field.short.filter(|_| field.extras().no_long && field.has_flag()) {
            Some(letter) => Some(format!("-{letter}")),
            None => Some(format!("--{stem}{ending}")),
        }
    }

    /// The variable that gives the field's value.
    pub fn variable(&self) -> Option<String> {
        let Step::Field(field) = self.step else { return None };
        // The value of a flattened enum has no name at all.
        let is_named = |name: &String| {
            self.program().is_none_or(|program| Naming::of(program).start() != name)
        };
        self.variable_stem()
            .filter(|name| field.takes_variable() && (!field.name.is_empty() || is_named(name)))
    }

    /// The variable that this site would have, whatever its type.
    pub fn variable_stem(&self) -> Option<String> {
        self.name(Space::Variable, 0)
    }

    /// Whether each entry of a map here has variables of its own.
    pub fn takes_keys(&self) -> bool {
        self.field().is_some_and(|field| field.extras().env_keys)
            || self.program().is_some_and(|program| program.env_separator.is_some())
    }

    /// Whether this is a variant of a `flags` enum, or the field that picks one.
    pub fn is_in_flags_enum(&self) -> bool {
        matches!(self.parent, Some(Site { step: Step::Field(field), .. }) if field.flags_enum().is_some())
    }

    pub fn is_in_entry(&self) -> bool {
        matches!(self.step, Step::Key(_)) || self.parent.is_some_and(Site::is_in_entry)
    }

    /// `NAME` in the usage line.
    pub fn value_name(&self) -> String {
        self.field().map(Field::value_name).unwrap_or_default()
    }

    /// How the field is given on the command line: its flag, or its name as an operand.
    pub fn argument(&self) -> Option<String> {
        let lead = match self.step {
            Step::Field(Field { role: Role::Positional, .. }) => "<",
            Step::Field(Field { role: Role::Trailing, .. }) => "-- <",
            _ => return self.flag(),
        };
        Some(format!("{lead}{}>", self.value_name()))
    }

    /// The commands that lead here, as they are typed.
    pub fn commands(&self) -> String {
        let mut line = self.parent.map_or_else(String::new, Site::commands);
        if let Step::Command(Choice { name, .. }) = self.step {
            push_joined(&mut line, ' ', name);
        }
        line
    }

    /// Whether every run of the command, with the kinds around the field, must give it.
    pub fn is_required(&self) -> bool {
        match self.step {
            Step::Command(_) => true,
            Step::Variant(_) => !self.is_in_flags_enum(),
            Step::Field(field) if !field.is_required() || self.inherited_default().is_some() => {
                false
            }
            _ => self.parent.is_none_or(Site::is_required),
        }
    }

    /// Whether the field is left out of the help of its own command.
    pub fn is_hidden(&self) -> bool {
        matches!(self.step, Step::Field(field) if field.extras().hidden)
            || self.parent.is_some_and(Site::is_hidden)
    }

    /// Whether this is a command's `shared` field, whose names start at the program's.
    pub fn is_shared(&self) -> bool {
        matches!(self.step, Step::Field(field) if field.extras().shared) && self.is_in_command()
    }

    pub fn is_in_command(&self) -> bool {
        matches!(self.step, Step::Command(_)) || self.parent.is_some_and(Site::is_in_command)
    }

    /// Whether a config file can set the field here by its name.
    pub fn has_key(&self) -> bool {
        self.field().is_some_and(Field::has_key) && self.is_open_to_files()
    }

    /// Whether a config file may set what is here.
    pub fn is_open_to_files(&self) -> bool {
        match self.step {
            Step::Field(field) if field.extras().no_file => false,
            Step::Command(command) if command.no_file => false,
            _ => self.parent.is_none_or(Site::is_open_to_files),
        }
    }

    /// What the nearest `project` or `no_project` says about it.
    pub fn is_open_to_projects(&self) -> Option<bool> {
        let own = match self.step {
            Step::Field(field) => field.extras().project,
            Step::Command(command) => command.project,
            _ => None,
        };
        own.or_else(|| self.parent?.is_open_to_projects())
    }

    /// Whether an empty variable is a value here, as the field or a type around it may say.
    pub fn allows_empty(&self) -> bool {
        self.field().is_some_and(|field| field.extras().allow_empty) || self.type_allows_empty()
    }

    fn type_allows_empty(&self) -> bool {
        let is_said = match (self.step, self.field().map(|field| field.ty.innermost())) {
            (Step::Root(program), _) => program.record.allow_empty,
            (Step::Command(choice), Some(Type::Commands(commands))) => {
                let command = (commands.find)(choice.name).map(commands.get);
                commands.page.allow_empty || command.is_some_and(|it| it.record.allow_empty)
            }
            (_, Some(Type::Section(record))) => record.allow_empty,
            (_, Some(Type::Tagged(tagged))) => tagged.variants.iter().any(|it| it.allow_empty),
            _ => false,
        };
        is_said || self.parent.is_some_and(Site::type_allows_empty)
    }

    /// Whether it is hidden, or lies in a hidden command.
    pub fn is_unlisted(&self) -> bool {
        matches!(self.step, Step::Command(command) if command.hidden)
            || self.is_hidden()
            || self.parent.is_some_and(Site::is_unlisted)
    }

    fn write_path(&self, path: &mut String, spell: Option<Spell<'_>>) {
        if let Some(parent) = self.parent.filter(|_| !self.is_shared()) {
            parent.write_path(path, spell);
        }
        match &self.step {
            Step::Field(field) if field.names_itself() => match spell {
                Some(spell) => push_joined(path, '.', &spell(field)),
                None => push_joined(path, '.', field.name),
            },
            Step::Command(Choice { name, .. }) | Step::Key(name) => push_joined(path, '.', name),
            Step::Index(index) => *path += &format!("[{index}]"),
            Step::AnyIndex => path.push_str("[]"),
            _ => {}
        }
    }
}

fn push_joined(text: &mut String, separator: char, segment: &str) {
    if !text.is_empty() {
        text.push(separator);
    }
    text.push_str(segment);
}
