//! Cones of degrees, by exact linear programming. Torsion plays no part.
//!
//! A *flag* w0, w1, ... stands for the class w0 + e1 w1 + ... with 1 >> e1 >> ... > 0.

pub mod faces;
pub mod rays;
pub mod search;
mod simplex;
#[cfg(test)]
mod tests;

use super::echelon::Echelon;
use super::field::Exact;
use super::fraction::Fraction;
use super::integer::Integer;
use super::lattice::{Grading, Vector, add_multiple, narrow, unit, wide_dot, widen};
use crate::failure::{Result, undecided};
use coxcheck::format::v2::Face;
use itertools::Itertools;
use simplex::{Rule, Tableau, make_primitive};

/// Where a flag lies with respect to a cone.
#[derive(Clone, Debug, PartialEq)]
pub enum Position {
    Inside(Face),
    /// A primitive form that is positive on the flag and nowhere on the cone.
    Outside(Vec<i64>),
}

fn negated(v: &[Integer]) -> Vector {
    v.iter().map(|c| -c).collect()
}

fn tableau(grading: &Grading, variables: &[usize], flag: &[Vec<i64>]) -> Tableau {
    let columns: Vec<_> = variables.iter().map(|&x| grading.free(x)).collect();
    let flag: Vec<_> = flag.iter().map(|w| widen(w)).collect();
    Tableau::new(grading.rank(), &columns, &flag)
}

/// The face of scales and coefficients that are indexed like `variables`.
fn face(variables: &[usize], combinations: Vec<(Integer, Vector)>) -> Result<Face> {
    let mut face = Face {
        variables: Vec::new(),
        combinations: Vec::new(),
    };
    for (scale, mut entries) in combinations {
        entries.push(scale);
        make_primitive(&mut entries);
        let entries = narrow(&entries)?;
        let terms = variables
            .iter()
            .zip(&entries)
            .map(|(&x, &c)| (x as u32, c as i32));
        let terms = terms.filter(|term| term.1 != 0).sorted().collect_vec();
        face.variables.extend(terms.iter().map(|term| term.0));
        face.combinations
            .push((entries[variables.len()] as u32, terms));
    }
    face.variables.sort_unstable();
    face.variables.dedup();
    Ok(face)
}

/// Whether the flag lies in the cone, also if no face for it fits in a certificate.
fn holds(grading: &Grading, variables: &[usize], flag: &[Vec<i64>]) -> bool {
    tableau(grading, variables, flag).reach(&vec![true; variables.len()], Rule::Earliest)
}

/// Places a flag. A face uses independent degrees from the shortest prefix of `variables` that
/// will do. A form is positive on a minimal set of the other variables.
pub fn locate(grading: &Grading, variables: &[usize], flag: &[Vec<i64>]) -> Result<Position> {
    let mut all = variables.to_vec();
    all.extend((0..grading.len()).filter(|x| !variables.contains(x)));
    let mut allowed: Vec<_> = (0..all.len()).map(|j| j < variables.len()).collect();
    let mut tableau = tableau(grading, &all, flag);
    if tableau.reach(&allowed, Rule::Earliest) {
        return face(
            &all,
            (0..flag.len()).map(|k| tableau.combination(k)).collect(),
        )
        .map(Position::Inside);
    }
    let form = |tableau: &Tableau| {
        let mut form = tableau.form();
        make_primitive(&mut form);
        narrow(&form)
    };
    let first = form(&tableau);
    for j in variables.len()..all.len() {
        for (i, allowed) in allowed.iter_mut().enumerate().skip(j) {
            *allowed |= !tableau.improves(i);
        }
        if !allowed[j] {
            let mut trial = tableau.clone();
            allowed[j] = true;
            if trial.reach(&allowed, Rule::Steepest) {
                allowed[j] = false;
            } else {
                tableau = trial;
            }
        }
    }
    form(&tableau).or(first).map(Position::Outside)
}

/// A face of full rank, if the flag is interior to the cone of `variables` and that has full rank.
pub fn interior(grading: &Grading, variables: &[usize], flag: &[Vec<i64>]) -> Result<Option<Face>> {
    let mut tableau = tableau(grading, variables, flag);
    if !tableau.reach(&vec![true; variables.len()], Rule::Earliest) {
        return Ok(None);
    }
    let mut combinations: Vec<_> = (0..flag.len()).map(|k| tableau.combination(k)).collect();
    let used = (0..variables.len()).filter(|&j| combinations.iter().any(|c| !c.1[j].is_zero()));
    let used: Vec<_> = used.collect();
    if used.len() < grading.rank() {
        let degrees: Vec<_> = variables.iter().map(|&x| grading.free(x)).collect();
        let (Some(relation), Some((scale, last))) = (
            spanning_relation(grading.rank(), &degrees, &used),
            combinations.last_mut(),
        ) else {
            return Ok(None);
        };
        // So little of the relation is added that no positive coefficient changes its sign.
        let pairs = last.iter().zip(&relation).filter(|(c, _)| c.signum() > 0);
        let factor = &pairs
            .map(|(c, r)| &-r / c)
            .fold(Integer::ZERO, Integer::max)
            + &Integer::ONE;
        let mut sum = relation;
        add_multiple(&mut sum, &factor, last);
        (*scale, *last) = (&*scale * &factor, sum);
    }
    face(variables, combinations).map(Some).or_else(|large| {
        // The flag lay on a small cone. Degrees on either side of that may give shorter multiples.
        let mut others = variables.to_vec();
        others.remove(*used.first().ok_or(large.clone())?);
        interior(grading, &others, flag)?.map(Some).ok_or(large)
    })
}

