//! Whether the names of a record and of everything inside it are distinct, and its operands in order.
//!
//! Each name is hashed into one table, so the work is linear.

use super::{
    Message,
    hashed::{Name, Segment, Sort, derive},
    members,
};
use crate::shape::{DefaultValue, Field, Form, Naming, Record, Role, Space, Type, Use};

/// What is wrong with a record's names.
pub struct Mistakes {
    /// The record's field that the first mistake is in.
    pub first: Option<usize>,
    pub message: Message,
}

/// Room for one name and one field.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    /// Zero if free.
    hash: u64,
    holder: Holder,
    /// By the order of visits: a field's name, and the number of the field around it.
    field: Option<(&'a str, usize)>,
}

impl Slot<'_> {
    pub const FREE: Self = Slot {
        hash: 0,
        holder: Holder { number: 0, top: 0, switch: false, secret: false, settled: false },
        field: None,
    };
}

/// How many slots [`names`] needs.
pub const fn capacity(record: &Record<'_>) -> usize {
    2 * count(record.fields) + 2
}

/// Each section inside has had this check by itself, so its own mistakes are not repeated.
pub const fn names<'a>(
    record: &Record<'a>,
    naming: Naming<'_>,
    slots: &mut [Slot<'a>],
) -> Mistakes {
    let mistakes = Mistakes { first: None, message: Message::EMPTY };
    let mut check = Check {
        slots,
        mistakes,
        visits: 0,
        top: 0,
        optional: None,
        variadic: None,
        has_remainder: false,
    };
    let prefix = Name::exact(Sort::Variable, naming.start());
    let scope = Prefixes {
        flag: Some(&Name::exact(Sort::Flag, "")),
        variable: Some(&Name { open: false, separator: naming.separator, ..prefix }),
        key: &Name::exact(Sort::Key, ""),
        has_variables: naming.prefix.is_some(),
        flattened: true,
        by_alias: false,
        parent: 0,
        rivals: None,
    };
    while check.top < record.fields.len() {
        check.field(&record.fields[check.top], &scope, true);
        check.top += 1;
    }
    if let (Some(rules), None) = (record.rules, check.mistakes.first)
        && let Some((field, Some(message))) = members::unsound(rules.groups, record.fields)
    {
        return Mistakes { first: Some(field), message };
    }
    if let (None, Some((field, message))) =
        (check.mistakes.first, super::former::inner_clash(record))
    {
        return Mistakes { first: Some(field), message };
    }
    check.mistakes
}

/// The field that has a name.
#[derive(Clone, Copy)]
struct Holder {
    number: usize,
    top: usize,
    switch: bool,
    secret: bool,
    /// Whether the check of the section that it is in has seen this name.
    settled: bool,
}

#[derive(Clone, Copy)]
struct Prefixes<'s> {
    flag: Option<&'s Name<'s>>,
    variable: Option<&'s Name<'s>>,
    key: &'s Name<'s>,
    has_variables: bool,
    flattened: bool,
    /// Set on the repeated visit under a section's alias, where exact names are already counted.
    by_alias: bool,
    parent: usize,
    rivals: Option<&'s Rivals<'s>>,
}

/// The fields of the earlier variants of an enum, with which a name may be shared.
struct Rivals<'r> {
    from: usize,
    to: usize,
    outer: Option<&'r Rivals<'r>>,
}

struct Check<'c, 'a> {
    slots: &'c mut [Slot<'a>],
    mistakes: Mistakes,
    visits: usize,
    top: usize,
    optional: Option<Holder>,
    variadic: Option<Holder>,
    has_remainder: bool,
}

