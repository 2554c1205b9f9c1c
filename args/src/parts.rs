//! The parts of the parser and of help that only some shapes need.

use crate::{
    entries::{self, Describe},
    page::{self, Descend},
    parser::{AddUse, Words},
};
use confshape_core::shape::Record;

/// A program names only the parts that its shape has a use for, and so links only those.
#[derive(Clone, Copy, Default)]
pub struct Parts {
    /// Operands and commands.
    pub(crate) words: Option<&'static Words>,
    pub(crate) commands_in_help: Option<Descend>,
    /// Flags that collect.
    pub(crate) add_use: Option<AddUse>,
    pub(crate) default_in_help: Option<Describe>,
}

impl Parts {
    pub const ALL: Parts = Parts::of(u8::MAX);

    /// The parts for a record's [`holds`](Record::holds).
    pub const fn of(holds: u8) -> Parts {
        let (has_words, is_rich) = (holds & Record::OPERANDS != 0, holds & Record::RICH != 0);
        Parts {
            words: if has_words { Some(&Words::ALL) } else { None },
            commands_in_help: if has_words { Some(page::descend) } else { None },
            add_use: if is_rich { Some(crate::parser::add_use) } else { None },
            default_in_help: if is_rich { Some(entries::any_default) } else { None },
        }
    }
}
