//! A position in a shape, and the names that it has in each source.

use super::{Field, Form, Program, Role, Use};
use crate::{datum::Datum, text::echo, value::Value};
use std::fmt::Write;

/// A step and the steps that led to it. It lives on the stack, so names cost nothing until asked for.
#[derive(Clone, Copy)]
pub struct Site<'s> {
    pub parent: Option<&'s Site<'s>>,
    pub step: Step<'s>,
    pub earlier: Earlier<'s>,
}

#[derive(Clone, Copy)]
pub enum Step<'s> {
    Root(&'s Program<'s>),
    Field(&'s Field<'s>),
    Index(usize),
    /// Stands for every index of a list.
    AnyIndex,
    Key(&'s str),
    Command(&'s str),
    Variant(&'s str),
}

/// The fields of the same record that have been resolved so far.
#[derive(Clone, Copy, Default)]
pub struct Earlier<'s> {
    pub fields: &'s [Field<'s>],
    pub values: &'s [Value],
}

impl<'s> Site<'s> {
    pub fn root(program: &'s Program<'s>) -> Self {
        Site { parent: None, step: Step::Root(program), earlier: Earlier::default() }
    }

    #[inline]
    pub fn child(&'s self, step: Step<'s>) -> Site<'s> {
        Site { parent: Some(self), step, earlier: Earlier::default() }
    }

    /// This site and those around it, nearest first.
    pub fn outward(&self) -> impl Iterator<Item = &Site<'s>> {
        std::iter::successors(Some(self), |site| site.parent)
    }

    /// The fields at and around this site, nearest first.
    pub fn fields(&self) -> impl Iterator<Item = &'s Field<'s>> {
        self.outward()
            .filter_map(|site| if let Step::Field(field) = site.step { Some(field) } else { None })
    }

    pub fn program(&self) -> Option<&'s Program<'s>> {
        self.outward()
            .find_map(|site| if let Step::Root(program) = site.step { Some(program) } else { None })
    }

    /// `servers[2].port`.
    pub fn path(&self) -> String {
        let mut path = String::new();
        self.write_path(&mut path);
        match self.step {
            Step::Field(field) if matches!(field.role, Role::Subcommand | Role::Rest) => {
                push_segment(&mut path, field.name)
            }
            _ => {}
        }
        path
    }

    /// The long flag of the field here, without its dashes. A secret may have only `-file` after it.
    pub fn flag_stem(&self) -> Option<String> {
        self.flag_stem_as(self.fields().next()?.name, true)
    }

    /// The same for one of the field's aliases.
    pub fn flag_stem_as(&self, name: &str, own: bool) -> Option<String> {
        let Step::Field(field) = self.step else { return None };
        let mut flag = String::new();
        if !self.parent?.write_flag_prefix(&mut flag) {
            return None;
        }
        match field.extras.flag {
            Use::Never => return None,
            Use::Exact(exact) if own => flag = exact.to_owned(),
            _ => push_flag(&mut flag, name),
        }
        Some(flag)
    }

    /// The flag that gives the field's value, with its dashes.
    pub fn flag(&self) -> Option<String> {
        let field = self.fields().next()?;
        let ending =
            if field.has_flag() { Some("") } else { field.has_file_flag().then_some("-file") }?;
        Some(format!("--{}{ending}", self.flag_stem()?))
    }

    /// The variable that gives the field's value.
    pub fn variable(&self) -> Option<String> {
        let Step::Field(field) = self.step else { return None };
        let mut name = String::new();
        (field.takes_variable() && self.write_variable(&mut name)?).then_some(name)
    }

    /// `NAME` in the usage line.
    pub fn value_name(&self) -> String {
        let mut name = String::new();
        self.fields().take(1).for_each(|field| field.write_value_name(&mut name));
        name
    }

    /// How the field is given on the command line: its flag, or its name as an operand.
    pub fn argument(&self) -> Option<String> {
        match self.step {
            Step::Field(Field { role: Role::Positional, .. }) => {
                Some(format!("<{}>", self.value_name()))
            }
            Step::Field(Field { role: Role::Trailing, .. }) => {
                Some(format!("-- <{}>", self.value_name()))
            }
            _ => self.flag(),
        }
    }

    /// The commands that lead here, as they are typed.
    pub fn commands(&self) -> String {
        let mut line = self.parent.map_or_else(String::new, Site::commands);
        if let Step::Command(name) = self.step {
            line.push_str(if line.is_empty() { "" } else { " " });
            line.push_str(name);
        }
        line
    }

    /// Whether every run of the command, with the kinds around the field, must give it.
    pub fn is_required(&self) -> bool {
        let mut within = self
            .outward()
            .take_while(|site| !matches!(site.step, Step::Command(_) | Step::Variant(_)));
        within
            .all(|site| if let Step::Field(field) = site.step { field.is_required() } else { true })
    }

    /// On a tagged section's `kind`: the kind that the section's default names.
    pub fn default_kind(&self) -> Option<Datum> {
        let (Step::Field(field), Step::Field(section)) = (self.step, self.parent?.step) else {
            return None;
        };
        (field.name == "kind" && section.form == Form::Tagged)
            .then(|| Datum::default_of(section))?
    }

    pub fn is_hidden(&self) -> bool {
        self.fields().any(|field| field.extras.hidden)
    }

    fn write_path(&self, path: &mut String) {
        if let Some(parent) = self.parent {
            parent.write_path(path);
        }
        match self.step {
            Step::Field(field) if field.names_itself() => push_segment(path, field.name),
            Step::Command(name) | Step::Key(name) => push_segment(path, name),
            Step::Index(index) => _ = write!(path, "[{index}]"),
            Step::AnyIndex => path.push_str("[]"),
            _ => {}
        }
    }

    /// Writes what the flags below this site start with, or says that there are none.
    fn write_flag_prefix(&self, flag: &mut String) -> bool {
        let field = match self.step {
            Step::Root(_) | Step::Command(_) => return true,
            Step::Index(_) | Step::AnyIndex | Step::Key(_) => return false,
            Step::Variant(_) => None,
            Step::Field(field) => Some(field),
        };
        if !self.parent.is_some_and(|parent| parent.write_flag_prefix(flag)) {
            return false;
        }
        let Some(field) = field else { return true };
        match field.extras.flag {
            _ if field.form == Form::Json => return false,
            Use::Never => return false,
            _ if !field.names_itself() => return true,
            Use::Exact(exact) => *flag = exact.to_owned(),
            _ => push_flag(flag, field.name),
        }
        flag.push('-');
        true
    }

    /// Writes this site's variable. `None` if no variable can be below it; else whether one is by default.
    fn write_variable(&self, name: &mut String) -> Option<bool> {
        let Some(parent) = self.parent else {
            let prefix = self.program()?.env_prefix;
            name.push_str(prefix.unwrap_or_default());
            return Some(prefix.is_some());
        };
        let enabled = parent.write_variable(name)?;
        if matches!(parent.step, Step::Field(field) if !field.is_group()) {
            return None;
        }
        let number;
        let (segment, asked) = match self.step {
            Step::Field(field) => match field.extras.variable {
                Use::Never => return None,
                Use::Exact(exact) => {
                    *name = exact.to_owned();
                    return Some(true);
                }
                usage => (field.names_itself().then_some(field.name), matches!(usage, Use::Asked)),
            },
            Step::Command(command) => (Some(command), false),
            Step::Index(index) => {
                number = format!("{index}");
                (Some(number.as_str()), false)
            }
            Step::AnyIndex => (Some("0"), false),
            Step::Root(_) | Step::Variant(_) => (None, false),
            Step::Key(_) => return None,
        };
        if let Some(segment) = segment {
            let after_prefix = self.program()?.env_prefix.unwrap_or_default() == name;
            if !after_prefix {
                name.push('_');
            }
            push_variable(name, segment);
        }
        Some(enabled || asked)
    }
}

/// Appends a name as flags spell it.
pub fn push_flag(flag: &mut String, name: &str) {
    echo::push_replacing(flag, name, '_', '-');
}

/// Appends a name as variables spell it.
#[inline(never)]
pub fn push_variable(variable: &mut String, name: &str) {
    for letter in name.chars() {
        variable.push(if matches!(letter, '-' | '.') { '_' } else { letter.to_ascii_uppercase() });
    }
}

fn push_segment(path: &mut String, name: &str) {
    echo::push(path, &[if path.is_empty() { "" } else { "." }, name]);
}
