use confshape::Schema;

#[derive(Schema)]
struct Config<T> {
    value: T,
}

#[derive(Schema)]
struct Bounded<'a, F: Fn(u8, u8) -> u8, I: Iterator<Item = u8> = std::ops::Range<u8>, const N: usize = 3>(&'a [(F, I); N])
where
    F: Copy;

fn main() {}
