//! A centre that is given by equations.

use super::blowup::{Prime, Rees, not_prime};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse};
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::derive::{Ideal, Known, Quotient, derive, flat_quotient};
use crate::prove::facts::ideals::{
    Saturant, Span, killing_power, membership, saturants, saturation,
};
use crate::prove::facts::jacobian::{Degeneracy, jacobian};
use crate::prove::facts::lift::Lifter;
use crate::prove::facts::locus::{Faces, atlas, face_monomial, face_variables};
use crate::prove::filtration::Filtration;
use crate::prove::variety::Variety;
use coxcheck::format::{Atlas, Jacobian, Locus, Polynomial, Saturation, SubschemeProof};

/// The polynomials of a `strict`, the variables that it saturates by, and the result.
struct Strict {
    values: Vec<ExactPoly>,
    saturating: Vec<usize>,
    saturants: Vec<Saturant>,
}

pub struct Subscheme {
    pub prime: Prime,
    stricts: Vec<Strict>,
    /// The job's equations, with each `strict` replaced by generators.
    equations: Vec<ExactPoly>,
    atlas: Atlas,
    smooth: Option<(Vec<Polynomial>, Jacobian)>,
    ambient: Option<Jacobian>,
}

impl Subscheme {
    /// Checks the hypotheses on a centre, and finds its prime ideal.
    pub fn examine<K: Fibre>(
        c: &Context,
        v: &Variety,
        lifter: &Lifter,
        loci: &[Locus],
    ) -> Result<Subscheme> {
        let (mut equations, mut stricts) = (Vec::new(), Vec::new());
        for (index, locus) in (1..).zip(loci) {
            let (values, saturating) = v
                .locus(c, locus)
                .map_err(|e| e.at(format!("equation {index} of the centre")))?;
            if let Locus::Equation(_) = locus {
                equations.extend(values);
                continue;
            }
            let saturants = saturants(
                c,
                v,
                lifter,
                &values,
                &saturating,
                &saturation(c, v, &values, &saturating)?,
            )?;
            equations.extend(saturants.iter().map(|s| s.generator.clone()));
            stricts.push(Strict {
                values,
                saturating,
                saturants,
            });
        }
        let ideal = K::restrict_all(c, &equations)?;
        let Some(atlas) = atlas::<K>(c, v, &ideal, Faces::Good)? else {
            refuse!(
                "the centre meets the singular locus of the variety, in a point that is not factorial"
            );
        };
        let mut component = None;
        for face in atlas.faces.iter().map(face_variables) {
            let basis = saturation(c, v, &equations, &face)?;
            if !basis.leads().iter().any(Monomial::is_one) {
                component = Some((face, basis));
                break;
            }
        }
        let Some((face, basis)) = component else {
            refuse!("the centre is empty: its equations have no common zero on the variety");
        };
        let series = basis.series();
        let dimension = series.dimension().ok_or_else(unlucky)? - v.grading.rank();
        match v.dimension() - dimension {
            0 => refuse!("the centre is the whole variety: a centre has codimension 2 or more"),
            1 => refuse!("the centre is or contains a divisor: a centre has codimension 2 or more"),
            _ => {}
        }
        let saturants = saturants(c, v, lifter, &equations, &face, &basis)?;
        let generators: Vec<ExactPoly> = saturants.into_iter().map(|s| s.generator).collect();
        let inputs = c.residues(&[&v.relations[..], &equations].concat())?;
        let given = Basis::new(&c.fp(), &v.space(), &v.order)
            .with(&inputs, 0)
            .completed();
        let size = v.len() - v.grading.rank() - dimension;
        let points = count_points(v, &given);
        if points > Some(1) || power(&given, &atlas, &c.residues(&generators)?).is_none() {
            return not_one_piece(c, v, &inputs, size, points);
        }

        let relations = K::restrict_all(c, &v.relations)?;
        let mut ambient = None;
        if !v.is_smooth && !lies_over_a_centre(c, v, &equations) {
            ambient = jacobian::<K>(
                c,
                v,
                &relations,
                &ideal,
                v.codimension(),
                Degeneracy::Unstable,
            )?;
            if ambient.is_none() {
                refuse!("the centre meets the singular locus of the variety");
            }
        }
        let ring = Quotient::new(&v.space(), basis, series);
        let rows = jacobian_rows::<K>(c, v, &ring.basis, &generators)?;
        let mut smooth = None;
        if dimension > 0 {
            let Some(jacobian) = jacobian::<K>(c, v, &rows, &[], size, Degeneracy::Unstable)?
            else {
                refuse!("the centre is singular or not reduced: a centre must be smooth");
            };
            smooth = Some((rows.iter().map(|f| K::record(c, f)).collect(), jacobian));
        }
        // The search need not end for a reducible centre, so that is ruled out first. In rank 1,
        // points were counted, and a complete intersection of positive dimension is connected.
        let is_complete = generators.len() + dimension == v.dimension();
        if v.grading.rank() > 1 || (dimension > 0 && !is_complete) {
            let (units, zeros) = (c.units(), vec![0; v.len()]);
            let purpose = Purpose::Bundle(&zeros, &face, dimension);
            match Charter::<Fp>::new(c, &ring, &v.grading, purpose).find()? {
                Ok(_) | Err(Obstacle::Unknown) => c.restore(units),
                Err(_) if dimension > 0 => return not_prime(Obstacle::Reducible, dimension),
                Err(_) => return not_one_piece(c, v, &inputs, size, None),
            }
        }
        Ok(Subscheme {
            prime: Prime {
                generators,
                face,
                dimension,
            },
            stricts,
            equations,
            atlas,
            smooth,
            ambient,
        })
    }

