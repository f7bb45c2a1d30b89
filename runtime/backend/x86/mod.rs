//! PCLMULQDQ, and VPCLMULQDQ at 256 and 512 bits. Each token's features include the narrowest's.

mod pclmul;
mod sift;
mod vpclmul256;
mod vpclmul512;

pub(crate) use pclmul::Pclmul;
pub(crate) use vpclmul256::Vpclmul256;
pub(crate) use vpclmul512::Vpclmul512;
