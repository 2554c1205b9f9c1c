//! A config file while it is being edited.

use super::{
    error::{ConfigError, failure},
    target::Target,
};
use crate::{Encoding, Format, load::system::System};
use confshape_core::issue::{Draft, Findings, Label, Place, SharedProblem, Source, Subject};
use confshape_env::disk::{self, Encoded, Thing, Unreadable};
use confshape_file::{
    edit::{Document, LockedFile, Notation},
    formats,
};
use confshape_output::formats::{json, toml, yaml};

/// Other writers wait until it is dropped.
pub struct OpenFile {
    lock: LockedFile,
    label: Label,
    /// What it held, and the text of that.
    old: (Vec<u8>, String),
    encoding: Encoding,
    pub document: Document,
}

impl OpenFile {
    /// A file that is not there counts as empty.
    pub fn open(system: &System, target: &Target) -> Result<OpenFile, Findings> {
        let label = Label::new(Source::File, target.name());
        let refuse =
            |problem: SharedProblem| failure(Draft::new(problem).at(&label, Place::default()));
        let lock = LockedFile::lock(&target.path).map_err(|error| refuse(error.into()))?;
        let bytes = match system.disk.read(&target.path) {
            Err(_) if target.path.try_exists().is_ok_and(|exists| !exists) => Vec::new(),
            read => read.map_err(|error| refuse(Unreadable(Thing::File, error).into()))?,
        };
        let encoding = system.encoding;
        let text = disk::decode(bytes.clone(), encoding).map_err(|it| refuse(it.into()))?.text;
        let format = target.format.unwrap_or_else(|| format_of(&text));
        let document = Document::parse(format, notation(format), &text).map_err(|mistake| {
            let problem = SharedProblem::from(mistake.error);
            let unedited = ConfigError::Foreseen {
                code: problem.code(),
                message: problem.message(&Subject::Unwritten),
                hint: Some("mend the file by hand, as with `config edit`".to_owned()),
            };
            failure(Draft::new(unedited).at(&label, mistake.place))
        })?;
        Ok(OpenFile { lock, label, old: (bytes, text), encoding, document })
    }

    /// With the changes so far.
    pub fn bytes(&self) -> Result<Vec<u8>, Findings> {
        let (bytes, text) = self.old.clone();
        let mut encoded = Encoded::new(bytes, text, self.encoding);
        for splice in self.document.splices() {
            let spliced = encoded.splice(splice.range.clone(), &splice.text);
            spliced.map_err(|error| failure(self.draft(error)))?;
        }
        Ok(encoded.into_bytes())
    }

    pub fn save(&self, has_secret: bool, findings: &mut Findings) -> Result<(), Findings> {
        let bytes = self.bytes()?;
        if bytes != self.old.0 {
            self.lock.replace(&bytes, has_secret).map_err(|error| failure(self.draft(error)))?;
        }
        if has_secret && self.lock.is_readable_by_others() {
            findings.warn(self.draft(ConfigError::Exposed));
        }
        Ok(())
    }

    fn draft(&self, problem: impl Into<SharedProblem>) -> Draft {
        Draft::new(problem).at(&self.label, Place::default())
    }
}

/// The formats that the program reads, the best for a new file first.
pub fn enabled_formats() -> impl Iterator<Item = Format> {
    [Format::Toml, Format::Json, Format::Yaml].into_iter().filter(|it| formats::is_enabled(*it))
}

/// For a file whose name tells none.
fn format_of(text: &str) -> Format {
    let is_readable = formats::sniff(text, &mut Vec::new()).is_ok();
    let fits =
        |format: &Format| is_readable && formats::parse(*format, text, &mut Vec::new()).is_ok();
    enabled_formats().find(fits).or(enabled_formats().next()).unwrap_or(Format::Toml)
}

fn notation(format: Format) -> Notation {
    match format {
        Format::Json => Notation { key: json::string, value: json::value },
        Format::Yaml => Notation { key: yaml::key, value: yaml::value },
        _ => Notation { key: toml::key, value: toml::value },
    }
}
