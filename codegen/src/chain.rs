//! Addition chains that cannot be built invalid.

use std::collections::HashMap;

use num_bigint::BigUint;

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
}

/// An element of a [`Builder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element(usize);

/// A chain under construction. It only ever adds elements that it holds, and makes none twice.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    elements: Vec<(BigUint, Element, Element)>,
    by_value: HashMap<BigUint, Element>,
}

impl Builder {
    pub(crate) const ONE: Element = Element(0);

    pub(crate) fn new() -> Self {
        let one = BigUint::from(1u8);
        Self {
            elements: vec![(one.clone(), Self::ONE, Self::ONE)],
            by_value: HashMap::from([(one, Self::ONE)]),
        }
    }

    pub(crate) fn value(&self, element: Element) -> &BigUint {
        &self.elements[element.0].0
    }

    pub(crate) fn find(&self, value: &BigUint) -> Option<Element> {
        self.by_value.get(value).copied()
    }

    pub(crate) fn add(&mut self, a: Element, b: Element) -> Element {
        let sum = self.value(a) + self.value(b);
        *self.by_value.entry(sum).or_insert_with_key(|sum| {
            self.elements.push((sum.clone(), a, b));
            Element(self.elements.len() - 1)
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
