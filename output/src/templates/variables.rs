//! A .env template.

use crate::{
    defaults,
    formats::{comment, dotenv},
};
use confshape_core::shape::{self, Field, Program, Site};
use std::collections::HashSet;

/// Every variable with its doc and its default, commented out so that the file sets nothing.
pub fn dotenv(program: &Program<'_>) -> String {
    let mut out = String::new();
    let mut seen = HashSet::new();
    shape::walk_program(program, &mut |site, field| {
        let name = site.variable();
        let entries = shape::entry_variables(site, field);
        let Some(first) = name.as_ref().or(entries.first()) else { return };
        if site.is_unlisted() || !seen.insert(first.clone()) {
            return;
        }
        out.push_str(if out.is_empty() { "" } else { "\n" });
        out += &comment::lines(&super::remarks(site, field));
        // These stay remarks, since the user has to put in a key.
        entries.iter().for_each(|name| out += &format!("## {name}=\n"));
        if let Some(name) = name {
            variable(&mut out, &name, site, field);
        }
    });
    if let Some(name) = program.profile_env
        && !seen.contains(name)
    {
        out.push_str(if out.is_empty() { "" } else { "\n" });
        let effect = match program.dotenv {
            [_, ..] => "adds .env.<profile>.defaults",
            [] => "picks settings from config files",
        };
        out += &format!("## The profile, which {effect}.\n# {name}=\n");
    }
    out
}

fn variable(out: &mut String, name: &str, site: &Site<'_>, field: &Field<'_>) {
    let text = defaults::readable(field, site).and_then(|datum| dotenv::text(&datum, field));
    for line in dotenv::assignment(name, &text.unwrap_or_default()).lines() {
        *out += &format!("# {line}\n");
    }
    if field.secret {
        *out += &format!("# {name}_FILE=\n");
    }
}
