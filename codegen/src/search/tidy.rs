//! Drops the steps that a chain can do without, and squares wherever a squaring will do.

use std::collections::HashMap;

use super::options::SquareCost;
use crate::Chain;
use crate::chain::Fingerprint;

/// How many of an element's predecessors are tried as its larger addend.
const REACH: usize = 24;

type Pair = (usize, usize);

pub(super) fn tidy(mut chain: Chain, square_cost: SquareCost) -> Chain {
    loop {
        let ways = ways(&chain);
        let mut pairs: Vec<Pair> = ways.iter().map(|ways| ways[0]).collect();
        drop_redundant(&mut pairs, &ways, chain.targets(), square_cost);
        if pairs[1..] == *chain.steps() {
            return chain;
        }
        chain = chain.rewired(&pairs[1..]);
    }
}

/// The pairs that add up to each element: a doubling first if there is one, then the present pair.
fn ways(chain: &Chain) -> Vec<Vec<Pair>> {
    let values = chain.values();
    let mut prints = vec![Fingerprint::ONE];
    for &(a, b) in chain.steps() {
        prints.push(prints[a].plus(prints[b]));
    }
    let by_print: HashMap<Fingerprint, usize> = prints.iter().copied().zip(0..).collect();
    let mut ways = vec![vec![(0, 0)]];
    for (sum, &present) in (1..).zip(chain.steps()) {
        let mut pairs = vec![present];
        // The larger addend is at least half the sum.
        let near = |&a: &usize| values[a].bits() + 1 >= values[sum].bits();
        for a in (0..sum).rev().take(REACH).take_while(near) {
            if let Some(&b) = by_print.get(&prints[sum].minus(prints[a]))
                && b <= a
                && (a, b) != present
                && &values[a] + &values[b] == values[sum]
            {
                pairs.insert(if a == b { 0 } else { pairs.len() }, (a, b));
            }
        }
        ways.push(pairs);
    }
    ways
}

/// Steers the users of an element to other pairs, wherever all of them have one.
fn drop_redundant(pairs: &mut [Pair], ways: &[Vec<Pair>], targets: &[usize], cost: SquareCost) {
    let price = |(a, b): Pair| cost.total(usize::from(a == b), usize::from(a != b));
    let mut users = vec![Vec::new(); pairs.len()];
    let mut dropped = vec![false; pairs.len()];
    for (sum, &(a, b)) in pairs.iter().enumerate().skip(1) {
        users[a].push(sum);
        users[b].extend((a != b).then_some(sum));
    }
    for element in (1..pairs.len()).rev().filter(|element| !targets.contains(element)) {
        let avoids = |&&(a, b): &&Pair| a != element && b != element && !dropped[a] && !dropped[b];
        let detours: Option<Vec<(usize, Pair)>> = users[element]
            .iter()
            .filter(|&&user| !dropped[user] && !avoids(&&pairs[user]))
            .map(|&user| Some((user, *ways[user].iter().find(avoids)?)))
            .collect();
        let Some(detours) = detours else { continue };
        let before: u64 = detours.iter().map(|&(user, _)| price(pairs[user])).sum();
        let after: u64 = detours.iter().map(|&(_, pair)| price(pair)).sum();
        if after <= before + price(pairs[element]) {
            dropped[element] = true;
            for (user, (a, b)) in detours {
                pairs[user] = (a, b);
                users[a].push(user);
                users[b].extend((a != b).then_some(user));
            }
        }
    }
}
