//! NTL as a contestant, and the candidates that it is timed on.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use starchain::rand_core::{Rng, SeedableRng};
use starchain::{Mmlfg, Natural, Polynomial, Tester, Verdict};

use crate::{Contestant, build_peer};

/// The compiled `peers/ntl.cpp`.
pub struct Ntl(PathBuf);

impl Ntl {
    /// Compiles it into the folder `scratch`, or says what is missing.
    pub fn build(scratch: &str) -> Option<Self> {
        build_peer(scratch, "ntl.cpp", &["ntl", "gmp"], "libntl-dev").map(Self)
    }

    /// NTL on `polynomials` of one degree. It must find as many primitive as starchain does.
    pub fn on(&self, polynomials: &[Polynomial]) -> Contestant<'_> {
        let tester = Tester::new(polynomials[0].degree()).expect("a valid degree");
        let primitive =
            polynomials.iter().filter(|p| tester.verdict(p) == Ok(Verdict::Primitive)).count();
        let list = |numbers: Vec<Natural>| {
            numbers
                .iter()
                .fold(numbers.len().to_string(), |text, number| text + &format!(" {number}"))
        };
        let primes = list(tester.primes().expect("known factors"));
        let numbers = list(polynomials.iter().map(|p| Natural::from_limbs(p.limbs())).collect());
        let input = format!("{} {primes} {numbers}\n", tester.degree());
        let round = move || {
            let mut child =
                Command::new(&self.0).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
            child.stdin.take()?.write_all(input.as_bytes()).ok()?;
            let output = String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?;
            let (time, count) = output.trim().split_once(' ')?;
            assert_eq!(count, primitive.to_string(), "NTL and starchain disagree");
            time.parse().ok()
        };
        ("NTL".to_owned(), Box::new(move || round().expect("the NTL program runs")))
    }
}

/// Random polynomials of odd weight with the constant term, and with taps up to x^`max_tap`.
pub fn candidates(degree: u32, max_tap: u32, count: usize) -> Vec<Polynomial> {
    let mut random = Mmlfg::seed_from_u64(degree.into());
    let mut candidate = || {
        let mut exponents: Vec<u32> =
            (2..=max_tap).filter(|_| random.next_u32() & 1 == 1).collect();
        exponents.extend(exponents.len().is_multiple_of(2).then_some(1));
        Polynomial::from_exponents(exponents.into_iter().chain([0, degree]))
            .expect("a valid degree")
    };
    (0..count).map(|_| candidate()).collect()
}
