//! What each method does. The default is the best classical chain, proven shortest if that is
//! cheap, and annealed.

use super::anneal;
use super::classical::{self, binary, fraction, runs, windows};
use super::optimal::{self, Proof};
use super::options::{Effort, Goal, Method};
use super::request::Request;
use crate::error::Error;
use crate::ir::{Chain, Prices};

/// A chain whose targets are the request's, in its order. It may pass the budget.
pub(super) fn find(method: Method, request: &Request) -> Result<Chain, Error> {
    let chain = match method {
        Method::Auto => return auto(request),
        Method::Binary => binary::find(request)?,
        Method::ContinuedFraction => fraction::find(request),
        Method::Dictionary => windows::find(request),
        Method::Runs => runs::find(request)?,
        Method::Optimal => shortest(request)?,
    };
    Ok(request.cheapest([chain]))
}

fn auto(request: &Request) -> Result<Chain, Error> {
    if request.is_bulky() {
        let frugal = request.goal.max_variables.and_then(|_| binary::find(request).ok());
        return Ok(request.cheapest(
            [fraction::find(request), windows::find(request)].into_iter().chain(frugal),
        ));
    }
    let mut chains = classical::chains(request)?;
    let work = match request.effort {
        Effort::Quick => 50_000,
        Effort::Normal | Effort::Deep => 3_000_000,
    };
    let (mut known, mut effort) = (request.cheapest(chains.clone()), request.effort);
    let proof = optimal::prove(request, &known, work);
    let is_proven = matches!(proof, Proof::Shortest(_));
    if let Proof::Shortest(shorter) = proof {
        known = request.cheapest([known].into_iter().chain(shorter.clone()));
        let length = shorter.map_or(known.steps().len(), |chain| chain.steps().len());
        if request.goal.prices.run.is_none()
            && request.goal.excess(&known) == 0
            && known.steps().len() == length
        {
            // A chain with the fewest steps and the fewest multiplications wins at any square cost.
            if known.multiplications() == optimal::fewest_multiplications(request) {
                return Ok(known);
            }
            // At the usual prices, only a tie is left to break.
            effort = if request.goal.prices == Prices::default() { Effort::Quick } else { effort };
        }
        chains.push(known.clone());
    }
    if effort == Effort::Deep
        && !is_proven
        && optimal::is_certain(request)
        && request.goal.max_variables.is_none()
    {
        let shortest = shortest(request)?;
        chains.push(shortest.clone());
        known = request.cheapest([known, shortest]);
    }
    let annealed = anneal::improve(&Request { effort, ..*request }, &chains)?;
    Ok(request.cheapest([known].into_iter().chain(annealed)))
}

/// A chain proven to have the fewest steps. If the search is stopped, the best that is known.
fn shortest(request: &Request) -> Result<Chain, Error> {
    let refusal = || {
        Error::new(format!(
            "a proof is out of reach: the optimal method is sure only of one target below 2^{}; \
             the auto method finds a short chain without a proof",
            optimal::certain_bits(request)
        ))
    };
    if request.is_bulky() || optimal::is_hopeless(request) {
        return Err(refusal());
    }
    let work = match request.effort {
        _ if optimal::is_certain(request) => u64::MAX,
        Effort::Quick => 1_000_000,
        Effort::Normal => 10_000_000,
        Effort::Deep => 500_000_000,
    };
    // A shortest chain to start from spares the last and largest round of the deepening.
    let by_steps = Request { goal: Goal { prices: Prices::default(), ..request.goal }, ..*request };
    let mut known = auto(&Request { effort: Effort::Quick, ..by_steps })?;
    if optimal::is_costly(request, &known) {
        known = auto(&Request { effort: Effort::Normal, ..by_steps })?;
    }
    let shorter = match optimal::prove(request, &known, work) {
        Proof::Shortest(shorter) => shorter,
        Proof::Unfinished if request.is_stopped() => None,
        Proof::Unfinished => return Err(refusal()),
    };
    match shorter {
        Some(chain) if request.goal.excess(&chain) > 0 => Err(Error::new(
            "the shortest chain that was found has too many variables, and proofs know of no \
             budget; the auto method keeps to one",
        )),
        chain => Ok(chain.unwrap_or(known)),
    }
}
