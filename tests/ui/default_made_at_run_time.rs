use confshape::Schema;
use std::path::PathBuf;

#[derive(Schema)]
struct Config {
    #[schema(default = PathBuf::from("x"))]
    path: PathBuf,
    #[schema(default = Some("x".to_string()))]
    name: Option<String>,
    #[schema(default = vec!["a".to_owned(), "b".to_owned()])]
    tags: Vec<String>,
    #[schema(fallback = vec![0; 3])]
    levels: Vec<u8>,
}

fn main() {}
