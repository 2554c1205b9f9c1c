//! Plugins declare their settings at run time, and get flags, variables and help.

use confshape::{
    Error, Loader, Schema,
    dynamic::{Spec, Types, Value},
};

/// Runs plugins.
#[derive(Schema)]
#[schema(name = "plugins", env_prefix = "HOST_")]
#[expect(dead_code, reason = "only its shape is used")]
struct Host {
    /// Threads to run them on.
    #[schema(default = 4, range = 1..=64)]
    workers: u8,
}

/// What each plugin's manifest says: the name, type, default and doc of its settings.
type Manifest =
    (&'static str, &'static [(&'static str, &'static str, Option<&'static str>, &'static str)]);

const PLUGINS: &[Manifest] = &[
    (
        "cache",
        &[
            ("ttl", "duration", Some("5m"), "How long entries last."),
            ("size", "size?", None, "Memory to use."),
        ],
    ),
    (
        "mail",
        &[
            ("port", "port", Some("25"), "The relay's port."),
            ("to", "text[]", None, "Who gets the reports."),
        ],
    ),
];

fn main() -> Result<(), Error> {
    let types = Types::new().declare("port", Spec::of::<u16>().range(1..));
    let mut spec = Spec::from(Host::shape());
    for (plugin, settings) in PLUGINS {
        let section = settings.iter().fold(Spec::object(), |section, (name, ty, default, doc)| {
            let setting = types.get(ty).doc(*doc);
            section.field(
                *name,
                if let Some(default) = default { setting.default(*default) } else { setting },
            )
        });
        spec = spec.field(*plugin, section);
    }

    let settings = Loader::for_shape(&spec.build()?).process_args().process_env().load_or_exit();
    for (plugin, _) in PLUGINS {
        println!("{plugin}: {:?}", settings.get(plugin).unwrap_or(&Value::Null));
    }
    Ok(())
}
