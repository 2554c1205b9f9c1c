//! Definitions that must not compile, one mistake to a file.

// The snapshots hold the compiler's own layout, which changes between releases.
#[rustversion::attr(not(stable(1.95)), ignore = "the snapshots are those of Rust 1.95")]
#[test]
fn mistakes_fail_the_build() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
