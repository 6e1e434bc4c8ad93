//! Variables that a Gröbner basis shows to be no zero divisors, with no further work.

use super::field::Field;
use super::groebner::{Basis, IsUnit, Reducer};
use super::monomial::Monomial;
use super::poly::Poly;
use crate::tuning::LONG_MONOMIAL;

/// The two monomials of a binomial, if one is in far more variables. As a leader, that one would
/// give an element of the basis for each subset of them.
pub fn short_and_long<'a>(m: &'a Monomial, n: &'a Monomial) -> Option<[&'a Monomial; 2]> {
    let is_short = |[m, n]: &[&Monomial; 2]| m.powers().len() + LONG_MONOMIAL < n.powers().len();
    [[m, n], [n, m]].into_iter().find(is_short)
}

/// For each variable, how many of the polynomials have it in a term that is long beside another.
pub fn in_long_terms<'a, E: Clone + 'a>(
    polynomials: impl IntoIterator<Item = &'a Poly<E>>,
    count: usize,
) -> Vec<usize> {
    let mut counts = vec![0; count];
    for f in polynomials {
        let length = |m: &&Monomial| m.powers().len();
        let ends = (f.monomials().min_by_key(length)).zip(f.monomials().max_by_key(length));
        if let Some([_, long]) = ends.and_then(|(m, n)| short_and_long(m, n)) {
            long.support().for_each(|x| counts[x] += 1);
        }
    }
    counts
}

/// A variable that divides no leader is no zero divisor. Nor is one that divides a product of such.
pub struct Regularity {
    /// How many leaders each variable divides.
    leaders: Vec<usize>,
    /// Monomials that differ by a unit in the quotient.
    associates: Vec<[Monomial; 2]>,
}

impl Regularity {
    /// Looks for binomials among the reduced forms of the elements that `is_likely` takes.
    pub fn of<K: Field>(
        basis: &Basis<K>,
        is_likely: impl Fn(usize) -> bool,
        is_unit: IsUnit<K::E>,
    ) -> Regularity {
        let mut leaders = vec![0; basis.order().len()];
        let (mut reducer, mut associates) = (Reducer::default(), Vec::new());
        for index in basis.minimal() {
            let lead = basis.lead(index);
            lead.support().for_each(|x| leaders[x] += 1);
            if basis.terms(index) > 1
                && is_likely(index)
                && let [(m, a), (n, b)] = &basis.reduced(index, &mut reducer).0[..]
                && is_unit(a)
                && is_unit(b)
            {
                associates.push([m.clone(), n.clone()]);
            }
        }
        Regularity {
            leaders,
            associates,
        }
    }

    pub fn is_leading(&self, x: usize) -> bool {
        self.leaders[x] > 0
    }

    /// Whether each variable is shown to be no zero divisor, given that the `known` ones are none.
    fn given(&self, known: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_regular: Vec<bool> = self.leaders.iter().map(|&count| count == 0).collect();
        known.into_iter().for_each(|x| is_regular[x] = true);
        self.closure(is_regular)
    }

    /// The variables that are units once these are.
    pub fn units(&self, inverted: &[usize]) -> Vec<usize> {
        let all = 0..self.leaders.len();
        let is_unit = self.closure(all.clone().map(|x| inverted.contains(&x)).collect());
        all.filter(|&x| is_unit[x]).collect()
    }

    /// Marks each variable that divides a product of marked ones.
    fn closure(&self, mut is_marked: Vec<bool>) -> Vec<bool> {
        let (mut open, mut count) = (Vec::from_iter(&self.associates), usize::MAX);
        while std::mem::replace(&mut count, open.len()) > open.len() {
            open.retain(|pair| {
                let applies = pair.iter().any(|m| m.support().all(|x| is_marked[x]));
                for x in pair.iter().filter(|_| applies).flat_map(Monomial::support) {
                    is_marked[x] = true;
                }
                !applies
            });
        }
        is_marked
    }

    /// Few variables that, with the `known` ones, show the `wanted` ones to be no zero divisors.
    pub fn enough(&self, known: &[usize], wanted: &[usize]) -> Vec<usize> {
        let (mut chosen, mut open) = (known.to_vec(), wanted.to_vec());
        while let Some(x) = self.next(&chosen, &mut open) {
            chosen.push(x);
        }
        // A later choice may settle an earlier one.
        for index in (known.len()..chosen.len()).rev().skip(1) {
            let x = chosen.remove(index);
            if !self.given(chosen.iter().copied())[x] {
                chosen.insert(index, x);
            }
        }
        chosen.split_off(known.len())
    }

    /// Drops from `open` what follows from `known`, and picks the variable that would settle most
    /// of the rest. One that divides few leaders disturbs the basis least.
    pub fn next(&self, known: &[usize], open: &mut Vec<usize>) -> Option<usize> {
        let is_regular = self.given(known.iter().copied());
        open.retain(|&x| !is_regular[x]);
        let uncovers_a_long_monomial = |x: usize| {
            let mut uneven = self
                .associates
                .iter()
                .filter_map(|[m, n]| short_and_long(m, n));
            uneven.any(|[short, _]| short.exponent(x) > 0)
        };
        let cost = |&x: &usize| {
            let is_regular = self.given(known.iter().copied().chain([x]));
            let left = open.iter().filter(|&&y| !is_regular[y]).count();
            (uncovers_a_long_monomial(x), left, self.leaders[x])
        };
        open.iter().copied().min_by_key(cost)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{field::Fp, groebner::Space};

    #[test]
    fn two_binomials_of_the_twisted_cubic_have_a_line_as_well() {
        let (k, weights) = (Fp::below(1 << 20), vec![1; 4]);
        let binomial = |m: [usize; 2], n: [usize; 2]| {
            let [m, n] = [m, n].map(|it| Poly::monomial(&k, Monomial::product(&it)));
            m.minus(&k, &n)
        };
        let keys = weights.clone();
        let mut basis = Basis::new(&k, &Space { weights, keys }, &[0, 1, 2, 3]);
        basis.append(&binomial([0, 2], [1, 1]));
        basis.append(&binomial([1, 3], [2, 2]));
        let regularity = Regularity::of(&basis, |_| true, &|_| true);
        // On the line only the variables 0 and 3 are not zero.
        assert_eq!(regularity.units(&[0, 3]), [0, 3]);
        assert_eq!(regularity.units(&[1]), [0, 1, 2, 3]);
    }

    #[test]
    fn a_choice_that_a_later_one_settles_is_dropped() {
        // Variable 1 uncovers a long monomial, and so is chosen last. But it settles all others.
        let regularity = Regularity {
            leaders: vec![1; 7],
            associates: vec![[
                Monomial::variable(1),
                Monomial::product(&[0, 2, 3, 4, 5, 6]),
            ]],
        };
        assert_eq!(regularity.next(&[], &mut vec![0, 1]), Some(0));
        assert_eq!(regularity.enough(&[], &[0, 1]), [1]);
        assert_eq!(regularity.enough(&[2], &[0, 2, 3]), [0, 3]);
    }
}
