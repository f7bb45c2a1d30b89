//! The primitivity tests beside NTL's. Arguments after `--` pick the degrees.

use std::hint::black_box;

use starchain::{Backend, Order, Polynomial, Search, Taps, Tester, are_primitive, is_primitive};
use starchain_benches::ntl::{Ntl, candidates};
use starchain_benches::{race, timed};

const ROUNDS: usize = 7;

fn primitive(degree: u32, max_tap: u32, count: usize) -> Vec<Polynomial> {
    let search = Search::new(Tester::new(degree).unwrap()).max_tap(max_tap);
    search.order(Order::Random { seed: 1 }).start().unwrap().iter().take(count).collect()
}

fn degree_128(ntl: &Ntl, title: &str, polynomials: &[Polynomial]) {
    let taps: &[Taps] = &polynomials.iter().flat_map(Polynomial::taps).collect::<Vec<_>>();
    let verdicts = || vec![false; taps.len()];
    let mut all = verdicts();
    let mut contestants = vec![
        ntl.on(polynomials),
        timed("is_primitive", taps.len(), || {
            taps.iter().for_each(|&taps| _ = black_box(is_primitive(taps)))
        }),
        timed("are_primitive", taps.len(), || are_primitive(taps, black_box(&mut all))),
    ];
    for backend in Backend::available().filter(|&backend| backend != Backend::detect()) {
        let (name, mut all) = (format!("are_primitive, {}", backend.name()), verdicts());
        contestants.push(timed(&name, taps.len(), move || {
            backend.are_primitive(taps, black_box(&mut all))
        }));
    }
    race(&format!("Degree 128, 64 taps, {title}"), "polynomial", ROUNDS, contestants);
}

fn any_degree(ntl: &Ntl, title: &str, rounds: usize, polynomials: &[Polynomial]) {
    let tester = Tester::new(polynomials[0].degree()).unwrap();
    let ours = timed("Tester::verdict", polynomials.len(), || {
        polynomials.iter().for_each(|polynomial| _ = black_box(tester.verdict(polynomial)));
    });
    race(
        &format!("Degree {}, {title}", tester.degree()),
        "polynomial",
        rounds,
        vec![ntl.on(polynomials), ours],
    );
}

fn main() {
    let Some(ntl) = Ntl::build(env!("CARGO_TARGET_TMPDIR")) else { std::process::exit(1) };
    let picked: Vec<u32> = std::env::args().flat_map(|argument| argument.parse()).collect();
    let wanted = |degree| picked.is_empty() || picked.contains(&degree);
    if wanted(128) {
        degree_128(&ntl, "random of odd weight", &candidates(128, 64, 1 << 14));
        degree_128(&ntl, "primitive", &primitive(128, 64, 1 << 10));
    }
    let sizes = [
        (32, 1 << 14, 4096),
        (64, 1 << 14, 2048),
        (128, 8192, 512),
        (256, 4096, 128),
        (1024, 1024, 4),
        (4096, 256, 1),
    ];
    for (degree, random, known) in sizes.into_iter().filter(|size| wanted(size.0)) {
        let rounds = if degree > 1024 { 3 } else { ROUNDS };
        any_degree(
            &ntl,
            "dense, random of odd weight",
            rounds,
            &candidates(degree, degree - 1, random),
        );
        any_degree(&ntl, "dense, primitive", rounds, &primitive(degree, degree - 1, known));
    }
    if wanted(19937) {
        any_degree(
            &ntl,
            "x^19937 + x^881 + 1",
            3,
            &[Polynomial::from_exponents([19937, 881, 0]).unwrap()],
        );
    }
}
