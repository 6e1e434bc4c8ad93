//! Greatest common divisors of integer polynomials.

use super::polynomial::IntegerPoly;
use crate::algebra::field::{Field, Fp};
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use crate::algebra::random::salt;
use crate::algebra::univariate;
use num_bigint::BigInt;

const FIELD: Fp = Fp((1 << 31) - 1);

/// The most digits that the integers of the heuristic may reach: one for each possible monomial.
const HEURISTIC_DIGITS: u64 = 1 << 18;

impl IntegerPoly {
    /// The greatest common divisor, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0[..], &other.0[..]) {
            ([], _) => other.clone().positive(),
            (_, []) => self.clone().positive(),
            ([term], _) => IntegerPoly(vec![other.common_term(term)]).positive(),
            (_, [term]) => IntegerPoly(vec![self.common_term(term)]).positive(),
            _ => {
                let (s, t) = (self.term_content(), other.term_content());
                let gcd = stripped_gcd(&self.over_term(&s), &other.over_term(&t));
                gcd.times_term(&(s.0.gcd(&t.0), s.1.gcd(&t.1))).positive()
            }
        }
    }

    /// The greatest common divisor of them all.
    pub fn gcd_of(mut all: Vec<Self>) -> Self {
        all.sort_by_key(|f| f.0.len());
        all.iter().fold(IntegerPoly::default(), |gcd, f| {
            if gcd.0.len() > 1 && f.divided(&gcd).is_some() {
                gcd
            } else {
                gcd.gcd(f)
            }
        })
    }

    /// The greatest common divisor of the coefficients of the powers of `x`.
    pub fn content_in(&self, x: usize) -> Self {
        IntegerPoly::gcd_of(
            self.coefficients(|y| y == x)
                .into_iter()
                .map(|part| part.1)
                .collect(),
        )
    }

    /// For each variable in `degrees`, the restriction to a line along it through a fixed point.
    fn restrictions(&self, degrees: &Monomial) -> Vec<Vec<u32>> {
        let point = |x: usize| (salt(x as u64) >> 34) as u32 + 1;
        let mut lines: Vec<_> = degrees
            .iter()
            .map(|(_, e)| vec![0; e as usize + 1])
            .collect();
        let mut total = 0;
        for ((m, _), value) in self.0.iter().zip(self.term_values(FIELD, point)) {
            total = FIELD.add(&total, &value);
            for &(x, e) in m.powers() {
                if let Ok(i) = degrees.powers().binary_search_by_key(&x, |power| power.0) {
                    lines[i][e as usize] = FIELD.add(&lines[i][e as usize], &value);
                    lines[i][0] = FIELD.add(&lines[i][0], &FIELD.neg(&value));
                }
            }
        }
        for line in &mut lines {
            line[0] = FIELD.add(&line[0], &total);
        }
        lines
    }
}

/// A bound on the degree of the gcd in each variable, which is nearly always sharp.
fn degree_bounds(a: &IntegerPoly, b: &IntegerPoly, degrees: &[Monomial; 2]) -> Monomial {
    let common = degrees[0].gcd(&degrees[1]);
    let shared = |own: &Monomial| own.rename(|x| (common.exponent(x) > 0).then_some(x));
    let lines = a
        .restrictions(&shared(&degrees[0]))
        .into_iter()
        .zip(b.restrictions(&shared(&degrees[1])));
    Monomial::new(common.iter().zip(lines).map(|((x, e), (f, g))| {
        if f.last() == Some(&0) && g.last() == Some(&0) {
            return (x, e);
        }
        (x, e.min(univariate::gcd(FIELD, f, g).len() as u32 - 1))
    }))
}

/// The gcd, up to sign, of polynomials that no term divides.
fn stripped_gcd(a: &IntegerPoly, b: &IntegerPoly) -> IntegerPoly {
    if a == b {
        return a.clone();
    }
    let degrees = [a.degrees(), b.degrees()];
    let bounds = degree_bounds(a, b, &degrees);
    let Some((x, _)) = bounds
        .iter()
        .min_by_key(|&(x, e)| degrees[0].exponent(x).min(degrees[1].exponent(x)) - e)
    else {
        return IntegerPoly::one();
    };
    let pairs = [(a, b, &degrees[0]), (b, a, &degrees[1])];
    for (f, g, own) in pairs {
        if bounds == *own && g.divided(f).is_some() {
            return f.clone();
        }
    }
    let all = degrees[0].lcm(&degrees[1]);
    if all.powers().len() > bounds.powers().len() {
        let parts = [a, b].map(|f| f.coefficients(|y| bounds.exponent(y) == 0));
        return IntegerPoly::gcd_of(parts.into_iter().flatten().map(|part| part.1).collect());
    }
    // If the gcd has all of one polynomial's degree in x, then the cofactor is free of x.
    for (f, g, own) in pairs {
        if bounds.exponent(x) == own.exponent(x) {
            let content = f.content_in(x);
            let part = f.over(&content);
            if let Some(cofactor) = g.divided(&part) {
                return part.times(&content.gcd(&cofactor));
            }
        }
    }
    let bits = a.height().min(b.height()) + 8;
    if all
        .iter()
        .fold(1_u64, |n, (_, e)| n.saturating_mul(u64::from(e) + 1))
        <= HEURISTIC_DIGITS
        && let Some(gcd) = (0..4).find_map(|attempt| heuristic(a, b, x, bits << attempt))
    {
        return gcd;
    }
    remainder_sequence(a, b, x)
}

/// The method of Char, Geddes and Gonnet: reads the gcd off the digits of a gcd of values.
/// The base exceeds twice the smaller height, so a common divisor found so is the greatest.
fn heuristic(a: &IntegerPoly, b: &IntegerPoly, x: usize, bits: u64) -> Option<IntegerPoly> {
    let base = Integer::from((BigInt::from(1) << bits) + 15);
    let gcd = a
        .at(x, &base)
        .gcd(&b.at(x, &base))
        .digits(x, &base)
        .primitive();
    a.divided(&gcd).and_then(|_| b.divided(&gcd)).map(|_| gcd)
}

/// Euclid's algorithm in `x`, on primitive parts.
pub(super) fn remainder_sequence(a: &IntegerPoly, b: &IntegerPoly, x: usize) -> IntegerPoly {
    let (s, t) = (a.content_in(x), b.content_in(x));
    let (mut a, mut b) = (a.over(&s), b.over(&t));
    loop {
        let (degree, lead) = b.leading_in(x);
        loop {
            if a.0.is_empty() {
                return b.times(&s.gcd(&t));
            }
            let (e, top) = a.leading_in(x);
            if e < degree {
                break;
            }
            let common = lead.gcd(&top);
            let shift = (Monomial::new([(x, e - degree)]), Integer::Small(-1));
            a = a
                .times(&lead.over(&common))
                .plus(&b.times(&top.over(&common).times_term(&shift)));
        }
        (a, b) = (b, a.over(&a.content_in(x)));
    }
}
