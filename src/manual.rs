//! The manual's pages, so that their examples run as tests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme "../README.md"
    tutorial "../docs/tutorial.md"
    attributes "../docs/attributes.md"
    types "../docs/types.md"
    sections "../docs/sections.md"
    containers "../docs/containers.md"
    help "../docs/help.md"
    command_line "../docs/command-line.md"
    completions "../docs/completions.md"
    variables "../docs/variables.md"
    files "../docs/files.md"
    finding_files "../docs/finding-files.md"
    secrets "../docs/secrets.md"
    rules "../docs/rules.md"
    dynamic "../docs/dynamic.md"
}

#[cfg(feature = "watch")]
pages! {
    reload "../docs/reload.md"
}
