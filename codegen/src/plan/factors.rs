//! The factorisation of 2^n - 1, checked.

use num_bigint::BigUint;

use crate::emit::power_text;
use crate::{Error, Integer};

const MAX_DEGREE: u32 = 65_536;

/// A prime, and its highest power that divides N.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub(super) prime: BigUint,
    pub(super) power: BigUint,
}

/// The factors of N = 2^n - 1, ascending.
#[derive(Clone, Debug)]
pub(super) struct Factors(pub(super) Vec<Factor>);

/// 2^k - 1.
pub(super) fn ones(k: u32) -> BigUint {
    (BigUint::from(1u8) << k) - 1u8
}

/// The product of the powers.
pub(super) fn product(factors: &[Factor]) -> BigUint {
    factors.iter().map(|factor| &factor.power).product()
}

impl Factors {
    pub(super) fn verified(degree: u32, primes: &[Integer]) -> Result<Self, Error> {
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(Error::new(format!("the degree must be from 1 to {MAX_DEGREE}")));
        }
        let mut primes: Vec<&BigUint> = primes.iter().map(|prime| &prime.0).collect();
        primes.sort();
        primes.dedup();
        let (mut rest, mut factors) = (ones(degree), Vec::new());
        for prime in primes {
            let mut power = BigUint::from(1u8);
            while prime.bits() > 1 && &rest % prime == BigUint::ZERO {
                rest /= prime;
                power *= prime;
            }
            if power < *prime || !is_prime(prime) {
                let prime = power_text(prime);
                return Err(Error::new(format!("{prime} is no prime factor of 2^{degree} - 1")));
            }
            factors.push(Factor { prime: prime.clone(), power });
        }
        if rest.bits() > 1 {
            let rest = power_text(&rest);
            return Err(Error::new(format!("the primes of 2^{degree} - 1 lack those of {rest}")));
        }
        Ok(Self(factors))
    }

    /// Those that divide `part`, which is coprime to N / `part`.
    pub(super) fn of(&self, part: &BigUint) -> Vec<Factor> {
        self.0.iter().filter(|factor| part % &factor.prime == BigUint::ZERO).cloned().collect()
    }
}

/// Lucas-Lehmer for a Mersenne number, else Miller-Rabin, whose bases make it a proof below 2^81.
fn is_prime(n: &BigUint) -> bool {
    const BASES: [u8; 13] = [41, 37, 31, 29, 23, 19, 17, 13, 11, 7, 5, 3, 2];
    let (one, bits) = (BigUint::from(1u8), n.bits());
    if bits < 2 || BASES.iter().any(|&base| n % base == BigUint::ZERO) {
        return BASES.iter().any(|&base| *n == base.into());
    }
    if n.count_ones() == bits {
        let fold = |s: BigUint| (&s >> bits) + (s & n);
        let last = (2..bits).fold(BigUint::from(4u8), |s, _| fold(fold(&s * &s + n - 2u8)));
        return last % n == BigUint::ZERO;
    }
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    BASES.iter().take(if bits > 2048 { 3 } else { BASES.len() }).all(|&base| {
        let first = BigUint::from(base).modpow(&(&minus_one >> twos), n);
        first == one
            || std::iter::successors(Some(first), |y| Some(y * y % n))
                .take(twos as usize)
                .any(|y| y == minus_one)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_matches_trial_division() {
        for n in 0..9000u32 {
            let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_prime(&n.into()), prime, "{n}");
        }
        assert!(is_prime(&ones(127)) && !is_prime(&ones(67)) && !is_prime(&(ones(64) + 2u8)));
    }

    #[test]
    fn wrong_factors_are_refused() {
        let refusal = |primes: &[u128]| {
            let primes: Vec<Integer> = primes.iter().map(|&prime| prime.into()).collect();
            Factors::verified(12, &primes).unwrap_err().to_string()
        };
        assert_eq!(refusal(&[3, 5, 7]), "the primes of 2^12 - 1 lack those of 13");
        assert_eq!(refusal(&[3, 5, 91]), "91 is no prime factor of 2^12 - 1");
        assert_eq!(refusal(&[3, 5, 7, 11, 13]), "11 is no prime factor of 2^12 - 1");
        assert_eq!(refusal(&[0]), "0 is no prime factor of 2^12 - 1");
        assert_eq!(refusal(&[1]), "1 is no prime factor of 2^12 - 1");
    }
}
