//! A chain with each run of squarings drawn together into one node.

use crate::chain::Chain;
use crate::program::Op;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The input, a multiplication or a run. Its operands are earlier nodes, the larger first.
    pub(crate) op: Op<usize>,
    /// The position in the chain of the element reached.
    pub(crate) element: usize,
    /// How many nodes read this one, and how many times it is a target.
    pub(crate) uses: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    /// They ascend, as the chain does.
    pub(crate) nodes: Vec<Node>,
    pub(crate) targets: Vec<usize>,
}

impl Graph {
    pub(crate) fn new(chain: &Chain) -> Self {
        let length = chain.steps().len() + 1;
        let (mut uses, mut doubled) = (vec![0; length], vec![false; length]);
        for &(y, z) in chain.steps() {
            uses[y] += 1;
            uses[z] += usize::from(y != z);
            doubled[y] |= y == z;
        }
        chain.targets().iter().for_each(|&target| uses[target] += 1);

        let mut nodes = vec![Node { op: Op::Input, element: 0, uses: uses[0] }];
        // Each element is a node, doubled so many times: zero times unless it lies inside a run.
        let mut origin = vec![(0, 0)];
        for (element, &(y, z)) in (1..).zip(chain.steps()) {
            let (start, doublings) = origin[y];
            if y == z && doubled[element] && uses[element] == 1 {
                origin.push((start, doublings + 1));
                continue;
            }
            let op =
                if y == z { Op::Square(start, doublings + 1) } else { Op::Mul(start, origin[z].0) };
            origin.push((nodes.len(), 0));
            nodes.push(Node { op, element, uses: uses[element] });
        }
        Self { nodes, targets: chain.targets().iter().map(|&target| origin[target].0).collect() }
    }
}
