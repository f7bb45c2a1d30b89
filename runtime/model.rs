//! The naive models that the tests hold the fast paths against, and their seeded randomness.

use std::vec::Vec;

use num_bigint::BigUint;

use crate::Verdict;

/// A 128-bit multiplicative congruential generator.
pub(crate) struct Random(u128);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        let mut random = Self(u128::from(seed) << 1 | 1);
        random.wide();
        random
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0xda94_2042_e4dd_58b5);
        (self.0 >> 64) as u64
    }

    pub(crate) fn wide(&mut self) -> u128 {
        u128::from(self.word()) << 64 | u128::from(self.word())
    }

    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        (self.word() % u64::from(bound)) as u32
    }

    /// A polynomial of fewer than `bits` bits.
    pub(crate) fn bits(&mut self, bits: u32) -> Model {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        Model(Model::new(&limbs).0 >> (64 * limbs.len() as u32 - bits))
    }

    /// x^`degree` + 1 and random terms below x^`span`.
    pub(crate) fn modulus(&mut self, degree: u32, span: u32) -> Model {
        Model(self.bits(span).0 | Model::monomial(degree).0 | Model::monomial(0).0)
    }
}

/// A polynomial, worked on a bit at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Model(pub(crate) BigUint);

impl Model {
    pub(crate) fn new(limbs: &[u64]) -> Self {
        Self(limbs.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64) + limb))
    }

    pub(crate) fn monomial(k: u32) -> Self {
        Self(BigUint::from(1u8) << k)
    }

    /// x^`degree` + x t + 1.
    pub(crate) fn with_taps(degree: u32, taps: u64) -> Self {
        Self(Self::monomial(degree).0 + 2 * u128::from(taps) + 1u8)
    }

    pub(crate) fn limbs(&self) -> Vec<u64> {
        self.0.to_u64_digits()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.bits() == 0
    }

    pub(crate) fn degree(&self) -> u32 {
        self.0.bits() as u32 - 1
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let terms = (0..self.0.bits()).filter(|&i| self.0.bit(i));
        Self(terms.fold(BigUint::ZERO, |sum, i| sum ^ &other.0 << i))
    }

    pub(crate) fn rem(&self, modulus: &Self) -> Self {
        let mut rest = self.0.clone();
        while let Some(shift) = rest.bits().checked_sub(modulus.0.bits()) {
            rest ^= &modulus.0 << shift;
        }
        Self(rest)
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if other.is_zero() { self.clone() } else { other.gcd(&self.rem(other)) }
    }

    /// `base` to the power `exponent`, modulo this.
    pub(crate) fn power(&self, base: &Self, exponent: &BigUint) -> Self {
        (0..exponent.bits()).rev().fold(Self::monomial(0), |y, i| {
            let y = y.mul(&y).rem(self);
            if exponent.bit(i) { y.mul(base).rem(self) } else { y }
        })
    }

    /// The lowest degree of a factor: Ben-Or's test.
    pub(crate) fn least_degree(&self) -> u32 {
        let (x, mut y) = (Self::monomial(1), Self::monomial(1));
        let found = (1..=self.degree() / 2).find(|_| {
            y = y.mul(&y).rem(self);
            self.gcd(&Self(&y.0 ^ &x.0)).degree() > 0
        });
        found.unwrap_or(self.degree())
    }

    /// The verdict, given the primes of 2^n - 1.
    pub(crate) fn verdict(&self, primes: &[BigUint]) -> Verdict {
        let order = Self::monomial(self.degree()).0 - 1u8;
        let short = |prime| self.power(&Self::monomial(1), &(&order / prime)) == Self::monomial(0);
        if self.least_degree() < self.degree() {
            Verdict::Reducible
        } else if !self.0.bit(0) || primes.iter().any(short) {
            Verdict::Irreducible
        } else {
            Verdict::Primitive
        }
    }

    /// The minimal polynomial of x^`k`: the first dependency among its powers, by elimination.
    pub(crate) fn decimated(&self, k: &BigUint) -> Self {
        let (base, n) = (self.power(&Self::monomial(1), k), self.degree());
        let (mut rows, mut y) = (Vec::<BigUint>::new(), Self::monomial(0));
        for i in 0.. {
            let start = &y.0 << (n + 1) | Self::monomial(i).0;
            let row = rows.iter().fold(start, |row, pivot| (&row ^ pivot).min(row));
            if row.bits() <= u64::from(n) + 1 {
                return Self(row);
            }
            rows.push(row);
            y = y.mul(&base).rem(self);
        }
        unreachable!()
    }
}
