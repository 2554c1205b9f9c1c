//! Finding names in a list that is kept elsewhere.

/// A hash index of distinct names. Every program links it, and it is a fraction of a `HashMap`'s size.
#[derive(Clone, Default)]
pub struct NameIndex {
    /// A name's hash, and its position plus one; zero marks a free bucket.
    buckets: Vec<(u32, u32)>,
    len: usize,
}

impl NameIndex {
    pub fn get<'n>(&self, name: &str, name_at: &dyn Fn(usize) -> &'n str) -> Option<usize> {
        self.find(hash(name), name, name_at)
    }

    /// The position of a name seen before, or `next`, which is then remembered for it.
    pub fn get_or_insert<'n>(
        &mut self,
        name: &str,
        next: usize,
        name_at: &dyn Fn(usize) -> &'n str,
    ) -> usize {
        let hash = hash(name);
        self.find(hash, name, name_at).unwrap_or_else(|| {
            if self.len * 2 >= self.buckets.len() {
                let larger = vec![(0, 0); (self.len * 4).max(32)];
                let old = std::mem::replace(&mut self.buckets, larger);
                old.into_iter()
                    .filter(|bucket| bucket.1 != 0)
                    .for_each(|bucket| self.place(bucket));
            }
            self.len += 1;
            self.place((hash, next as u32 + 1));
            next
        })
    }

    fn find<'n>(&self, hash: u32, name: &str, name_at: &dyn Fn(usize) -> &'n str) -> Option<usize> {
        let mut at = hash as usize;
        loop {
            at &= self.buckets.len().checked_sub(1)?;
            let (held, position) = self.buckets[at];
            let position = (position as usize).checked_sub(1)?;
            if held == hash && name_at(position) == name {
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

fn hash(name: &str) -> u32 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (words, rest) = name.as_bytes().as_chunks::<8>();
    let hash =
        words.iter().fold(name.len() as u64, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    let last = rest.iter().fold(0, |word, byte| word << 8 | u64::from(*byte));
    (mix(mix(hash, last), 0) >> 32) as u32
}
