//! What argv asks for in place of a run.

use super::{Load, Run};
use crate::{Error, ErrorKind};
use confshape_args::{help, parser::Request};
use confshape_core::{
    error::{self, Page},
    issue::Findings,
    text::{echo, style::Screen},
    value::Value,
};

/// Help and the version end the load at once.
#[cold]
pub fn answer(request: Request, load: &mut Load<'_>, run: &mut Run) -> Result<Value, Error> {
    let (program, stages) = (load.program, &load.sources.stages);
    let (kind, text) = match (&request, stages.introspect, &load.commands) {
        (Request::Help { depth, long }, _, Some(commands)) => {
            let commands = commands.get(..*depth).unwrap_or_default();
            (ErrorKind::Help, help::page(program, stages.args, load.name(), commands, *long))
        }
        (
            Request::PrintConfig(_) | Request::CheckConfig | Request::Generate(_),
            Some(introspect),
            _,
        ) => {
            return introspect(request, load, run);
        }
        _ => (
            ErrorKind::Version,
            fixed(format!(
                "{} {}\n",
                echo::whole(load.name()),
                program.version.unwrap_or_default()
            )),
        ),
    };
    Err(output(kind, text, Findings::default()))
}

/// An error that carries output for stdout.
pub fn output(kind: ErrorKind, text: Text, findings: Findings) -> Error {
    let measure = || {
        terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0))
    };
    error::output(kind, Page { text, measure }, findings)
}

/// Output that is the same on any screen.
pub fn fixed(text: String) -> Text {
    Box::new(move |_| text.clone())
}

type Text = Box<dyn Fn(Screen) -> String + Send + Sync>;
