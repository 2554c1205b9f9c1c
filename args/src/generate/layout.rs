//! Where the texts of help stand, and which notes there is room for.

use super::{
    entry::{Entry, Label},
    page::Group,
};
use confshape_core::text::width::columns;

/// A text gets this many columns, however far it is indented.
pub const NARROWEST_TEXT: usize = 20;
/// Where a text starts that stands below its names.
pub const BELOW: usize = 10;
/// The entries of `-h` keep all their notes as long as they take no more lines than this.
const SCREENFUL: usize = 20;

/// How the entries of a page are set. One column serves all groups, so that texts line up down the page.
#[derive(Clone, Copy)]
pub struct Layout {
    /// Where texts start, unless all stand below their names.
    pub column: Option<usize>,
    /// Blank lines part the entries, and the paragraphs of each.
    pub is_roomy: bool,
    notes: Need,
    /// Whether `--help` has more to say than this page.
    pub is_abridged: bool,
}

/// How badly a reader needs a note. A crowded `-h` drops the least needed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Need {
    Extra,
    Choices,
    Default,
    Essential,
}

impl Need {
    fn of(label: Label) -> Need {
        match label {
            Label::Required | Label::Off => Need::Essential,
            Label::Default | Label::Unit => Need::Default,
            Label::Choices => Need::Choices,
            _ => Need::Extra,
        }
    }
}

impl Layout {
    pub fn new(groups: &[Group], screen: usize, long: bool) -> Layout {
        let entries = || groups.iter().flat_map(|group| &group.entries);
        let has_details = entries().any(|entry| entry.doc.has_details);
        let is_roomy = long && has_details;
        let column = if is_roomy { None } else { column(entries(), screen) };
        let mut layout = Layout { column, is_roomy, notes: Need::Extra, is_abridged: false };
        if !long {
            let height = |notes| -> usize {
                entries().map(|entry| Layout { notes, ..layout }.height(entry, screen)).sum()
            };
            let most = (height(Need::Essential) * 3 / 2).max(SCREENFUL);
            let needs = [Need::Extra, Need::Choices, Need::Default];
            layout.notes =
                needs.into_iter().find(|need| height(*need) <= most).unwrap_or(Need::Essential);
            layout.is_abridged = has_details || layout.notes != Need::Extra;
        }
        layout
    }

    pub fn notes(self, entry: &Entry) -> impl Iterator<Item = (Label, &str)> {
        let is_shown = move |label| {
            Need::of(label) >= self.notes && (label != Label::Choices || entry.choices.is_empty())
        };
        entry
            .notes
            .iter()
            .map(|(label, value)| (*label, &**value))
            .filter(move |note| is_shown(note.0))
    }

    pub fn is_beside(self, entry: &Entry) -> bool {
        self.column.is_some_and(|column| entry.width() + 4 <= column)
    }

    /// About how many lines an entry of `-h` takes.
    fn height(self, entry: &Entry, screen: usize) -> usize {
        let room = screen.saturating_sub(self.column.unwrap_or(BELOW)).max(NARROWEST_TEXT);
        let notes =
            self.notes(entry).map(|(label, value)| label.as_str().len() + columns(value) + 5);
        let text = (columns(&entry.doc.text) + notes.sum::<usize>()).div_ceil(room);
        if self.is_beside(entry) { text.max(1) } else { text + 1 }
    }
}

/// The column after the widest names that leave half the screen. There is none if most are wider.
fn column<'e>(entries: impl Iterator<Item = &'e Entry>, screen: usize) -> Option<usize> {
    let (mut count, mut fitting, mut widest) = (0, 0, 0);
    for width in entries.map(|entry| entry.width() + 4) {
        count += 1;
        if width <= screen / 2 {
            (fitting, widest) = (fitting + 1, widest.max(width));
        }
    }
    (fitting * 2 > count).then_some(widest)
}
