//! The loader's methods for the program's own sources, and for the order of precedence.

use crate::{
    Known, Loader, Rank, Source, Values,
    load::{
        Tier,
        sources::{
            provider::{Async, Blocking, Provider},
            ranking::Ranking,
        },
    },
};
use std::fmt::Display;

impl<T, S> Loader<T, S> {
    /// Adds a source of the program's own, such as a secret store. Messages call it `name`.
    ///
    /// Providers are called in the order of these calls, after all built-in sources are read, and not for help, the
    /// version, completions or `--generate`. An error is a problem of the load. Its text is shown, so it should hold no secret.
    ///
    /// ```
    /// use confshape::{Rank, Schema, Source, Values};
    ///
    /// #[derive(Schema)]
    /// struct Config {
    ///     region: String,
    ///     bucket: String,
    /// }
    ///
    /// let config = Config::loader()
    ///     .args(["--region", "eu"])
    ///     .provider("inventory", Rank::above(Source::File), |known| {
    ///         let region = known.text("region").ok_or("no region is given")?;
    ///         Ok::<_, &str>(Values::keys([("bucket", format!("orders-{region}"))]))
    ///     })
    ///     .load()?;
    /// assert_eq!(config.bucket, "orders-eu");
    /// # Ok::<(), confshape::Error>(())
    /// ```
    pub fn provider<E: Display>(
        mut self,
        name: impl Into<String>,
        rank: Rank,
        provide: impl FnOnce(&Known) -> Result<Values, E> + Send + 'static,
    ) -> Self {
        let call: Blocking = Box::new(|known| provide(known).map_err(|error| error.to_string()));
        let tier = self.provider_tier(rank);
        self.load.add(Box::new(Provider::new(name.into(), tier, call)));
        self
    }

    /// As [`provider`](Self::provider), for `load_async` and the async forms of `Live`, on any executor.
    ///
    /// A blocking load fails with a problem that says so.
    pub fn provider_async<E: Display, F: Future<Output = Result<Values, E>> + Send + 'static>(
        mut self,
        name: impl Into<String>,
        rank: Rank,
        provide: impl FnOnce(Known) -> F + Send + 'static,
    ) -> Self {
        let call: Async = Box::new(|known| {
            let answer = provide(known);
            Box::pin(async { answer.await.map_err(|error| error.to_string()) })
        });
        let tier = self.provider_tier(rank);
        self.load.add(Box::new(Provider::new(name.into(), tier, call)));
        self
    }

    /// Moves a built-in kind of source, as in `rank(Source::File, Rank::above(Source::Env))`.
    ///
    /// The ranks of providers refer to the order after all moves. The profile's defaults and embedded defaults stay lowest.
    /// [`Source::Default`] and [`Source::Provider`] cannot be moved, and fail the load.
    pub fn rank(mut self, kind: Source, rank: Rank) -> Self {
        self.load.source::<Ranking>().moves.push((kind, rank));
        self
    }

    fn provider_tier(&mut self, rank: Rank) -> Tier {
        let ranks = &mut self.load.source::<Ranking>().providers;
        ranks.push(rank);
        Tier::Provider(ranks.len() - 1)
    }
}
