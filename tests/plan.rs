//! Runs the generated plan of degree 128 on a type that tracks exponents and counts operations.

use num_bigint::BigUint;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/is_primitive_128.rs"));
}

const PRIMES: [u128; 9] = [3, 5, 17, 257, 641, 65537, 274177, 6700417, 67280421310721];

/// An element is the number of the step that made it.
#[derive(Default)]
struct Tracker {
    exponents: Vec<BigUint>,
    /// For each element, how many had been made when it was last read.
    last_reads: Vec<usize>,
    operations: u32,
    /// The exponent that had to give 1, and the operations until then.
    ones: Vec<(BigUint, u32)>,
    /// The exponents that must not give 1.
    others: Vec<BigUint>,
}

impl Tracker {
    fn read(&mut self, element: usize) -> BigUint {
        self.last_reads[element] = self.exponents.len();
        self.exponents[element].clone()
    }

    fn make(&mut self, exponent: BigUint, operations: u32) -> usize {
        self.operations += operations;
        self.exponents.push(exponent);
        self.last_reads.push(self.exponents.len());
        self.exponents.len() - 1
    }

    fn most_alive(&self) -> usize {
        let alive =
            |step: usize| (0..=step).filter(|&element| self.last_reads[element] > step).count();
        (0..self.exponents.len()).map(alive).max().unwrap()
    }
}

impl generated::Field for Tracker {
    type Element = usize;
    type Failure = ();

    fn monomial(&mut self, k: u32) -> usize {
        assert!(k < 128, "x^{k} is not free");
        self.make(k.into(), 0)
    }

    fn shift(&mut self, y: usize, k: u32) -> usize {
        assert!(k <= 4, "a shift by {k} is not free");
        let exponent = self.read(y) + k;
        self.make(exponent, 0)
    }

    fn mul(&mut self, y: usize, z: usize) -> usize {
        let exponent = self.read(y) + self.read(z);
        self.make(exponent, 1)
    }

    fn square(&mut self, y: usize) -> usize {
        self.square_n(y, 1)
    }

    fn square_n(&mut self, y: usize, n: u32) -> usize {
        let exponent = self.read(y) << n;
        self.make(exponent, n)
    }

    fn square_shift_n(&mut self, y: usize, n: u32) -> usize {
        let exponent = (0..n).fold(self.read(y), |exponent, _| exponent * 2u8 + 1u8);
        self.make(exponent, n)
    }

    fn require_one(&mut self, y: usize) -> Result<(), ()> {
        let exponent = self.read(y);
        self.ones.push((exponent, self.operations));
        Ok(())
    }

    fn require_not_one(&mut self, y: usize) -> Result<(), ()> {
        let exponent = self.read(y);
        self.others.push(exponent);
        Ok(())
    }

    fn require_distinct(&mut self, y: usize, z: usize) -> Result<(), ()> {
        let (y, z) = (self.read(y), self.read(z));
        self.others.push(if y > z { y - z } else { z - y });
        Ok(())
    }
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[test]
fn the_plan_checks_every_cofactor_within_its_budget() {
    let mut tracker = Tracker::default();
    generated::is_primitive_128(&mut tracker).unwrap();

    let [(order, decided)] = &tracker.ones[..] else { panic!("{:?}", tracker.ones) };
    assert_eq!(*order, BigUint::from(u128::MAX));
    // Given x^N = 1, x^e = 1 just if x^gcd(e, N) = 1.
    let index =
        |exponent: &BigUint| u128::MAX / gcd((exponent % u128::MAX).try_into().unwrap(), u128::MAX);
    let mut indices: Vec<u128> = tracker.others.iter().map(index).collect();
    indices.sort();
    assert_eq!(indices, PRIMES);
    assert_eq!(PRIMES.iter().product::<u128>(), u128::MAX);

    // A ratchet: lower these when the plan gets shorter.
    assert!(*decided <= 130, "{decided}");
    assert!(tracker.operations <= 205, "{}", tracker.operations);
    assert!(tracker.most_alive() <= 6, "{}", tracker.most_alive());
}