/// A relation that is negative only on `used`, and whose support has full rank together with that.
fn spanning_relation(rank: usize, degrees: &[Vector], used: &[usize]) -> Option<Vector> {
    let mut span = Echelon::new(Exact);
    let mut extends = |j: usize| {
        let entries = degrees[j].iter().cloned().map(Fraction::whole).enumerate();
        span.rank() < rank && span.insert(entries.collect()).is_none()
    };
    let candidates = used.iter().copied().chain(0..degrees.len());
    let basis = candidates.filter(|&j| extends(j)).collect_vec();
    if basis.len() < rank {
        return None;
    }
    let added = &basis[used.len()..];
    let mut target = vec![Integer::ZERO; rank];
    for &j in added {
        add_multiple(&mut target, &Integer::Small(-1), &degrees[j]);
    }
    let signed = used.iter().flat_map(|&j| [(j, 1), (j, -1)]);
    let signed: Vec<_> = signed.chain((0..degrees.len()).map(|j| (j, 1))).collect();
    let column = |&(j, sign): &(usize, i64)| {
        degrees[j]
            .iter()
            .map(|c| c * &Integer::Small(sign))
            .collect()
    };
    let mut tableau = Tableau::new(rank, &signed.iter().map(column).collect_vec(), &[target]);
    if !tableau.reach(&vec![true; signed.len()], Rule::Earliest) {
        return None;
    }
    let (scale, coefficients) = tableau.combination(0);
    let mut relation = vec![Integer::ZERO; degrees.len()];
    for &j in added {
        relation[j] = scale.clone();
    }
    for (&(j, sign), c) in signed.iter().zip(&coefficients) {
        relation[j].add_product(c, &Integer::Small(sign));
    }
    Some(relation)
}

/// A form that is at least 1 on every degree, with a small sum of values.
pub fn positive_form(grading: &Grading) -> Result<Option<Vec<i64>>> {
    let mut degrees: Vec<_> = (0..grading.len()).map(|x| grading.free(x)).collect();
    // A first basis of sparse columns keeps the tableau sparse.
    degrees.sort_by_cached_key(|d| d.iter().filter(|c| !c.is_zero()).count());
    let mut total = vec![Integer::ZERO; grading.rank()];
    for degree in &degrees {
        add_multiple(&mut total, &Integer::ONE, degree);
    }
    let mut dual = Tableau::new(total.len(), &degrees, std::slice::from_ref(&total));
    dual.reach(&vec![true; degrees.len()], Rule::Earliest);
    let Some((mut best, denominator)) = dual.maximise_sum() else {
        return Ok(None);
    };
    let optimum = best.clone();
    make_primitive(&mut best);
    let improves = |form: &Vector, best: &Vector| {
        wide_dot(form, &total) < wide_dot(best, &total)
            && degrees.iter().all(|d| wide_dot(d, form).signum() > 0)
    };
    for multiple in (1..64).chain((6..31).map(|e| 1 << e)).map(Integer::Small) {
        // A half is tried both ways. For 15 points of a conic, a line has the weight 15/2.
        for outwards in [0, 1] {
            let [above, below] = [&multiple, &denominator].map(|n| n * &Integer::Small(4));
            let nudged = |c: &Integer| &(c * &above) + &Integer::Small(outwards * c.signum());
            let round = |c: &Integer| nudged(c).nearest(&below).0;
            let rounded = optimum.iter().map(round).collect();
            if improves(&rounded, &best) {
                best = rounded;
            }
        }
    }
    let mut values: Vector = degrees.iter().map(|d| wide_dot(d, &best)).collect();
    for _ in 0..64 {
        let before = best.clone();
        for (i, c) in total.iter().enumerate() {
            let step = Integer::Small(-c.signum());
            let moved = |(value, d): (&Integer, &Vector)| value + &(&step * &d[i]);
            if values
                .iter()
                .zip(&degrees)
                .all(|pair| moved(pair).signum() > 0)
            {
                values = values.iter().zip(&degrees).map(moved).collect();
                best[i] = &best[i] + &step;
            }
        }
        if best == before {
            break;
        }
    }
    narrow(&best).map(Some)
}

/// A point `u` of Q^n with `a.u >= b` and `a.u = b` for the respective pairs `(a, b)`, as
/// numerators and a positive denominator.
pub fn feasible(
    at_least: &[(Vec<i64>, i64)],
    equal: &[(Vec<i64>, i64)],
    n: usize,
) -> Result<Option<(Vec<i64>, i64)>> {
    // Farkas's lemma: either the conditions imply 0 >= 1, or a form separates them from it.
    let column = |(a, b): &(Vec<i64>, i64)| [negated(&widen(a)), widen(&[*b])].concat();
    let mut columns: Vec<_> = equal.iter().chain(at_least).map(column).collect();
    columns.extend(equal.iter().map(|pair| negated(&column(pair))));
    let mut tableau = Tableau::new(n + 1, &columns, &[unit(n + 1, n)]);
    if tableau.reach(&vec![true; columns.len()], Rule::Steepest) {
        return Ok(None);
    }
    let mut point = tableau.form();
    make_primitive(&mut point);
    match point.iter().map(Integer::small).collect::<Option<Vec<_>>>() {
        Some(point) => Ok(Some((point[..n].to_vec(), point[n]))),
        None => undecided!("a solution of linear inequalities is past the limit of 2^63"),
    }
}
