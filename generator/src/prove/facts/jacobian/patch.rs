//! Minors that have no common zero where some variables are inverted.

use super::minors::{Minor, Minors};
use crate::algebra::field::Fp;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::ideal::{in_front, killing_power, saturate};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::derive::{Ideal, Known, derive};
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::Variety;
use coxcheck::format::v2::Patch;

/// The evidence on the open set of a face, or `None` if the rank is too
/// small at one of its points. The rows are the first of the equations.
pub fn prove<K: Fibre>(
    c: &Context,
    v: &Variety,
    equations: &[Poly<K::E>],
    rows: usize,
    size: usize,
    face: &[usize],
) -> Result<Option<Patch>> {
    // With the face last, a remainder has as large a factor in it as can be.
    let (space, order) = (v.space(), in_front(face, &v.order));
    let residues = K::residues(c, equations)?;
    let Some(chosen) = choose(c, v, &residues, rows, size, face)? else {
        return Ok(None);
    };
    let reducers = derive::<K>(c, Ideal::new(&space, &order, equations), Known::Nothing)?;
    let mut inputs = reducers.elements();
    let (settled, mut minors) = (
        inputs.len(),
        Minors::new(&c.meter, &reducers, &equations[..rows]),
    );
    for (rows, columns) in &chosen {
        inputs.push(minors.minor(rows, columns)?);
    }
    let mut basis = Basis::new(&reducers.k, &space, reducers.order()).with(&inputs, settled);
    basis.localise(face, u64::MAX, &c.meter)?;
    basis
        .pivots
        .iter()
        .for_each(|pivot| c.ledger.divide_by(&K::exact(pivot)));
    let inverted = Monomial::product(face);
    let one = Poly::monomial(&basis.k, Monomial::one());
    Ok(Some(Patch {
        power: killing_power(&basis, &mut Reducer::default(), &inverted, &one).typically()?,
        inverted: inverted.powers().to_vec(),
        reducers: reducers.derivation(),
        minors: chosen,
        basis: basis.derivation(),
    }))
}

/// Aims each minor at the smallest stratum of the zeros that the earlier ones leave.
fn choose(
    c: &Context,
    v: &Variety,
    equations: &[Poly<u32>],
    rows: usize,
    size: usize,
    face: &[usize],
) -> Result<Option<Vec<Minor>>> {
    let (k, space, rows) = (c.fp(), v.space(), &equations[..rows]);
    let localise = |inputs: Vec<Poly<u32>>, variables: &[usize]| -> Result<_> {
        let basis = saturate(k, &space, &v.order, inputs, variables, &c.meter)?;
        Ok((!basis.leads().iter().any(Monomial::is_one)).then_some(basis))
    };
    let with = |basis: &Basis<Fp>, f: Poly<u32>| [basis.elements(), vec![f]].concat();
    let (mut rest, mut chosen) = (localise(equations.to_vec(), face)?, Vec::new());
    while let Some(zeros) = rest {
        let (mut stratum, mut support) = (zeros.clone(), face.to_vec());
        let mut open = (0..v.len()).filter(|x| !face.contains(x)).peekable();
        let minor = loop {
            // A finite stratum is nearly always small enough.
            let is_finite = stratum.series().dimension() <= Some(v.grading.rank());
            let mut value = None;
            if is_finite || open.peek().is_none() {
                let mut minors = Minors::new(&c.meter, &stratum, rows);
                let minor = minors.border(size)?;
                if minor.0.len() == size {
                    break minor;
                }
                value = Some(minors.minor(&minor.0, &minor.1)?.stripped(face));
            }
            let mut has_shrunk = false;
            let mut reducer = Reducer::default();
            for x in open.by_ref() {
                let variable = Poly::variable(&k, x);
                if reducer.reduce(&stratum, &variable).is_zero() {
                    continue;
                }
                if let Some(smaller) = localise(with(&stratum, variable), face)? {
                    (stratum, has_shrunk) = (smaller, true);
                    break;
                }
                support.push(x);
            }
            // Where this minor does not vanish, its size is the rank. It may vanish everywhere.
            if let Some(value) = value.filter(|_| !has_shrunk) {
                let Some(smaller) = localise(with(&stratum, value), &support)? else {
                    return Ok(None);
                };
                stratum = smaller;
            }
        };
        // A basis is slow to see through a product of units, and quick to see through one.
        let mut value = Minors::new(&c.meter, &zeros, rows)
            .minor(&minor.0, &minor.1)?
            .stripped(face);
        for x in value.common_factor().support() {
            if localise(with(&zeros, Poly::variable(&k, x)), face)?.is_none() {
                value = value.stripped(&[x]);
            }
        }
        rest = localise(with(&zeros, value), face)?;
        chosen.push(minor);
    }
    Ok(Some(chosen))
}
