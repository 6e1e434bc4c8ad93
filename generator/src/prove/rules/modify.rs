//! A weighted blow-up along named divisors: a stellar subdivision of the ambient fan.

use super::model::{self, class_of};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field};
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse, undecided};
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::derive::regular_sequence;
use crate::prove::facts::ideals::{saturants, saturation};
use crate::prove::facts::lift::Lifter;
use crate::prove::facts::locus::walls;
use crate::prove::filtration::Filtration;
use crate::prove::presentation::no_lattice_vector;
use crate::prove::variety::Variety;
use coxcheck::format::{Derivation, Job, Locus, ModifyProof, Witnessed};
use num_integer::Integer;

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    job: &Job,
    loci: &[Locus],
    weights: &[u32],
    m: u32,
) -> Result<ModifyProof> {
    if loci.len() < 2 {
        refuse!("one divisor gives no new ray: a subdivision needs two or more");
    }
    if weights.iter().fold(0, |gcd, a| a.gcd(&gcd)) > 1 {
        refuse!("the weights have a common factor, so the new ray is not primitive");
    }
    let lifter = Lifter::new(c, &v.anchor)?;
    let (mut divisors, mut strict) = (Vec::new(), Vec::new());
    for (index, locus) in (1..).zip(loci) {
        let what = format!("divisor {index}");
        divisors.push(match locus {
            Locus::Equation(f) => v.nonzero_value(c, f, &what)?,
            Locus::Strict(_) => {
                let (g, proof) =
                    strict_transform::<K>(c, v, &lifter, locus).map_err(|e| e.at(what))?;
                strict.push(proof);
                g
            }
        });
    }
    for (second, g) in divisors.iter().enumerate() {
        let meets = |f: &ExactPoly| {
            g.common_factor()
                .support()
                .any(|x| f.common_factor().exponent(x) > 0)
        };
        if let Some(first) = divisors[..second].iter().position(meets) {
            refuse!(
                "divisors {} and {} have a common component, so they are no two rays (a name stands for its total transform; see strict(...))",
                first + 1,
                second + 1
            );
        }
    }
    let inputs = c.residues(&[&v.relations[..], &divisors].concat())?;
    let centre = Basis::new(&c.fp(), &v.space(), &v.order)
        .with(&inputs, 0)
        .completed();
    if walls(v, &centre.leads())?.is_some() {
        refuse!(
            "the divisors have no common point on the variety, so they span no cone of the fan"
        );
    }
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
    let (s, others) = (presented.kept.len(), &all[..presented.kept.len()]);
    if presented
        .grading
        .solver(others)
        .solve(&presented.grading.degrees[s])
        .is_none()
    {
        refuse!(
            "the new ray is not primitive: a fraction of these weights gives a lattice vector of the ambient fan"
        );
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
            "the exceptional variable is not prime, so the modified ring is not the Cox ring: the weights are not primitive, the exceptional divisor is reducible, or a section that vanishes on the centre is missing from `divisors` (`stretch` can name it)"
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
        strict,
        presentation,
        chart,
        model: model::adopt::<K>(c, v, grading, ample)?,
    })
}

/// The section whose divisor is a `strict`, and the evidence.
fn strict_transform<K: Fibre>(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    locus: &Locus,
) -> Result<(ExactPoly, (Witnessed, Derivation))> {
    let (values, saturating) = v.locus(c, locus)?;
    let [f] = &values[..] else {
        refuse!("a divisor has one equation, not {}", values.len());
    };
    let basis = saturation(c, v, &values, &saturating)?;
    if basis.leads().iter().any(Monomial::is_one) {
        refuse!("the strict transform is empty");
    }
    // The ring is factorially graded, so the saturation is principal.
    let Some(saturant) = saturants(c, v, lifter, &values, &saturating, &basis)?.pop() else {
        refuse!("its equation is zero");
    };
    let scale = saturant.multipliers[0]
        .coefficient(&Monomial::one())
        .ok_or_else(unlucky)?;
    c.require_nonzero(scale);
    let (g, factor) = (
        saturant.generator,
        Poly(vec![(saturant.factor, Exact.inverse(scale))]),
    );
    let difference = || lifter.anchored(&f.minus(&Exact, &factor.times(&Exact, &g)));
    let witness = Witnessed(c.record(&factor), lifter.cofactors(difference)?);
    let product = Monomial::new(saturating.iter().map(|&x| (x, 1)));
    let mut forms = vec![K::restrict(c, &g)?];
    forms.extend((!product.is_one()).then(|| Poly::monomial(&K::of(c), product)));
    let regular = regular_sequence::<K>(c, v, &forms)?.ok_or_else(unlucky)?;
    Ok((g, (witness, regular.derivation())))
}
