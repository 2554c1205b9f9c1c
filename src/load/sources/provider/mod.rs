//! The program's own sources.

mod known;
mod values;

pub use known::Known;
pub use values::Values;

use super::{Input, Progress, Turn};
use crate::load::{Intake, Tier};
use confshape_core::{
    issue::{Code, Draft, Source, SourceError},
    layer::{Dialect, Layer, Place, Verdict},
    resolve::Unchecked,
    shape::{Described, Program},
    text::echo,
};
use std::{mem, pin::Pin, sync::Arc};

/// A function in the loader's list.
pub struct Provider<F> {
    place: Named,
    call: Option<F>,
}

pub type Blocking = Box<dyn FnOnce(&Known) -> Answer + Send>;
pub type Async = Box<dyn FnOnce(Known) -> Pin<Box<dyn Future<Output = Answer> + Send>> + Send>;

/// The error is the text of the provider's own.
type Answer = Result<Values, String>;

#[derive(Clone)]
struct Named {
    name: String,
    tier: Tier,
}

#[derive(Debug, thiserror::Error)]
enum ProviderError {
    #[error("the provider failed: {}", echo::reason(.0))]
    Failed(String),
    #[error(
        "the provider is async, so the program must use `load_async`, or the async forms of `Live`"
    )]
    CannotWait,
    #[error("the provider asks for `{}`, which is no setting", echo::brief(.0))]
    NoSuchSetting(String),
    #[error(
        "a provider cannot give this, since it says what a load reads before any provider is called"
    )]
    TooLate,
}

impl<F> Provider<F> {
    pub fn new(name: String, tier: Tier, call: F) -> Self {
        Provider { place: Named { name, tier }, call: Some(call) }
    }

    fn take_call(&mut self, intake: &Intake) -> Option<F> {
        let is_left_out = intake.does_without(|| Unchecked::Provider(self.place.name.clone()));
        self.call.take().filter(|_| !is_left_out)
    }
}

impl Input for Provider<Blocking> {
    fn turn(&self) -> Turn {
        Turn::Providers
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let Some(call) = self.take_call(intake) else { return Progress::Done };
        let known = Known::lend(mem::take(intake), shape, &self.place.name);
        let answer = call(&known);
        *intake = known.take_back();
        self.place.add(intake, shape.program(), answer.map_err(ProviderError::Failed));
        Progress::Done
    }
}

impl Input for Provider<Async> {
    fn turn(&self) -> Turn {
        Turn::Providers
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let Some(call) = self.take_call(intake) else { return Progress::Done };
        if intake.can_wait != Some(true) {
            self.place.add(intake, shape.program(), Err(ProviderError::CannotWait));
            return Progress::Done;
        }
        let known = Known::lend(mem::take(intake), shape, &self.place.name);
        let (place, shape) = (self.place.clone(), Arc::clone(shape));
        Progress::Waiting(Box::pin(async move {
            let answer = call(known.share()).await;
            let mut intake = known.take_back();
            place.add(&mut intake, shape.program(), answer.map_err(ProviderError::Failed));
            intake
        }))
    }
}

impl Named {
    fn add(
        &self,
        intake: &mut Intake,
        program: &Program<'_>,
        answer: Result<Values, ProviderError>,
    ) {
        let mut layer = Layer::new(Source::Provider, Dialect::Verbatim, self.name.clone());
        match answer {
            Ok(values) => values.read(intake, program, &mut layer),
            Err(error) => intake.refuse(&mut layer, error, Place::default()),
        }
        layer.prune(program, &mut |site, field, node, label| {
            if !field.extras().is_steering() {
                return Verdict::Keep;
            }
            intake
                .findings
                .warn(Draft::new(ProviderError::TooLate).written(site, label, node.place));
            Verdict::Remove
        });
        intake.stack.add(self.tier, layer);
    }
}

impl SourceError for ProviderError {
    fn code(&self) -> Code {
        match self {
            ProviderError::Failed(_) => Code::Unreadable,
            ProviderError::CannotWait | ProviderError::NoSuchSetting(_) => Code::InvalidShape,
            ProviderError::TooLate => Code::Doubtful,
        }
    }
}
