//! An integer expression is refused, or has a value within the limit that reads back.
#![no_main]

use starchain_codegen::Integer;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(value) = Integer::parse(text, 16_384) {
        assert!(value.limbs().len() <= 256);
        assert_eq!(Integer::parse(&value.to_string(), 16_384), Ok(value));
    }
});
