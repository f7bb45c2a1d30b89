//! `starchain square` and `starchain emit --square-filter`.

use assert_cmd::Command;
use assert_cmd::assert::Assert;

fn starchain(arguments: &[&str]) -> Assert {
    Command::new(env!("CARGO_BIN_EXE_starchain")).args(arguments).assert()
}

fn stdout(arguments: &[&str]) -> String {
    String::from_utf8(starchain(arguments).success().get_output().stdout.clone()).unwrap()
}

#[test]
fn the_exit_status_tells_whether_all_are_squares() {
    starchain(&["square", "0", "0x90", "(3^5000 + 2)^2"]).code(0).stdout("square\n".repeat(3));
    starchain(&["square", "2^127", "1", "9^999 + 2^56 - 256"])
        .code(1)
        .stdout("nonsquare\nsquare\nnonsquare\n");
}

#[test]
fn a_bad_number_is_named_before_any_verdict() {
    for bad in ["-4", "4.0", "four", "9^9^9^9"] {
        let refusal = starchain(&["square", "4", bad]).code(2).stdout("");
        assert!(String::from_utf8_lossy(&refusal.get_output().stderr).contains(bad));
    }
}

#[test]
fn a_filter_opens_with_the_command_that_regenerates_it() {
    let unusual = ["--style", "fold", "--word-bits", "32", "--low-byte", "hash", "--name", "sieve"];
    for options in [&[][..], &unusual] {
        let source = stdout(&[&["emit", "--square-filter"], options].concat());
        let (_, command) = source.lines().nth(1).unwrap().split_once("starchain ").unwrap();
        assert!(command.ends_with(&options.join(" ")));
        assert_eq!(stdout(&command.split(' ').collect::<Vec<_>>()), source);
    }
}
