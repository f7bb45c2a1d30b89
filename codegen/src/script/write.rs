//! Writes a script, with a line for each multiplication.

use std::fmt::Write;

use num_bigint::BigUint;

use super::TARGET;
use crate::Chain;
use crate::lower::Graph;
use crate::program::Op;

/// As addchain's users know them: `_1011` in binary, `x32` for 32 ones, or `i57` by position.
fn name(value: &BigUint, position: usize) -> String {
    match value.bits() {
        1 => "1".into(),
        ..=8 => format!("_{value:b}"),
        bits if value.count_ones() == bits => format!("x{bits}"),
        _ => format!("i{position}"),
    }
}

pub(super) fn script(chain: &Chain) -> String {
    let Graph { nodes, targets } = Graph::new(chain);
    let mut is_target = vec![false; nodes.len()];
    targets.iter().for_each(|&target| is_target[target] = true);

    // How each node is referred to. A run that one sum alone reads stands in that sum, unnamed.
    let mut terms: Vec<String> = Vec::with_capacity(nodes.len());
    let mut lines: Vec<(String, String)> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let sum = match node.op {
            Op::Mul(y, z) => format!("{} + {}", terms[y], terms[z]),
            Op::Square(y, 1) => format!("2*{}", terms[y]),
            Op::Square(y, n) => format!("{} << {n}", terms[y]),
            _ => "1".into(),
        };
        let lone_run = matches!(node.op, Op::Square(..)) && node.uses == 1 && !is_target[index];
        let result_only = node.uses == 1 && targets.last() == Some(&index);
        if index == 0 || lone_run || result_only {
            terms.push(sum);
        } else {
            let name = name(&chain.values()[node.element], node.element);
            terms.push(name.clone());
            lines.push((name, sum));
        }
    }
    let (&result, others) = targets.split_last().expect("a chain has a target");
    for (number, &target) in (1..).zip(others) {
        lines.push((format!("{TARGET}{number}"), terms[target].clone()));
    }

    let width = lines.iter().map(|(name, _)| name.len()).max().unwrap_or(0).max("return".len() - 2);
    let mut script = String::new();
    for (name, sum) in lines {
        let _ = writeln!(script, "{name:width$} = {sum}");
    }
    let _ = writeln!(script, "{:1$} {2}", "return", width + 2, terms[result]);
    script
}
