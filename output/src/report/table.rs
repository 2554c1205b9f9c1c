//! A report as an aligned table.

use super::{Entry, Report};
use crate::formats::json;
use confshape_core::text::{
    echo,
    mask::masked,
    style::{Screen, Style},
    width::{Wrap, columns, fitting, glyphs, pad},
};
use confshape_core::value::Datum;

const GAP: usize = 2;
const HEADINGS: [&str; 3] = ["SETTING", "VALUE", "ORIGIN"];

pub fn table(report: &Report, screen: Screen) -> String {
    let cells = |entry: &Entry| [echo::escaped(&masked(&entry.path)), value(entry), origin(entry)];
    let rows: Vec<_> = report.entries.iter().map(cells).collect();
    let (widths, mut out) = (widths(&rows, screen.columns.max(40)), String::new());
    row(&mut out, HEADINGS, widths, [Style::Header; 3], &screen);
    for (entry, [path, value, origin]) in report.entries.iter().zip(&rows) {
        let value_style = if entry.value.is_none() { Style::Error } else { Style::Plain };
        row(
            &mut out,
            [path, value, origin],
            widths,
            [Style::Plain, value_style, Style::Context],
            &screen,
        );
    }
    out
}

fn value(entry: &Entry) -> String {
    let text = match &entry.masked() {
        None if entry.origin.is_none() => return "<missing>".to_owned(),
        None => return "<invalid>".to_owned(),
        Some(Datum::Null) => return "<none>".to_owned(),
        Some(Datum::LeftOut(_)) => return "<set>".to_owned(),
        Some(Datum::Text(text)) if entry.secret => return text.clone(),
        // Quotes show what would otherwise be invisible, or pass for one of the marks above.
        Some(Datum::Text(text))
            if text.is_empty() || text.trim() != text || matches!(text.as_bytes(), [b'<', ..]) =>
        {
            json::string(text)
        }
        Some(Datum::Text(text)) => text.clone(),
        Some(datum) => json::value(datum),
    };
    echo::reason(&text).to_string()
}

fn origin(entry: &Entry) -> String {
    let Some(own) = &entry.origin else { return String::new() };
    let others: Vec<_> = entry.overridden.iter().map(ToString::to_string).collect();
    let (merged, overridden) = others.split_at(entry.merged);
    let parts = [("merged with", merged), ("overrides", overridden)];
    let said = parts.iter().filter(|(_, origins)| !origins.is_empty());
    match Vec::from_iter(said.map(|(verb, origins)| format!("{verb} {}", origins.join(", ")))) {
        remarks if remarks.is_empty() => own.to_string(),
        remarks => format!("{own} ({})", remarks.join("; ")),
    }
}

/// Each column as wide as its widest cell; then the widest column gives way until the table fits.
fn widths(rows: &[[String; 3]], screen: usize) -> [usize; 3] {
    let mut widths = [0; 3];
    for (at, width) in widths.iter_mut().enumerate() {
        *width = HEADINGS[at].len();
        for row in rows {
            *width = columns(&row[at]).clamp(*width, screen);
        }
    }
    let [mut path, mut value, mut origin] = widths;
    while path + value + origin + 2 * GAP > screen {
        // A broken name is harder to read than a wrapped value or origin.
        *match path * 2 / 3 {
            weight if weight > value.max(origin) => &mut path,
            _ if value > origin => &mut value,
            _ => &mut origin,
        } -= 1;
    }
    [path, value, origin]
}

fn row(
    out: &mut String,
    cells: [&str; 3],
    widths: [usize; 3],
    styles: [Style; 3],
    screen: &Screen,
) {
    let lines =
        [lines(cells[0], widths[0]), lines(cells[1], widths[1]), lines(cells[2], widths[2])];
    for line in 0..lines[0].len().max(lines[1].len()).max(lines[2].len()) {
        let mut owed = 0;
        for at in 0..3 {
            let text = lines[at].get(line).copied().unwrap_or_default();
            if !text.is_empty() {
                pad(out, std::mem::take(&mut owed));
                screen.push(out, styles[at], text);
            }
            owed += (widths[at] + GAP).saturating_sub(columns(text));
        }
        out.push('\n');
    }
}

/// Wraps a cell, and breaks any word that is wider than its column.
fn lines(cell: &str, most: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    for mut line in Wrap::new(cell, most) {
        while let Some(end) = cut(line, most) {
            lines.push(&line[..end]);
            line = &line[end..];
        }
        lines.push(line);
    }
    lines
}

/// Where to break a word that is too wide: after a separator, if one is not too far back.
fn cut(word: &str, most: usize) -> Option<usize> {
    let (_, first) = glyphs(word).next()?;
    let end = fitting(word, most).len().max(first.len());
    let after_separator = word[..end].rfind(['/', '.', ',']).map(|at| at + 1);
    (end < word.len()).then(|| after_separator.filter(|at| at * 2 > end).unwrap_or(end))
}
