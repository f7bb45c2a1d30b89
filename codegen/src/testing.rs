//! What the unit tests of the stages after the search share.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::chain::{Builder, Chain};

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Chains of any build, with one to four targets in any order, repeats among them.
pub(crate) fn chains() -> impl Strategy<Value = Chain> {
    let steps = prop::collection::vec((0..4u8, any::<[Index; 2]>(), 1..6u64), 0..40);
    (steps, prop::collection::vec(any::<Index>(), 0..4)).prop_map(|(steps, others)| {
        let mut builder = Builder::new();
        let (mut elements, mut last) = (vec![Builder::ONE], Builder::ONE);
        for (kind, [y, z], times) in steps {
            last = match kind {
                0 => builder.add(*y.get(&elements), *z.get(&elements)),
                1 => builder.shift(last, times),
                _ => builder.add(last, *z.get(&elements)),
            };
            elements.push(last);
        }
        let mut targets: Vec<_> = others.iter().map(|other| *other.get(&elements)).collect();
        targets.insert(targets.len() / 2, last);
        builder.finish(&targets)
    })
}
