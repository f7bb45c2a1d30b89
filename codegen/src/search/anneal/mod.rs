//! The main engine: simulated annealing of a dictionary, scored by parsing the targets with it.
//!
//! A `walk` changes a `dictionary` by `moves` and scores it with `parse`. A `race` runs many walks
//! from `starts` and gives the better ones more work. A `shape` turns the targets into
//! problems, and their solutions into chains.
//! The folder depends on `chain` and on the rest of `search`.

mod dictionary;
mod moves;
mod parse;
mod problem;
mod race;
mod shape;
mod starts;
mod sums;
mod target;
mod value;
mod walk;

use self::shape::{Annealer, Shape};
use super::{Effort, Request};
use crate::{Chain, Error};

/// With more targets, the classical methods share more than any shape does.
const MAX_TARGETS: usize = 16;

/// Chains annealed from the `classical` ones. Those of a deep search include those of a normal one.
pub(super) fn improve(request: &Request, classical: &[Chain]) -> Result<Vec<Chain>, Error> {
    let deep = request.effort == Effort::Deep;
    let mut annealer = Annealer::new(request, classical);
    match request.distinct().len() {
        1 => annealer.chains(Shape::Joint, deep),
        2..=MAX_TARGETS => {
            let (mut found, mut best) = (Vec::new(), None);
            for shape in [Shape::Joint, Shape::Divided, Shape::Grafted, Shape::Transposed] {
                for chain in annealer.chains(shape, false)? {
                    let cost = request.square_cost.of(&chain);
                    best = best.filter(|&(least, _)| least <= cost).or(Some((cost, shape)));
                    found.push(chain);
                }
            }
            if deep && let Some((_, shape)) = best {
                found.extend(annealer.chains(shape, true)?);
            }
            Ok(found)
        }
        _ => Ok(Vec::new()),
    }
}
