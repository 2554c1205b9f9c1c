//! Naming the typo that spoiled a value. If the value reads once the typo is mended, that is the better message.

use super::{Reading, Resolver};
use crate::{
    issue::{Mark, Problem, Typo},
    layer::{Dialect, Raw},
    shape::Kind,
    text::pasted,
};

impl Resolver<'_> {
    /// Replaces what has been found since the mark, if one typo explains it all.
    pub(super) fn blame_typo(&mut self, reading: Reading<'_>, mark: Mark) {
        let given = reading.given[0];
        let Some(text) = given.node.text() else { return };
        let kind = reading.field.plain_type().kind().filter(|_| reading.field.ty.is_leaf());
        // `docker run --env-file` keeps quotes, and it and systemd keep a comment after the value.
        let is_verbatim = self.dialect(given) == Dialect::Verbatim;
        let mended = [
            unquoted(text).filter(|_| is_verbatim).map(|text| (Typo::Quotes, text.to_owned())),
            text.split_once(" #")
                .filter(|_| is_verbatim)
                .map(|(text, _)| (Typo::Comment, text.trim_ascii().to_owned())),
            pasted::find(text).map(|found| (Typo::Pasted(found), pasted::without(text))),
            kind.filter(|kind| kind.is_numeric() && text.contains(',')).map(|kind| match kind {
                Kind::Integer(_) => (Typo::Comma, text.replace(',', "")),
                _ => (Typo::Comma, text.replace(',', ".")),
            }),
            text.trim_ascii()
                .strip_prefix('-')
                .filter(|_| matches!(kind, Some(Kind::Duration | Kind::Size)))
                .map(|text| (Typo::Sign, text.to_owned())),
        ];
        for (typo, text) in mended.into_iter().flatten() {
            let node = given.node.part(Raw::text(text));
            // With its sign mended, a value need not be within its range to show what was wrong.
            let checked = !matches!(typo, Typo::Sign | Typo::Comma);
            if !self
                .aside()
                .read(reading.field.ty, Reading { checked, ..reading.only(&given.with(&node)) })
                .is_failed()
            {
                self.findings.retract(mark);
                self.refuse_value(Problem::Typo(typo).into(), None, reading);
                return;
            }
        }
    }
}

fn unquoted(text: &str) -> Option<&str> {
    ['"', '\''].iter().find_map(|quote| text.strip_prefix(*quote)?.strip_suffix(*quote))
}
