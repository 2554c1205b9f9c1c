//! Definitions that compile but are unsound: a warning for the compiler, and the same for `check()`.
//!
//! Stable Rust lets a macro warn only by using a deprecated item. So each warning is a function of
//! [`Warn`] that is deprecated where a constant is true.

use super::{
    passable::{arity_outside_len, no_value_passes},
    untagged,
    variables::{Prefixed, shared_with_command, shared_with_element},
};
use crate::{
    issue::{Draft, Findings, Problem},
    shape::{self, Field, Form, Naming, Program, Record, Role, Type},
};

pub struct Warn<const IS_UNSOUND: bool>;

macro_rules! warnings {
    ($($name:ident: $note:literal,)*) => {
        impl Warn<true> {
            $(#[deprecated(note = $note)] pub const fn $name() {})*
        }

        impl Warn<false> {
            $(pub const fn $name() {})*
        }
    };
}

warnings! {
    no_value_passes: "no value can pass all the checks of this field and its type; widen or remove one",
    default_has_wrong_shape: "this does not hold as many items as the field, so a load that needs it fails; write a list as `[a, b]`, and leave out the default of an empty one",
    no_variant_reads_default: "no variant of the field's untagged enum reads this value, so a load that needs it fails",
    nothing_to_flatten: "every variant of this untagged enum is a single value, which has no name once it is flattened; remove `flatten`",
    arity_outside_len: "no use of this flag gives as many items as `len` allows; change `arity` or `len`",
    ignores_serde: "this `#[serde]` attribute would change how the type is read, and confshape does not heed it; add `#[schema(serde_compat)]` to the type, or `#[schema(serde_compat = false)]` to say that it is meant",
    variable_shared_with_command: "a field of one of these commands has the same variable as a field outside it; `check()` names the variable; give one of them `env = \"NAME\"` or `no_env`",
    variable_shared_with_element: "a field has the same variable as an element of a list of sections; `check()` names the variable; give the field `env = \"NAME\"` or `no_env`",
}

/// `commands` is the type that the record's `subcommand` field has as a value, since a constant
/// cannot look into [`Commands`](shape::Commands).
pub const fn shares_with_command(
    record: &Record<'_>,
    naming: Naming<'_>,
    commands: &Type<'_>,
) -> bool {
    let Type::Tagged(tagged) = commands.bare() else { return false };
    let scope = Prefixed { record, naming, commands: "" };
    shared_with_command(scope, "", tagged.choices(), tagged.variants).is_some()
}

pub const fn shares_with_element(record: &Record<'_>, naming: Naming<'_>) -> bool {
    shared_with_element(Prefixed { record, naming, commands: "" }).is_some()
}

/// All that the compiler warns of, but for defaults. This sees commands at any depth.
pub fn unsound(program: &Program<'_>) -> Findings {
    let mut found = Findings::default();
    shape::walk_program(program, &mut |site, field| {
        if ignores_serde(field) {
            found.fail(Draft::new(Problem::IgnoresSerde).path(site.path()));
        }
        if no_value_passes(field) {
            found.fail(Draft::new(Problem::NoValuePasses).path(site.path()));
        }
        if arity_outside_len(field) {
            found.fail(Draft::new(Problem::ArityOutsideLen).path(site.path()));
        }
        // The payload of a variant, and an enum that is loaded by itself, have this role without saying `flatten`.
        let says_flatten =
            field.role == Role::Flatten && !field.name.is_empty() && !program.record.transparent;
        if says_flatten && untagged::has_no_keys(field.ty) {
            found.fail(Draft::new(Problem::NothingToFlatten(field.name.into())).path(site.path()));
        }
    });
    let scope = Prefixed { record: &program.record, naming: Naming::of(program), commands: "" };
    shared_variables(scope, &[], &mut found);
    found
}

fn ignores_serde(field: &Field<'_>) -> bool {
    field.extras().ignores_serde
        || field.newtype().is_some_and(ignores_serde)
        || field.ty.choices().iter().any(|choice| choice.ignores_serde)
}

fn shared_variables(scope: Prefixed<'_>, outer: &[Prefixed<'_>], found: &mut Findings) {
    if let Some(name) = shared_with_element(scope) {
        found.fail(Draft::new(Problem::SharedWithElement(name.as_str().into())));
    }
    let scopes = [outer, &[scope]].concat();
    for (_, command) in
        commands_of(scope.record.fields).iter().flat_map(|commands| commands.named())
    {
        let (choices, records) = ([command.choice], [command.record]);
        let shared = scopes
            .iter()
            .filter_map(|outer| shared_with_command(*outer, scope.commands, &choices, &records));
        for name in shared {
            found.fail(Draft::new(Problem::SharedWithCommand(name.as_str().into())));
        }
        let commands =
            format!("{}{}{}", scope.commands, command.choice.name, scope.naming.separator);
        shared_variables(
            Prefixed { record: &command.record, commands: &commands, ..scope },
            &scopes,
            found,
        );
    }
}

/// Those of a record, or of a section that is flattened into it.
fn commands_of<'a>(fields: &[Field<'a>]) -> Option<&'a shape::Commands> {
    fields.iter().find_map(|field| match (field.form, field.ty.bare()) {
        (_, Type::Commands(commands)) => Some(*commands),
        (Form::Section, Type::Section(record)) => commands_of(record.fields),
        _ => None,
    })
}
