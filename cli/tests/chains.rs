//! The `chain` and `emit` commands.

mod common;

use std::collections::HashMap;

use common::{BINARY, run_with};
use serde_json::Value;
use starchain_codegen::{Chain, Exponent};

#[track_caller]
fn printed(arguments: &[&str], input: &[u8]) -> String {
    run_with(arguments, input).success()
}

#[track_caller]
fn assert_refused(arguments: &[&str], input: &[u8], cause: &str) {
    run_with(arguments, input).refused(cause);
}

#[test]
fn inputs_that_have_broken_other_tools_give_true_chains() {
    // The last is (r - 1) / 2 for the order r of the STARK curve.
    for request in [
        "1",
        "2",
        "384",
        "2^64",
        "5 1 641 5",
        "8834235323891921647916487503714592578817476989136376435453305430409166714",
        "0x4000000000000087fffffffffffffffdbc08936e573d9190f335120d6e32697",
    ] {
        let texts: Vec<&str> = request.split(' ').collect();
        let script = printed(&[&["chain", "--effort", "quick"], &texts[..]].concat(), b"");
        let chain = Chain::from_script(&script).unwrap();
        let targets: Vec<Exponent> = texts.iter().map(|text| text.parse().unwrap()).collect();
        assert_eq!(chain.target_exponents(), targets);

        let list = printed(&["chain", "--from", "-", "--format", "list"], script.as_bytes());
        assert!(list.lines().eq(chain.elements().map(|element| element.to_string())));
        let source = printed(&["emit", "--from", "-"], script.as_bytes());
        assert!(source.contains(&format!("// {}\n", chain.counts())));
    }
}

#[test]
fn the_steps_in_json_compute_the_targets() {
    let arguments = ["chain", "2^100 - 3", "641", "1", "--effort", "quick", "--format", "json"];
    let json: Value = serde_json::from_str(&printed(&arguments, b"")).unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let number = |value: &Value| value.as_str().unwrap().parse::<u128>().unwrap();
    let (mut variables, mut squarings) = (HashMap::<Value, u128>::new(), 0);
    for step in list(&json["steps"]) {
        let sum: u128 = list(&step["operands"]).iter().map(|name| variables[name]).sum();
        let power = match step["op"].as_str().unwrap() {
            "input" => 1,
            "mul" => sum,
            _ => sum << step["times"].as_u64().inspect(|times| squarings += times).unwrap(),
        };
        assert_eq!(power, number(&step["exponent"]));
        variables.insert(step["result"].clone(), power);
    }
    let powers: Vec<u128> = list(&json["outputs"]).iter().map(|name| variables[name]).collect();
    assert_eq!(powers, [(1 << 100) - 3, 641, 1]);
    assert!(list(&json["targets"]).iter().map(number).eq(powers));
    assert_eq!(json["squarings"], squarings);
    assert_eq!(list(&json["variables"]).len(), variables.len());
}

#[test]
#[cfg(unix)]
fn the_command_in_the_header_regenerates_the_file() {
    let arguments =
        ["--threads", "1", "emit", "(2**32 + 1)\n/ 641", "--lang=c", "--element", "struct fe"];
    let source = printed(&arguments, b"");
    let command = source.lines().find_map(|line| line.strip_prefix("// Regenerate: ")).unwrap();
    let script = format!("starchain() {{ \"$0\" \"$@\"; }}; {command}");
    let again = std::process::Command::new("sh").args(["-c", &script, BINARY]).output().unwrap();
    assert_eq!(String::from_utf8(again.stdout).unwrap(), source);
}

#[test]
fn a_script_may_be_saved_as_windows_saves_it() {
    let utf16 = "\u{feff}y = 1 << 2\r\nreturn y + 1\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    for script in [utf16.collect(), b"# caf\xe9\ry = 1 << 2\ry + 1".to_vec()] {
        assert_eq!(
            printed(&["chain", "5", "--from", "-", "--format", "list"], &script),
            "1\n2\n4\n5\n"
        );
    }
}

#[test]
fn bad_targets_are_refused() {
    assert_refused(&["chain"], b"", "give an exponent");
    assert_refused(&["chain", "-5"], b"", "negative");
    assert_refused(&["chain", "5", "0"], b"", "exponent 2: the exponent is 0");
    assert_refused(&["chain", "2^127", "+1"], b"", "in quotes");
    assert_refused(&["emit", &"f".repeat(100_000)], b"", "add 0x");
    assert_refused(&[&["chain"], &["3"; 257][..]].concat(), b"", "256");
}

#[test]
fn bad_scripts_are_refused() {
    let from = ["chain", "--from", "-"];
    assert_refused(&from, b"y = 1\nreturn z", "standard input: line 2, column 8");
    assert_refused(
        &from,
        format!("1\n#{}", "x".repeat(1 << 20)).as_bytes(),
        "line 2: the line is longer",
    );
    assert_refused(&["emit", "3", "--from", "-"], b"1 + 1", "other targets");
    assert_refused(&["chain", "--from", "no-such.acc"], b"", "cannot open no-such.acc");
    assert_refused(&["chain", "--from", env!("CARGO_MANIFEST_DIR")], b"", "cannot ");
}

/// The search asked for would take minutes.
#[test]
fn bad_names_and_templates_are_refused_before_the_search() {
    let emit = |more: &[&'static str]| [&["emit", "3^9000", "--effort", "deep"], more].concat();
    assert_refused(&emit(&["--name", "f() {} fn g"]), b"", "no identifier in Rust");
    assert_refused(&emit(&["--template", "-", "--name", "a b"]), b"", "no identifier");
    assert_refused(&emit(&["--template", "-"]), b"\n{% for %}", "standard input:2");
    assert_refused(&emit(&["--template", "-"]), b"caf\xe9", "line 1 is not UTF-8");
}

#[test]
fn a_template_cannot_misspell_or_run_on() {
    let emit = ["emit", "5", "--template", "-"];
    assert_eq!(printed(&emit, b"{{ name }} <{{ targets[0] }}>"), "power <5>\n");
    assert_refused(&emit, b"{{ stpes }}", "undefined");
    let endless = b"{% for i in range(99999) %}{% for j in range(99999) %}{% endfor %}{% endfor %}";
    assert_refused(&emit, endless, "fuel");
}

#[test]
fn options_that_would_be_ignored_are_refused() {
    for arguments in [
        "chain --from - --effort deep",
        "emit 5 --template - --lang c",
        "emit 5 --name f --signature g",
        "emit 5 --primitivity 8",
        "emit --primitivity 8 --unroll",
        "emit --primitivity 8 --square-filter",
        "emit 5 --square-filter",
        "emit --square-filter --effort deep",
        "emit --square-filter --lang c",
        "emit --square-filter --template -",
    ] {
        assert_refused(&arguments.split(' ').collect::<Vec<_>>(), b"", "cannot be used with");
    }
    assert_refused(&["emit", "--from", "-", "--template", "-"], b"", "both");
    assert_refused(&["emit", "5", "--word-bits", "32"], b"", "add --square-filter");
    assert_refused(&["emit", "--square-filter", "--factors", "3"], b"", "goes with --primitivity");
}

#[test]
fn the_name_reaches_every_kind_of_routine() {
    for kind in ["5", "--primitivity=8", "--square-filter"] {
        assert!(printed(&["emit", kind, "--name", "mine"], b"").contains(" fn mine"), "{kind}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let disk = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let output = std::process::Command::new(BINARY).args(["emit", "5"]).stdout(disk).output();
    assert_eq!(output.unwrap().status.code(), Some(2));
}
