//! The cases of `rename_all`. They spell each name as serde does, so that files need no change.

pub const CASES: &[&str] = &[
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

#[derive(Clone, Copy)]
pub enum Case {
    /// Only the letters change.
    Flat {
        capitals: bool,
    },
    /// Each word but perhaps the first starts with a capital.
    Humped {
        first: bool,
    },
    Joined {
        by: char,
        capitals: bool,
    },
}

impl Case {
    pub fn named(name: &str) -> Option<Case> {
        let capitals = name.starts_with(char::is_uppercase);
        Some(match CASES.iter().position(|known| *known == name)? {
            0 | 1 => Case::Flat { capitals },
            2 | 3 => Case::Humped { first: capitals },
            4 | 5 => Case::Joined { by: '_', capitals },
            _ => Case::Joined { by: '-', capitals },
        })
    }

    /// Each capital of a variant starts a word.
    pub fn of_variant(self, name: &str) -> String {
        let mut starts: Vec<_> = name.match_indices(char::is_uppercase).map(|(at, _)| at).collect();
        starts.retain(|at| *at > 0);
        let ends = starts.iter().copied().chain([name.len()]);
        let words = [0].into_iter().chain(starts.iter().copied()).zip(ends);
        self.spell(name, words.map(|(start, end)| &name[start..end]).collect())
    }

    pub fn of_field(self, name: &str) -> String {
        self.spell(name, name.split('_').collect())
    }

    fn spell(self, name: &str, words: Vec<&str>) -> String {
        let cased = |text: &str, capitals| {
            if capitals { text.to_ascii_uppercase() } else { text.to_ascii_lowercase() }
        };
        let start = |word: &str, capital| match word.split_at_checked(1) {
            Some((initial, rest)) => cased(initial, capital) + rest,
            None => word.to_owned(),
        };
        match self {
            Case::Flat { capitals } => cased(name, capitals),
            Case::Humped { first } => {
                start(&String::from_iter(words.iter().map(|word| start(word, true))), first)
            }
            Case::Joined { by, capitals } => cased(&words.join(&by.to_string()), capitals),
        }
    }
}
