//! `starchain study`.

use assert_cmd::Command;
use assert_cmd::assert::Assert;

fn study(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_starchain"));
    command.arg("study").args(arguments.split(' '));
    command
}

fn stderr(outcome: &Assert) -> String {
    String::from_utf8_lossy(&outcome.get_output().stderr).into_owned()
}

#[test]
fn the_papers_bias_shows_with_any_number_of_threads() {
    let alone = study("--bits 32 --offset 31 --threads 1").assert().success();
    let table = String::from_utf8(alone.get_output().stdout.clone()).unwrap();
    study("--bits 32 --offset 31 --threads 3").assert().success().stdout(table.clone());
    assert!(stderr(&alone).contains("9192136 inputs"));

    let (weights, bits) = table.split_once("\n\n").unwrap();
    assert_eq!((weights.lines().count(), bits.lines().count()), (1 + 33, 1 + 32));
    for (bit, line) in bits.lines().skip(1).enumerate() {
        let share: f64 = line.split_whitespace().last().unwrap().parse().unwrap();
        assert!((share - if bit == 31 { 0.75 } else { 0.5 }).abs() < 0.01, "{line}");
    }
}

#[test]
fn the_plot_has_a_bar_for_each_weight_and_bit() {
    let folder = tempfile::tempdir().unwrap();
    study("--flips 1 --plot bits.svg").current_dir(&folder).assert().success();
    let plot = std::fs::read_to_string(folder.path().join("bits.svg")).unwrap();
    assert!(plot.starts_with("<svg") && plot.contains("520 inputs"));
    assert!(plot.matches("<rect").count() >= 65 + 64);
}

#[test]
fn refusals_name_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        ("--all", "--bits 32"),
        ("--narrow", "--bits 32"),
        ("--bits 32 --offset 32", "below the width"),
        ("--flips 9", "at most 8 flips"),
        ("--offset 1 --rotation after", "cannot be used with"),
        ("--plot missing/bits.svg", "cannot write missing/bits.svg"),
    ] {
        let refusal = study(arguments).current_dir(&folder).assert().code(2).stdout("");
        assert!(stderr(&refusal).contains(cause), "{arguments}: {}", stderr(&refusal));
    }
}
