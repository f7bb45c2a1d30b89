//! What every method owes its caller, and what the options promise.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::sync::Mutex;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use starchain_codegen::{Chain, Effort, Exponent, Method, Search, SquareCost};

const P256_SCALAR: &str = "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc63254f";

fn exponents(texts: &[impl AsRef<str>]) -> Vec<Exponent> {
    texts.iter().map(|text| text.as_ref().parse().unwrap()).collect()
}

fn quick() -> Search {
    Search::new().effort(Effort::Quick)
}

fn length(search: &Search, targets: &[impl AsRef<str>]) -> usize {
    conforming(search, &exponents(targets)).steps().len()
}

/// Runs the search, and replays its steps: they ascend to the targets, and none is wasted.
fn conforming(search: &Search, targets: &[Exponent]) -> Chain {
    let chain = search.run(targets).unwrap_or_else(|error| panic!("{search:?}: {error}"));
    let mut values = vec![BigUint::from(1u8)];
    let mut used: BTreeSet<usize> = chain.targets().iter().copied().collect();
    for &(a, b) in chain.steps() {
        values.push(&values[a] + &values[b]);
        used.extend([a, b]);
    }
    assert!(values.is_sorted_by(|a, b| a < b), "{search:?} repeats a value");
    assert_eq!(used.len(), values.len(), "{search:?} leaves a value unused");
    let reached: Vec<_> = chain.targets().iter().map(|&at| format!("{:#x}", values[at])).collect();
    assert_eq!(exponents(&reached), targets, "{search:?}");
    chain
}

/// Every method but `optimal` takes any targets, and none of them beats `auto`.
fn all_methods_conform(search: &Search, targets: &[Exponent]) {
    let length = |&method| conforming(&search.clone().method(method), targets).steps().len();
    let others =
        Method::ALL.iter().filter(|method| !matches!(method, Method::Auto | Method::Optimal));
    assert!(Some(length(&Method::Auto)) <= others.map(length).min(), "{targets:?}");
}

/// Numbers of up to 200 bits or so, pieced from runs, repeated patterns and noise.
fn patchwork() -> impl Strategy<Value = Exponent> {
    let piece = prop_oneof![(0..2u32, Just(1u32), 1..70u32), (any::<u32>(), 1..16u32, 1..5u32)];
    prop::collection::vec(piece, 0..5).prop_map(|pieces| {
        let mut n = BigUint::from(1u8);
        for (pattern, width, times) in pieces {
            n = (0..times).fold(n, |n, _| (n << width) + pattern % (1 << width));
        }
        n.to_string().parse().unwrap()
    })
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn methods_conform_on_any_targets(targets in prop::collection::vec(patchwork(), 1..4)) {
        all_methods_conform(&quick(), &targets);
    }

    #[test]
    fn any_square_cost_is_no_worse_than_binary(n in patchwork(), thousandths in 0..1000usize) {
        let search = quick().square_cost(format!("0.{thousandths:03}").parse().unwrap());
        let cost = |method| {
            let chain = conforming(&search.clone().method(method), std::slice::from_ref(&n));
            thousandths * chain.squarings() + 1000 * chain.multiplications()
        };
        prop_assert!(cost(Method::Auto) <= cost(Method::Binary));
    }

    #[test]
    fn nothing_beats_optimal(targets in prop::collection::vec(1..300u32, 1..4)) {
        let targets: Vec<_> = targets.iter().map(u32::to_string).collect();
        let shortest = length(&Search::new().method(Method::Optimal), &targets);
        for &method in Method::ALL {
            prop_assert!(shortest <= length(&Search::new().method(method), &targets));
        }
    }
}

#[test]
fn methods_conform_on_inputs_that_have_broken_other_tools() {
    let requests: [&[&str]; _] = [
        &["1"],
        &["2"],
        &["384"],
        &["2^64"],
        &["1", "1"],
        &["5", "1", "641", "5"],
        &["1", "2", "2^100 - 3"],
        &["2^128 - 1", "(2^128 - 1) / 641", "3"],
        &["8834235323891921647916487503714592578817476989136376435453305430409166714"],
        &["0x4000000000000087fffffffffffffffdbc08936e573d9190f335120d6e32697"],
    ];
    for targets in requests {
        all_methods_conform(&quick(), &exponents(targets));
    }
}

