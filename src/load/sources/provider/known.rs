//! What a provider may ask about the load that calls it.

use super::ProviderError;
use crate::{Readable, load::Intake};
use confshape_core::{
    issue::{Draft, Label, Place, Source},
    resolve::{self, Resolver},
    shape::{Described, Type, text_of},
    value::Value,
};
use std::{
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// The settings that a provider can see: those of the built-in sources, the defaults, and the providers added before it.
///
/// A path such as `"vault.address"` starts at the type that is loaded. Asking for one that does not exist fails the load.
/// A setting's hooks run for each question, but for async ones: such a setting counts as absent. So does every setting
/// once the provider has returned.
pub struct Known {
    /// The load waits for the provider, and so can do without it for that long.
    intake: Arc<Mutex<Option<Intake>>>,
    shape: Arc<dyn Described>,
    provider: String,
}

impl Known {
    /// A setting of a built-in type or a unit enum.
    ///
    /// `None` if it is absent, failed or of another type.
    pub fn get<T: Readable>(&self, path: &str) -> Option<T> {
        self.look_at(path, &resolve::as_type)
    }

    /// A single value as text, a secret's too, or the name of a tagged section's kind or of a command.
    pub fn text(&self, path: &str) -> Option<String> {
        self.look_at(path, &text_of)
    }

    /// Whether a setting has a value other than `None`, `false` or an empty collection.
    pub fn is_set(&self, path: &str) -> bool {
        self.look_at(path, &|value, _| resolve::has_value(value).then_some(())).is_some()
    }

    pub(super) fn lend(intake: Intake, shape: &Arc<dyn Described>, provider: &str) -> Self {
        let intake = Arc::new(Mutex::new(Some(intake)));
        Known { intake, shape: Arc::clone(shape), provider: provider.to_owned() }
    }

    pub(super) fn share(&self) -> Self {
        let (intake, shape) = (Arc::clone(&self.intake), Arc::clone(&self.shape));
        Known { intake, shape, provider: self.provider.clone() }
    }

    pub(super) fn take_back(self) -> Intake {
        self.lock().take().expect("only the lender takes it back")
    }

    fn look_at<R>(&self, path: &str, look: &dyn Fn(&Value, &Type<'_>) -> Option<R>) -> Option<R> {
        let mut lent = self.lock();
        let intake = lent.as_mut()?;
        let program = self.shape.program();
        let answer = Resolver::look_at(intake.stack.layers(), &intake.host(), program, path, look);
        answer.unwrap_or_else(|| {
            let problem = ProviderError::NoSuchSetting(path.to_owned());
            let label = Label::new(Source::Provider, self.provider.clone());
            intake.findings.fail(Draft::new(problem).at(&label, Place::default()));
            None
        })
    }

    fn lock(&self) -> MutexGuard<'_, Option<Intake>> {
        self.intake.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Known {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Known").finish_non_exhaustive()
    }
}
