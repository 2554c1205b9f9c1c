//! The manual: one topic to a page.
//!
//! Start with the [tutorial], or with the page for people who come [from clap](from_clap) or
//! [from serde](from_serde), config-rs or figment. The attribute reference is on
//! [the derive's page](macro@crate::Schema).
//!
//! This module holds no code, and exists only in the documentation.

// The pages' examples run as tests, and between them they need these features.
#![cfg(any(
    not(doctest),
    all(
        feature = "toml",
        feature = "json",
        feature = "yaml",
        feature = "dynamic",
        feature = "edit",
        feature = "watch"
    )
))]

// Of two definitions of a link the first counts, so those in links.md replace a page's own.
macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", $path))]
        pub mod $name {}
    )*};
}

pages! {
    architecture "architecture.md"
    command_line "command-line.md"
    comparison "comparison.md"
    compatibility "compatibility.md"
    completions "completions.md"
    config_command "config-command.md"
    containers "containers.md"
    dynamic "dynamic.md"
    files "files.md"
    finding_files "finding-files.md"
    from_clap "from-clap.md"
    from_serde "from-serde.md"
    help "help.md"
    introspection "introspection.md"
    performance "performance.md"
    providers "providers.md"
    publishing "publishing.md"
    recipes "recipes.md"
    releases "releases.md"
    reload "reload.md"
    rules "rules.md"
    secrets "secrets.md"
    sections "sections.md"
    testing "testing.md"
    tools "tools.md"
    tutorial "tutorial.md"
    types "types.md"
    variables "variables.md"
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

/// The programs that the pages refer to.
#[cfg(not(doctest))]
pub mod examples {
    macro_rules! programs {
        ($($name:ident $path:literal)*) => {$(
            #[doc = concat!("The source of `examples/", $path, "`.\n\n```")]
            #[doc = include_str!(concat!("../../examples/", $path))]
            #[doc = "```"]
            pub mod $name {}
        )*};
    }

    programs! {
        endpoint "endpoint.rs"
        orders "orders.rs"
        plugins "plugins.rs"
        reload "reload.rs"
        secret_store "secret_store.rs"
        service "service/main.rs"
        ship "ship/main.rs"
        vcs "vcs.rs"
    }
}
