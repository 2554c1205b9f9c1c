//! The script for each shell. Only the program's name goes into it, as quoted text.

use super::WORD;
use confshape_core::text::echo;

pub fn bash(name: &str) -> String {
    fill(include_str!("template.bash"), name, &posix_quoted(name))
}

pub fn zsh(name: &str) -> String {
    let script = fill(include_str!("template.zsh"), name, &posix_quoted(name));
    format!("#compdef {}\n\n{script}", echo::whole(name))
}

pub fn fish(name: &str) -> String {
    let quoted = format!("'{}'", name.replace('\\', r"\\").replace('\'', r"\'"));
    fill(include_str!("template.fish"), name, &quoted)
}

pub fn powershell(name: &str) -> String {
    // PowerShell takes curly quotes for straight ones.
    fill(include_str!("template.ps1"), name, &doubling(name, &['\'', '‘', '’', '‚', '‛']))
}

pub fn elvish(name: &str) -> String {
    fill(include_str!("template.elv"), name, &doubling(name, &['\'']))
}

pub fn nushell(name: &str) -> String {
    let quoted = format!("\"{}\"", name.replace('\\', r"\\").replace('"', "\\\""));
    fill(include_str!("template.nu"), name, &quoted)
}

/// The name goes in last, so that it is not searched for marks.
fn fill(template: &str, name: &str, quoted: &str) -> String {
    template.replace("@WORD@", WORD).replace("@ID@", &identifier(name)).replace("@NAME@", quoted)
}

/// A name for the script's functions.
fn identifier(name: &str) -> String {
    let part = |byte: u8| match byte.is_ascii_alphanumeric() {
        true => char::from(byte).to_string(),
        false => format!("_{byte:02x}"),
    };
    name.bytes().map(part).collect()
}

fn posix_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// The text in single quotes, for a shell in which a quote inside them is written twice.
fn doubling(text: &str, quotes: &[char]) -> String {
    let times = |letter| std::iter::repeat_n(letter, 1 + usize::from(quotes.contains(&letter)));
    format!("'{}'", String::from_iter(text.chars().flat_map(times)))
}
