//! Async hooks whose answers the engine needs.
//!
//! The engine itself never waits. A pass that meets such a hook leaves a request and fails the field without a
//! word. The requests are then awaited together, and the next pass finds their answers.

use super::pending::join;
use std::{
    any::{Any, TypeId},
    cell::RefCell,
    collections::HashMap,
    pin::Pin,
};

#[derive(Default)]
pub struct Waiting {
    /// `None` while it is requested.
    answers: RefCell<HashMap<Question, Option<Answer>>>,
    requests: RefCell<Vec<(Question, Request)>>,
}

/// One call of one hook.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub path: String,
    /// It tells the keys of a map apart, which share a path.
    pub text: Option<String>,
    /// That of the hook's future.
    pub hook: TypeId,
    /// It tells apart the hooks of a run-time shape, whose futures have one type.
    pub instance: usize,
}

type Answer = Result<Box<dyn Any + Send>, String>;
type Request = Pin<Box<dyn Future<Output = Answer> + Send>>;

impl Waiting {
    /// Whether the pass under way has left a request, so that another will follow.
    pub fn has_requests(&self) -> bool {
        !self.requests.borrow().is_empty()
    }

    /// Runs the requests side by side.
    pub async fn answer(&mut self) {
        let (questions, requests): (Vec<_>, Vec<_>) = self.requests.take().into_iter().unzip();
        let answers = join(requests).await;
        self.answers.get_mut().extend(questions.into_iter().zip(answers.into_iter().map(Some)));
    }

    /// The answer, if it is in. If it has not been asked for, `start` may do so.
    pub(super) fn get<
        T: Any + Clone + Send,
        F: Future<Output = Result<T, String>> + Send + 'static,
    >(
        &self,
        question: Question,
        start: impl FnOnce() -> Option<F>,
    ) -> Option<Result<T, String>> {
        if let Some(known) = self.answers.borrow().get(&question) {
            return match known.as_ref()? {
                Ok(value) => value.downcast_ref().cloned().map(Ok),
                Err(reason) => Some(Err(reason.clone())),
            };
        }
        let future = start()?;
        self.answers.borrow_mut().insert(question.clone(), None);
        let request = async { future.await.map(|value| Box::new(value) as _) };
        self.requests.borrow_mut().push((question, Box::pin(request)));
        None
    }
}