    /// The greatest weight of an equation.
    pub fn weight(&self, v: &Variety) -> u64 {
        let space = v.space();
        let weights = self.equations.iter().map(|f| space.weight(f));
        weights.max().unwrap_or(0)
    }

    /// The evidence that this is the centre of the exceptional valuation.
    pub fn prove<K: Fibre>(
        self,
        filtration: &Filtration,
        rees: &Rees<K>,
    ) -> Result<SubschemeProof> {
        let (c, v) = (filtration.c, filtration.v);
        c.task("comparing the centre with its equations");
        let saturations = self
            .stricts
            .iter()
            .map(|strict| strict.prove(filtration, rees));
        let quotients = self
            .equations
            .iter()
            .map(|f| rees.presented.quotient(filtration, &rees.basis, f));
        let inputs = K::restrict_all(c, &[&v.relations[..], &self.equations].concat())?;
        let basis = derive::<K>(c, Ideal::new(&v.space(), &v.order, &inputs), Known::Nothing)?;
        let generators = rees
            .presented
            .kept
            .iter()
            .map(|&x| &filtration.generators[x]);
        let sections = generators
            .filter(|g| g.multiplicity > 0)
            .map(|g| K::restrict(c, &g.section));
        let (ideal, jacobian) = self.smooth.unzip();
        Ok(SubschemeProof {
            saturations: saturations.collect::<Result<_>>()?,
            quotients: quotients.collect::<Result<_>>()?,
            stable: rees.stable.clone(),
            power: power(&basis, &self.atlas, &sections.collect::<Result<Vec<_>>>()?)
                .ok_or_else(unlucky)?,
            atlas: self.atlas,
            basis: basis.derivation(),
            ideal: ideal.unwrap_or_default(),
            jacobian,
            ambient: self.ambient,
        })
    }
}

/// Few and short generators of the centre's ideal in the polynomial ring.
fn jacobian_rows<K: Fibre>(
    c: &Context,
    v: &Variety,
    basis: &Basis<Fp>,
    generators: &[ExactPoly],
) -> Result<Vec<Poly<K::E>>> {
    let mut rows = K::restrict_all(c, &[generators, &v.relations].concat())?;
    let zeros: Vec<usize> = generators
        .iter()
        .filter(|f| f.0.len() == 1)
        .filter_map(|f| f.0[0].0.as_variable())
        .collect();
    for row in &mut rows {
        *row =
            row.filter(|m| m.as_variable().is_some() || m.support().all(|x| !zeros.contains(&x)));
    }
    rows.retain(|row| !row.is_zero());
    if K::IS_FINITE {
        let again = Basis::new(&c.fp(), &v.space(), basis.order()).with(&K::residues(c, &rows)?, 0);
        let used = again
            .completed_like(&basis.leads(), &|_| true)
            .used_inputs();
        rows = used.into_iter().map(|i| rows[i].clone()).collect();
    }
    Ok(rows)
}

/// The length of a finite scheme of factorial points, on a variety of rank 1.
fn count_points(v: &Variety, ideal: &Basis<Fp>) -> Option<u64> {
    let series = ideal.series();
    let classes: i64 = v.grading.torsion.iter().product();
    let length = series.multiplicity() * v.positive[0].abs() as f64 / classes as f64;
    (v.grading.rank() == 1 && series.dimension() == Some(1)).then_some(length.round() as u64)
}

