//! The places that the program chooses for its providers, and for the kinds of sources that it moves.

use super::{Input, Progress, Turn};
use crate::load::{Intake, Tier};
use confshape_core::{
    issue::{Code, Draft, Source, SourceError},
    shape::Described,
};
use std::sync::Arc;

/// A place in the order of precedence: directly above or below a kind of source.
///
/// That kind need not be among the loader's sources. At one rank, the later call wins.
///
/// [`Source::File`] stands for all config files and the data between them, but for the embedded defaults.
/// [`Source::Provider`] stands for the providers that were added earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rank {
    kind: Source,
    is_above: bool,
}

#[derive(Default)]
pub struct Ranking {
    pub moves: Vec<(Source, Rank)>,
    /// In the order of the calls, which [`Tier::Provider`] counts.
    pub providers: Vec<Rank>,
}

#[derive(Debug, thiserror::Error)]
#[error("the program calls `rank` with Source::{0:?}, which has no place to be moved from")]
struct Immovable(Source);

impl Rank {
    /// Wins over this kind of source. Above [`Source::Default`] is the lowest place.
    pub const fn above(kind: Source) -> Rank {
        Rank { kind, is_above: true }
    }

    /// Loses to this kind of source. Nothing loses to [`Source::Default`], so that is the lowest place too.
    pub const fn below(kind: Source) -> Rank {
        Rank { kind, is_above: matches!(kind, Source::Default) }
    }
}

impl Input for Ranking {
    fn turn(&self) -> Turn {
        Turn::Ranking
    }

    fn read(&mut self, intake: &mut Intake, _: &Arc<dyn Described>) -> Progress {
        let mut order = Vec::from_iter(intake.stack.order.iter().map(|tier| Placed::usual(*tier)));
        for &(kind, rank) in &self.moves {
            if matches!(kind, Source::Default | Source::Provider) {
                intake.findings.fail(Draft::new(Immovable(kind)));
            } else if kind != rank.kind {
                let moved = order.extract_if(.., |placed| placed.is_of(kind));
                let moved = moved.map(|placed| placed.tier).collect();
                place(&mut order, moved, kind, rank);
            }
        }
        for (number, rank) in self.providers.iter().enumerate() {
            place(&mut order, vec![Tier::Provider(number)], Source::Provider, *rank);
        }
        intake.stack.order = order.into_iter().map(|placed| placed.tier).collect();
        Progress::Done
    }
}

impl SourceError for Immovable {
    fn code(&self) -> Code {
        Code::InvalidShape
    }
}

struct Placed {
    tier: Tier,
    /// The kind that it moves with, if any.
    kind: Option<Source>,
    /// Set if the program chose its place.
    rank: Option<Rank>,
}

impl Placed {
    fn usual(tier: Tier) -> Self {
        let kind = match tier {
            Tier::Args | Tier::ConfigValues => Some(Source::Args),
            Tier::Env => Some(Source::Env),
            Tier::Mounts => Some(Source::ValuesDir),
            Tier::Dotenv => Some(Source::Dotenv),
            Tier::ProfileDefaults | Tier::Embedded | Tier::Provider(_) => None,
            _ => Some(Source::File),
        };
        Placed { tier, kind, rank: None }
    }

    fn is_of(&self, kind: Source) -> bool {
        self.kind == Some(kind) || (kind == Source::Data && matches!(self.tier, Tier::Data(_)))
    }
}

fn place(order: &mut Vec<Placed>, tiers: Vec<Tier>, kind: Source, rank: Rank) {
    // Data would stand among the files, if there were any.
    let has_data = order.iter().any(|other| other.is_of(Source::Data));
    let anchor = if rank.kind == Source::Data && !has_data { Source::File } else { rank.kind };
    let position = match rank.is_above {
        true => order.iter().position(|other| other.is_of(anchor) || other.rank == Some(rank)),
        false => order.iter().rposition(|other| other.is_of(anchor)).map(|last| last + 1),
    };
    let position = position.unwrap_or(order.len());
    let placed = tiers.into_iter().map(|tier| Placed { tier, kind: Some(kind), rank: Some(rank) });
    order.splice(position..position, placed);
}
