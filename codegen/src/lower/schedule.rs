//! The order of a graph's nodes.
//!
//! The order with the fewest values alive is NP-hard to find (Sethi, 1975), and the search asks
//! about many chains. So this takes the best of a few orders, each made in linear time.

use super::Graph;

pub(super) struct Schedule {
    pub(super) order: Vec<usize>,
    /// The most values that are alive at once.
    pub(super) variables: usize,
}

/// Of equally good orders, the ascending one reads best and so comes first.
pub(super) fn best(graph: &Graph) -> Schedule {
    let ascending: Vec<usize> = (0..graph.nodes.len()).collect();
    let mut readers = vec![Vec::new(); graph.nodes.len()];
    for (index, node) in graph.nodes.iter().enumerate() {
        node.op.operands().for_each(|operand| readers[operand].push(index));
    }
    let others = [&ascending, &on_demand(graph, First::Larger), &on_demand(graph, First::Smaller)]
        .map(|order| measure(graph, hasten(graph, &readers, order)));
    let fewer = |a: Schedule, b: Schedule| if b.variables < a.variables { b } else { a };
    others.into_iter().fold(measure(graph, ascending), fewer)
}

fn measure(graph: &Graph, order: Vec<usize>) -> Schedule {
    let mut uses: Vec<usize> = graph.nodes.iter().map(|node| node.uses).collect();
    let (mut alive, mut variables) = (0, 0);
    for &index in &order {
        for operand in graph.nodes[index].op.operands() {
            uses[operand] -= 1;
            alive -= usize::from(uses[operand] == 0);
        }
        alive += 1;
        variables = alive.max(variables);
    }
    Schedule { order, variables }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum First {
    Larger,
    Smaller,
}

/// Depth first from the targets, so that a dictionary term is made just before its first use.
fn on_demand(graph: &Graph, first: First) -> Vec<usize> {
    let mut wanted = graph.targets.clone();
    wanted.sort_unstable();
    if first == First::Smaller {
        wanted.reverse();
    }
    let (mut order, mut done) = (Vec::new(), vec![false; graph.nodes.len()]);
    while let Some(&index) = wanted.last() {
        let mut missing = graph.nodes[index].op.operands().filter(|&operand| !done[operand]);
        match if first == First::Larger { missing.next() } else { missing.next_back() } {
            Some(operand) => wanted.push(operand),
            None => {
                order.extend(wanted.pop().filter(|_| !done[index]));
                done[index] = true;
            }
        }
    }
    order
}

/// Follows `order`, but takes a node as soon as it is ready and is the last to read an operand.
/// Such a node ends one life as it starts another, so taking it early never adds a variable.
fn hasten(graph: &Graph, readers: &[Vec<usize>], order: &[usize]) -> Vec<usize> {
    let mut uses: Vec<usize> = graph.nodes.iter().map(|node| node.uses).collect();
    let mut done = vec![false; graph.nodes.len()];
    let (mut hastened, mut candidates) = (Vec::with_capacity(order.len()), Vec::new());
    for &next in order {
        candidates.push(next);
        while let Some(index) = candidates.pop() {
            let op = graph.nodes[index].op;
            let ready = !done[index] && op.operands().all(|operand| done[operand]);
            if !ready || (index != next && op.operands().all(|operand| uses[operand] > 1)) {
                continue;
            }
            done[index] = true;
            hastened.push(index);
            for operand in op.operands() {
                uses[operand] -= 1;
                if uses[operand] == 1 {
                    candidates.extend(&readers[operand]);
                }
            }
            candidates.extend(&readers[index]);
        }
    }
    hastened
}
