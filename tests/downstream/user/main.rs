use starchain::{Taps, are_primitive, is_primitive};

include!(concat!(env!("OUT_DIR"), "/power.rs"));

#[starchain_macros::power(2 ^ 4 - 1)]
fn power_15(x: u64) -> u64;

fn main() {
    assert_eq!((power_23(3u64), power_15(3)), (3u64.pow(23), 3u64.pow(15)));
    // An unoptimised build has the largest stack frames, and a spawned thread the smallest stack.
    let tests = std::thread::spawn(|| {
        let (taps, mut verdicts) = ([Taps::from_be(0x43); 100], [false; 100]);
        are_primitive(&taps, &mut verdicts);
        assert!(is_primitive(taps[0]) && verdicts == [true; 100]);
        for degree in [32, 64, 100, 200, 300] {
            let search = starchain::Search::new(starchain::Tester::new(degree).unwrap());
            assert!(search.max_tap(12).start().unwrap().iter().next().is_some());
        }
        starchain::Lfsr128::seeded(taps[0], 0).unwrap().fill_bytes(&mut [0; 4096]);
    });
    tests.join().unwrap();
}
