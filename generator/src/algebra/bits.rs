//! Sets of small numbers, in arrays of words whose length is best known at compile time.

use std::hash::Hash;

pub trait Bits: AsRef<[u64]> + AsMut<[u64]> + Clone + Hash + Ord + Send + Sync {
    #[inline]
    fn combine(&self, other: &Self, op: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        for (a, b) in result.as_mut().iter_mut().zip(other.as_ref()) {
            *a = op(*a, *b);
        }
        result
    }

    #[inline]
    fn any(&self, other: &Self, op: impl Fn(u64, u64) -> u64) -> bool {
        self.as_ref()
            .iter()
            .zip(other.as_ref())
            .any(|(a, b)| op(*a, *b) != 0)
    }

    #[inline]
    fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    #[inline]
    fn common(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        self.any(other, |a, b| a & b)
    }

    #[inline]
    fn within(&self, other: &Self) -> bool {
        !self.any(other, |a, b| a & !b)
    }

    #[inline]
    fn has(&self, i: usize) -> bool {
        self.as_ref()[i / 64] >> (i % 64) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, i: usize) {
        self.as_mut()[i / 64] |= 1 << (i % 64);
    }

    #[inline]
    fn count(&self) -> u32 {
        self.as_ref().iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    fn each(&self, mut visit: impl FnMut(usize)) {
        for (i, mut word) in self.as_ref().iter().copied().enumerate() {
            while word != 0 {
                visit(64 * i + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

impl<const N: usize> Bits for [u64; N] {}
impl Bits for Vec<u64> {}
