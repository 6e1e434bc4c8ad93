//! Sparse monomials.

use super::*;

/// Powers with positive exponents, by increasing variable. The derived order is the lexicographic
/// one, in which variable 0 counts most.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(Vec<u64>);

/// A power as one word: the complement of its variable, and then its exponent.
fn pack((x, e): (usize, u32)) -> u64 {
    u64::from(!(x as u32)) << 32 | u64::from(e)
}

fn unpack(word: u64) -> (usize, u32) {
    ((!word >> 32) as usize, word as u32)
}

impl Monomial {
    /// The product of powers of distinct variables.
    pub fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Monomial {
        let mut words = Vec::from_iter(powers.into_iter().filter(|&(_, e)| e > 0).map(pack));
        words.sort_unstable_by_key(|&word| unpack(word));
        words.dedup_by_key(|word| unpack(*word).0);
        Monomial(words)
    }

    pub fn variable(x: usize) -> Monomial {
        Monomial(vec![pack((x, 1))])
    }

    /// Reads powers of the variables below `count`.
    pub fn read(powers: &[(u32, u32)], count: usize) -> Result<Monomial> {
        let powers = powers.iter().map(|&(x, e)| (x as usize, e));
        let monomial = Monomial::new(powers.clone());
        require!(monomial.powers().eq(powers), "a monomial is not canonical");
        let known = monomial.support().all(|x| x < count);
        require!(known, "a monomial has an unknown variable or parameter");
        Ok(monomial)
    }

    pub fn powers(&self) -> impl ExactSizeIterator<Item = (usize, u32)> {
        self.0.iter().copied().map(unpack)
    }

    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.powers().map(|(x, _)| x)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn exponent(&self, x: usize) -> u32 {
        let place = self.0.binary_search_by_key(&x, |&word| unpack(word).0);
        place.map_or(0, |place| unpack(self.0[place]).1)
    }

    pub fn total_degree(&self) -> u64 {
        self.powers().map(|(_, e)| u64::from(e)).sum()
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        let mut words = [&self.0[..], &other.0[..]].concat();
        // The stable sort merges two runs in linear time.
        words.sort_by_key(|&word| unpack(word).0);
        words.dedup_by(|next, kept| {
            let ((x, e), (y, f)) = (unpack(*kept), unpack(*next));
            *kept = pack((x, if x == y { e + f } else { e }));
            x == y
        });
        Monomial(words)
    }

    /// The quotient by the greatest common divisor.
    pub fn over(&self, other: &Monomial) -> Monomial {
        let lower = |(x, e): (usize, u32)| (x, e.saturating_sub(other.exponent(x)));
        Monomial::new(self.powers().map(lower))
    }

    /// The work of a look at each variable.
    pub fn size(&self) -> usize {
        10 + 5 * self.0.len()
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        self.powers().all(|(x, e)| e <= other.exponent(x))
    }

    /// The mask of a divisor is a subset of the mask of its multiple.
    pub fn mask(&self) -> u128 {
        self.support().fold(0, |mask, x| mask | 1 << (x % 128))
    }

    /// Renames the variables injectively, and sets to 1 those that get no name.
    pub fn rename(&self, name: impl Fn(usize) -> Option<usize>) -> Monomial {
        Monomial::new(self.powers().filter_map(|(x, e)| Some((name(x)?, e))))
    }
}
