//! Building the programs.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

pub const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// A binary, and the features that it is built with.
#[derive(Clone, Copy)]
pub struct Program(pub &'static str, pub &'static str);

impl Program {
    /// Builds the program for release, and gives its path, which the next build may overwrite.
    pub fn release(self) -> PathBuf {
        self.optimized("release")
    }

    pub fn optimized(self, profile: &str) -> PathBuf {
        self.build(&target(), &["--profile", profile]);
        target().join(profile).join(self.0)
    }

    pub fn build(self, target: &Path, options: &[&str]) {
        let status = Command::new("cargo")
            .current_dir(HOME)
            .args(["build", "--quiet", "--bin", self.0, "--features", self.1, "--target-dir"])
            .arg(target)
            .args(options)
            .status();
        assert!(status.unwrap().success(), "{} does not build", self.0);
    }
}

/// A folder for files that the benchmark makes.
pub fn scratch(name: &str) -> PathBuf {
    let folder = target().join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Writes a file into the folder that the programs run in.
pub fn write_input(name: &str, text: &str) {
    fs::write(scratch("run").join(name), text).unwrap();
}

/// The driver's own target folder, which all programs share.
fn target() -> PathBuf {
    env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned()
}
