use super::{Root, printed, written_back};
use confshape::{Artifact, Live, Rank, Schema, Secret, Source, Values};
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", discover_project = "app", introspect)]
struct App {
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Command {
    Serve {
        #[schema(shared)]
        db: Db,
        #[schema(default = 80)]
        port: u16,
    },
    Db(Maintenance),
    Healthcheck,
}

#[derive(Schema, Debug)]
struct Maintenance {
    #[schema(default = 1)]
    jobs: u8,
    #[schema(subcommand)]
    task: Task,
}

#[derive(Schema, Debug)]
enum Task {
    Migrate {
        #[schema(shared, flatten)]
        common: Common,
    },
}

#[derive(Schema, Debug)]
struct Common {
    db: Db,
    verbose: bool,
}

#[derive(Schema, Debug)]
struct Db {
    #[schema(restart)]
    host: String,
    password: Option<Secret<String>>,
}

#[test]
fn commands_read_one_table_and_one_variable() {
    let root = Root::with(&[(
        "app.toml",
        "verbose = true\n[db]\nhost = 'file'\njobs = 4\n[serve]\nport = 1",
    )]);
    let lines = [
        "serve",
        "db migrate",
        "APP_DB_HOST=env serve",
        "APP_DB_HOST=env db migrate --db-host flag",
        "healthcheck",
    ];
    expect![[r#"
        $ serve
        App { command: Serve { db: Db { host: "file", password: None }, port: 1 } }
        $ db migrate
        App { command: Db(Maintenance { jobs: 4, task: Migrate { common: Common { db: Db { host: "file", password: None }, verbose: true } } }) }
        $ APP_DB_HOST=env serve
        App { command: Serve { db: Db { host: "env", password: None }, port: 1 } }
        $ APP_DB_HOST=env db migrate --db-host flag
        App { command: Db(Maintenance { jobs: 4, task: Migrate { common: Common { db: Db { host: "flag", password: None }, verbose: true } } }) }
        $ healthcheck
        App { command: Healthcheck }
    "#]].assert_eq(&root.load::<App>(&lines));
}

#[test]
fn messages_use_the_shared_names() {
    let bare =
        Root::with(&[]).load::<App>(&["serve", "healthcheck", "APP_SERVE_DB_HOST=x healthcheck"]);
    let file =
        "verbos = true\n[db]\nhots = 'x'\n[serve.db]\nhost = 'y'\n[db.migrate]\nverbose = true";
    expect![[r#"
        $ serve
        [missing] db.host: missing (set --db-host or APP_DB_HOST)
        $ healthcheck
        App { command: Healthcheck }
        $ APP_SERVE_DB_HOST=x healthcheck
        App { command: Healthcheck }
        $ healthcheck
        [unknown_key] verbos: unknown key; did you mean verbose? (from ROOT/app.toml:1:1)
        [unknown_key] db.hots: unknown key; did you mean host? (from ROOT/app.toml:3:1)
        [unknown_key] db.migrate.verbose: unknown key; commands share it, so it stands at the top, without a command's name (from ROOT/app.toml:7:1)
        [unknown_key] serve.db: unknown key; commands share it, so it stands at the top, without a command's name (from ROOT/app.toml:4:8)
    "#]]
        .assert_eq(&(bare + &Root::with(&[("app.toml", file)]).load::<App>(&["healthcheck"])));
}

#[test]
fn mounts_and_providers_reach_it() {
    let root = Root::with(&[("run/db.password", "hush")]);
    let loader = root.loader::<App>("serve").values_dir("run").provider(
        "p",
        Rank::above(Source::File),
        |known| {
            known
                .is_set("db.password")
                .then(|| Values::keys([("db.host", "h")]))
                .ok_or("no password")
        },
    );
    let (_, report) = loader.load_with_report().unwrap();
    assert_eq!(report.entry("db.host").unwrap().origin().unwrap().to_string(), "db.host in p");
}

#[test]
fn it_is_written_once_and_at_the_top() {
    let root = Root::with(&[]);
    let schema: serde_json::Value =
        serde_json::from_str(&App::shape().generate(Artifact::JsonSchema)).unwrap();
    assert!(
        schema["properties"]["verbose"].is_object()
            && schema["properties"]["serve"]["properties"]["db"].is_null()
    );
    let outputs = [
        written_back::<App>(&root, "serve --db-host h", &["serve"]),
        written_back::<App>(&root, "db --jobs 2 migrate --db-host h", &["db", "migrate"]),
        printed::<App>(&root, "--generate toml"),
        printed::<App>(&root, "--generate env"),
    ];
    expect![[r###"
        ## The command is left out: only the command line can choose `serve`.

        [serve]
        port = 80

        [db]
        host = "h"
        ## The command is left out: only the command line can choose `serve`.
        APP_DB_HOST=h
        APP_SERVE_PORT=80
        --
        ## The command is left out: only the command line can choose `db`.
        verbose = false

        [db]
        jobs = 2
        ## The command is left out: only the command line can choose `migrate`.
        host = "h"
        ## The command is left out: only the command line can choose `db`.
        APP_DB_JOBS=2
        ## The command is left out: only the command line can choose `migrate`.
        APP_DB_HOST=h
        APP_VERBOSE=false
        --
        # verbose = false

        # [db]

        ## (required)
        # host = ""

        # password = ""

        # jobs = 1

        # [serve]

        # port = 80
        --
        ## (required)
        # APP_DB_HOST=

        # APP_DB_PASSWORD=
        # APP_DB_PASSWORD_FILE=

        # APP_SERVE_PORT=80

        # APP_DB_JOBS=1

        # APP_VERBOSE=
    "###]]
    .assert_eq(&outputs.join("--\n"));
}

#[test]
fn a_reload_holds_a_shared_field_that_needs_a_restart() {
    let root = Root::with(&[("app.toml", "db.host = 'a'")]);
    let dir = root.path.clone();
    let live = Live::new(move || App::loader().args(["db", "migrate"]).dir(&dir)).unwrap();
    std::fs::write(root.join("app.toml"), "db.host = 'b'\nverbose = true").unwrap();
    let changes = root.shown(&live.reload().unwrap().to_string());
    expect![[r#"
        verbose: false -> true (from ROOT/app.toml:2:11)
        db.host: a -> b (from ROOT/app.toml:1:11), waiting for a restart
        App { command: Db(Maintenance { jobs: 1, task: Migrate { common: Common { db: Db { host: "a", password: None }, verbose: true } } }) }"#]].assert_eq(&format!("{changes}\n{:?}", live.get()));
}
