//! From a chain to a program: runs of squarings become single steps, in an order that keeps few
//! values alive. This folder depends on chains and programs, and not on the search.

mod graph;
mod schedule;

pub(crate) use graph::Graph;

use crate::chain::Chain;
use crate::emit::power_note;
use crate::program::{Op, Program, Step, Value};

/// What becomes of a run of squarings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Runs {
    Merged,
    Unrolled,
}

/// How many variables the code for `chain` has, the input's among them. It takes linear time.
pub(crate) fn variables(chain: &Chain) -> usize {
    schedule::best(&Graph::new(chain)).variables
}

/// The program for `chain`, and for each of its steps the position of the element that it reaches.
pub(crate) fn lower(chain: &Chain, runs: Runs) -> (Program, Vec<usize>) {
    let graph = Graph::new(chain);
    let (mut steps, mut elements) = (Vec::new(), Vec::new());
    let mut push = |op, element: usize| {
        steps.push(Step { op, note: power_note(&chain.values()[element]), heading: Vec::new() });
        elements.push(element);
        Value(steps.len() - 1)
    };
    let mut values = vec![Value(0); graph.nodes.len()];
    for index in schedule::best(&graph).order {
        let node = graph.nodes[index];
        values[index] = match node.op.map(|operand| values[operand]) {
            Op::Square(start, n) if runs == Runs::Unrolled => {
                let halves = std::iter::successors(Some(node.element), |&element| {
                    Some(chain.steps()[element.checked_sub(1)?].0)
                });
                let run: Vec<usize> = halves.take(n as usize).collect();
                run.into_iter().rfold(start, |half, element| push(Op::Square(half, 1), element))
            }
            op => push(op, node.element),
        };
    }
    let outputs = graph.targets.iter().map(|&target| values[target]).collect();
    (Program { steps, outputs }, elements)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use proptest::prelude::*;

    use super::*;
    use crate::allocate::allocate;
    use crate::chain::Builder;
    use crate::testing::{chains, seeded};

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn the_program_reaches_the_targets_at_the_cost_of_the_chain(chain in chains()) {
            for runs in [Runs::Merged, Runs::Unrolled] {
                let (program, elements) = lower(&chain, runs);
                let mut powers: Vec<BigUint> = Vec::new();
                for (step, element) in program.steps.iter().zip(elements) {
                    let power = match step.op {
                        Op::Mul(y, z) => &powers[y.0] + &powers[z.0],
                        Op::Square(y, n) => &powers[y.0] << n,
                        _ => 1u8.into(),
                    };
                    prop_assert_eq!(&power, &chain.values()[element]);
                    powers.push(power);
                }
                let targets = chain.targets().iter().map(|&target| &chain.values()[target]);
                prop_assert!(targets.eq(program.outputs.iter().map(|value| &powers[value.0])));
                let counts = allocate(&program).counts();
                prop_assert_eq!(counts.squarings, chain.squarings());
                prop_assert_eq!(counts.multiplications, chain.multiplications());
                prop_assert_eq!(counts.variables, variables(&chain));
            }
        }
    }

    #[test]
    fn a_run_ends_where_a_value_is_wanted() {
        let mut builder = Builder::new();
        let middle = builder.shift(Builder::ONE, 3);
        let end = builder.shift(middle, 5);
        let (program, _) = lower(&builder.finish(&[end, middle]), Runs::Merged);
        let ops: Vec<_> = program.steps.iter().map(|step| step.op).collect();
        assert_eq!(ops, [Op::Input, Op::Square(Value(0), 3), Op::Square(Value(1), 5)]);
    }

    /// In ascending order, all of 3, 5, ..., 15 would wait for their turn at once.
    #[test]
    fn dictionary_terms_are_made_when_they_are_wanted() {
        let mut builder = Builder::new();
        let two = builder.shift(Builder::ONE, 1);
        let (mut odd, mut sum) = (Builder::ONE, two);
        for _ in 0..7 {
            odd = builder.add(odd, two);
            let shifted = builder.shift(sum, 5);
            sum = builder.add(shifted, odd);
        }
        assert_eq!(variables(&builder.finish(&[sum])), 3);
    }
}
