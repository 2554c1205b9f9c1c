//! Functions whose arguments and result are checked.

use crate::{Shape, Spec, Value};
use confshape_core::error::Error;
use std::{pin::Pin, sync::Arc};

/// The shape of a function: a spec for each argument, and one for the result.
///
/// Issues have the paths `arguments[0]` and `result`. Arguments left out at the end take their
/// defaults, or are null if they are optional.
#[derive(Clone, Debug)]
pub struct Function {
    /// A tuple.
    arguments: Shape,
    count: usize,
    result: Shape,
}

/// The future of a function wrapped by [`Function::wrap_async`].
type Call = Pin<Box<dyn Future<Output = Result<Value, Error>> + Send>>;

impl Function {
    /// Checks the definition, as [`Spec::build`] does.
    ///
    /// # Errors
    /// With the mistakes in the specs.
    pub fn new(arguments: impl IntoIterator<Item = Spec>, result: Spec) -> Result<Function, Error> {
        let arguments = Vec::from_iter(arguments);
        Ok(Function {
            count: arguments.len(),
            arguments: Spec::tuple(arguments).build()?,
            result: result.build()?,
        })
    }

    /// Wraps a function, which is called only if its arguments pass.
    pub fn wrap<V: Into<Value>, F: Fn(Vec<Value>) -> V>(
        &self,
        function: F,
    ) -> impl Fn(Vec<Value>) -> Result<Value, Error> + use<V, F> {
        let shape = self.clone();
        move |arguments| {
            let arguments =
                shape.arguments.evaluate("arguments", &shape.padded(arguments)).blocking()?;
            shape.result.evaluate("result", &function(items(arguments)).into()).blocking()
        }
    }

    /// Wraps an async function. The specs may have async checks.
    pub fn wrap_async<V, R, F>(&self, function: F) -> impl Fn(Vec<Value>) -> Call + use<V, R, F>
    where
        V: Into<Value>,
        R: Future<Output = V> + Send,
        F: Fn(Vec<Value>) -> R + Send + Sync + 'static,
    {
        let (shape, function) = (self.clone(), Arc::new(function));
        move |arguments| {
            let (checked, result, function) = (
                shape.arguments.evaluate_async("arguments", &shape.padded(arguments)),
                shape.result.clone(),
                Arc::clone(&function),
            );
            Box::pin(async move {
                let arguments = items(checked.await?);
                let value: Value = function(arguments).await.into();
                result.evaluate_async("result", &value).await
            })
        }
    }

    fn padded(&self, mut given: Vec<Value>) -> Value {
        given.resize(given.len().max(self.count), Value::Null);
        Value::List(given)
    }
}

fn items(arguments: Value) -> Vec<Value> {
    if let Value::List(items) = arguments { items } else { Vec::new() }
}
