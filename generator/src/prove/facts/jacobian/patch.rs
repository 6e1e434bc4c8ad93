//! Minors that have no common zero where some variables are inverted.

use super::minors::{Minor, Minors};
use crate::algebra::field::Fp;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::derive::{Ideal, Known, derive};
use crate::prove::facts::ideals::{factor_in, killing_power, saturate, with_last};
use crate::prove::variety::Variety;
use coxcheck::format::Patch;

fn stripped<E: Clone>(f: Poly<E>, face: &[usize]) -> Poly<E> {
    f.over(&factor_in(&f, face))
}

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
    let (space, order) = (v.space(), with_last(face, &v.order));
    let residues = K::residues(c, equations)?;
    let Some(chosen) = choose(c, v, &residues, rows, size, face) else {
        return Ok(None);
    };
    let reducers = derive::<K>(c, Ideal::new(&space, &order, equations), Known::Nothing)?;
    let mut inputs = reducers.elements();
    let (settled, mut minors) = (inputs.len(), Minors::new(&reducers, &equations[..rows]));
    inputs.extend(
        chosen
            .iter()
            .map(|(rows, columns)| minors.minor(rows, columns)),
    );
    let mut basis = Basis::new(&reducers.k, &space, reducers.order()).with(&inputs, settled);
    basis.localise(face);
    basis
        .pivots
        .iter()
        .for_each(|pivot| c.divide_by(&K::exact(pivot)));
    let inverted = Monomial::new(face.iter().map(|&x| (x, 1)));
    let one = Poly::monomial(&basis.k, Monomial::one());
    Ok(Some(Patch {
        power: killing_power(&basis, &mut Reducer::default(), &inverted, &one)
            .ok_or_else(unlucky)?,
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
) -> Option<Vec<Minor>> {
    let (k, space, rows) = (c.fp(), v.space(), &equations[..rows]);
    let localise = |inputs: Vec<Poly<u32>>, variables: &[usize]| {
        let basis = saturate(k, &space, &v.order, inputs, variables);
        (!basis.leads().iter().any(Monomial::is_one)).then_some(basis)
    };
    let with = |basis: &Basis<Fp>, f: Poly<u32>| [basis.elements(), vec![f]].concat();
    let (mut rest, mut chosen) = (localise(equations.to_vec(), face), Vec::new());
    while let Some(zeros) = rest {
        let (mut stratum, mut support) = (zeros.clone(), face.to_vec());
        for x in (0..v.len()).filter(|x| !face.contains(x)) {
            match localise(with(&stratum, Poly::variable(&k, x)), face) {
                Some(smaller) => stratum = smaller,
                None => support.push(x),
            }
        }
        let minor = loop {
            let mut minors = Minors::new(&stratum, rows);
            let minor = minors.border(size);
            if minor.0.len() == size {
                break minor;
            }
            // Where this minor does not vanish, its size is the rank. It may vanish everywhere.
            let value = stripped(minors.minor(&minor.0, &minor.1), face);
            stratum = localise(with(&stratum, value), &support)?;
        };
        let value = stripped(Minors::new(&zeros, rows).minor(&minor.0, &minor.1), face);
        rest = localise(with(&zeros, value), face);
        chosen.push(minor);
    }
    Some(chosen)
}
