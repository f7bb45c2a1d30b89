//! The `stream` and `recover` commands.

mod common;

use common::run;
use starchain::rand_core::SeedableRng;

fn stream(options: &str) -> Vec<u8> {
    let outcome = run(&format!("stream {options}"), b"");
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    outcome.bytes
}

#[test]
fn each_kind_starts_with_its_known_bytes() {
    assert_eq!(stream("lfsr --poly 0x10039 --state 0xffff --bytes 4"), [0xff, 0x17, 0xc0, 0x14]);
    assert_eq!(
        stream("lfsr --poly 0x10039 --state 0xffff --skip 2^16-1+8 --bytes 2"),
        [0x17, 0xc0]
    );
    assert_eq!(
        stream("lfsr --poly 9,4 --form fibonacci --state 511 --bit-order msb --bytes 4"),
        [0xff, 0x83, 0xdf, 0x17]
    );
    assert_eq!(stream("prbs9 --bit-order msb --bytes 4"), [0xff, 0x83, 0xdf, 0x17]);
    assert_eq!(stream("mmlfg --seed 0 --bytes 8"), 0x1573_aa52_f814_bda8_u64.to_le_bytes());
    assert_eq!(
        stream(
            "pulsefield --width 8 --instance 0x81 --counter 4 --rotate 1 --increment 3 --bytes 2"
        ),
        [7, 9]
    );
    assert_eq!(stream("prbs7 --bytes 0"), []);
}

#[test]
fn the_default_lfsr_is_the_library_s() {
    let mut wanted = vec![0; 200_003];
    starchain::Lfsr128::seed_from_u64(5).fill_bytes(&mut wanted);
    assert!(stream("lfsr --seed 5 --bytes 200003") == wanted);
}

#[test]
fn bad_generators_are_refused() {
    run("stream lfsr --state 0", b"").refused("zero");
    run("stream lfsr --poly 0x13 --state 16", b"").refused("5 bits");
    run("stream lfsr --poly 0x11b", b"").refused("--any-period");
    run("stream pulsefield --instance 0 --counter 0 --rotate 7 --increment 2", b"").refused("odd");
    run("stream pulsefield --instance 256 --counter 0 --rotate 7 --increment 1 --width 8", b"")
        .refused("8 bits");
    assert_eq!(stream("lfsr --poly x^2+1 --any-period --state 1 --bytes 1"), [0xaa]);
}

#[test]
fn a_register_is_recovered_from_bytes_or_text() {
    let bytes = stream("lfsr --poly 0x10039 --state 0xbeef --bit-order msb --bytes 12");
    let text: String = bytes.iter().map(|byte| format!("{byte:08b}\r\n")).collect();
    let utf16: Vec<u8> =
        format!("\u{feff}# capture 10\n{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [&bytes, text.as_bytes(), &utf16] {
        let line = run("recover - --bit-order msb", input).success();
        assert!(
            line.starts_with(
                "primitive\tx^16 + x^5 + x^4 + x^3 + 1\tperiod 2^16 - 1; galois state 0xbeef;"
            ),
            "{line}"
        );
    }
    let short = run("recover - --bit-order msb", &bytes[..4]);
    assert!(short.stderr.contains("too short"));
    assert!(short.exiting(1).contains("unsure"));
}

#[test]
fn a_capture_that_no_register_gives_is_named_as_such() {
    let noise = run("recover -", &stream("mmlfg --bytes 20000"));
    assert!(noise.stderr.contains("no LFSR"));
    assert_eq!(noise.exiting(1), "");
    run("recover -", b"0101 1100 0011 1010\n0101 2100\n").refused("line 2: '2' is no bit");
    run("recover -", b"").refused("empty");
}
