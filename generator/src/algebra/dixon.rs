//! Dixon's p-adic solution of a square system over the integers.

use super::echelon::Echelon;
use super::field::Fp;
use super::integer::Integer;

type Column = Vec<(usize, Integer)>;

/// Numerators and a common denominator. The columns must be a basis modulo the prime.
pub fn solve(k: Fp, columns: &[Column], target: &[Integer]) -> Option<(Vec<Integer>, Integer)> {
    let mut span = Echelon::new(k);
    for column in columns {
        span.insert(column.iter().map(|(i, c)| (*i, c.modulo(k))).collect());
    }
    let subtract = |rest: &mut [Integer], j: usize, factor: &Integer| {
        let opposite = -factor;
        for (i, c) in &columns[j] {
            rest[*i].add_product(&opposite, c);
        }
    };
    let prime = Integer::Small(k.0.into());
    let (mut rest, mut lifted) = (target.to_vec(), vec![Integer::ZERO; columns.len()]);
    let (mut modulus, mut next_trial) = (Integer::ONE, 0);
    loop {
        for (j, digit) in span.express(rest.iter().map(|c| c.modulo(k)).enumerate().collect())? {
            let digit = Integer::Small(digit.into());
            subtract(&mut rest, j, &digit);
            lifted[j].add_product(&digit, &modulus);
        }
        rest = rest.iter().map(|c| c / &prime).collect();
        modulus = &modulus * &prime;
        if modulus.bits() < next_trial {
            continue;
        }
        next_trial = modulus.bits() * 5 / 4;
        if let Some((numerators, denominator)) = reconstruct(&lifted, &modulus) {
            let mut error: Vec<_> = target.iter().map(|c| c * &denominator).collect();
            for (j, c) in numerators.iter().enumerate() {
                subtract(&mut error, j, c);
            }
            if error.iter().all(Integer::is_zero) {
                return Some((numerators, denominator));
            }
        }
    }
}

/// Small numerators and one small denominator with these residues.
fn reconstruct(residues: &[Integer], modulus: &Integer) -> Option<(Vec<Integer>, Integer)> {
    let bits = modulus.bits().saturating_sub(4) / 2;
    let mut denominator = Integer::ONE;
    for c in residues {
        let mut r = (modulus.clone(), (c * &denominator).nearest(modulus).1);
        let mut s = (Integer::ZERO, Integer::ONE);
        while r.1.bits() > bits {
            let (quotient, rest) = r.0.nearest(&r.1);
            s.0.add_product(&-&quotient, &s.1);
            (r, s) = ((r.1, rest), (s.1, s.0));
        }
        denominator = &denominator * &s.1.abs();
        if denominator.bits() > bits {
            return None;
        }
    }
    let numerators = residues
        .iter()
        .map(|c| (c * &denominator).nearest(modulus).1);
    Some((numerators.collect(), denominator))
}
