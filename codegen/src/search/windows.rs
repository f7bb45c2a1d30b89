//! Sliding windows: each target is a sum of shifted odd digits of bounded width.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::{Request, Strategy, sequence};
use crate::chain::{Builder, Element};
use crate::{Chain, Error};

const WIDEST: u64 = 12;

pub(super) struct Windows;

impl Strategy for Windows {
    /// Estimates each width's steps, and builds only the most promising.
    fn find(&self, request: &Request) -> Result<Chain, Error> {
        let targets = request.distinct();
        let mut widths: Vec<u64> = (1..=WIDEST).collect();
        widths.sort_by_cached_key(|&width| targets.iter().map(|n| estimate(n, width)).sum::<u64>());
        widths.truncate(if request.is_bulky() { 1 } else { 3 });
        let shapes: &[Shape] = match targets.len() {
            1 => &[horner],
            _ if request.is_bulky() => &[yao],
            _ => &[horner, yao],
        };
        let chains = shapes.iter().flat_map(|shape| {
            widths.iter().map(|&width| shape(&targets, width).finish_at(request.targets))
        });
        Ok(request.cheapest(chains))
    }
}

type Shape = fn(&[&BigUint], u64) -> Builder;

/// The digits of n and their shifts, from the top.
fn windows(n: &BigUint, width: u64) -> Vec<(u32, u64)> {
    let (mut terms, mut end) = (Vec::new(), n.bits());
    while let Some(top) = (0..end).rfind(|&bit| n.bit(bit)) {
        end = ((top + 1).saturating_sub(width)..top).find(|&bit| n.bit(bit)).unwrap_or(top);
        terms.push((
            (end..=top).rev().fold(0, |digit, bit| digit << 1 | u32::from(n.bit(bit))),
            end,
        ));
    }
    terms
}

/// Twice the steps: one a term, one and a half a digit, and the doublings of the leading digit.
fn estimate(n: &BigUint, width: u64) -> u64 {
    let terms = windows(n, width);
    let digits: BTreeSet<u32> = terms.iter().map(|&(digit, _)| digit).collect();
    2 * (terms.len() as u64 + terms[0].1 + width) + 3 * digits.len() as u64
}

/// One sequence through all the digits, then Horner's rule for each target.
fn horner(targets: &[&BigUint], width: u64) -> Builder {
    let mut builder = Builder::new();
    let parses: Vec<_> = targets.iter().map(|n| windows(n, width)).collect();
    sequence::extend(&mut builder, parses.iter().flatten().map(|&(digit, _)| digit.into()));
    for parse in parses {
        let term = |&(digit, shift): &(u32, u64)| (builder.held(&digit.into()), shift);
        let terms: Vec<_> = parse.iter().map(term).collect();
        builder.horner(terms);
    }
    builder
}

/// Yao's method: the targets share the powers of two, and each sums those that have the same digit.
fn yao(targets: &[&BigUint], width: u64) -> Builder {
    let mut builder = Builder::new();
    let mut powers = vec![Builder::ONE];
    for bit in 1..targets.iter().map(|n| n.bits()).max().unwrap_or(0) {
        powers.push(builder.shift(powers[bit as usize - 1], 1));
    }
    for n in targets {
        let mut sums = BTreeMap::new();
        for (digit, shift) in windows(n, width).into_iter().rev() {
            gather(&mut builder, &mut sums, digit, powers[shift as usize]);
        }
        // For the two largest digits d > e: d x + e y = (d - e) x + e (x + y).
        while let Some((digit, sum)) = sums.pop_last() {
            match sums.last_key_value() {
                None if digit == 1 => {}
                Some((&next, _)) if 2 * next > digit => {
                    gather(&mut builder, &mut sums, next, sum);
                    gather(&mut builder, &mut sums, digit - next, sum);
                }
                _ => {
                    let double = builder.shift(sum, 1);
                    gather(&mut builder, &mut sums, digit / 2, double);
                    if digit % 2 == 1 {
                        gather(&mut builder, &mut sums, 1, sum);
                    }
                }
            }
        }
    }
    builder
}

/// Adds `element` to the sum that `digit` multiplies.
fn gather(builder: &mut Builder, sums: &mut BTreeMap<u32, Element>, digit: u32, element: Element) {
    sums.entry(digit).and_modify(|sum| *sum = builder.add(*sum, element)).or_insert(element);
}
