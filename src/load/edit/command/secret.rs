//! Reading a secret from standard input.

use crate::load::edit::error::ConfigError;
use confshape_core::{layer::limits::MAX_BYTES, text::echo};
use std::io::{self, IsTerminal, Read, Write};

/// One line from a terminal, or all that a pipe has, less one final line end.
pub fn read(key: &str) -> Result<String, ConfigError> {
    let text = if io::stdin().is_terminal() { typed(key) } else { piped() };
    let text = text.map_err(ConfigError::Stdin)?;
    let line = text.strip_suffix('\n').map(|line| line.strip_suffix('\r').unwrap_or(line));
    let secret = line.unwrap_or(&text).trim_start_matches('\u{feff}');
    if secret.is_empty() { Err(ConfigError::NoSecret) } else { Ok(secret.to_owned()) }
}

fn piped() -> io::Result<String> {
    let text = io::read_to_string(io::stdin().take(MAX_BYTES as u64 + 1))?;
    if text.len() > MAX_BYTES { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(text) }
}

fn typed(key: &str) -> io::Result<String> {
    let mut line = String::new();
    unseen(|| {
        write!(io::stderr(), "{}: ", echo::brief(key))?;
        io::stdin().read_line(&mut line)?;
        writeln!(io::stderr())
    })?;
    Ok(line)
}

/// Keeps the terminal from showing what is typed.
#[cfg(unix)]
fn unseen(read: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};
    let usual = tcgetattr(io::stdin())?;
    let mut quiet = usual.clone();
    quiet.local_modes.remove(LocalModes::ECHO);
    tcsetattr(io::stdin(), OptionalActions::Now, &quiet)?;
    let outcome = read();
    tcsetattr(io::stdin(), OptionalActions::Now, &usual)?;
    outcome
}

#[cfg(not(unix))]
fn unseen(_: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    Err(io::Error::other("this console would show it; pipe it in"))
}
