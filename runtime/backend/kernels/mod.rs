//! Kernels that need instructions of their own.
