//! Mounted folders and secret files, as Kubernetes lays them out and updates them.
#![cfg(unix)]

use confshape::{Schema, Secret};
use confshape_tests::{folder, outcome};
use expect_test::expect;
use std::{
    ffi::OsString,
    fs,
    os::unix::{
        ffi::OsStrExt,
        fs::{PermissionsExt, symlink},
        process::CommandExt,
    },
    path::Path,
    process::Command,
    sync::atomic::{AtomicBool, Ordering},
};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    s3_bucket: Option<String>,
    sha_256: Option<String>,
    db: Database,
}

#[derive(Schema, Debug)]
struct Database {
    user: Option<String>,
    password: Option<Secret<OsString>>,
}

/// Writes a generation, points `..data` at it, and deletes the one before.
fn publish(mount: &Path, generation: usize) {
    let name = format!("..{generation}");
    fs::create_dir_all(mount.join(&name).join("db")).unwrap();
    for file in ["s3Bucket", "db/user", "db/password"] {
        fs::write(mount.join(&name).join(file), generation.to_string()).unwrap();
    }
    symlink(&name, mount.join("..data_tmp")).unwrap();
    fs::rename(mount.join("..data_tmp"), mount.join("..data")).unwrap();
    match generation.checked_sub(1) {
        Some(old) => fs::remove_dir_all(mount.join(format!("..{old}"))).unwrap(),
        None => ["s3Bucket", "db"]
            .iter()
            .for_each(|name| symlink(format!("..data/{name}"), mount.join(name)).unwrap()),
    }
}

#[test]
fn a_load_sees_one_generation_of_a_volume() {
    let mount = tempfile::tempdir().unwrap();
    let (mount, is_done) = (mount.path(), AtomicBool::new(false));
    publish(mount, 0);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            (1..1500).for_each(|generation| publish(mount, generation));
            is_done.store(true, Ordering::Relaxed);
        });
        while !is_done.load(Ordering::Relaxed) {
            let loader = Config::loader()
                .values_dir(mount)
                .env([("APP_DB_PASSWORD_FILE", mount.join("db/password"))]);
            let Config { s3_bucket, db, .. } = loader.load().unwrap();
            let password = db.password.unwrap().into_exposed().into_string().ok();
            assert_eq!((&db.user, &password), (&s3_bucket, &s3_bucket));
        }
    });
}

#[test]
fn files_match_keys_as_they_do_in_a_config_file() {
    let files =
        folder(&[("s3Bucket", "a"), ("sha256", "b"), ("db/user", "c"), ("other/db.user", "d")]);
    expect![[r#"
        Config { s3_bucket: Some("a"), sha_256: Some("b"), db: Database { user: Some("c"), password: None } }
    "#]].assert_eq(&outcome(Config::loader().values_dir(files.path())));
    let files = folder(&[("m/db.user", "flat"), ("m/db/user", "nested")]);
    let text = outcome(Config::loader().values_dir(files.path().join("m")));
    expect![[r#"
        warning: db.user: /m/db/user has another value, and is passed over; keep one of the two files (from /m/db.user)
        Config { s3_bucket: None, sha_256: None, db: Database { user: Some("flat"), password: None } }
    "#]].assert_eq(&text.replace(&*files.path().to_string_lossy(), ""));
}

#[test]
fn a_binary_secret_keeps_what_looks_like_a_byte_order_mark() {
    let bytes = b"\xff\xfek\0e\0y";
    let files = folder(&[("db.password", bytes)]);
    let by_file =
        Config::loader().env([("APP_DB_PASSWORD_FILE", files.path().join("db.password"))]);
    for loader in [by_file, Config::loader().values_dir(files.path())] {
        assert_eq!(loader.load().unwrap().db.password.unwrap().expose().as_bytes(), bytes);
    }
}

#[test]
fn a_dangling_link_is_named_as_one() {
    let files = tempfile::tempdir().unwrap();
    symlink("gone", files.path().join("app.toml")).unwrap();
    expect![[r#"
        [unreadable] cannot read the file: it is a symbolic link to something that does not exist (from app.toml)
    "#]].assert_eq(&outcome(Config::loader().dir(files.path()).optional_file("app.toml")));
}

#[test]
fn a_working_folder_that_cannot_be_searched_holds_no_optional_file() {
    let files = tempfile::tempdir().unwrap();
    let (program, locked) = (files.path().join("service"), files.path().join("locked"));
    fs::copy(env!("CARGO_BIN_EXE_service"), &program).unwrap();
    fs::create_dir(&locked).unwrap();
    fs::set_permissions(files.path(), fs::Permissions::from_mode(0o755)).unwrap();
    fs::set_permissions(&locked, fs::Permissions::from_mode(0o777)).unwrap();
    let mut command = Command::new("sh");
    command
        .args(["-c", r#"mkdir inner && cd inner && chmod 0 . && exec "$0" --check-config"#])
        .arg(&program)
        .current_dir(&locked);
    // Nothing is closed to root.
    if std::os::unix::fs::MetadataExt::uid(&locked.metadata().unwrap()) == 0 {
        command.uid(65534);
    }
    let output = command.env("SHOP_DB_HOST", "db").output().unwrap();
    fs::set_permissions(locked.join("inner"), fs::Permissions::from_mode(0o755)).unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    let warning = "warning: cannot read the file: the working folder cannot be searched, so the file counts as missing";
    assert_eq!(stderr.matches(warning).count(), 2, "{stderr}");
}

#[test]
fn only_a_file_with_a_deprecated_name_draws_its_warning() {
    #[derive(Schema)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(deprecated_alias = "title")]
        name: String,
    }
    for (file, is_deprecated) in [("name", false), ("title", true)] {
        let mount = folder(&[(file, "x")]);
        let (config, report) =
            Config::loader().values_dir(mount.path()).load_with_report().unwrap();
        assert_eq!((config.name.as_str(), !report.warnings().is_empty()), ("x", is_deprecated));
    }
}
