//! Generated powers against the `invert` and `pow` that `ff` derives.

#![allow(missing_docs, reason = "ff derives a public type without any")]

use std::ops::MulAssign;

use ff::{Field, PrimeField};
use fiat_crypto::curve25519_scalar_64 as fiat;
use starchain_consumer::by_build_script;
use starchain_macros::power;

#[derive(PrimeField)]
#[PrimeFieldModulus = "7237005577332262213973186563042994240857116359379907606001950938285454250989"]
#[PrimeFieldGenerator = "2"]
#[PrimeFieldReprEndianness = "little"]
struct Scalar([u64; 4]);

type Montgomery = fiat::fiat_25519_scalar_montgomery_domain_field_element;

impl Scalar {
    #[power(2^252 + 27742317777372353535851937790883648493 - 2, from = "chains/invert.acc", square = square)]
    fn invert_by_stored_chain(&self) -> Self;

    #[power(2^64 - 1, shape = "in-place", square = mul_assign)]
    fn raise(&mut self);
}

#[power(65537, 1, (2^128 - 1) / 641, 65537, shape = "methods")]
fn powers<F: Field>(x: &F) -> [F; 4];

#[power(
    2^252 + 27742317777372353535851937790883648493 - 2,
    shape = "out-parameters",
    mul = fiat::fiat_25519_scalar_mul,
    square = fiat::fiat_25519_scalar_square,
)]
const fn invert_in_place(x: &mut Montgomery);

/// 0, 1, -1, and an orbit that soon fills all four limbs.
fn samples() -> impl Iterator<Item = Scalar> {
    let orbit = std::iter::successors(Some(Scalar::from(2)), |y| Some(y.cube() + Scalar::ONE));
    [Scalar::ZERO, Scalar::ONE, -Scalar::ONE].into_iter().chain(orbit.take(30))
}

/// By Fermat's little theorem the "inverse" of zero is zero.
fn inverse(x: Scalar) -> Scalar {
    x.invert().unwrap_or(Scalar::ZERO)
}

fn to_fiat(x: Scalar) -> Montgomery {
    let mut plain = fiat::fiat_25519_scalar_non_montgomery_domain_field_element([0; 4]);
    fiat::fiat_25519_scalar_from_bytes(&mut plain.0, &x.to_repr().0);
    let mut element = fiat::fiat_25519_scalar_montgomery_domain_field_element([0; 4]);
    fiat::fiat_25519_scalar_to_montgomery(&mut element, &plain);
    element
}

#[test]
fn the_build_script_inverts_in_fiat_crypto() {
    for x in samples() {
        let mut out = to_fiat(Scalar::ONE);
        by_build_script::invert(&mut out, &to_fiat(x));
        assert_eq!(out.0, to_fiat(inverse(x)).0);
    }
}

#[test]
fn the_macro_inverts_in_fiat_crypto_with_the_input_as_output() {
    for x in samples() {
        let mut element = to_fiat(x);
        invert_in_place(&mut element);
        assert_eq!(element.0, to_fiat(inverse(x)).0);
    }
}

#[test]
fn a_stored_chain_inverts_in_ff() {
    samples().for_each(|x| assert_eq!(x.invert_by_stored_chain(), inverse(x)));
}

#[test]
fn powers_agree_with_pow_in_ff() {
    let pow = |x: Scalar, n: u128| x.pow([n as u64, (n >> 64) as u64]);
    for mut x in samples() {
        assert_eq!(powers(&x), [65537, 1, u128::MAX / 641, 65537].map(|n| pow(x, n)));
        let expected = pow(x, u64::MAX.into());
        x.raise();
        assert_eq!(x, expected);
    }
}

#[test]
fn the_tutorial_shows_this_build_script() {
    assert!(include_str!("../../../docs/inversion.md").contains(include_str!("../build.rs")));
}
