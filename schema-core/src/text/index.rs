//! Finding names in a list that is kept elsewhere.

/// A hash index of distinct names, at a fraction of a `HashMap`'s size and build time.
#[derive(Default)]
pub struct NameIndex {
    /// A name's hash, and its position plus one; zero marks a free bucket.
    buckets: Vec<(u32, u32)>,
    len: usize,
}

impl NameIndex {
    pub fn get<'n>(&self, name: &[u8], name_at: &dyn Fn(usize) -> &'n str) -> Option<usize> {
        self.find(hash(name), name, name_at)
    }

    /// The position of a name seen before, or `next`, which is then remembered for it.
    pub fn get_or_insert<'n>(
        &mut self,
        name: &str,
        next: usize,
        name_at: &dyn Fn(usize) -> &'n str,
    ) -> usize {
        let hash = hash(name.as_bytes());
        self.find(hash, name.as_bytes(), name_at).unwrap_or_else(|| {
            if self.len * 2 >= self.buckets.len() {
                let larger = vec![(0, 0); (self.len * 4).max(16)];
                let old = std::mem::replace(&mut self.buckets, larger);
                for bucket in &old {
                    if bucket.1 != 0 {
                        self.place(*bucket);
                    }
                }
            }
            self.len += 1;
            self.place((hash, next as u32 + 1));
            next
        })
    }

    fn find<'n>(
        &self,
        hash: u32,
        name: &[u8],
        name_at: &dyn Fn(usize) -> &'n str,
    ) -> Option<usize> {
        let mut at = hash as usize;
        loop {
            at &= self.buckets.len().checked_sub(1)?;
            let (held, position) = self.buckets[at];
            let position = (position as usize).checked_sub(1)?;
            if held == hash && name_at(position).as_bytes() == name {
                return Some(position);
            }
            at += 1;
        }
    }

    fn place(&mut self, bucket: (u32, u32)) {
        let mask = self.buckets.len() - 1;
        let mut at = bucket.0 as usize & mask;
        while self.buckets[at].1 != 0 {
            at = (at + 1) & mask;
        }
        self.buckets[at] = bucket;
    }
}

/// Distinct names in the order of their first appearance.
#[derive(Default)]
pub struct Names {
    names: Vec<String>,
    index: NameIndex,
}

impl Names {
    /// The name's position, which is the last if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        let position = self.index.get_or_insert(name, self.names.len(), &|at| &self.names[at]);
        if position == self.names.len() {
            self.names.push(name.to_owned());
        }
        position
    }

    /// True if the name is new.
    pub fn insert(&mut self, name: &str) -> bool {
        let len = self.names.len();
        self.add(name) == len
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.index.get(name.as_bytes(), &|at| &self.names[at])
    }
}

impl std::ops::Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.names
    }
}

fn hash(name: &[u8]) -> u32 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (words, rest) = name.as_chunks::<8>();
    let hash =
        words.iter().fold(name.len() as u64, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    let last = match name.last_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => rest.iter().fold(0, |word, byte| word << 8 | u64::from(*byte)),
    };
    (mix(mix(hash, last), 0) >> 32) as u32
}
