//! The `check` and `convert` commands.

mod common;

use common::run;

#[test]
fn a_verdict_explains_itself() {
    let wanted = "primitive\tx + 1\tperiod 2^1 - 1\n\
                  irreducible\tx\tperiod 1 = (2^1 - 1) / 1\n\
                  irreducible\tx^8 + x^4 + x^3 + x + 1\tperiod 51 = (2^8 - 1) / 5\n\
                  reducible\tx^4 + x^2 + 1\tfactor x^2 + x + 1\n";
    assert_eq!(run("check x+1 x 0x11b 4,2", b"").exiting(1), wanted);
    let undecided = run("check 1458,729", b"").exiting(1);
    assert!(undecided.starts_with("undecided\t") && undecided.contains("--factors"));
}

/// The format of version 1, as it is saved and must always be read.
#[test]
fn json_is_written_and_read_back() {
    let saved = r#"{"degree":8,"hex":"0x11b","index":"5","period":"51","polynomial":"x^8 + x^4 + x^3 + x + 1","verdict":"irreducible","version":1}"#;
    assert_eq!(run("check --format json 0x11b", b"").exiting(1).trim(), saved);
    assert_eq!(run("convert --format hex --file -", saved.as_bytes()).success(), "0x11b\n");
}

#[test]
fn a_bad_line_loses_no_other() {
    let text =
        format!("Taps\r\n\r\n0x13\r\nx^4 + y\r\n{}\r\n0x19 # last", "1".repeat((1 << 20) + 1));
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16] {
        let outcome = run("check --file -", input);
        for remark in [
            "line 1: skipped",
            "line 4: there are two variables",
            "line 5: the line is longer",
            "2 of 4",
        ] {
            assert!(outcome.stderr.contains(remark), "{}", outcome.stderr);
        }
        assert_eq!(outcome.exiting(2).matches("primitive").count(), 2);
    }
}

#[test]
fn bad_input_is_refused() {
    run("check 8016", b"").refused("--notation");
    run("check --notation normal 0x1d", b"").refused("--degree");
    run("check --file no-such-file", b"").refused("no-such-file");
    run("check --file -", b"# nothing\n").refused("no polynomial");
    run("check 1458,729 --factors 11", b"").refused("no prime factor");
    run("convert --reciprocal x^2+x", b"").refused("constant term");
}

#[test]
fn notations_are_converted() {
    let converted = run("convert --notation reversed --degree 32 0xEDB88320 --format koopman", b"");
    assert_eq!(converted.success(), "82608edb\n");
    assert_eq!(run("convert --reciprocal 7,6", b"").success(), "x^7 + x + 1\n");
}
