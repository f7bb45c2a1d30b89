//! The study against the paper's listings, run one input at a time.

use starchain::study::{Inputs, Rotation, Study, StudyError, Tally, Width};
use starchain::{Backend, derivative};

fn listing(width: Width, rotation: Rotation, primes: &[u64], input: u64) -> u64 {
    let rotate = |product: u64, offset: u32| match width {
        Width::Bits64 => product.rotate_left(offset),
        Width::Bits32 => (product as u32).rotate_left(offset).into(),
        _ => product << offset | product >> (32 - offset),
    };
    let product = (0..bits(width)).fold(1u64, |product, i| {
        let prime = primes[2 * i as usize + (input >> i & 1) as usize];
        match rotation {
            Rotation::Fixed(offset) => rotate(product.wrapping_mul(prime), offset),
            Rotation::After => rotate(product.wrapping_mul(prime), i),
            Rotation::Before => rotate(product, i).wrapping_mul(prime),
            _ => product.wrapping_mul(prime),
        }
    });
    product & u64::MAX >> (64 - bits(width))
}

fn bits(width: Width) -> u32 {
    if width == Width::Bits64 { 64 } else { 32 }
}

fn primes() -> Vec<u64> {
    (2..).filter(|n| (2..*n).all(|d| n % d != 0)).take(128).collect()
}

/// Every word with at most `flips` of its lowest `bits` bits set.
fn masks(bits: u32, flips: u32) -> Vec<u64> {
    let with_top = |top| masks(top, flips - 1).into_iter().map(move |mask| mask | 1 << top);
    (0..if flips > 0 { bits } else { 0 }).flat_map(with_top).chain([0]).collect()
}

fn patterns(bits: u32, flips: u32) -> impl Iterator<Item = u64> {
    let bases = [0x00, 0x55, 0x33, 0x11].map(|byte| u64::from_le_bytes([byte; 8]));
    masks(bits, flips)
        .into_iter()
        .flat_map(move |mask| bases.map(|base| base ^ mask))
        .flat_map(|x| [x, !x])
}

fn assert_counts(tally: &Tally, bits: u32, outputs: &[u64], case: &str) {
    let count =
        |wanted: &dyn Fn(u64) -> bool| outputs.iter().filter(|&&x| wanted(x)).count() as u64;
    let weights: Vec<u64> = (0..=bits).map(|k| count(&|x| x.count_ones() == k)).collect();
    let positions: Vec<u64> = (0..bits).map(|i| count(&|x| x >> i & 1 == 1)).collect();
    assert_eq!((tally.by_weight(), tally.by_position()), (&weights[..], &positions[..]), "{case}");
}

#[test]
fn every_variant_on_every_back_end() {
    use Rotation::{After, Before, Fixed};
    let primes = primes();
    for width in [Width::Bits64, Width::Bits32AsPrinted, Width::Bits32] {
        for rotation in [Rotation::None, Fixed(0), Fixed(13), Fixed(31), After, Before] {
            for flips in 0..=if bits(width) == 64 { 2 } else { 3 } {
                let inputs = patterns(bits(width), flips);
                let outputs: Vec<u64> =
                    inputs.map(|x| listing(width, rotation, &primes, x)).collect();
                let study = Study::new(width, rotation, Inputs::Patterns { flips }).unwrap();
                let (tally, case) = (study.run(), format!("{width:?} {rotation:?} {flips}"));
                assert_counts(&tally, bits(width), &outputs, &case);
                for backend in Backend::available() {
                    assert_eq!(study.clone().with_backend(backend).run(), tally, "{case}");
                }
            }
        }
    }
}

#[test]
fn the_final_variant_is_the_derivative_and_parts_add_up() {
    let study = Study::new(Width::Bits64, Rotation::Before, Inputs::Patterns { flips: 2 }).unwrap();
    let [left, right] = study.split().unwrap();
    let outputs: Vec<u64> = patterns(64, 2).map(derivative).collect();
    assert_counts(&(left.run() + right.run()), 64, &outputs, "halves");
    assert!((left.run().ideal_shares().sum::<f64>() - 1.0).abs() < 1e-12);
}

#[test]
fn a_part_of_the_whole_range_is_the_inputs_with_its_low_bits() {
    let (width, rotation, primes) = (Width::Bits32AsPrinted, Rotation::After, primes());
    let whole = Study::new(width, rotation, Inputs::All).unwrap();
    assert_eq!(whole.samples(), 1 << 32);
    let low: u64 = 0x5_a3c8;
    let part =
        (3..20).fold(whole, |part, i| part.split().unwrap()[(low >> i & 1) as usize].clone());
    let inputs = (0..1 << 12).flat_map(|high| (0..8).map(move |lane| high << 20 | low | lane));
    let outputs: Vec<u64> = inputs.map(|x| listing(width, rotation, &primes, x)).collect();
    assert_counts(&part.run(), 32, &outputs, "part");
}

#[test]
fn sample_counts_and_refusals() {
    let samples =
        |width, rotation, inputs| Study::new(width, rotation, inputs).map(|s| s.samples());
    let (none, flips) = (Rotation::None, |flips| Inputs::Patterns { flips });
    assert_eq!(samples(Width::Bits32, none, flips(6)), Ok(9_192_136));
    assert_eq!(samples(Width::Bits64, none, flips(6)), Ok(666_224_008));
    assert_eq!(samples(Width::Bits32, none, flips(32)), Ok(8 << 32));
    assert_eq!(
        samples(Width::Bits32, none, flips(33)),
        Err(StudyError::Flips { flips: 33, width: 32 })
    );
    for inputs in [flips(9), flips(64), Inputs::All] {
        assert_eq!(samples(Width::Bits64, none, inputs), Err(StudyError::TooManyInputs));
    }
    let refusal = StudyError::Offset { offset: 32, width: 32 };
    assert_eq!(samples(Width::Bits32, Rotation::Fixed(32), flips(0)), Err(refusal));
}