impl<'a> Check<'_, 'a> {
    const fn field(&mut self, field: &Field<'a>, scope: &Prefixes<'_>, settled: bool) {
        self.visits += 1;
        self.slots[self.visits].field = Some((
            if !matches!(field.role, Role::Flatten) { field.name } else { "" },
            scope.parent,
        ));
        let switch = matches!(field.form, Form::Switch | Form::Count);
        let holder =
            Holder { number: self.visits, top: self.top, switch, secret: field.secret, settled };
        if !scope.by_alias {
            self.unprefixed(field, scope, holder);
        }
        let mut index = 0;
        while index <= field.extras().aliases.len() {
            self.spelling(field, index, scope, holder);
            index += 1;
        }
    }

    /// Claims what the sections around a field do not change: its short flag, its variable aliases and its role.
    const fn unprefixed(&mut self, field: &Field<'a>, scope: &Prefixes<'_>, holder: Holder) {
        if let (Some(short), Some(_)) = (field.short, scope.flag) {
            let mut buffer = [0; 4];
            let name = Name {
                hash: short as u64,
                ..Name::exact(Sort::Short, short.encode_utf8(&mut buffer))
            };
            self.claim(&name, holder, scope);
        }
        let mut aliases = if scope.variable.is_some() { field.extras().env_aliases } else { &[] };
        while let [alias, rest @ ..] = aliases {
            self.claim_value(
                &Name::exact(Sort::Variable, alias),
                true,
                field.secret,
                Holder { settled: false, ..holder },
                scope,
            );
            aliases = rest;
        }
        match field.role {
            Role::Positional => self.operand(field, holder),
            Role::Trailing => self.claim(&Name::exact(Sort::Role, "trailing"), holder, scope),
            Role::Unknown => self.claim(&Name::exact(Sort::Role, "unknown"), holder, scope),
            Role::Subcommand if !scope.flattened => {
                self.report(holder, None, "is a subcommand in a section; `flatten` the section")
            }
            Role::Subcommand => self.claim(&Name::exact(Sort::Role, "subcommand"), holder, scope),
            // serde gives each of these the same keys.
            Role::Rest if field.extras().keys.is_some() => {}
            Role::Rest => self.claim(
                &Name { hash: scope.key.hash ^ 1, ..Name::exact(Sort::Role, "rest") },
                holder,
                scope,
            ),
            Role::Named | Role::Variant | Role::Flatten => {}
        }
    }

    /// Claims the flag, variable and key that one name gives a field, and visits the fields inside.
    const fn spelling(
        &mut self,
        field: &Field<'a>,
        index: usize,
        scope: &Prefixes<'_>,
        holder: Holder,
    ) {
        let own = index == 0;
        let named = field.names_itself();
        let name = if own { field.name } else { field.extras().aliases[index - 1].name };
        let segment = Segment::of(name);
        let in_variables = field.spelling(Space::Variable, index);
        let flag = derive(scope.flag, field.spelling(Space::Flag, index), segment, scope.by_alias);
        let variable = derive(scope.variable, in_variables, segment, scope.by_alias);
        let key = if named { scope.key.then(segment) } else { *scope.key };
        let has_variables = scope.has_variables || matches!(in_variables, Some(it) if it.is_asked);
        let reported = self.mistakes.message.len();
        if let Some(flag) = &flag {
            let has_long = field.has_flag() && !(own && field.extras().no_long);
            self.claim_value(flag, has_long, field.has_file_flag(), holder, scope);
        }
        if let (Some(variable), true) = (&variable, has_variables && field.takes_variable()) {
            // A section checked by itself has no prefix, and so sees a derived variable only through its flag.
            let seen = flag.is_some()
                && !field.extras().no_long
                && field.has_flag()
                && matches!(
                    (field.extras().flag, field.extras().variable),
                    (Use::Usual, Use::Usual)
                );
            if self.mistakes.message.len() == reported {
                self.claim_value(
                    variable,
                    true,
                    field.secret,
                    Holder { settled: holder.settled && seen, ..holder },
                    scope,
                );
            }
        }
        if matches!(field.role, Role::Named | Role::Positional)
            && named
            && self.mistakes.message.len() == reported
        {
            self.claim(&key, holder, scope);
        }
        let inner = Prefixes {
            flag: flag.as_ref(),
            variable: variable.as_ref(),
            key: &key,
            has_variables,
            flattened: scope.flattened && !named,
            by_alias: scope.by_alias || !own,
            parent: holder.number,
            rivals: scope.rivals,
        };
        if matches!(field.form, Form::Section | Form::Tagged)
            && self.mistakes.message.len() == reported
        {
            self.inside(field.ty.bare(), &inner);
        }
        // The first element stands for all: a name that spells another index would be as odd.
        if let (Form::Sections, Some(variable)) = (field.form, &variable) {
            let variable = Some(&variable.then(Segment::of("0")));
            self.inside(field.ty.innermost(), &Prefixes { flag: None, variable, ..inner });
        }
    }

    const fn inside(&mut self, ty: &Type<'a>, scope: &Prefixes<'_>) {
        let mut records = match ty {
            Type::Section(record) => std::slice::from_ref(*record),
            Type::Tagged(tagged) => {
                self.field(tagged.kind, scope, false);
                tagged.in_argv
            }
            _ => &[],
        };
        let from = self.visits;
        while let [record, rest @ ..] = records {
            let rivals = Rivals { from, to: self.visits, outer: scope.rivals };
            let mut fields = record.fields;
            while let [field, after @ ..] = fields {
                self.field(field, &Prefixes { rivals: Some(&rivals), ..*scope }, true);
                fields = after;
            }
            records = rest;
        }
    }

    const fn operand(&mut self, field: &Field<'_>, holder: Holder) {
        let variadic = field.is_collection();
        let optional =
            !variadic && (field.is_negatable() || !matches!(field.default, DefaultValue::None));
        match (self.optional, self.variadic) {
            (_, Some(list)) if self.has_remainder => {
                self.report(holder, Some(list), "can get no word, as it follows the `remainder`")
            }
            (_, Some(list)) if variadic || optional => self.report(
                holder,
                Some(list),
                "must be a single required operand, as it follows the list",
            ),
            (Some(earlier), _) if !variadic && !optional => self.report(
                holder,
                Some(earlier),
                "is a required operand, but follows the optional operand",
            ),
            _ if variadic => {
                (self.variadic, self.has_remainder) = (Some(holder), field.extras().remainder)
            }
            _ if optional => self.optional = Some(holder),
            _ => {}
        }
    }

    const fn claim_value(
        &mut self,
        name: &Name<'_>,
        direct: bool,
        by_file: bool,
        holder: Holder,
        scope: &Prefixes<'_>,
    ) {
        if direct {
            self.claim(name, holder, scope);
        }
        if by_file {
            let name = Name {
                separator: if matches!(name.sort, Sort::Flag) { "-" } else { "_" },
                ..*name
            };
            self.claim(&name.then(Segment::of("file")), Holder { switch: false, ..holder }, scope);
        }
    }

    const fn claim(&mut self, name: &Name<'_>, holder: Holder, scope: &Prefixes<'_>) {
        let hash = name.key();
        let mut at = (hash >> 32) as usize % self.slots.len();
        while self.slots[at].hash != 0 {
            let other = self.slots[at].holder;
            if self.slots[at].hash == hash {
                let in_argv = matches!(name.sort, Sort::Flag | Sort::Short);
                if !is_rival(other, scope.rivals) {
                    return self.clash(name, holder, other, "");
                } else if other.secret != holder.secret {
                    return self.clash(
                        name,
                        Holder { settled: false, ..holder },
                        other,
                        ", which is a secret in only one of them",
                    );
                } else if in_argv && other.switch != holder.switch {
                    return self.clash(
                        name,
                        Holder { settled: false, ..holder },
                        other,
                        ", which takes a value in only one of them",
                    );
                }
            }
            at = (at + 1) % self.slots.len();
        }
        (self.slots[at].hash, self.slots[at].holder) = (hash, holder);
    }

    const fn clash(&mut self, name: &Name<'_>, holder: Holder, other: Holder, remark: &str) {
        let repeats_itself = holder.number == other.number;
        if (repeats_itself && matches!(name.sort, Sort::Variable))
            || !self.begin(holder, Some(other))
        {
            return;
        }
        if !repeats_itself {
            self.path(other.number);
            self.mistakes.message.push(" and ");
        }
        self.path(holder.number);
        self.mistakes.message.push(match name.sort {
            Sort::Role => " are both marked ",
            _ if repeats_itself => " repeats the ",
            _ => " both have the ",
        });
        self.mistakes.message.push(match name.sort {
            Sort::Flag => "flag --",
            Sort::Short => "flag -",
            Sort::Variable => "variable ",
            Sort::Key => "key ",
            Sort::Role => "",
        });
        name.write(&mut self.mistakes.message);
        self.mistakes.message.push(remark);
    }

    const fn report(&mut self, holder: Holder, other: Option<Holder>, complaint: &str) {
        if self.begin(holder, other) {
            self.path(holder.number);
            self.mistakes.message.push(" ");
            self.mistakes.message.push(complaint);
            if let Some(other) = other {
                self.mistakes.message.push(" ");
                self.path(other.number);
            }
        }
    }

    /// Starts the line for a mistake, unless the section that it is in has reported it.
    const fn begin(&mut self, holder: Holder, other: Option<Holder>) -> bool {
        let nested = matches!(self.slots[holder.number].field, Some((_, 1..)));
        let known = matches!(other, Some(other) if other.top == holder.top && other.settled && holder.settled);
        if (nested && known) || self.mistakes.message.is_nearly_full() {
            return false;
        }
        match self.mistakes.first {
            Some(_) => self.mistakes.message.push("\n"),
            None => self.mistakes.first = Some(holder.top),
        }
        true
    }

    const fn path(&mut self, number: usize) {
        self.mistakes.message.push("`");
        self.segments(number);
        self.mistakes.message.push("`");
    }

    /// True if it wrote anything.
    const fn segments(&mut self, number: usize) -> bool {
        let Some((name, parent)) = self.slots[number].field else { return false };
        let started = self.segments(parent);
        self.mistakes.message.push(if started && !name.is_empty() { "." } else { "" });
        self.mistakes.message.push(name);
        started || !name.is_empty()
    }
}

const fn is_rival(other: Holder, rivals: Option<&Rivals<'_>>) -> bool {
    match rivals {
        Some(rivals) => {
            (other.number > rivals.from && other.number <= rivals.to)
                || is_rival(other, rivals.outer)
        }
        None => false,
    }
}

/// An upper bound on the names that fields claim.
const fn count(mut fields: &[Field<'_>]) -> usize {
    let mut total = 0;
    while let [field, rest @ ..] = fields {
        let (mut inside, mut records): (_, &[Record<'_>]) = match (field.form, field.ty.innermost())
        {
            (Form::Section | Form::Sections, Type::Section(record)) => {
                (0, std::slice::from_ref(*record))
            }
            (Form::Tagged | Form::Sections, Type::Tagged(tagged)) => (4, tagged.in_argv),
            _ => (if field.secret { 2 } else { 0 }, &[]),
        };
        while let [record, after @ ..] = records {
            (inside, records) = (inside + count(record.fields), after);
        }
        total += (1 + field.extras().aliases.len()) * (3 + inside)
            + 2 * field.extras().env_aliases.len()
            + 1;
        fields = rest;
    }
    total
}
