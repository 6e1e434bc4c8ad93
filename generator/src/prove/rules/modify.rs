//! A weighted blow-up along named divisors: a stellar subdivision of the ambient fan.

use super::{Provable, Setting};
use crate::algebra::cone::faces::class_of;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field};
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{refuse, undecided};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::walls;
use crate::prove::facts::chart::{Charter, Obstacle, Purpose, for_all_values};
use crate::prove::facts::derive::regular_sequence;
use crate::prove::facts::ideals::{saturants, saturation};
use crate::prove::facts::lift::Lifter;
use crate::prove::facts::movable::model;
use crate::prove::fault::{Invariant, Result};
use crate::prove::filtration::Filtration;
use crate::prove::moves::Move;
use crate::prove::presentation::{Presented, no_lattice_vector};
use crate::prove::variety::Variety;
use coxcheck::format::v2::{
    Chart, Derivation, Locus, Modify, ModifyProof, Rule, StepProof, Witnessed,
};
use num_integer::Integer;

impl Provable for Modify {
    fn prove<K: Fibre>(
        &self,
        c: &Context,
        v: &mut Variety,
        setting: &Setting,
    ) -> Result<StepProof> {
        let (lifter, m) = (Lifter::new(c, &v.anchor)?, self.denominator);
        let (divisors, strict) = divisors::<K>(c, v, &lifter, self)?;
        let mut filtration = Filtration::new(c, v, &lifter);
        for (f, &weight) in divisors.into_iter().zip(&self.weights) {
            filtration.pin(f, weight);
        }
        let presented = filtration.presented::<K>(Some(m))?;
        require_primitive(&presented.ring.grading, m)?;
        let chart = prime_chart(c, &presented)?;
        if m > 1 {
            v.keep_strict_loci(c, setting.job)?;
        }
        let presentation = presented.adopted_by(v)?;
        let (grading, ample) = generated_group(v, m)?;
        v.regrade(grading, ample)?;
        let proof = ModifyProof {
            strict,
            presentation,
            chart,
            model: model::<K>(c, v)?,
        };
        let (smoothness, rule) = (None, Rule::Modify(proof.into()));
        Ok(StepProof { smoothness, rule })
    }

    fn moves<'a>(&'a self, rule: &'a Rule) -> Vec<Move<'a>> {
        let Rule::Modify(proof) = rule else {
            return Vec::new();
        };
        let rees = Move::Rees(&proof.presentation, self.denominator, None);
        [rees]
            .into_iter()
            .chain(Move::to(&proof.model, Vec::new()))
            .collect()
    }
}

type Strict = (Witnessed, Derivation);

