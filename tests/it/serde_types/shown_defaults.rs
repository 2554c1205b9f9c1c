//! Defaults whose type only has `Display` or `Serialize`.

use super::{layered, report};
use confshape::{Artifact, Schema};
use expect_test::expect;
use serde::{Deserialize, Deserializer, Serialize};
use std::{fmt, str::FromStr, time::Duration};

#[derive(Clone, Debug, PartialEq)]
struct Level(&'static str);

impl Level {
    const INFO: Level = Level("INFO");
}

impl FromStr for Level {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        ["INFO", "WARN"].into_iter().find(|name| *name == text).map(Level).ok_or("no level")
    }
}

impl fmt::Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0)
    }
}

#[derive(Serialize, Deserialize, Debug, Default)]
struct Retry {
    times: u8,
    on: Vec<String>,
    jitter: Option<f32>,
}

#[derive(Schema, Debug)]
struct Log {
    level: Level,
}

#[derive(Schema, Debug)]
#[schema(default)]
struct Audit {
    log: Log,
}

impl Default for Audit {
    fn default() -> Self {
        Audit { log: Log { level: Level("WARN") } }
    }
}

#[derive(Schema, Debug)]
#[schema(name = "app", env_prefix = "APP_")]
struct Config {
    #[schema(default = Level::INFO)]
    level: Level,
    #[schema(default = [Level::INFO, Level("WARN")])]
    levels: Option<Vec<Level>>,
    #[schema(default_fn = || Level("WARN"))]
    computed: Level,
    #[schema(default = Level::INFO, parse_with = str::parse::<Level>)]
    parsed: Level,
    #[schema(serde, default)]
    retry: Retry,
    audit: Audit,
}

#[test]
fn they_show_in_help_reports_and_templates() {
    let help = layered::<Config>("-h").load().unwrap_err().to_string();
    let template = Config::shape().generate(Artifact::Toml);
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              --level <LEVEL>            [env: APP_LEVEL] [default: INFO]
              --levels <LEVELS>          [env: APP_LEVELS] [default: INFO,WARN] [repeatable]
              --computed <COMPUTED>      [env: APP_COMPUTED]
              --parsed <PARSED>          [env: APP_PARSED] [default: INFO]
              --retry <RETRY>            [env: APP_RETRY] [default: times=0,on=]
          -h, --help                     Print help

        Options for audit log:
              --audit-log-level <LEVEL>  [env: APP_AUDIT_LOG_LEVEL] [default: WARN]
        level = INFO [default]
        levels = INFO,WARN [default]
        computed = WARN [default]
        parsed = INFO [default]
        retry = times=0,on= [default]
        audit.log.level = WARN [default]

        # level = "INFO"

        # levels = ["INFO", "WARN"]

        # computed = ""

        # parsed = "INFO"

        # retry = { times = 0, on = [] }

        # [audit]

        # [audit.log]

        # level = "WARN"
    "#]]
    .assert_eq(&[help, report::<Config>(""), template].join("\n"));
}

#[test]
fn a_form_that_the_field_does_not_read_is_not_offered() {
    fn seconds<'de, D: Deserializer<'de>>(from: D) -> Result<Duration, D::Error> {
        u64::deserialize(from).map(Duration::from_secs)
    }

    #[derive(Schema, Deserialize, Debug)]
    #[schema(serde_compat)]
    struct Config {
        #[serde(default, deserialize_with = "seconds")]
        timeout: Duration,
    }

    let help = layered::<Config>("-h").load().unwrap_err().to_string();
    assert!(!(help + &Config::shape().generate(Artifact::Toml)).contains("nanos"));
}
