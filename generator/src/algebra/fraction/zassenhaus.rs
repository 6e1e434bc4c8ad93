//! Factors in one variable, from factors modulo primes.

use super::polynomial::IntegerPoly;
use crate::algebra::echelon::Echelon;
use crate::algebra::field::{Field, Fp};
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use crate::algebra::random::{Random, salt};
use crate::algebra::univariate;

const PRIMES: [u32; 8] = [
    1000003, 1000033, 1000037, 1000039, 1000081, 1000099, 1000117, 1000121,
];

/// The most modular factors whose subsets are all tried. Past it, only single ones are.
const SUBSETS: usize = 12;

impl IntegerPoly {
    /// The residue as a polynomial in `x`, at fixed values of the rest, if it keeps its degree.
    fn residue(&self, k: Fp, x: usize) -> Option<Vec<u32>> {
        let point = |y: usize| {
            if y == x {
                1
            } else {
                (salt(y as u64 + u64::from(k.0)) % u64::from(k.0)) as u32
            }
        };
        let mut f = vec![0; self.degrees().exponent(x) as usize + 1];
        for ((m, _), value) in self.0.iter().zip(self.term_values(k, point)) {
            let c = &mut f[m.exponent(x) as usize];
            *c = k.add(c, &value);
        }
        (f.last() != Some(&0)).then_some(f)
    }

    /// False if the degrees of modular factors show that only one factor holds `x`.
    pub fn may_split(&self, x: usize) -> bool {
        let degree = self.degrees().exponent(x) as usize;
        let mut possible: Vec<_> = (1..degree).collect();
        for k in PRIMES.map(Fp) {
            let Some(degrees) = self
                .residue(k, x)
                .and_then(|f| univariate::factor_degrees(k, &f))
            else {
                continue;
            };
            let mut sums: Vec<_> = (0..=degree).map(|d| d == 0).collect();
            for d in degrees {
                (d..=degree).rev().for_each(|e| sums[e] |= sums[e - d]);
            }
            possible.retain(|&d| sums[d]);
            if possible.is_empty() {
                return false;
            }
        }
        true
    }

    /// A positive proper factor of a square-free, primitive polynomial in `x` alone.
    pub fn univariate_factor(&self, x: usize) -> Option<IntegerPoly> {
        let modular = |k: Fp| {
            Some((
                k,
                univariate::factors(k, &self.residue(k, x)?, &mut Random(0))?,
            ))
        };
        let (k, factors) = PRIMES
            .map(Fp)
            .into_iter()
            .filter_map(modular)
            .take(3)
            .min_by_key(|found| found.1.len())?;
        let mut f = vec![Integer::ZERO; self.degrees().exponent(x) as usize + 1];
        for (m, c) in &self.0 {
            f[m.exponent(x) as usize] = c.clone();
        }
        // Mignotte's bound, for a factor that is scaled to the same leading coefficient.
        let steps = (self.height() + 2 * f.len() as u64) / u64::from(k.0.ilog2()) + 1;
        let modulus = (0..steps).fold(Integer::ONE, |n, _| &n * &Integer::Small(k.0.into()));
        let sparse = |g: Vec<Integer>| {
            IntegerPoly::new((0..).zip(g).map(|(e, c)| (Monomial::new([(x, e)]), c)))
        };
        let lifted: Vec<_> = factors
            .iter()
            .map(|g| lift(k, &f, g, steps).map(sparse))
            .collect::<Option<_>>()?;
        let n = lifted.len();
        let subsets: Vec<Vec<usize>> = match n {
            0..=1 => return None,
            2..=SUBSETS => (1..1 << (n - 1))
                .map(|set| (0..n).filter(|i| set >> i & 1 == 1).collect())
                .collect(),
            _ => (0..n).map(|i| vec![i]).collect(),
        };
        let times = |g: IntegerPoly, &i: &usize| {
            IntegerPoly::new(
                g.times(&lifted[i])
                    .0
                    .into_iter()
                    .map(|(m, c)| (m, c.nearest(&modulus).1)),
            )
        };
        let lead = self.leading_in(x).1;
        let mut candidates = subsets
            .iter()
            .map(|set| set.iter().fold(lead.clone(), times).primitive());
        candidates.find(|g| self.divided(g).is_some())
    }
}

/// Hensel's lift of a simple monic factor of `f` to the modulus p^steps.
fn lift(k: Fp, f: &[Integer], factor: &[u32], steps: u64) -> Option<Vec<Integer>> {
    let degree = factor.len() - 1;
    let mut multiple = univariate::divide(k, f.iter().map(|c| c.modulo(k)).collect(), factor).0;
    let mut multiples = Echelon::new(k);
    for _ in 0..degree {
        multiple = univariate::divide(k, multiple, factor).1;
        multiples.insert(multiple.iter().copied().enumerate().collect());
        multiple.insert(0, 0);
    }
    let prime = Integer::Small(k.0.into());
    let mut lifted: Vec<_> = factor.iter().map(|&c| Integer::Small(c.into())).collect();
    let mut modulus = prime.clone();
    for _ in 1..steps {
        let (next, mut rest) = (&modulus * &prime, f.to_vec());
        while rest.len() > degree {
            let top = -&rest.pop()?.nearest(&next).1;
            for (a, b) in rest.iter_mut().rev().zip(lifted[..degree].iter().rev()) {
                a.add_product(&top, b);
            }
        }
        let error = rest.iter().map(|c| (c / &modulus).modulo(k));
        for (i, digit) in multiples.express(error.enumerate().collect())? {
            lifted[i].add_product(&Integer::Small(digit.into()), &modulus);
        }
        modulus = next;
    }
    Some(lifted)
}
