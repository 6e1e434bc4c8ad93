//! A weighted blow-up along named divisors: a stellar subdivision of the ambient fan.

use super::model::{self, class_of};
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::Grading;
use crate::failure::{Result, refuse, undecided};
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::lift::Lifter;
use crate::prove::facts::locus::walls;
use crate::prove::filtration::Filtration;
use crate::prove::presentation::no_lattice_vector;
use crate::prove::variety::Variety;
use coxcheck::format::{Job, ModifyProof, Polynomial};

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    job: &Job,
    divisors: &[Polynomial],
    weights: &[u32],
    m: u32,
) -> Result<ModifyProof> {
    let value = |(index, f)| v.nonzero_value(c, f, &format!("divisor {index}"));
    let divisors: Vec<_> = (1..).zip(divisors).map(value).collect::<Result<_>>()?;
    let inputs = c.residues(&[&v.relations[..], &divisors].concat())?;
    let centre = Basis::new(&c.fp(), &v.space(), &v.order)
        .with(&inputs, 0)
        .completed();
    if walls(v, &centre.leads())?.is_some() {
        refuse!(
            "the divisors have no common point on the variety, so they span no cone of the fan"
        );
    }
    let lifter = Lifter::new(c, &v.anchor)?;
    let mut filtration = Filtration::new(c, v, &lifter);
    divisors
        .into_iter()
        .zip(weights)
        .for_each(|(f, &a)| filtration.pin(f, a));
    let basis = filtration.complete_basis()?;
    let presented = filtration.present::<K>(&basis, Some(m), None)?;

    let all: Vec<usize> = (0..presented.grading.len()).collect();
    let solver = presented.grading.solver(&all);
    let power_of_t = |d: u32| {
        Vec::from_iter(
            (0..presented.grading.width())
                .map(|i| if i == v.grading.rank() { d.into() } else { 0 }),
        )
    };
    if (1..m).any(|d| m.is_multiple_of(d) && solver.solve(&power_of_t(d)).is_some()) {
        return Err(no_lattice_vector());
    }
    let chart = match Charter::new(
        c,
        &presented.graded,
        &presented.graded_ring(),
        Purpose::Prime,
    )
    .find()?
    {
        Ok(chart) => super::start::for_all_values(c, chart)?,
        Err(Obstacle::Unknown) => undecided!(
            "the exceptional variable is not proved prime: no birational projection was found"
        ),
        Err(_) => refuse!(
            "the exceptional variable is not prime, so the modified ring is not the Cox ring: the weights are not primitive, the exceptional divisor is reducible, or more sections must be named by `stretch`"
        ),
    };
    if m > 1 {
        v.keep_strict_loci(c, job)?;
    }
    let presentation = v.adopt(presented);
    let (mut grading, mut ample) = (v.grading.clone(), v.ample.clone());
    if m > 1 {
        grading = Grading::cokernel(all.len(), &v.grading.kernel(&all)?)?;
        for class in &mut ample {
            let mut multiple: Vec<i64> = class.iter().map(|x| x * i64::from(m)).collect();
            multiple.resize(v.grading.width(), 0);
            *class = class_of(&grading, &solver.solve(&multiple).ok_or_else(unlucky)?);
        }
    }
    Ok(ModifyProof {
        presentation,
        chart,
        model: model::adopt::<K>(c, v, grading, ample)?,
    })
}
