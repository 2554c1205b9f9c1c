//! The `secret_store` example, as a process beside a store of the test's own.

use confshape_tests::folder;
use expect_test::expect;
use std::{
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    process::{Command, Stdio},
    thread,
};

/// A status and a body. `None` hangs up without an answer.
type Answer = Option<(u16, &'static str)>;

fn serve(store: TcpListener, answers: &[Answer]) {
    for (answer, stream) in answers.iter().zip(store.incoming()) {
        let mut stream = stream.unwrap();
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
        assert!(head.iter().any(|line| line.ends_with("Bearer s.token")), "{head:?}");
        if let Some((status, body)) = answer {
            let head = format!(
                "HTTP/1.1 {status} -\r\ncontent-length: {}\r\nconnection: close",
                body.len()
            );
            write!(stream, "{head}\r\n\r\n{body}").unwrap();
        }
    }
}

#[test]
fn the_worker_outlasts_an_outage_and_follows_a_rotation() {
    let store = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/worker", store.local_addr().unwrap());
    let answers = &[
        Some((200, r#"{"db.password": "first", "billing.key": "another's"}"#)),
        Some((503, "sealed")),
        None,
        Some((200, r#"{"db.password": "the second", "db.user": "v-2"}"#)),
    ];
    let store = thread::spawn(|| serve(store, answers));
    let dir = folder(&[(".env", format!("WORKER_STORE_URL={url}\nWORKER_DB_PASSWORD=left over"))]);
    let mut worker = Command::new(env!("CARGO_BIN_EXE_secret_store"))
        .args(["--store-interval", "1ms"])
        .env_clear()
        // Windows needs this one to open a socket.
        .envs(std::env::var_os("SystemRoot").map(|root| ("SystemRoot", root)))
        .env("WORKER_STORE_TOKEN", "s.token")
        .current_dir(dir.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let lines = BufReader::new(worker.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
    // The words of a failure are the HTTP client's.
    let said = lines.take(8).map(|line| line.split(" failed: ").next().unwrap().to_owned() + "\n");
    let said = String::from_iter(said);
    worker.kill().and_then(|()| worker.wait()).unwrap();
    expect![[r#"
        connecting as worker, with a password of 5 bytes
        not reloaded: the provider
        connecting as worker, with a password of 5 bytes
        not reloaded: the provider
        connecting as worker, with a password of 5 bytes
        reloaded: db.user: worker -> v-2 (from db.user in store)
        db.password: <redacted> -> <redacted> (from db.password in store)
        connecting as v-2, with a password of 10 bytes
    "#]]
    .assert_eq(&said);
    store.join().unwrap();
}
