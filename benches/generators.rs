//! The MMLFG beside rand_xoshiro and rand_pcg, PulseField's lanes, and derivative seeding.

use std::hint::black_box;

use rand_core::{Rng, SeedableRng};
use rand_pcg::{Pcg64, Pcg64Mcg};
use rand_xoshiro::{Xoshiro256Plus, Xoshiro256PlusPlus};
use starchain::{Backend, Mmlfg, PulseFamily, Word, derivative};
use starchain_benches::{Contestant, race, timed};

const ROUNDS: usize = 200;
const BUFFER: usize = 1 << 16;
const REPEATS: usize = 8;

fn fill(name: &str, mut generator: impl Rng + 'static) -> Contestant<'static> {
    let mut buffer = vec![0; BUFFER];
    timed(name, REPEATS * BUFFER, move || {
        (0..REPEATS).for_each(|_| generator.fill_bytes(black_box(&mut buffer)));
    })
}

fn words(name: &str, mut generator: impl Rng + 'static) -> Contestant<'static> {
    timed(name, BUFFER, move || (0..BUFFER).for_each(|_| _ = black_box(generator.next_u64())))
}

fn family<W: Word + From<u8>>() -> PulseFamily<W> {
    PulseFamily::new(black_box(5), black_box(W::from(0x9b)), W::from(0)).unwrap()
}

fn lanes<W: Word + From<u8> + 'static, const N: usize>(backend: Backend) -> Contestant<'static> {
    let mut lanes = family::<W>().lanes::<N>().unwrap().with_backend(backend);
    let mut rows = vec![[W::from(0); N]; BUFFER / size_of::<[W; N]>()];
    let name = format!("{N} lanes of {}, {}", std::any::type_name::<W>(), backend.name());
    timed(&name, REPEATS * BUFFER, move || {
        (0..REPEATS).for_each(|_| lanes.fill(black_box(&mut rows)))
    })
}

macro_rules! peers {
    ($contest:ident) => {
        vec![
            $contest("rand_xoshiro Xoshiro256PlusPlus", Xoshiro256PlusPlus::seed_from_u64(1)),
            $contest("rand_xoshiro Xoshiro256Plus", Xoshiro256Plus::seed_from_u64(1)),
            $contest("rand_pcg Pcg64", Pcg64::seed_from_u64(1)),
            $contest("rand_pcg Pcg64Mcg", Pcg64Mcg::seed_from_u64(1)),
        ]
    };
}

fn main() {
    let mut fills = peers!(fill);
    fills.extend(Backend::available().map(|backend| {
        fill(&format!("Mmlfg, {}", backend.name()), Mmlfg::seed_from_u64(1).with_backend(backend))
    }));
    race("fill_bytes, 64 KiB", "byte", ROUNDS, fills);
    let mut singles = peers!(words);
    singles.push(words("Mmlfg", Mmlfg::seed_from_u64(1)));
    race("next_u64", "word", ROUNDS, singles);

    let fastest = Backend::detect();
    let mut pulses = vec![fill("one instance of u64", family::<u64>().next().unwrap())];
    pulses.extend(Backend::available().map(lanes::<u64, 16>));
    pulses.extend(
        [lanes::<u8, 128>, lanes::<u16, 64>, lanes::<u32, 32>, lanes::<u128, 8>]
            .map(|f| f(fastest)),
    );
    race("PulseField, 64 KiB", "byte", ROUNDS, pulses);

    let seeds = || (0..1000).for_each(|seed| _ = black_box(derivative(black_box(seed))));
    race("Seeding", "seed", ROUNDS, vec![timed("derivative", 1000, seeds)]);
}
