//! What the next word may be, given the words that the parser has read.

use super::{Host, Parser, Request, operands::Takers};
use crate::{
    arity::{Arity, Next},
    built_in::BuiltIn,
    completions::offers::Offers,
    lexer::{Lexeme, Lexer},
    lookup::Found,
};
use confshape_core::{
    issue::{Findings, Source},
    layer::{Dialect, Layer, Raw},
    shape::Program,
};
use std::ffi::{OsStr, OsString};

/// The answer to a request for the completions of the last word.
pub fn complete(program: &Program<'_>, host: Host<'_>, mut words: Vec<OsString>) -> String {
    let last = words.pop().unwrap_or_default();
    let names_file =
        |word: &OsStr| program.response_files && word.as_encoded_bytes().starts_with(b"@");
    // A completion reads no file, so it knows only the words around a response file.
    words.retain(|word| !names_file(word));
    let (mut layer, mut findings) =
        (Layer::new(Source::Args, Dialect::Words, String::new()), Findings::default());
    let mut parser = Parser::new(program, host, &mut words, &mut layer, &mut findings);
    parser.is_heard = false;
    parser.run();

    let text = last.to_string_lossy();
    let mut offers = Offers::new(&text, host.truth_words);
    if names_file(&last) && !parser.lexer.options_ended() {
        offers.keep_last(text.len() - 1);
        offers.add_files();
    } else if !parser.lost {
        parser.offer(OsStr::new(&*text), &mut offers);
    }
    offers.to_string()
}

/// An option that had room for a value when the words ran out.
#[derive(Clone, Copy)]
pub(super) enum Awaited<'a> {
    Value { found: Found<'a>, arity: Arity<'a>, taken: usize },
    Artifact,
}

impl Parser<'_, '_> {
    fn offer(&mut self, word: &OsStr, offers: &mut Offers<'_>) {
        let is_dashed = word.as_encoded_bytes().starts_with(b"-");
        // A lone dash is more often the start of an option than a value.
        let likely = if word == "-" { OsStr::new("--") } else { word };
        match self.awaited {
            Some(Awaited::Value { found, arity, taken })
                if self.next_for(&arity, likely, taken) != Next::Unrelated =>
            {
                offers.add_option_values(found, taken)
            }
            Some(Awaited::Artifact) if !is_dashed => offers.add_words(self.program.introspect),
            _ if is_dashed && !self.lexer.options_ended() => self.offer_options(word, offers),
            _ if self.offer_settings(word, offers) => {}
            _ => self.offer_operands(offers),
        }
    }

    /// The value in an option's own word, or else the options that start like the word.
    fn offer_options(&self, word: &OsStr, offers: &mut Offers<'_>) {
        let mut words = [word.to_owned()];
        let (mut lexer, mut known) = (Lexer::new(&mut words), 0);
        while let Some(Lexeme::Option(name)) = lexer.next() {
            if let Some(found) = self.look_up(name) {
                if let Some(value) = Self::attached(&mut lexer, found, self.program.getopt) {
                    offers.keep_last(value.len());
                    return offers.add_option_values(found, 0);
                }
            } else if let Some(built_in) = BuiltIn::find(self.program, name) {
                if let Some(value) = lexer.after_equals() {
                    let mut parts = value.as_encoded_bytes().rsplit(|byte| *byte == b',');
                    let last = parts.next().filter(|_| built_in == BuiltIn::CheckConfig);
                    offers.keep_last(last.map_or(value.len(), <[u8]>::len));
                    return offers.add_words(built_in.values(self.program));
                }
            } else {
                known = 0;
                break;
            }
            known += 1;
        }
        // A group of short options is complete as it is.
        if known > 1 {
            return offers.add(&word.to_string_lossy(), &String::new);
        }
        self.records_in_reach().iter().for_each(|record| offers.add_flags(self.program, record));
        for built_in in BuiltIn::of(self.program) {
            let about = || built_in.doc().to_owned();
            if let Some(letter) = built_in.short() {
                offers.add_flag(&String::from_iter(['-', letter]), &about);
            }
            offers.add_flag(built_in.flag(), &about);
        }
    }

    fn offer_operands(&mut self, offers: &mut Offers<'_>) {
        let mut scopes = self.scope.and_outer(&self.outer).filter(|_| self.in_trailing);
        if let Some(taker) = scopes.find_map(|scope| scope.takers.trailing.as_ref()) {
            let has_words = matches!(self.layer.root.descend(&taker.slots).raw, Raw::List(_));
            return offers.add_values(taker.field, usize::from(has_words));
        }
        if let Some(config) = self.config_command().filter(|_| !self.lexer.options_ended()) {
            offers.add_command(&config);
        }
        let asks_for_help = matches!(self.outcome.request, Some(Request::Help { .. }));
        let defaults = self.default_commands().map(|(_, record)| Takers::of(&record, &[]));
        let defaults = Vec::from_iter(defaults.filter(|_| !asks_for_help));
        for takers in [&self.scope.takers].into_iter().chain(&defaults) {
            let commands = takers.subcommand.as_ref().filter(|_| !self.lexer.options_ended());
            commands.inspect(|(_, commands)| offers.add_commands(commands));
            if asks_for_help {
                return;
            }
            takers.each_next(&mut |field, position| offers.add_values(field, position));
            if takers.has_room() || commands.is_some_and(|(_, all)| all.external.is_some()) {
                break;
            }
        }
        if !self.lexer.options_ended()
            && self.commands().is_some_and(|commands| (commands.find)("help").is_none())
        {
            offers.add("help", &|| "Print the help of a command".to_owned());
        }
    }
}
