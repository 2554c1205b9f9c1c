//! A report as an aligned table.

use super::{Entry, Report};
use confshape_core::{
    datum::Datum,
    json,
    text::{
        echo,
        style::{Screen, Style},
        width::{char_columns, columns, pad, wrap},
    },
};

const GAP: usize = 2;
const HEADINGS: [&str; 3] = ["SETTING", "VALUE", "ORIGIN"];

impl Report {
    pub(crate) fn table(&self, screen: Screen) -> String {
        let rows: Vec<_> = self
            .entries
            .iter()
            .map(|entry| [echo::escaped(&entry.path), value(entry), origin(entry)])
            .collect();
        let widths = widths(&rows, screen.columns.max(40));
        let mut out = String::new();
        row(&mut out, HEADINGS, widths, [Some(Style::Name); 3], screen);
        for (cells, entry) in rows.iter().zip(&self.entries) {
            let styles = [None, entry.value.is_none().then_some(Style::Error), Some(Style::Faint)];
            row(&mut out, cells.each_ref().map(String::as_str), widths, styles, screen);
        }
        out
    }
}

fn value(entry: &Entry) -> String {
    let text = match &entry.value {
        None if entry.origin.is_none() => return "<missing>".to_owned(),
        None => return "<invalid>".to_owned(),
        Some(Datum::Null) => return "<none>".to_owned(),
        Some(Datum::Opaque) => return "<set>".to_owned(),
        Some(Datum::Text(text)) if entry.secret => return text.clone(),
        // Quotes show what would otherwise be invisible, or pass for one of the marks above.
        Some(Datum::Text(text))
            if text.is_empty() || text.trim() != text || text.starts_with('<') =>
        {
            json::string(text)
        }
        Some(Datum::Text(text)) => text.clone(),
        Some(datum) => datum.to_json(),
    };
    echo::reason(&text)
}

fn origin(entry: &Entry) -> String {
    let own = entry.origin.as_ref().map_or_else(String::new, ToString::to_string);
    let others: Vec<_> = entry.overridden.iter().map(ToString::to_string).collect();
    match (others.is_empty(), entry.merged) {
        (true, _) => own,
        (false, true) => format!("{own} (merged with {})", others.join(", ")),
        (false, false) => format!("{own} (overrides {})", others.join(", ")),
    }
}

/// Each column as wide as its widest cell; then the widest column gives way until the table fits.
fn widths(rows: &[[String; 3]], screen: usize) -> [usize; 3] {
    let mut widths = [0, 1, 2].map(|at| {
        rows.iter().map(|row| columns(&row[at])).fold(HEADINGS[at].len(), usize::max).min(screen)
    });
    while widths.iter().sum::<usize>() + 2 * GAP > screen {
        // A broken name is harder to read than a wrapped value or origin.
        let widest = (0..3).max_by_key(|at| if *at == 0 { widths[0] * 2 / 3 } else { widths[*at] });
        widths[widest.unwrap_or(2)] -= 1;
    }
    widths
}

fn row(
    out: &mut String,
    cells: [&str; 3],
    widths: [usize; 3],
    styles: [Option<Style>; 3],
    screen: Screen,
) {
    let lines = [0, 1, 2].map(|at| {
        wrap(cells[at], widths[at])
            .into_iter()
            .flat_map(|line| chop(line, widths[at]))
            .collect::<Vec<_>>()
    });
    for line in 0..lines.iter().map(Vec::len).max().unwrap_or(0) {
        let mut owed = 0;
        for at in 0..3 {
            let text = lines[at].get(line).copied().unwrap_or_default();
            if !text.is_empty() {
                pad(out, std::mem::take(&mut owed));
            }
            match styles[at] {
                Some(style) => screen.paint(out, style, text),
                None => out.push_str(text),
            }
            owed += (widths[at] + GAP).saturating_sub(columns(text));
        }
        out.push('\n');
    }
}

/// Breaks a word that is wider than its column.
fn chop(mut word: &str, most: usize) -> Vec<&str> {
    let mut parts = Vec::new();
    while columns(word) > most {
        let mut filled = 0;
        let overflow = word.char_indices().find(|(at, letter)| {
            filled += char_columns(*letter);
            filled > most && *at > 0
        });
        let Some((end, _)) = overflow else { break };
        let end = word[..end]
            .rfind(['/', '.', ','])
            .map(|at| at + 1)
            .filter(|at| at * 2 > end)
            .unwrap_or(end);
        parts.push(&word[..end]);
        word = &word[end..];
    }
    parts.push(word);
    parts
}
