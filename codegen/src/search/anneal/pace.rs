//! Where a walk's present parse has its terms, by which the parse of a neighbour is given up early.
//!
//! A neighbour differs in an entry or two, so from any position on it needs about as many terms as
//! the present parse does. Once it has fewer left than that, it all but never ends within its limit.
//!
//! Say the present parse has terms at bits 0, 9, 20 and 31 below its leading one. A neighbour that is
//! at bit 10 can expect three more additions: one there, one near 20 and one near 31.

use super::dictionary::{Dictionary, Term};

#[derive(Clone, Default)]
pub(super) struct Pace {
    /// The positions of all terms but the leading one, ascending. With none, it stops no parse.
    positions: Vec<u32>,
    /// A term counts as passed once a parse is within so many bits of it. A wider margin saves less
    /// work, and a narrower one loses good moves.
    margin: u32,
}

impl Pace {
    pub(super) fn new(margin: u32) -> Self {
        Self { positions: Vec::new(), margin }
    }

    pub(super) fn set(&mut self, dictionary: &Dictionary, parse: &[Term]) {
        let position = |term: &Term| term.shift + dictionary.entries[term.entry].value.odd().zeros;
        self.positions.clear();
        self.positions.extend(parse[1..].iter().rev().map(position));
        self.positions.sort_unstable();
    }

    /// The terms that a leading entry which begins at `horizon` does not replace.
    pub(super) fn below(&self, horizon: u32) -> Ahead<'_> {
        let count = self.positions.partition_point(|&position| position < horizon);
        Ahead { positions: &self.positions[..count], margin: self.margin }
    }
}

/// The terms that a parse has not passed yet.
pub(super) struct Ahead<'a> {
    positions: &'a [u32],
    margin: u32,
}

impl Ahead<'_> {
    /// The additions to expect of a parse whose furthest rest is at `front`.
    #[inline]
    pub(super) fn additions_from(&mut self, front: u32) -> u64 {
        while let [next, later @ ..] = self.positions
            && *next <= front + self.margin
        {
            self.positions = later;
        }
        // The rest at the front takes one of its own.
        self.positions.len() as u64 + u64::from(!self.positions.is_empty())
    }
}
