//! After `set`, a load differs in that one setting, and the file in that one place.

use super::{Home, Server};
use confshape::{Edit, Schema, Secret};
use confshape_tests::jumble;
use fastrand::Rng;
use std::{collections::BTreeMap, fs};

#[derive(Schema, Debug, Clone, PartialEq)]
#[schema(expand_files)]
struct App {
    max_jobs: Option<i64>,
    ratio: Option<f64>,
    quiet: bool,
    motd: Option<String>,
    token: Option<Secret<String>>,
    no_proxy: Vec<String>,
    alias: BTreeMap<String, String>,
    db: Server,
    servers: Vec<Server>,
}

/// Each file in blocks, of which all but the first may be left out.
const FILES: [(&str, &[&str]); 4] = [
    (
        "a.toml",
        &[
            "db.host = 'h' # where\n",
            "# Jobs\nmax-jobs=0x2\n",
            "motd = '''\nhi'''\n\n",
            "noProxy = [\n  'a', # first\n  'b',\n]\n",
            "[alias] # short\n  co = 'checkout'\n",
            "\n[[servers]]\nhost = 's'\n# end\n",
        ],
    ),
    (
        "b.toml",
        &["db = { host = 'h' }\n", "alias = {}\n", "servers = [{host='s'}] # all\n", "# end"],
    ),
    (
        "a.yaml",
        &[
            "db:\n    host: h # where\n",
            "# Jobs\nMAX_JOBS: 2\n",
            "motd: |\n  hi\n\n",
            "no-proxy:\n- a # first\n- b\n",
            "alias: {co: checkout}\n",
            "servers:\n  - host: s\n",
            "ratio:\n# end\n",
        ],
    ),
    (
        "a.json",
        &[
            "  \"db\": {\"host\": \"h\"}, // where\n",
            "  /* Jobs */ \"maxJobs\": 2,\n",
            "  \"no_proxy\": [\"a\", \"b\"],\n\n",
            "  \"alias\": {\n    \"co\": \"checkout\"\n  },\n",
            "  \"servers\": [{\"host\": \"s\"}],\n",
        ],
    ),
];

const AWKWARD: &[&str] = &[
    "a", "1", "true", "null", " ", "\n", "\t", "\"", "'", "\\", "#", ": ", "=", ",", "[", "{", "é",
    "${A}", "$", "- ", "//", "~",
];

/// Makes a change in the value, and gives the key and the text that should do the same.
fn change(app: &mut App, random: &mut Rng) -> (&'static str, String) {
    let (text, number) = (jumble(random, AWKWARD, 4), random.u16(..));
    let key = match random.u8(..11) {
        0 => return ("max-jobs", app.max_jobs.insert(random.i64(..)).to_string()),
        1 => return ("ratio", app.ratio.insert(f64::from(number) / -8.0).to_string()),
        2 => {
            app.quiet = random.bool();
            return ("quiet", if app.quiet { "on" } else { "0" }.to_owned());
        }
        3 => {
            app.no_proxy = (0..random.u8(..4)).map(|_| jumble(random, AWKWARD, 3)).collect();
            return ("no_proxy", serde_json::to_string(&app.no_proxy).unwrap());
        }
        4 => {
            app.db.port = number;
            return ("db.port", number.to_string());
        }
        5 if !app.servers.is_empty() => {
            app.servers[0].host = text.clone();
            "servers.0.host"
        }
        6 => {
            app.token = Some(Secret::new(text.clone()));
            "token"
        }
        7 | 8 => {
            let key = ["alias.co", "alias.a.b c"][random.usize(..2)];
            app.alias.insert(key["alias.".len()..].to_owned(), text.clone());
            key
        }
        9 => {
            app.db.host = text.clone();
            "db.host"
        }
        _ => {
            app.motd = Some(text.clone());
            "motd"
        }
    };
    (key, text)
}

/// What is left of the old text once the start and the end that it shares with the new one are taken off.
fn replaced<'t>(old: &'t [u8], new: &[u8]) -> &'t [u8] {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    &old[..old.len() - end]
}

#[test]
fn set_changes_one_setting_and_one_place() {
    let (home, mut random) = (Home::with(&[]), Rng::with_seed(23));
    for round in 0..80 {
        let (name, blocks) = FILES[round % FILES.len()];
        let kept = blocks[1..].iter().filter(|_| random.bool());
        let mut text = String::from_iter(blocks[..1].iter().chain(kept).copied());
        if name.ends_with("json") {
            text = format!("{{\n{text}}}\n");
        }
        let is_windows = random.bool();
        let path = home.path(name);
        fs::write(&path, if is_windows { text.replace('\n', "\r\n") } else { text }).unwrap();
        let loader = || App::loader().file(&path);
        let mut expected = loader().load().unwrap();
        for _ in 0..5 {
            let (key, value) = change(&mut expected, &mut random);
            let old = home.read(name);
            let edited = loader().edit(Edit::user_file().set(key, &value));
            let new = home.read(name);
            let context = format!("{key} = {value:?}\n{old}\n=>\n{new}\n{edited:?}");
            assert_eq!(loader().load().ok().as_ref(), Some(&expected), "{context}");
            assert!(!is_windows || !new.replace("\r\n", "").contains('\n'), "{context}");

            // Only a list and a long text have a value of several lines.
            let gone = String::from_utf8_lossy(replaced(old.as_bytes(), new.as_bytes()));
            assert!(!gone.contains('\n') || ["no_proxy", "motd"].contains(&key), "{context}");
            for comment in ["where", "Jobs", "# short", "# all", "# end"] {
                assert_eq!(old.contains(comment), new.contains(comment), "{context}");
            }
            for spelling in ["max-jobs", "MAX_JOBS", "maxJobs", "noProxy", "no-proxy"] {
                assert_eq!(old.contains(spelling), new.contains(spelling), "{context}");
            }
        }
    }
}
