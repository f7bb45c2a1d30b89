//! The test patterns of ITU-T O.150 and its relatives.

use super::output::Output;
use super::register::Register;
use super::{BitOrder, LfsrError};
use crate::Backend;
use crate::generators::words::impl_rng;

/// The order N, the lag k, and whether the standard inverts the bits.
const PATTERNS: [(u32, u32, bool); 8] = [
    (7, 6, false),
    (9, 5, false),
    (11, 9, false),
    (15, 14, true),
    (20, 3, false),
    (23, 18, true),
    (29, 27, true),
    (31, 28, true),
];

/// A standard pseudo-random bit sequence, s\[t\] = s\[t-k\] + s\[t-N\], from N ones. It does not
/// allocate.
///
/// The standards label it x^N + x^k + 1, which is the reciprocal of its characteristic polynomial.
/// Orders 15, 23, 29 and 31 are inverted, as they prescribe.
///
/// ```
/// use starchain::{BitOrder, Prbs};
///
/// let mut bytes = [0; 4];
/// Prbs::new(9)?.with_bit_order(BitOrder::Msb).fill_bytes(&mut bytes);
/// assert_eq!(bytes, [0xff, 0x83, 0xdf, 0x17]);
/// # Ok::<(), starchain::LfsrError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prbs(Output<Register<[u64; 1]>>);

impl Prbs {
    /// The pattern of this order, whose period is 2^`order` - 1.
    ///
    /// # Errors
    /// Unless the order is 7, 9, 11, 15, 20, 23, 29 or 31.
    pub fn new(order: u32) -> Result<Self, LfsrError> {
        let pattern = PATTERNS.into_iter().find(|pattern| pattern.0 == order);
        let (_, lag, inverted) = pattern.ok_or(LfsrError::UnknownPattern(order))?;
        let mut register = Register::new(order, [1 << order | 1 << lag | 1]);
        register.set_outputs(Backend::PORTABLE, |_| u64::MAX);
        Ok(Self(Output { inverted, ..Output::new(register) }))
    }

    /// Sets the order of the bits in a byte.
    #[must_use]
    pub fn with_bit_order(self, order: BitOrder) -> Self {
        Self(Output { order, ..self.0 })
    }

    /// Computes on another back end.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self(Output { backend, ..self.0 })
    }

    /// The next bit.
    pub fn step(&mut self) -> bool {
        self.0.take(1) == 1
    }

    /// Fills `bytes` with the next bits.
    pub fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.0.fill_bytes(bytes);
    }
}

impl_rng!(Prbs, 0);
