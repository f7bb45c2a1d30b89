//! Square and multiply.

use num_bigint::BigUint;

use super::{Request, Strategy};
use crate::chain::Builder;
use crate::{Chain, Error};

pub(super) struct Binary;

impl Strategy for Binary {
    fn find(&self, request: &Request) -> Result<Chain, Error> {
        request.refuse_bulk()?;
        Ok(chain(request.targets))
    }
}

/// Left to right, so that a lone target keeps two values alive. Targets share their prefixes.
pub(super) fn chain(targets: &[BigUint]) -> Chain {
    let mut builder = Builder::new();
    for n in targets {
        builder
            .horner((0..n.bits()).rev().filter(|&bit| n.bit(bit)).map(|bit| (Builder::ONE, bit)));
    }
    builder.finish_at(targets)
}