/// The section of each divisor, and the evidence for the strict ones. They must span a cone.
fn divisors<K: Fibre>(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    job: &Modify,
) -> Result<(Vec<ExactPoly>, Vec<Strict>)> {
    let (loci, weights) = (&job.divisors, &job.weights);
    if loci.len() < 2 {
        refuse!("one divisor gives no new ray: a subdivision needs two or more");
    }
    if weights.iter().fold(0, |gcd, a| a.gcd(&gcd)) > 1 {
        refuse!("the weights have a common factor, so the new ray is not primitive");
    }
    let (mut divisors, mut strict) = (Vec::new(), Vec::new());
    for (index, locus) in (1..).zip(loci) {
        let what = format!("divisor {index}");
        divisors.push(match locus {
            Locus::Equation(f) => v.nonzero_value(c, f, &what)?,
            Locus::Strict(_) => {
                let (g, proof) =
                    strict_transform::<K>(c, v, lifter, locus).map_err(|e| e.at(what))?;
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
    if walls(v, &v.ideal(c, &c.residues(&divisors)?)?.leads())?.is_some() {
        refuse!(
            "the divisors have no common point on the variety, so they span no cone of the fan"
        );
    }
    Ok((divisors, strict))
}

/// Refuses weights that give no primitive lattice vector. The last variable of the grading is s.
fn require_primitive(grading: &Grading, m: u32) -> Result<()> {
    let (all, s) = (Vec::from_iter(0..grading.len()), grading.len() - 1);
    let solver = grading.solver(&all);
    let root = |d: u32| Vec::from_iter(grading.degrees[s].iter().map(|a| a / i64::from(d)));
    if (2..=m).any(|d| m.is_multiple_of(d) && solver.solve(&root(d)).is_some()) {
        return Err(no_lattice_vector().into());
    }
    if grading
        .solver(&all[..s])
        .solve(&grading.degrees[s])
        .is_none()
    {
        refuse!(
            "the new ray is not primitive: a fraction of these weights gives a lattice vector of the ambient fan"
        );
    }
    Ok(())
}

/// The evidence that the exceptional variable is prime.
fn prime_chart<K: Fibre>(c: &Context, rees: &Presented<K>) -> Result<Chart> {
    let grading = rees
        .ring
        .grading
        .restricted(&Vec::from_iter(0..rees.kept.len()));
    match Charter::new(c, &rees.graded, &grading, Purpose::Prime).find()? {
        Ok(chart) => for_all_values(c, chart),
        Err(Obstacle::Unknown) => undecided!(
            "the exceptional variable is not proved prime: no birational projection was found"
        ),
        Err(_) => refuse!(
            "the exceptional variable is not prime, so the modified ring is not the Cox ring: the weights are not primitive, the exceptional divisor is reducible, or a section that vanishes on the centre is missing from `divisors`"
        ),
    }
}

/// The grading by the group that the degrees generate, and m times the flag in that.
fn generated_group(v: &Variety, m: u32) -> Result<(Grading, Vec<Vec<i64>>)> {
    if m == 1 {
        return Ok((v.grading.clone(), v.ample.clone()));
    }
    let (all, mut ample) = (v.variables(), Vec::new());
    let (grading, solver) = (
        Grading::cokernel(v.len(), &v.grading.kernel(&all)?)?,
        v.grading.solver(&all),
    );
    for class in &v.ample {
        let mut multiple: Vec<i64> = class.iter().map(|x| x * i64::from(m)).collect();
        multiple.resize(v.grading.width(), 0);
        ample.push(class_of(
            &grading,
            &solver
                .solve(&multiple)
                .expect_that("the group has index m")?,
        ));
    }
    Ok((grading, ample))
}

/// The section whose divisor is a `strict`, and the evidence.
fn strict_transform<K: Fibre>(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    locus: &Locus,
) -> Result<(ExactPoly, Strict)> {
    let (values, saturating) = v.locus(c, locus)?;
    let [f] = &values[..] else {
        refuse!("a divisor has one equation, not {}", values.len());
    };
    let basis = saturation(c, v, &values, &saturating)?;
    if basis.leads().iter().any(Monomial::is_one) {
        refuse!("the strict transform is empty");
    }
    // The ring is factorially graded, so the saturation is principal.
    let Some(saturant) = saturants(c, v, lifter, &values, &saturating, (&basis, None))?.pop()
    else {
        refuse!("its equation is zero");
    };
    let scale = saturant.multipliers[0]
        .coefficient(&Monomial::one())
        .typically()?;
    c.ledger.require_nonzero(scale);
    let (g, factor) = (
        saturant.generator,
        Poly(vec![(saturant.factor, Exact.inverse(scale))]),
    );
    let difference = || lifter.anchored(&f.minus(&Exact, &factor.times(&Exact, &g)));
    let witness = Witnessed(c.ledger.record(&factor), lifter.cofactors(difference)?);
    let product = Monomial::product(&saturating);
    let mut forms = vec![K::restrict(c, &g)?];
    forms.extend((!product.is_one()).then(|| Poly::monomial(&K::of(c), product)));
    let regular = regular_sequence::<K>(c, v, &forms)?.typically()?;
    Ok((g, (witness, regular.derivation())))
}
