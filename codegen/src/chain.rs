//! Addition chains that cannot be built invalid.

use std::collections::HashMap;

use num_bigint::BigUint;

/// The most targets that a chain may have.
pub(crate) const MAX_TARGETS: usize = 256;

/// An addition chain: it starts at 1, and each later element is the sum of two earlier ones.
///
/// The elements ascend, so none repeats, and every one leads to a target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    elements: Vec<BigUint>,
    steps: Vec<(usize, usize)>,
    targets: Vec<usize>,
}

impl Chain {
    /// The number of steps that double an element.
    pub fn squarings(&self) -> usize {
        self.steps.iter().filter(|(a, b)| a == b).count()
    }

    /// The number of steps that add two different elements.
    pub fn multiplications(&self) -> usize {
        self.steps.len() - self.squarings()
    }

    /// Step `i` makes element `i + 1` from the elements at these two positions, the larger first.
    pub fn steps(&self) -> &[(usize, usize)] {
        &self.steps
    }

    /// The position of each target, in the order asked for, repeats included.
    pub fn targets(&self) -> &[usize] {
        &self.targets
    }

    pub(crate) fn values(&self) -> &[BigUint] {
        &self.elements
    }

    /// The same elements made by other `steps`, without those that no longer lead to a target.
    pub(crate) fn rewired(self, steps: &[(usize, usize)]) -> Self {
        let elements = &self.elements;
        let mut sums = steps.iter().zip(&elements[1..]);
        assert!(sums.all(|(&(a, b), sum)| &elements[a] + &elements[b] == *sum), "a step is no sum");
        let pairs = [(0, 0)].iter().chain(steps);
        let entry = |(value, &(a, b))| (value, Element(a), Element(b));
        let targets: Vec<Element> = self.targets.into_iter().map(Element).collect();
        let elements = self.elements.into_iter().zip(pairs).map(entry).collect();
        Builder { elements, prints: Vec::new(), by_print: HashMap::new() }.finish(&targets)
    }
}

/// A number modulo a prime. It stands in for a long number as a key, and follows its sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    pub(crate) const ONE: Self = Self(1);
    /// Far from any power of two, so that numbers with few runs of ones do not collide.
    const PRIME: u64 = 0x5a82_7999_fcef_3259;

    fn of(value: &BigUint) -> Self {
        let step = |high: u128, limb| (high << 64 | u128::from(limb)) % u128::from(Self::PRIME);
        Self(value.iter_u64_digits().rev().fold(0, step) as u64)
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % Self::PRIME)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        self.plus(Self(Self::PRIME - other.0))
    }
}

/// An element of a [`Builder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element(usize);

/// A chain under construction. It only ever adds elements that it holds, and makes none twice.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    elements: Vec<(BigUint, Element, Element)>,
    prints: Vec<Fingerprint>,
    /// An element whose fingerprint is taken stands under the next free one.
    by_print: HashMap<Fingerprint, Element>,
}

impl Builder {
    pub(crate) const ONE: Element = Element(0);

    pub(crate) fn new() -> Self {
        Self {
            elements: vec![(BigUint::from(1u8), Self::ONE, Self::ONE)],
            prints: vec![Fingerprint::ONE],
            by_print: HashMap::from([(Fingerprint::ONE, Self::ONE)]),
        }
    }

    pub(crate) fn value(&self, element: Element) -> &BigUint {
        &self.elements[element.0].0
    }

    pub(crate) fn find(&self, value: &BigUint) -> Option<Element> {
        self.probe(value, Fingerprint::of(value)).ok()
    }

    /// The element with this value, or else the free key for it.
    fn probe(&self, value: &BigUint, mut key: Fingerprint) -> Result<Element, Fingerprint> {
        loop {
            match self.by_print.get(&key) {
                Some(&element) if self.value(element) == value => return Ok(element),
                Some(_) => key = key.plus(Fingerprint::ONE),
                None => return Err(key),
            }
        }
    }

    pub(crate) fn add(&mut self, a: Element, b: Element) -> Element {
        let sum = self.value(a) + self.value(b);
        let print = self.prints[a.0].plus(self.prints[b.0]);
        self.probe(&sum, print).unwrap_or_else(|key| {
            let element = Element(self.elements.len());
            self.elements.push((sum, a, b));
            self.prints.push(print);
            self.by_print.insert(key, element);
            element
        })
    }

    /// Doubles `a` `times` times.
    pub(crate) fn shift(&mut self, a: Element, times: u64) -> Element {
        (0..times).fold(a, |a, _| self.add(a, a))
    }

    /// Appends `chain` scaled by `base`, and returns `base` times its last element.
    pub(crate) fn concatenate(&mut self, base: Element, chain: &Chain) -> Element {
        let mut scaled = vec![base];
        for &(a, b) in chain.steps() {
            scaled.push(self.add(scaled[a], scaled[b]));
        }
        scaled[chain.steps().len()]
    }

    /// Horner's rule: the sum of `element` 2^`shift` over `terms`, whose shifts descend.
    pub(crate) fn horner(&mut self, terms: impl IntoIterator<Item = (Element, u64)>) -> Element {
        let sum = terms.into_iter().reduce(|(sum, above), (term, shift)| {
            let sum = self.shift(sum, above - shift);
            (self.add(sum, term), shift)
        });
        let (sum, shift) = sum.expect("a positive number has a term");
        self.shift(sum, shift)
    }

    /// The element for a value that the caller has already added.
    pub(crate) fn held(&self, value: &BigUint) -> Element {
        self.find(value).expect("the value was added earlier")
    }

    /// As [`finish`](Self::finish), for values that the caller has already added.
    pub(crate) fn finish_at(self, targets: &[BigUint]) -> Chain {
        let targets: Vec<Element> = targets.iter().map(|target| self.held(target)).collect();
        self.finish(&targets)
    }

    /// The chain of those elements that lead to `targets`.
    pub(crate) fn finish(mut self, targets: &[Element]) -> Chain {
        let mut used = vec![false; self.elements.len()];
        for element in targets.iter().chain([&Self::ONE]) {
            used[element.0] = true;
        }
        for (i, (_, a, b)) in self.elements.iter().enumerate().rev() {
            if used[i] {
                (used[a.0], used[b.0]) = (true, true);
            }
        }
        let mut order: Vec<usize> = (0..used.len()).filter(|&i| used[i]).collect();
        order.sort_by_key(|&i| &self.elements[i].0);
        let mut position = vec![0; used.len()];
        for (at, &i) in order.iter().enumerate() {
            position[i] = at;
        }
        let step = |&i: &usize| {
            let (_, a, b) = self.elements[i];
            let (a, b) = (position[a.0], position[b.0]);
            (a.max(b), a.min(b))
        };
        Chain {
            steps: order[1..].iter().map(step).collect(),
            targets: targets.iter().map(|target| position[target.0]).collect(),
            elements: order.iter().map(|&i| std::mem::take(&mut self.elements[i].0)).collect(),
        }
    }
}
