//! The default method: the best classical chain, proven shortest if that is cheap, or else annealed.

use super::binary::Binary;
use super::fraction::ContinuedFraction;
use super::runs::Runs;
use super::sequence::BosCoster;
use super::windows::Windows;
use super::{Effort, Request, SquareCost, Strategy, anneal, optimal};
use crate::{Chain, Error};

pub(super) struct Auto;

impl Strategy for Auto {
    fn find(&self, request: &Request) -> Result<Chain, Error> {
        if request.is_bulky() {
            let chains = [ContinuedFraction.find(request)?, Windows.find(request)?];
            return Ok(request.cheapest(chains));
        }
        let mut chains = classical(request)?;
        let work = match request.effort {
            Effort::Quick => 50_000,
            Effort::Normal | Effort::Deep => 3_000_000,
        };
        if let Some(shortest) = optimal::prove(request, request.cheapest(chains.clone()), work) {
            let fewest = request.targets.iter().map(optimal::fewest_multiplications).max();
            // A chain with the fewest steps and the fewest multiplications wins at any square cost.
            if request.square_cost == SquareCost::default()
                || Some(shortest.multiplications()) == fewest
            {
                return Ok(shortest);
            }
            chains.push(shortest);
        }
        if request.effort == Effort::Deep && optimal::is_certain(request) {
            chains.push(optimal::Optimal.find(request)?);
        }
        let annealed = anneal::improve(request, &chains)?;
        Ok(request.cheapest(chains.into_iter().chain(annealed)))
    }
}

/// A chain by each method that takes next to no time.
pub(super) fn classical(request: &Request) -> Result<Vec<Chain>, Error> {
    let strategies: [&dyn Strategy; _] = [&Binary, &ContinuedFraction, &BosCoster, &Runs, &Windows];
    strategies.iter().map(|strategy| strategy.find(request)).collect()
}
