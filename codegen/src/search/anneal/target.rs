//! A target, laid out so that subtracting a digit from what is left of it takes a few instructions.

use num_bigint::BigUint;

use super::value::{Digit, NARROW_BITS, Value};

/// What is left of a target n above its low terms: the odd number (n >> `position`) - `borrow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rest {
    pub(super) position: u32,
    pub(super) borrow: u64,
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
}

impl Target {
    pub(super) fn new(n: &BigUint) -> Self {
        let bits = n.bits() as u32;
        let size = bits as usize + 65;
        let (mut windows, mut next_one) = (vec![0; size], vec![bits; size]);
        for at in (0..bits as usize).rev() {
            let set = n.bit(at as u64);
            windows[at] = windows[at + 1] << 1 | u64::from(set);
            next_one[at] = if set { at as u32 } else { next_one[at + 1] };
        }
        Self { bits, windows, next_one }
    }

    pub(super) fn whole(&self) -> Rest {
        Rest { position: self.next_one[0], borrow: 0 }
    }

    pub(super) fn window(&self, position: u32) -> u64 {
        self.windows[position as usize]
    }

    /// Takes `amount`, which is below 2^63, from n >> `position`, and strips the zeros.
    #[inline]
    pub(super) fn subtract(&self, position: u32, amount: u64) -> Difference {
        let (low, below) = self.window(position).overflowing_sub(amount);
        if low == 0 {
            return match self.next_one[position as usize + 64] {
                position if position == self.bits => Difference::Zero,
                position => Difference::Positive(Rest { position, borrow: 0 }),
            };
        }
        if position + 64 >= self.bits && below {
            return Difference::Unusable;
        }
        // The low bits of the window and the amount agree, so they cancel without a borrow.
        let zeros = low.trailing_zeros();
        Difference::Positive(Rest { position: position + zeros, borrow: amount >> zeros })
    }

    /// Subtracts the odd part of `value`. One that is too wide to borrow must cancel completely.
    #[inline]
    pub(super) fn subtract_digit(&self, rest: Rest, digit: Digit, value: &Value) -> Difference {
        match value {
            Value::Wide(wide) if digit.width > NARROW_BITS => {
                self.subtract_limbs(rest, &wide.odd, digit.width)
            }
            _ => self.subtract(rest.position, rest.borrow + digit.low),
        }
    }

    fn subtract_limbs(&self, rest: Rest, limbs: &[u64], width: u32) -> Difference {
        let end = rest.position + width;
        if end > self.bits {
            return Difference::Unusable;
        }
        let (mut position, mut borrow) = (rest.position, rest.borrow);
        for &limb in limbs {
            let step = (end - position).min(64);
            let amount = u128::from(limb) + u128::from(borrow);
            if (self.window(position) ^ amount as u64) << (64 - step) != 0 {
                return Difference::Unusable;
            }
            (position, borrow) = (position + step, (amount >> step) as u64);
        }
        self.subtract(position, borrow)
    }

    /// Whether the target's leading bits are the odd part of `value`.
    pub(super) fn starts_with(&self, digit: Digit, value: &Value) -> bool {
        digit.width + digit.zeros <= self.bits && {
            let top = Rest { position: self.bits - digit.width, borrow: 0 };
            self.window(top.position) == digit.low
                && matches!(self.subtract_digit(top, digit, value), Difference::Zero)
        }
    }
}
