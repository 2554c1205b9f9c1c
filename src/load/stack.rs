//! Precedence: a list of tiers, and the layers in its order.

use confshape_core::layer::Layer;

/// A place in the order of precedence. Within one, a layer wins over those that are added after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tier {
    Args,
    /// `-c key=value`.
    ConfigValues,
    Env,
    Mounts,
    Dotenv,
    /// The files that `config_file` fields name.
    NamedFiles,
    /// The type's `profile_file`.
    ProfileFile,
    /// The defaults of `config_file` fields, if there is a profile's file to override them.
    DefaultFiles,
    /// A file that the program adds, with the number of the call.
    #[cfg_attr(not(feature = "__files"), expect(dead_code))]
    File(usize),
    #[cfg_attr(not(feature = "serde"), expect(dead_code))]
    Data(usize),
    Project,
    Discovered,
    ProfileDefaults,
    /// The texts that the program adds before any file.
    Embedded,
    Provider(usize),
}

const USUAL_ORDER: [Tier; 12] = [
    Tier::Args,
    Tier::ConfigValues,
    Tier::Env,
    Tier::Mounts,
    Tier::Dotenv,
    Tier::NamedFiles,
    Tier::ProfileFile,
    Tier::DefaultFiles,
    Tier::Project,
    Tier::Discovered,
    Tier::ProfileDefaults,
    Tier::Embedded,
];

/// All three lists are highest first.
pub struct Stack {
    /// It is settled before the first layer is added.
    pub order: Vec<Tier>,
    layers: Vec<Layer>,
    /// The tier of each layer.
    tiers: Vec<Tier>,
}

impl Stack {
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// Adds a layer below the others of its tier.
    pub fn add(&mut self, tier: Tier, layer: Layer) {
        let rank = |tier: &Tier| self.order.iter().take_while(|other| *other != tier).count();
        let position = self.tiers.partition_point(|other| rank(other) <= rank(&tier));
        self.tiers.insert(position, tier);
        self.layers.insert(position, layer);
    }

    /// The highest layer of a tier.
    pub fn first(&self, tier: Tier) -> Option<&Layer> {
        Some(&self.layers[self.tiers.iter().position(|other| *other == tier)?])
    }

    /// Takes out the layers of some tiers.
    pub fn remove(&mut self, is_meant: impl Fn(Tier) -> bool) -> Vec<(Tier, Layer)> {
        let all = self.tiers.drain(..).zip(self.layers.drain(..));
        let (removed, kept): (Vec<_>, Vec<_>) = all.partition(|(tier, _)| is_meant(*tier));
        (self.tiers, self.layers) = kept.into_iter().unzip();
        removed
    }

    /// Makes the tier of a file or of data, above those that the program has added so far.
    #[cfg(any(feature = "__files", feature = "serde"))]
    pub fn open(&mut self, tier: fn(usize) -> Tier) -> Tier {
        let tier = tier(self.order.len());
        let above = self.order.iter().take_while(|other| **other != Tier::DefaultFiles).count();
        self.order.insert(above + 1, tier);
        tier
    }

    /// Whether the program has added a file or data.
    pub fn has_added(&self) -> bool {
        self.order.iter().any(|tier| matches!(tier, Tier::File(_) | Tier::Data(_)))
    }
}

impl Default for Stack {
    fn default() -> Self {
        Stack { order: USUAL_ORDER.to_vec(), layers: Vec::new(), tiers: Vec::new() }
    }
}
