//! A target, laid out so that subtracting a digit from what is left of it takes a few instructions.

use num_bigint::BigUint;

use super::number::{NARROW_BITS, Number, Odd};

/// What is left of a target n above its low terms: the odd number (n >> `position`) - `borrow`.
/// Only a negative term makes the borrow negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rest {
    pub(super) position: u32,
    pub(super) borrow: i64,
}

/// The outcome of a subtraction.
pub(super) enum Difference {
    Positive(Rest),
    Zero,
    /// Negative, or with a borrow too wide for a word.
    Unusable,
}

pub(super) struct Target {
    pub(super) bits: u32,
    /// The 64 bits from each position up.
    windows: Vec<u64>,
    /// The first set bit at or above each position, or `bits`.
    next_one: Vec<u32>,
    /// The first clear bit at or above each position.
    next_zero: Vec<u32>,
}

impl Target {
    pub(super) fn new(n: &BigUint) -> Self {
        let bits = n.bits() as u32;
        // A carry may take a rest a little past the top.
        let size = bits as usize + 2 * 64;
        let mut next_zero: Vec<u32> = (0..size as u32).collect();
        let (mut windows, mut next_one) = (vec![0; size], vec![bits; size]);
        for at in (0..bits as usize).rev() {
            let set = n.bit(at as u64);
            windows[at] = windows[at + 1] << 1 | u64::from(set);
            next_one[at] = if set { at as u32 } else { next_one[at + 1] };
            next_zero[at] = if set { next_zero[at + 1] } else { at as u32 };
        }
        Self { bits, windows, next_one, next_zero }
    }

    pub(super) fn whole(&self) -> Rest {
        Rest { position: self.next_one[0], borrow: 0 }
    }

    pub(super) fn window(&self, position: u32) -> u64 {
        self.windows[position as usize]
    }

    /// The low word of a rest.
    #[inline(always)]
    pub(super) fn low(&self, rest: Rest) -> u64 {
        self.window(rest.position).wrapping_sub(rest.borrow as u64)
    }

    /// Takes `amount` from n >> `position`, and strips the zeros.
    #[inline(always)]
    fn subtract(&self, position: u32, amount: i64) -> Difference {
        let (low, below) = self.window(position).overflowing_sub(amount as u64);
        if low == 0 {
            return match self.next_one[position as usize + 64] {
                _ if amount < 0 => Difference::Positive(Rest {
                    position: self.next_zero[position as usize + 64],
                    borrow: -1,
                }),
                position if position == self.bits => Difference::Zero,
                position => Difference::Positive(Rest { position, borrow: 0 }),
            };
        }
        if position + 64 >= self.bits && below && amount > 0 {
            return Difference::Unusable;
        }
        // The low bits of the window and the amount agree, so they cancel without a borrow.
        let zeros = low.trailing_zeros();
        Difference::Positive(Rest { position: position + zeros, borrow: amount >> zeros })
    }

    /// Subtracts the odd part of `value`, or its negative. One that is too wide to borrow must
    /// cancel completely.
    #[inline(always)]
    pub(super) fn subtract_entry<'a>(
        &self,
        rest: Rest,
        odd: Odd,
        value: impl FnOnce() -> &'a Number,
        negative: bool,
    ) -> Difference {
        if odd.width > NARROW_BITS
            && let Number::Wide(wide) = value()
        {
            return self.subtract_limbs(rest, &wide.odd, odd.width, negative);
        }
        let low = odd.low as i64;
        self.subtract(rest.position, if negative { rest.borrow - low } else { rest.borrow + low })
    }

    #[cold]
    fn subtract_limbs(&self, rest: Rest, limbs: &[u64], width: u32, negative: bool) -> Difference {
        let end = rest.position + width;
        if end > self.bits {
            return Difference::Unusable;
        }
        let (mut position, mut borrow) = (rest.position, rest.borrow);
        for &limb in limbs {
            let step = (end - position).min(64);
            let amount =
                i128::from(borrow) + if negative { -i128::from(limb) } else { limb.into() };
            if (self.window(position) ^ amount as u64) << (64 - step) != 0 {
                return Difference::Unusable;
            }
            (position, borrow) = (position + step, (amount >> step) as i64);
        }
        self.subtract(position, borrow)
    }

    /// Whether the target's leading bits are the odd part of `value`.
    pub(super) fn starts_with(&self, odd: Odd, value: &Number) -> bool {
        odd.width + odd.zeros <= self.bits && {
            let top = Rest { position: self.bits - odd.width, borrow: 0 };
            self.window(top.position) == odd.low
                && matches!(self.subtract_entry(top, odd, || value, false), Difference::Zero)
        }
    }
}
