//! A static library fails to build if anything in it wants an allocator or the standard library.
#![no_std]

use starchain::{Lfsr128, Taps, is_primitive, is_square_u64};

#[unsafe(no_mangle)]
extern "C" fn first_word_is_square(taps: u64) -> bool {
    let taps = Taps::from_le(taps);
    is_primitive(taps)
        && Lfsr128::seeded(taps, 0).is_ok_and(|mut lfsr| is_square_u64(lfsr.update64()))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
