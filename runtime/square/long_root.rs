//! Exact square roots of any length. As in `root`, they solve t^2 + t = m from the low end.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::root::solve;

/// The longest root that is kept on the stack, in limbs.
const ON_STACK: usize = 16;
/// Above this many limbs in the root, Newton's iteration on fast products beats the columns.
const NEWTON_THRESHOLD: usize = 4096;

/// Whether the number with these limbs, least significant first, is a square. `residue` is
/// congruent to it modulo 2^48 - 1.
#[inline(never)]
pub(super) fn is_square(limbs: &[u64], residue: u64) -> bool {
    // The prime factors of 2^48 - 1 that the filter leaves out save seven long roots in eight.
    is_square_modulo::<241>(residue)
        && is_square_modulo::<257>(residue)
        && is_square_modulo::<673>(residue)
        && has_root(limbs)
}

fn is_square_modulo<const D: usize>(residue: u64) -> bool {
    let squares = &const {
        let (mut squares, mut root) = ([false; D], 0);
        while root < D {
            squares[root * root % D] = true;
            root += 1;
        }
        squares
    };
    squares[(residue % D as u64) as usize]
}

fn has_root(limbs: &[u64]) -> bool {
    let Some(first) = limbs.iter().position(|&limb| limb != 0) else { return true };
    let last = limbs.iter().rposition(|&limb| limb != 0).unwrap_or(first);
    let limbs = &limbs[first..=last];
    let zeros = limbs[0].trailing_zeros();
    let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    let shifted = |i: usize, bits: u32| ((limb(i + 1) << 64 | limb(i)) >> bits) as u64;
    if zeros % 2 == 1 || shifted(0, zeros) % 8 != 1 {
        return false;
    }
    let m = |i: usize| shifted(i, zeros + 2);
    match limbs.len().div_ceil(2) {
        length @ ..=ON_STACK => by_columns(m, &mut [0; ON_STACK][..length]),
        length @ ..=NEWTON_THRESHOLD => by_columns(m, &mut vec![0; length]),
        length => by_newton(m, length),
    }
}

/// Whether m = t^2 + t for a t as long as the scratch `t`; m has at most twice as many limbs.
///
/// It forms t^2 + t a column at a time. In the low half, each column settles a limb of t; the
/// high half then has to agree. That takes the products of one schoolbook squaring.
fn by_columns(m: impl Fn(usize) -> u64, t: &mut [u64]) -> bool {
    let length = t.len();
    let (lowest, inverse) = solve(m(0), 64);
    t[0] = lowest;
    let mut sum = Column::default();
    sum.add(product(lowest, lowest) + u128::from(lowest));
    for k in 1..length {
        sum.carry();
        sum.add_square_terms(&t[1..k]);
        // What is missing from the column is t[k] (2 t[0] + 1).
        t[k] = m(k).wrapping_sub(sum.limb()).wrapping_mul(inverse);
        sum.add(product(t[k], lowest) + u128::from(t[k]));
        sum.add(product(t[k], lowest));
    }
    // With B = 2^(64 length), the other solution !t gives t^2 + t + B (2 !t + 1) modulo B^2.
    let mut complement = false;
    (0..length).all(|k| {
        sum.carry();
        sum.add_square_terms(&t[k + 1..]);
        if k == 0 && sum.limb() != m(length) {
            complement = true;
            sum.add(1);
        }
        sum.add(if complement { 2 * u128::from(!t[k]) } else { 0 });
        sum.limb() == m(length + k)
    })
}

/// The same answer as `by_columns`, with `root::solve`'s iteration on long numbers.
fn by_newton(m: impl Fn(usize) -> u64, length: usize) -> bool {
    let (t, inverse) = solve(m(0), 64);
    let (mut t, mut inverse) = (BigUint::from(t), BigUint::from(inverse));
    let halves = (0..2 * length).map(m).flat_map(|limb| [limb as u32, (limb >> 32) as u32]);
    let m = BigUint::new(halves.collect::<Vec<u32>>());
    let ones = |limbs: usize| (BigUint::from(1u8) << (64 * limbs)) - 1u8;
    for halvings in (0..length.next_power_of_two().ilog2()).rev() {
        let mask = ones(length.div_ceil(1 << halvings));
        // For x <= mask, x ^ mask is -1 - x, which keeps everything unsigned.
        let negative = |x: BigUint| ((x & &mask) ^ &mask) + 1u8;
        let shortfall = (negative(&t * &t + &t) + (&m & &mask)) & &mask;
        t = (t + shortfall * &inverse) & &mask;
        if halvings > 0 {
            let factor = negative(((&t << 1u8) + 1u8) * &inverse) + 2u8;
            inverse = (inverse * factor) & &mask;
        }
    }
    if t.bit(64 * length as u64 - 1) {
        t ^= ones(length);
    }
    &t * &t + &t == m
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// A sum of products, in 192 bits.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, overflow) = self.low.overflowing_add(term);
        (self.low, self.high) = (low, self.high + u64::from(overflow));
    }

    /// Adds the sum of limbs[i] limbs[n - 1 - i], in which all but a middle term occur twice.
    #[inline(always)]
    fn add_square_terms(&mut self, limbs: &[u64]) {
        let (lower, upper) = limbs.split_at(limbs.len() / 2);
        let mut half = Self::default();
        lower.iter().zip(upper.iter().rev()).for_each(|(&a, &b)| half.add(product(a, b)));
        self.add(half.low);
        self.add(half.low);
        self.high += 2 * half.high;
        if upper.len() > lower.len() {
            self.add(product(upper[0], upper[0]));
        }
    }

    fn limb(self) -> u64 {
        self.low as u64
    }

    /// Moves on to the next column.
    fn carry(&mut self) {
        *self = Self { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Newton's iteration takes over only on huge numbers, so small ones are put to it here.
    #[test]
    fn both_methods_accept_t_squared_plus_t_and_nothing_near_it() {
        for length in 1..=20usize {
            for power in 0..40 {
                let t =
                    BigUint::from(3u8).pow(900 + power) % (BigUint::from(1u8) << (64 * length - 1));
                for miss in [0, 2, 64 * length - 1, 64 * length, 128 * length - 3] {
                    let error = BigUint::from(u8::from(miss > 0)) << miss;
                    let limbs = ((&t * &t + &t) ^ error).to_u64_digits();
                    let m = |i: usize| limbs.get(i).copied().unwrap_or(0);
                    assert_eq!(by_columns(m, &mut vec![0; length]), miss == 0, "{t}");
                    assert_eq!(by_newton(m, length), miss == 0, "{t}");
                }
            }
        }
    }
}