#[test]
fn methods_conform_at_the_limits() {
    all_methods_conform(&quick(), &exponents(&["3^10337"]));
    let many: Vec<_> = (1..=256).map(|k| format!("7^40 * {k}^3 + {k}")).collect();
    all_methods_conform(&quick(), &exponents(&many));
}

#[test]
fn requests_past_the_limits_are_refused() {
    let refusal =
        |search: Search, targets: &[Exponent]| search.run(targets).unwrap_err().to_string();
    assert!(refusal(quick(), &[]).contains("at least one"));
    assert!(refusal(quick(), &exponents(&["3"; 257])).contains("limit of 256"));
    let long: Vec<_> = (1..=256).map(|k| format!("3^10000 * {k}")).collect();
    assert!(refusal(quick().method(Method::Binary), &exponents(&long)).contains("MiB"));
    for target in [P256_SCALAR, "0xb7e15163"] {
        assert!(
            refusal(quick().method(Method::Optimal), &exponents(&[target]))
                .contains("out of reach")
        );
    }
}

/// The lengths are from OEIS A003313. No star chain for 12509 is this short.
#[test]
fn optimal_proves_known_lengths() {
    let optimal = Search::new().method(Method::Optimal);
    for (n, steps) in
        [("1", 0), ("191", 11), ("382", 11), ("12509", 17), ("65131", 21), ("2^900 + 5", 902)]
    {
        assert_eq!(length(&optimal, &[n]), steps, "{n}");
    }
}

#[test]
fn repeated_patterns_cost_little_more_than_their_doublings() {
    assert!(length(&quick(), &["2^16384 - 1"]) <= 16383 + 14);
    assert!(length(&quick(), &["(2^768 - 1) / 7"]) <= 765 + 8);
}

#[test]
fn targets_share_their_squarings() {
    assert!(length(&quick(), &["2^255 - 21", "2^252 - 2", "2^254 - 10"]) <= 269);
    assert!(length(&quick(), &["3^161", "5^110", "7^91"]) <= 420);
}

#[test]
fn cheap_squarings_replace_multiplications() {
    let multiplications = |cost: &str| {
        conforming(&quick().square_cost(cost.parse().unwrap()), &exponents(&["3^161"]))
            .multiplications()
    };
    assert!(multiplications("0.1") < multiplications("1"));
}

#[test]
fn threads_do_not_change_the_chain() {
    let run = |threads| {
        conforming(
            &quick().threads(NonZeroUsize::new(threads).unwrap()),
            &exponents(&[P256_SCALAR]),
        )
    };
    assert_eq!(run(1), run(3));
}

#[test]
fn deep_is_no_worse_than_normal_and_reports_its_progress() {
    let (targets, reports) = (exponents(&["0xb7e15163"]), Mutex::new(Vec::new()));
    let report = |done, total| reports.lock().unwrap().push((done, total));
    let deep = Search::new().effort(Effort::Deep).run_with_progress(&targets, &report).unwrap();
    assert!(deep.steps().len() <= conforming(&Search::new(), &targets).steps().len());
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_sorted() && reports.iter().all(|(done, total)| done <= total));
    assert!(reports.last().is_some_and(|(done, total)| done == total));
}

#[test]
fn options_read_as_they_print() {
    assert!(Effort::ALL.iter().all(|effort| effort.to_string().parse() == Ok(*effort)));
    assert!(Method::ALL.iter().all(|method| method.to_string().parse() == Ok(*method)));
    assert!("slow".parse::<Effort>().unwrap_err().to_string().contains("quick, normal, deep"));
    for (text, printed) in [("0", "0"), (".5", "0.5"), ("0.6670", "0.667"), ("1.0", "1")] {
        assert_eq!(text.parse::<SquareCost>().unwrap().to_string(), printed);
    }
    for text in ["", ".", "-0.5", "1.001", "0.6667", "NaN", "1e-1", "99999999999999999999999"] {
        assert!(text.parse::<SquareCost>().is_err(), "{text}");
    }
    assert_eq!(SquareCost::try_from(2.0 / 3.0), "0.667".parse());
    assert!(SquareCost::try_from(f64::NAN).is_err());
}
