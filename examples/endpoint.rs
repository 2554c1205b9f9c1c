//! A settings endpoint checks a partial JSON update against a derived shape. Its operand is the request's body.

use confshape::{
    Error, Schema,
    dynamic::{Spec, Value},
};
use std::time::Duration;

#[derive(Schema)]
#[expect(dead_code, reason = "only its shape is used")]
struct Settings {
    account_id: u64,
    #[schema(len = 1..=40)]
    display_name: String,
    limits: Limits,
}

#[derive(Schema)]
#[expect(dead_code, reason = "only its shape is used")]
struct Limits {
    #[schema(default = 100, range = 1..=1000)]
    requests: u32,
    #[schema(default = "1m")]
    window: Duration,
}

#[derive(Schema)]
struct Request {
    #[schema(positional)]
    body: String,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let update = Spec::from(Settings::shape()).omit(["account_id"]).deep_partial().build()?;

    let body = Request::from_args_and_env().body;
    let body: Value = match serde_json::from_str(&body) {
        Ok(body) => body,
        Err(error) => {
            println!("400 {error}");
            return Ok(());
        }
    };
    match update.check(&body) {
        Ok(changes) => println!("200 {}", serde_json::to_string(&changes)?),
        Err(error) => respond_with(&error),
    }
    Ok(())
}

fn respond_with(error: &Error) {
    for issue in error.issues() {
        println!("422 {} {}: {}", issue.code(), issue.path(), issue.message());
    }
}
