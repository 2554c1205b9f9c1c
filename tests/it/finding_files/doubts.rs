//! Where finding files meets profiles, secrets and flags.

use super::{Plain, Root};
use confshape::{Schema, Secret};
use confshape_tests::{loader, outcome};
use expect_test::expect;
use std::path::PathBuf;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", discover = "app", discover_project = "app")]
struct Found {
    a: Option<u8>,
    #[schema(config_file)]
    config: Option<PathBuf>,
}

#[test]
fn a_file_that_is_both_found_and_named_is_read_once() {
    let root = Root::with(&[("app.toml", "b = 1"), ("app/config.toml", "c = 1")]);
    let lines = ["--config app.toml", "XDG_CONFIG_HOME=ROOT --config ./app/../app/config.toml"];
    expect![[r#"
        $ --config app.toml
        [unknown_key] b: unknown key (from app.toml:1:1)
        $ XDG_CONFIG_HOME=ROOT --config ./app/../app/config.toml
        [unknown_key] c: unknown key (from ./app/../app/config.toml:1:1)
        [unknown_key] b: unknown key (from ROOT/app.toml:1:1)
    "#]]
    .assert_eq(&root.load::<Found>(&lines));
}

#[test]
fn no_config_says_that_found_files_still_count() {
    let lines = ["--no-config"];
    let with_file = Root::with(&[("app.toml", "a = 1")]).load::<Found>(&lines);
    expect![[r#"
        $ --no-config
        warning: --no-config only leaves out the file that it would name; ROOT/app.toml is still read (move that file aside; a program can offer a switch for this with `isolated`)
        Found { a: Some(1), config: None }
        $ --no-config
        Found { a: None, config: None }
    "#]].assert_eq(&(with_file + &Root::with(&[]).load::<Found>(&lines)));
}

#[test]
fn a_folder_that_a_field_names_holds_drop_ins() {
    let root =
        Root::with(&[("d/1.toml", "a = 1"), ("d/2.json", "{\"a\": 2}"), ("d/3.bak", "a = 3")]);
    expect![[r#"
        $ --config d
        Found { a: Some(2), config: Some("d") }
    "#]]
    .assert_eq(&root.load::<Found>(&["--config d"]));
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", profile_env = "APP_PROFILE", profile_file = "{profile}.toml")]
struct Staged {
    profile: Option<String>,
    a: Option<u8>,
}

#[test]
fn a_flag_that_shares_the_profiles_variable_picks_no_profile() {
    let root = Root::with(&[("dev.toml", "a = 1"), ("prod.toml", "a = 2")]);
    let lines =
        ["APP_PROFILE=prod --profile dev", "--profile dev", "APP_PROFILE=dev --profile dev"];
    expect![[r#"
        $ APP_PROFILE=prod --profile dev
        warning: profile: the flag sets the field, but picks no profile; only APP_PROFILE does (from --profile) (set APP_PROFILE in place of the flag)
        Staged { profile: Some("dev"), a: Some(2) }
        $ --profile dev
        warning: profile: the flag sets the field, but picks no profile; only APP_PROFILE does (from --profile) (set APP_PROFILE in place of the flag)
        Staged { profile: Some("dev"), a: None }
        $ APP_PROFILE=dev --profile dev
        Staged { profile: Some("dev"), a: Some(1) }
    "#]].assert_eq(&root.load::<Staged>(&lines));
}

#[test]
fn a_profiles_file_is_not_skipped_in_silence() {
    let outcomes = ["APP_PROFILE=prod", ""].map(|line| outcome(loader::<Staged>(line)));
    expect![[r#"
        warning: the profile's file {profile}.toml is not looked for, since the loader has no `dir` (the program should call .dir("") on its loader)
        Staged { profile: Some("prod"), a: None }
        Staged { profile: None, a: None }
    "#]].assert_eq(&outcomes.concat());
}

#[test]
fn the_loader_may_name_the_profiles_variable_or_its_file() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", profile_env = "APP_STAGE")]
    struct Bare {
        a: Option<u8>,
    }
    let root = Root::with(&[("dev.toml", "a = '1'")]);
    let by_type = root.loader::<Bare>("APP_STAGE=dev").profile_file("{profile}.toml");
    let by_loader =
        root.loader::<Plain>("APP_C=dev").profile_env("APP_C").profile_file("{profile}");
    expect![[r#"
        Bare { a: Some(1) }
        Plain { a: Some("1"), b: None }
    "#]]
    .assert_eq(&(root.outcome(by_type) + &root.outcome(by_loader)));
}

#[test]
fn a_profile_that_comes_from_a_secret_is_not_shown() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", dotenv, introspect)]
    #[schema(profile_env = "APP_PROFILE", profile_file = "{profile}.toml")]
    struct Hidden {
        token: Option<Secret<String>>,
    }
    let root = Root::with(&[(".env", "APP_PROFILE=${APP_TOKEN}"), ("hush1.toml", "token = [")]);
    for secret in ["hush1", "hush2", "../hush3"] {
        for flag in ["--check-config", "--print-config", "--print-config=json"] {
            let line = format!("APP_TOKEN={secret} {flag}");
            for loader in
                [root.loader::<Hidden>(&line), root.loader(&line).profile_env("APP_TOKEN")]
            {
                let error = loader.load().unwrap_err();
                let shown = format!("{error} {:?} {:?}", error.issues(), error.warnings());
                assert!(shown.contains("<redacted>") && !shown.contains("hush"), "{line}: {shown}");
            }
        }
    }
}

#[test]
fn an_executable_is_not_taken_for_the_file_of_its_name() {
    let read = |content: &str, others: &[(&str, &str)]| {
        let root = Root::with(&[&[("agent", content)], others].concat());
        root.outcome(root.loader::<Plain>("").optional_file("agent"))
    };
    let yaml = [("agent.yaml", "a: yaml")];
    let outcomes = [
        read("\x7fELF\x02\0\0", &yaml),
        read("MZ\0\0", &[]),
        read("#!/bin/sh\nexec java -jar agent.jar", &yaml),
        read("#!/usr/bin/env agent\na = 'own'", &yaml),
    ];
    expect![[r#"
        Plain { a: Some("yaml"), b: None }
        Plain { a: None, b: None }
        Plain { a: Some("yaml"), b: None }
        Plain { a: Some("own"), b: None }
    "#]]
    .assert_eq(&outcomes.concat());
}
