//! Dense polynomials in one variable over a prime field, by increasing degree.

use super::field::{Field, Fp};
use super::random::Random;

fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    while f.pop_if(|c| *c == 0).is_some() {}
    f
}

/// The quotient and remainder by `g`, whose last coefficient is not zero.
pub(super) fn divide(k: Fp, mut f: Vec<u32>, g: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let degree = g.len() - 1;
    let inverse = k.inverse(&g[degree]);
    for i in (degree..f.len()).rev() {
        f[i] = k.mul(&f[i], &inverse);
        let factor = k.neg(&f[i]);
        for (a, b) in f[i - degree..i].iter_mut().zip(g) {
            *a = k.add(a, &k.mul(&factor, b));
        }
    }
    (f.split_off(degree.min(f.len())), trimmed(f))
}

/// The monic greatest common divisor.
pub(super) fn gcd(k: Fp, f: Vec<u32>, g: Vec<u32>) -> Vec<u32> {
    let (mut f, mut g) = (trimmed(f), trimmed(g));
    while !g.is_empty() {
        let rest = divide(k, f, &g).1;
        (f, g) = (g, rest);
    }
    let inverse = f.last().map_or(0, |c| k.inverse(c));
    f.iter().map(|c| k.mul(c, &inverse)).collect()
}

pub(super) fn times(k: Fp, f: &[u32], g: &[u32]) -> Vec<u32> {
    let mut sums = vec![0_u128; f.len() + g.len()];
    for (i, &a) in f.iter().enumerate() {
        for (sum, &b) in sums[i..].iter_mut().zip(g) {
            *sum += u128::from(u64::from(a) * u64::from(b));
        }
    }
    trimmed(
        sums.iter()
            .map(|sum| (sum % u128::from(k.0)) as u32)
            .collect(),
    )
}

pub(super) fn power(k: Fp, f: &[u32], n: u32, modulus: &[u32]) -> Vec<u32> {
    let product = |a: &[u32], b: &[u32]| divide(k, times(k, a, b), modulus).1;
    (0..u32::BITS - n.leading_zeros())
        .rev()
        .fold(vec![1], |result, bit| {
            let square = product(&result, &result);
            if n >> bit & 1 == 1 {
                product(&square, f)
            } else {
                square
            }
        })
}

/// `f` minus the `e`-th power of the variable.
fn minus_power(k: Fp, mut f: Vec<u32>, e: usize) -> Vec<u32> {
    f.resize(f.len().max(e + 1), 0);
    f[e] = k.add(&f[e], &(k.0 - 1));
    f
}

/// For each degree, the product of the irreducible factors of that degree, if `f` is square-free.
fn distinct_degrees(k: Fp, f: &[u32]) -> Option<Vec<(usize, Vec<u32>)>> {
    let derivative = (1..f.len()).map(|e| k.mul(&f[e], &k.integer(e as i64)));
    if gcd(k, f.to_vec(), derivative.collect()).len() != 1 {
        return None;
    }
    let (mut f, mut frobenius, mut parts) =
        (gcd(k, f.to_vec(), Vec::new()), vec![0, 1], Vec::new());
    let mut degree = 1;
    while 2 * degree < f.len() {
        frobenius = power(k, &frobenius, k.0, &f);
        let part = gcd(k, f.clone(), minus_power(k, frobenius.clone(), 1));
        if part.len() > 1 {
            f = divide(k, f, &part).0;
            parts.push((degree, part));
        }
        degree += 1;
    }
    parts.extend((f.len() > 1).then(|| (f.len() - 1, f)));
    Some(parts)
}

/// Cantor and Zassenhaus's splitting of a product of factors of one degree, for an odd prime.
fn equal_degrees(k: Fp, f: Vec<u32>, degree: usize, random: &mut Random) -> Vec<Vec<u32>> {
    let (mut pending, mut factors) = (vec![f], Vec::new());
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let start: Vec<_> = (0..2 * degree)
            .map(|_| random.below(k.0 as usize) as u32)
            .collect();
        let norm = (1..degree).fold(start.clone(), |norm, _| {
            times(k, &power(k, &norm, k.0, &f), &start)
        });
        let part = gcd(
            k,
            f.clone(),
            minus_power(k, power(k, &norm, k.0 / 2, &f), 0),
        );
        pending.extend([divide(k, f, &part).0, part]);
    }
    factors
}

/// The monic irreducible factors for an odd prime, or `None` if `f` is not square-free.
pub(super) fn factors(k: Fp, f: &[u32], random: &mut Random) -> Option<Vec<Vec<u32>>> {
    let parts = distinct_degrees(k, f)?.into_iter();
    Some(
        parts
            .flat_map(|(degree, part)| equal_degrees(k, part, degree, random))
            .collect(),
    )
}

/// The degrees of the irreducible factors in increasing order, or `None` if `f` is not square-free.
pub fn factor_degrees(k: Fp, f: &[u32]) -> Option<Vec<usize>> {
    let parts = distinct_degrees(k, f)?.into_iter();
    Some(
        parts
            .flat_map(|(degree, part)| vec![degree; (part.len() - 1) / degree])
            .collect(),
    )
}

/// The distinct roots in increasing order. The zero polynomial gives none.
pub fn roots(k: Fp, f: &[u32], random: &mut Random) -> Vec<u32> {
    let f = trimmed(f.to_vec());
    if f.len() < 2 {
        return Vec::new();
    }
    if k.0 == 2 {
        return (0..2)
            .filter(|&a| divide(k, f.clone(), &[a, 1]).1.is_empty())
            .collect();
    }
    let split = gcd(k, minus_power(k, power(k, &[0, 1], k.0, &f), 1), f);
    let mut roots: Vec<_> = equal_degrees(k, split, 1, random)
        .iter()
        .map(|g| k.neg(&g[0]))
        .collect();
    roots.sort_unstable();
    roots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_those_found_by_trial() {
        let random = &mut Random(4);
        for round in 0..200 {
            let k = Fp([2, 3, 7, 31][round % 4]);
            let mut f: Vec<_> = (0..random.below(9))
                .map(|_| random.below(k.0 as usize) as u32)
                .collect();
            f.push(1);
            let value = |a: &u32| f.iter().rev().fold(0, |sum, c| (sum * a + c) % k.0);
            assert_eq!(
                roots(k, &f, random),
                (0..k.0).filter(|a| value(a) == 0).collect::<Vec<_>>()
            );
        }
    }

    #[test]
    fn counts_the_irreducible_quartics() {
        let quartics = (0..81).map(|n| [n % 3, n / 3 % 3, n / 9 % 3, n / 27, 1]);
        assert_eq!(
            quartics
                .filter(|f| factor_degrees(Fp(3), f) == Some(vec![4]))
                .count(),
            18
        );
        assert_eq!(factor_degrees(Fp(3), &[2, 0, 0, 0, 1]), Some(vec![1, 1, 2]));
        assert_eq!(factor_degrees(Fp(3), &[1, 2, 1]), None);
    }
}
