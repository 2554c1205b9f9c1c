//! Serde data that the program adds.

use super::{Input, Progress, Turn, tree};
use crate::load::{Intake, Tier};
use confshape_core::{
    bind::Document,
    issue::{SharedProblem, Source},
    layer::{Dialect, Layer, Node, Place},
    shape::Described,
};
use std::sync::Arc;

#[derive(Default)]
pub struct Data {
    /// Lowest first, each with what messages call it.
    pub trees: Vec<(Tier, String, Result<Node, SharedProblem>)>,
}

impl Input for Data {
    fn turn(&self) -> Turn {
        Turn::Data
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        for (tier, name, tree) in self.trees.drain(..).rev() {
            let mut layer = Layer::new(Source::Data, Dialect::Tree, name);
            match tree {
                Ok(tree) => tree::bind(intake, shape.program(), tree, Document::Data, &mut layer),
                Err(problem) => intake.refuse(&mut layer, problem, Place::default()),
            }
            intake.stack.add(tier, layer);
        }
        Progress::Done
    }
}
