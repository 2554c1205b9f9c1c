//! The parts of the parser and of help that only some shapes need.

use crate::{
    entries::{self, Describe, Entry},
    lexer::Name,
    lookup::{self, Found, Query, Search},
    page::{self, Page},
    parser::{self, Parser, Usage},
};
use confshape_core::{
    layer::Node,
    shape::{Field, Holds, Record, Site},
};

/// A program names only the parts that its shape has a use for, and so links only those.
#[derive(Clone, Copy)]
pub struct Parts {
    pub(crate) irregular: Option<&'static Irregular>,
    pub(crate) words: Option<&'static Words>,
    pub(crate) rich: Option<&'static Rich>,
}

/// Fields that are not plain: sections, secrets, further names and the like.
pub(crate) struct Irregular {
    pub look_up: for<'a> fn(&mut Search<'a>, Found<'a>, &Query<'_>, &[u8]) -> Option<Found<'a>>,
    pub take: for<'a> fn(&mut Parser<'_, 'a>, &Usage<'_, 'a>),
    pub has_only_file_flag: fn(&Parser<'_, '_>, Name<'_>) -> bool,
    pub describe: for<'p> fn(&'p mut Page, Parts, &Site<'_>, &Field<'_>) -> Option<&'p Entry>,
}

/// Operands and commands.
pub(crate) struct Words {
    pub run: fn(&mut Parser<'_, '_>),
    /// Says which command a word was read under.
    pub under: fn(&Parser<'_, '_>) -> String,
    /// Says which command has an option that is unknown here.
    pub advise: fn(&Parser<'_, '_>, Name<'_>) -> Option<String>,
    /// Fills the page of the command at these positions, and lists the commands on the way to it.
    pub descend:
        for<'a> fn(&mut Page, Parts, &Record<'a>, &Site<'_>, &[usize], &mut Vec<Record<'a>>),
}

/// Collections, and defaults that are no single constant.
pub(crate) struct Rich {
    pub add_use: fn(&mut Node, &Field<'_>, &[Node]),
    pub default: Describe,
}

const IRREGULAR: Irregular = Irregular {
    look_up: lookup::irregular,
    take: parser::irregular::take,
    has_only_file_flag: parser::irregular::has_only_file_flag,
    describe: entries::irregular::describe,
};

const WORDS: Words = Words {
    run: parser::words::run,
    under: parser::commands::under,
    advise: parser::commands::advise,
    descend: page::commands::descend,
};

const RICH: Rich = Rich { add_use: parser::irregular::add_use, default: entries::any_default };

impl Parts {
    pub const ALL: Parts = Parts::of(Holds::ALL);

    #[inline]
    pub const fn of(holds: Holds) -> Parts {
        Parts {
            irregular: if holds.any(Holds::IRREGULAR) { Some(&IRREGULAR) } else { None },
            words: if holds.any(Holds::OPERANDS) { Some(&WORDS) } else { None },
            rich: if holds.any(Holds::RICH) { Some(&RICH) } else { None },
        }
    }
}
