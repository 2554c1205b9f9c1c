//! The profile and the places that a load looked in, as text.

use confshape_core::{
    search::{Found, Profile, Search},
    text::{
        echo,
        style::{Screen, Style},
        width::{columns, pad},
    },
};

/// The lines below the table of settings. Paths are not wrapped, so that they can be copied.
pub fn write(search: &Search, out: &mut String, screen: &Screen) {
    if let Some(profile) = &search.profile {
        out.push('\n');
        screen.push(out, Style::Header, "PROFILE");
        *out += &format!("  {}\n", describe(profile));
    }
    if !search.is_wide || search.lookups.is_empty() {
        return;
    }
    let states = search.lookups.iter().map(|lookup| lookup.found().as_str().replace('_', " "));
    let width = states.clone().map(|state| columns(&state)).fold("FOUND".len(), usize::max);
    let mut row = |state: &str, path: &str, styles: [Style; 2]| {
        out.push('\n');
        screen.push(out, styles[0], state);
        pad(out, width + 2 - columns(state));
        screen.push(out, styles[1], path);
    };
    row("FOUND", "PLACE", [Style::Header; 2]);
    for (state, lookup) in states.zip(&search.lookups) {
        let style = if lookup.found() == Found::Missing { Style::Context } else { Style::Plain };
        row(&state, &echo::escaped(&lookup.path().to_string_lossy()), [style; 2]);
    }
    out.push('\n');
}

fn describe(profile: &Profile) -> String {
    let name = profile.name.as_deref().map_or_else(|| "<none>".to_owned(), echo::escaped);
    match (&profile.origin, &profile.variable) {
        (Some(origin), _) => format!("{name} (from {origin})"),
        (None, Some(variable)) => format!("{name} ({} is not set)", echo::whole(variable)),
        (None, None) if profile.name.is_some() => format!("{name} (set by the program)"),
        (None, None) => name,
    }
}
