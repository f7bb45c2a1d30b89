//! A script is refused, or gives a chain that is written and read back unchanged.
#![no_main]

use starchain_codegen::Chain;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(chain) = Chain::from_script(text) {
        assert_eq!(Chain::from_script(&chain.to_script()), Ok(chain));
    }
});
