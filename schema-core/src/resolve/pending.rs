//! Async checks, between their start and their verdict.

use crate::issue::{Code, Draft, Findings, Problem, SharedProblem, Subject};
use std::{future::poll_fn, pin::Pin, task::Poll};

pub type Verdict = Pin<Box<dyn Future<Output = Result<(), String>> + Send>>;

/// An async check that has not run yet.
pub struct Pending {
    pub(super) verdict: Verdict,
    /// The issue for a refusal, less its reason.
    pub(super) refusal: Draft,
}

/// Runs checks side by side, on whatever executor polls it. The issues keep the order of the fields.
pub async fn settle(pending: Vec<Pending>, findings: &mut Findings) {
    let (verdicts, refusals): (Vec<_>, Vec<_>) =
        pending.into_iter().map(|check| (check.verdict, check.refusal)).unzip();
    for (verdict, refusal) in join(verdicts).await.into_iter().zip(refusals) {
        if let Err(reason) = verdict {
            findings.fail(refusal.with(SharedProblem::foreign(Code::Rejected, &reason)));
        }
    }
}

/// The outputs of futures that run side by side, in their order.
pub(super) async fn join<T>(mut futures: Vec<Pin<Box<dyn Future<Output = T> + Send>>>) -> Vec<T> {
    let mut outputs: Vec<_> = futures.iter().map(|_| None).collect();
    poll_fn(|context| {
        for (future, output) in
            futures.iter_mut().zip(&mut outputs).filter(|(_, output)| output.is_none())
        {
            if let Poll::Ready(ready) = future.as_mut().poll(context) {
                *output = Some(ready);
            }
        }
        if outputs.iter().all(Option::is_some) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
    outputs.into_iter().flatten().collect()
}

/// For a blocking call on a run-time shape or a generic type, whose async checks the compiler cannot see.
pub fn refuse_pending(pending: Vec<Pending>, findings: &mut Findings) {
    for check in pending {
        findings.fail(
            check
                .refusal
                .with(Problem::AsyncInBlockingLoad.into())
                .subject(Subject::Unwritten)
                .nowhere(),
        );
    }
}
