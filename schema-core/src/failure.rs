//! What a parser or a check says about a value that it refuses.

use crate::{
    issue::Code,
    layer::Place,
    text::{
        compose::{listed, push_formatted},
        echo,
        suggest::Nearest,
    },
};
use std::fmt::{Arguments, Display};

/// Why a value was refused, before it is known whose value it is and whether it may be shown.
#[derive(Clone)]
pub struct Failure {
    pub code: Code,
    /// Completes a sentence whose subject is the value: `is not a number`.
    pub predicate: String,
    /// Follows the predicate. It may repeat the value, so it is withheld for a secret.
    pub detail: String,
    /// Whether the predicate is a whole message, which needs no subject.
    pub complete: bool,
    /// Where in a tree it is, if not at the tree's own place.
    pub place: Option<Place>,
}

impl Failure {
    #[inline]
    pub fn new(code: Code, predicate: impl Display) -> Box<Self> {
        Failure::worded(code, format_args!("{predicate}"), false)
    }

    #[inline]
    pub fn complete(code: Code, message: impl Display) -> Box<Self> {
        Failure::worded(code, format_args!("{message}"), true)
    }

    /// A refusal by the program's own code, whose words may hold the value.
    #[cold]
    pub fn foreign(code: Code, reason: &dyn Display) -> Box<Self> {
        Failure::new(code, "is not valid")
            .detail(format_args!(": {}", echo::reason(&reason.to_string())))
    }

    /// Lists the allowed names, and suggests the nearest to `given`.
    #[cold]
    pub(crate) fn not_among(names: &[String], given: &str) -> Box<Self> {
        let mut nearest = Nearest::to(given);
        for name in names {
            nearest.offer(name);
        }
        Failure::new(Code::NotAllowed, format_args!("is not one of {}", listed(names, "or")))
            .detail(format_args!("{nearest}"))
    }

    #[inline(never)]
    pub fn detail(mut self: Box<Self>, detail: Arguments<'_>) -> Box<Self> {
        push_formatted(&mut self.detail, detail);
        self
    }

    #[cold]
    #[inline(never)]
    fn worded(code: Code, words: Arguments<'_>, complete: bool) -> Box<Self> {
        let mut predicate = String::new();
        push_formatted(&mut predicate, words);
        Box::new(Failure { code, predicate, detail: String::new(), complete, place: None })
    }
}

/// The message for a deserializer's error. Some formats quote the source below its first line.
pub fn unreadable_data(error: impl Display) -> String {
    format!(
        "cannot read the data: {}",
        echo::reason(error.to_string().lines().next().unwrap_or_default())
    )
}