/// Refuses a centre that is more than one prime ideal of height `size`, and says how.
fn not_one_piece<T>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<u32>],
    size: usize,
    points: Option<u64>,
) -> Result<T> {
    let is_smooth = jacobian::<Fp>(c, v, ideal, &[], size, Degeneracy::Unstable)?.is_some();
    let is_finite = size + v.grading.rank() == v.len();
    match (is_smooth, points) {
        (true, Some(2)) => {
            refuse!("the centre is reducible: over the algebraic closure it is two points")
        }
        (true, Some(n)) => {
            refuse!("the centre is reducible: over the algebraic closure it is {n} points")
        }
        (true, None) if is_finite => not_prime(Obstacle::Reducible, 0),
        (true, None) => refuse!("the centre is reducible: it has disjoint components"),
        (false, Some(n)) => refuse!(
            "the centre is not reduced, so it is not smooth: it is a finite scheme of length {n}"
        ),
        (false, None) => {
            refuse!("the centre is reducible or not reduced: it must be smooth and in one piece")
        }
    }
}

/// The least power of each face that takes each section into the ideal, if one does.
fn power<K: Fibre>(basis: &Basis<K>, atlas: &Atlas, sections: &[Poly<K::E>]) -> Option<u32> {
    let (mut reducer, mut most) = (Reducer::default(), 0);
    for face in atlas.faces.iter().map(face_monomial) {
        for section in sections {
            most = most.max(killing_power(basis, &mut reducer, &face, section)?);
        }
    }
    Some(most)
}

/// Whether an equation vanishes only on exceptional divisors of blow-ups.
fn lies_over_a_centre(c: &Context, v: &Variety, equations: &[ExactPoly]) -> bool {
    let monomial = |f: &ExactPoly| match &f.0[..] {
        [(m, coefficient)] if c.is_unit(coefficient) => Some(m.clone()),
        _ => None,
    };
    let divisors: Vec<Monomial> = v
        .names
        .smooth_along
        .iter()
        .filter_map(|&name| monomial(&v.names.values[name]))
        .collect();
    let is_exceptional = |x: usize| divisors.iter().any(|m| m.exponent(x) > 0);
    equations
        .iter()
        .filter_map(monomial)
        .any(|m| m.support().all(is_exceptional))
}

impl Strict {
    fn prove<K: Fibre>(&self, filtration: &Filtration, rees: &Rees<K>) -> Result<Saturation> {
        let (c, v, lifter) = (filtration.c, filtration.v, filtration.lifter);
        let generator = |s: &Saturant| {
            let multiple = s.generator.shifted(&s.factor);
            let membership = membership(c, lifter, &multiple, &self.values, &s.multipliers)?;
            Ok((
                c.record(&s.generator),
                s.factor.powers().to_vec(),
                membership,
            ))
        };
        let generators: Vec<ExactPoly> =
            self.saturants.iter().map(|s| s.generator.clone()).collect();
        let mut span = Span::new(c, v, lifter, &generators)?;
        let equation = |f| membership(c, lifter, f, &generators, &span.multipliers(f)?);
        let equations = self.values.iter().map(equation).collect::<Result<_>>()?;

        // A variable that does not vanish on the centre cannot hide a component that contains it.
        let (mut reducer, mut vanishing) = (Reducer::default(), Vec::new());
        for &x in &self.saturating {
            let initial = reducer.reduce(
                &rees.presented.graded.basis,
                &K::restrict(c, &rees.presented.initial(x))?,
            );
            if !initial
                .0
                .iter()
                .any(|(_, coefficient)| c.is_unit(&K::exact(coefficient)))
            {
                vanishing.push(x);
            }
        }
        let mut saturated = None;
        if !vanishing.is_empty() {
            let (quotient, flatness) = flat_quotient::<K>(c, v, &generators)?;
            let regular = |&x: &usize| {
                let basis = quotient.regular(c, &Poly::variable(&K::of(c), x))?;
                Ok((x as u32, basis.ok_or_else(unlucky)?.derivation()))
            };
            saturated = Some((
                flatness,
                vanishing.iter().map(regular).collect::<Result<_>>()?,
            ));
        }
        Ok(Saturation {
            generators: self
                .saturants
                .iter()
                .map(generator)
                .collect::<Result<_>>()?,
            equations,
            saturated,
        })
    }
}
