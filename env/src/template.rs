//! A .env template.

use confshape_core::{
    report::{Datum, remarks, syntax::dotenv as syntax},
    shape::{self, Field, Program, Site},
};
use std::collections::HashSet;

/// Every variable with its doc and its default, commented out so that the file sets nothing.
pub fn dotenv(program: &Program<'_>) -> String {
    let (mut out, mut seen) = (String::new(), HashSet::new());
    shape::walk_program(program, &mut |site, field| {
        if let Some(name) = site.variable()
            && !site.is_unlisted()
            && seen.insert(name.clone())
        {
            variable(&mut out, &name, site, field);
        }
    });
    if let Some(name) = program.profile_env
        && !seen.contains(name)
    {
        out.push_str(if out.is_empty() { "" } else { "\n" });
        out += &format!("## The profile, which adds .env.<profile>.defaults.\n# {name}=\n");
    }
    out
}

fn variable(out: &mut String, name: &str, site: &Site<'_>, field: &Field<'_>) {
    out.push_str(if out.is_empty() { "" } else { "\n" });
    remarks::write(out, site, field);
    let text = Datum::template_default(field, site).and_then(|datum| syntax::text(&datum, field));
    *out += &format!("# {name}={}\n", syntax::quoted(&text.unwrap_or_default()));
    if field.secret {
        *out += &format!("# {name}_FILE=\n");
    }
}
