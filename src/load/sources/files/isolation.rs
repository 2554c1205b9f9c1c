//! Runs that read no config file, or only those that the user names.

use super::{Candidate, Finder, State};
use crate::{
    Found,
    load::{intake::Voices, profile},
};
use confshape_core::shape::{ConfigCommand, Contents};

pub fn isolate(finder: &mut Finder<'_>) {
    let marks = finder.intake.ask(finder.program, Contents::ISOLATED, Voices::All);
    // With `config` on the command line, a default command does not run.
    let first = finder.intake.argv.as_ref().and_then(|argv| argv.commands.first());
    let by_command =
        marks.iter().any(|mark| mark.is_command) && first != Some(&ConfigCommand::POSITION);
    let by_switch =
        marks.iter().flat_map(|mark| mark.values.iter().flatten()).any(|truth| truth == "true");
    if !by_command && !by_switch {
        return;
    }
    let is_named = |file: &Candidate| file.named_by.is_some() && !by_command;
    finder.found.retain_mut(|file| {
        if is_named(file) || matches!(file.state, State::Embedded(_)) {
            return true;
        }
        // The report still lists what would have been read.
        let is_there = matches!(file.state, State::File | State::Refused(_));
        file.state = State::Absent(Found::PassedOver);
        is_there
    });
    // A profile's table may be in a file that is not read.
    if finder.intake.profiles.are_possible(finder.program) {
        let picks = profile::chosen(finder.intake, finder.program).picks;
        finder.intake.profiles.met.extend(picks.into_iter().map(|pick| pick.name));
    }
}
