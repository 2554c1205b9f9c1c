//! The attributes that people who know clap and serde will try, and what to write instead.

pub fn advice(name: &str) -> Option<&'static str> {
    let row = CLAP.iter().chain(SERDE).find(|(names, _)| names.split(' ').any(|one| one == name));
    row.map(|(_, advice)| *advice)
}

#[rustfmt::skip]
const CLAP: &[(&str, &str)] = &[
    ("default_value default_value_t default_value_os_t", "write `default = VALUE`"),
    ("default_values default_values_t", "write `default = [a, b]`"),
    ("default_value_if default_value_ifs", "make the field an `Option`, and choose its value after the load"),
    ("default_missing_value", "write `implicit = \"…\"`"),
    ("required", "a field is required unless it has a default or is an `Option`, a `bool` or a collection; for a collection write `len = 1..`"),
    ("required_unless_present required_unless_present_any", "write `at_least_one(this, other)` on the type"),
    ("required_if_eq required_if_eq_any required_if_eq_all requires_if", "write `required_if = f`"),
    ("requires_all", "write `requires = other` for each field"),
    ("conflicts_with_all exclusive", "write `conflicts_with = other` for each field"),
    ("overrides_with overrides_with_all", "write `overrides = other` for each field"),
    ("group groups multiple", "write `exactly_one(a, b)`, `at_most_one(a, b)` or `at_least_one(a, b)` on the type"),
    ("global from_global", "leave it out: the options of a command are also read after its subcommands"),
    ("action", "the type decides: a `bool` is a switch and a `Vec` collects; to count, write `count`"),
    ("value_parser parse", "write `parse_with = f`, or a check such as `range = 1..=9`; a type with `FromStr` needs neither"),
    ("value_enum arg_enum ignore_case", "leave it out: an enum that derives `Schema` is read by its variants' names, in any case"),
    ("possible_values", "write `one_of = [a, b]`"),
    ("min max", "write `range = 1..=9` for a value, or `len = 1..=9` for the length of a text or a list"),
    ("min_values max_values", "write `arity = 1..=9`"),
    ("value_delimiter use_value_delimiter", "write `delimiter = ','`"),
    ("num_args number_of_values", "write `arity = N`, or a range such as `arity = 1..`"),
    ("value_terminator", "write `terminator = \"…\"`"),
    ("value_names", "write `value_name = \"…\"`"),
    ("value_hint", "write `complete = \"file\" | \"dir\" | \"command\" | \"host\" | \"none\"`"),
    ("require_equals", "write `implicit = \"…\"`, with which a value must be attached; for a flag that cannot stand alone, leave it out"),
    ("allow_negative_numbers", "a number may be negative already; for other types write `allow_hyphen_values`"),
    ("index", "write `positional`; operands are filled in the order of the fields"),
    ("last raw", "write `trailing`"),
    ("trailing_var_arg", "write `positional, remainder`"),
    ("id name", "write `rename = \"…\"`"),
    ("bin_name display_name", "write `name = \"…\"`"),
    ("visible_alias visible_aliases", "write `alias = \"…\"` for each name"),
    ("aliases", "write `hidden_alias = \"…\"` for each name"),
    ("short_alias visible_short_alias", "a field has one `short`; for a further long name write `alias = \"…\"`"),
    ("hide", "write `hidden`"),
    ("hide_env_values", "leave it out: help never shows a variable's value"),
    ("hide_env hide_default_value hide_possible_values hide_short_help hide_long_help", "write `hide(env)`, `hide(default)`, `hide(choices)` or `hide(brief)`"),
    ("help long_help about long_about verbatim_doc_comment", "write a doc comment; for a computed text, a field takes `help` and `long_help`, and a type `about`"),
    ("before_long_help", "write `before_help = \"…\"`"),
    ("help_heading next_help_heading", "write `heading = \"…\"`"),
    ("display_order next_display_order", "help keeps the order of the fields"),
    ("external_subcommand allow_external_subcommands", "write `external` on a variant such as `Other(Vec<OsString>)`"),
    ("subcommand_required", "a `subcommand` field is required unless it is an `Option`"),
    ("arg_required_else_help", "write `help_if_empty`"),
    ("args_override_self", "leave it out: the last use of a flag wins"),
    ("max_term_width term_width", "leave it out: help is wrapped to the terminal, and to 120 columns at most"),
    ("prefix", "write `env_prefix = \"…\"`"),
];

#[rustfmt::skip]
const SERDE: &[(&str, &str)] = &[
    ("default", "write it on each field that has a default, or on their struct"),
    ("rename", "a type's name is not read; for the program's, write `name = \"…\"`"),
    ("rename_all rename_all_fields rename_all_env", "write `rename_all` on the type or the variant, or `rename = \"…\"` on a field"),
    ("deny_unknown_fields", "unknown keys are refused already; `unknown_keys = \"warn\"` or `\"ignore\"` lets them pass"),
    ("with deserialize_with", "write `parse_with = f` to read a text, or `serde` to use the type's `Deserialize`"),
    ("from try_from", "write it under `#[serde(…)]`, and `serde_compat` here"),
    ("content", "write it under `#[serde(…)]`, and `serde_compat` here"),
    ("transparent", "leave it out: a newtype reads as what it wraps"),
    ("skip_deserializing", "write `skip`"),
    ("skip_serializing skip_serializing_if serialize_with borrow bound", "it belongs under `#[serde(…)]`"),
    ("other", "for unknown commands write `external` on a variant such as `Other(Vec<OsString>)`"),
];
