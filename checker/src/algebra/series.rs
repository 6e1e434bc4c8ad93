//! Hilbert series of monomial ideals.

use super::{Budget, Monomial};
use crate::verdict::{Result, within};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// A polynomial in q: the non-zero coefficient of each power.
type Numerator = BTreeMap<u64, BigInt>;

/// A polynomial times a power of 1 - q^w for each w. These factors are multiplied out only as far
/// as a sum or a comparison needs it, which keeps the polynomial short.
#[derive(Clone)]
pub struct Series {
    numerator: Numerator,
    exponents: BTreeMap<u64, i64>,
}

pub fn weight(m: &Monomial, weights: &[u64]) -> u64 {
    m.powers().map(|(x, e)| weights[x] * u64::from(e)).sum()
}

impl Series {
    fn constant(c: u32) -> Series {
        let numerator = (c > 0).then(|| (0, c.into())).into_iter().collect();
        let exponents = BTreeMap::new();
        Series {
            numerator,
            exponents,
        }
    }

    /// The series of the polynomial ring with these positive weights, modulo `leads`.
    pub fn of(budget: &Budget, leads: &[Monomial], weights: &[u64]) -> Result<Series> {
        if leads.iter().any(Monomial::is_one) {
            return Ok(Series::constant(0));
        }
        let mut series = numerator(budget, minimal(budget, leads.to_vec())?, weights)?;
        weights.iter().for_each(|&w| series.cut(w, -1));
        Ok(series)
    }

    /// Multiplies by a power of 1 - q^w, for a positive w.
    pub fn cut(&mut self, w: u64, exponent: i64) {
        *self.exponents.entry(w).or_default() += exponent;
    }

    /// Multiplies out the factors that the two do not share.
    fn align(&mut self, budget: &Budget, other: &mut Series) -> Result<()> {
        other.exponents.keys().for_each(|&w| self.cut(w, 0));
        for (&w, own) in &mut self.exponents {
            let others = other.exponents.entry(w).or_default();
            while own != others {
                let (exponent, f) = match own > others {
                    true => (&mut *own, &mut self.numerator),
                    false => (&mut *others, &mut other.numerator),
                };
                *exponent -= 1;
                add(budget, f, &f.clone(), w, &BigInt::from(-1))?;
            }
        }
        Ok(())
    }

    pub fn equals(&self, budget: &Budget, other: &Series) -> Result<bool> {
        let (mut left, mut right) = (self.clone(), other.clone());
        left.align(budget, &mut right)?;
        Ok(left.numerator == right.numerator)
    }

    /// The order of the pole at q = 1, which is the Krull dimension. The zero ring has none.
    pub fn dimension(&self, budget: &Budget) -> Result<Option<usize>> {
        let mut moments = self.numerator.clone();
        for dimension in (0..=-self.exponents.values().sum::<i64>()).rev() {
            if !moments.values().sum::<BigInt>().is_zero() {
                return Ok(Some(dimension as usize));
            }
            for (&power, coefficient) in &mut moments {
                *coefficient *= power;
                budget.integer(coefficient)?;
            }
        }
        Ok(None)
    }
}

/// Adds c q^shift g to f.
fn add(budget: &Budget, f: &mut Numerator, g: &Numerator, shift: u64, c: &BigInt) -> Result<()> {
    budget.terms(f.len())?;
    for (power, coefficient) in g {
        within(power + shift, 1 << 62, "exponent")?;
        let sum = f.entry(power + shift).or_default();
        *sum += c * coefficient;
        budget.integer(sum)?;
        if sum.is_zero() {
            f.remove(&(power + shift));
        }
    }
    Ok(())
}

fn product(budget: &Budget, f: &Numerator, g: &Numerator) -> Result<Numerator> {
    let mut result = Numerator::new();
    for (&power, c) in g {
        add(budget, &mut result, f, power, c)?;
    }
    Ok(result)
}

/// The minimal generators of a monomial ideal.
pub fn minimal(budget: &Budget, mut ideal: Vec<Monomial>) -> Result<Vec<Monomial>> {
    ideal.sort_by_cached_key(Monomial::total_degree);
    let (mut kept, mut masks): (Vec<Monomial>, Vec<u128>) = (Vec::new(), Vec::new());
    for m in ideal {
        let (mask, mut work) = (m.mask(), 100 + kept.len());
        let likely = (0..kept.len()).filter(|&i| masks[i] & !mask == 0);
        let is_multiple = likely
            .inspect(|_| work += m.size())
            .any(|i| kept[i].divides(&m));
        budget.spend(work)?;
        if !is_multiple {
            masks.push(mask);
            kept.push(m);
        }
    }
    Ok(kept)
}

/// The numerator for a minimally generated proper ideal I: the product over parts that share no
/// variable, where each part has N(I) = N(I + p) + q^weight(p) N(I : p) for a power p.
fn numerator(budget: &Budget, mut ideal: Vec<Monomial>, weights: &[u64]) -> Result<Series> {
    let (mut result, mut counts) = (Series::constant(1), vec![0_usize; weights.len()]);
    for x in ideal.iter().flat_map(Monomial::support) {
        counts[x] += 1;
    }
    let work = 100 + weights.len() + ideal.iter().map(Monomial::size).sum::<usize>();
    budget.spend(work)?;
    for alone in ideal.extract_if(.., |m| m.support().all(|x| counts[x] == 1)) {
        result.cut(weight(&alone, weights), 1);
    }
    while let Some(seed) = ideal.pop() {
        let mut reached = vec![false; weights.len()];
        let (mut part, mut seen) = (vec![seed], 0);
        while seen < part.len() {
            budget.spend(work)?;
            for x in part[seen..].iter().flat_map(Monomial::support) {
                reached[x] = true;
            }
            seen = part.len();
            part.extend(ideal.extract_if(.., |m| m.support().any(|x| reached[x])));
        }
        let variables = (0..weights.len()).filter(|&x| reached[x]);
        let x = variables.max_by_key(|&x| counts[x]);
        let factor = pivot(budget, part, x.expect("no generator is 1"), weights)?;
        result.numerator = product(budget, &result.numerator, &factor.numerator)?;
        factor
            .exponents
            .iter()
            .for_each(|(&w, &e)| result.cut(w, e));
    }
    Ok(result)
}

/// Splits at a power of x, a variable that two minimal generators share.
fn pivot(budget: &Budget, ideal: Vec<Monomial>, x: usize, weights: &[u64]) -> Result<Series> {
    let mut exponents: Vec<u32> = ideal.iter().map(|m| m.exponent(x)).collect();
    exponents.retain(|&e| e > 0);
    exponents.sort_unstable();
    // A pure power of x would have the greatest exponent, so this one lies outside the ideal.
    let power = Monomial::new([(x, exponents[(exponents.len() - 1) / 2])]);
    let colon = minimal(budget, ideal.iter().map(|m| m.over(&power)).collect())?;
    let (mut colon, shift) = (numerator(budget, colon, weights)?, weight(&power, weights));
    let mut sum: Vec<Monomial> = ideal.into_iter().filter(|m| !power.divides(m)).collect();
    sum.push(power);
    let mut result = numerator(budget, sum, weights)?;
    result.align(budget, &mut colon)?;
    add(
        budget,
        &mut result.numerator,
        &colon.numerator,
        shift,
        &1.into(),
    )?;
    Ok(result)
}
