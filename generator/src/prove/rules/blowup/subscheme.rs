//! A centre that is given by equations.

use super::divide::showing_factors;
use super::hint::Hint;
use super::rees::{Prime, Rees, in_pieces, not_prime};
use crate::algebra::cone::faces::{face_monomial, face_variables};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::ideal::killing_power;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::refuse;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::{Faces, atlas_from};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::derive::{Ideal, Known, Quotient, derive, flat_quotient};
use crate::prove::facts::ideals::{Saturant, Span, membership, saturants, saturation};
use crate::prove::facts::jacobian::{Degeneracy, jacobian};
use crate::prove::facts::lift::Lifter;
use crate::prove::fault::{Invariant, Result};
use crate::prove::filtration::Filtration;
use crate::prove::variety::Variety;
use coxcheck::format::v2::{Atlas, Jacobian, Locus, Polynomial, Saturation, SubschemeProof};

/// The polynomials of a `strict`, the variables that it saturates by, and the result.
struct Strict {
    values: Vec<ExactPoly>,
    /// The same elements of the ring, as multiples of those variables.
    multiples: Vec<ExactPoly>,
    saturating: Vec<usize>,
    saturants: Vec<Saturant>,
}

pub struct Subscheme {
    pub prime: Prime,
    stricts: Vec<Strict>,
    /// The job's equations, with each `strict` replaced by generators.
    equations: Vec<ExactPoly>,
    /// Their basis. It is not saturated, and so may be the largest of the step.
    given: Basis<Fp>,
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
        hint: &Hint,
    ) -> Result<Subscheme> {
        let (equations, stricts) = equations(c, v, lifter, loci)?;
        let ideal = K::restrict_all(c, &equations)?;
        let given = v.ideal(c, &c.residues(&equations)?)?;
        let Some(atlas) = atlas_from::<K>(c, v, &ideal, Known::Basis(&given), Faces::Good)? else {
            refuse!(
                "the centre meets the singular locus of the variety, in a point that is not factorial{}",
                hint(Some(loci))
            );
        };
        let (prime, ring) = component(c, v, lifter, (&equations, &given), &atlas)?;
        require_one_piece(c, v, (&equations, &given), &atlas, &prime)?;
        let mut ambient = None;
        if !v.is_smooth && !lies_over_a_centre(c, v, &equations) {
            let (relations, size) = (K::restrict_all(c, &v.relations)?, v.codimension());
            ambient = jacobian::<K>(c, v, &relations, &ideal, size, Degeneracy::Unstable)?;
            if ambient.is_none() {
                refuse!(
                    "the centre meets the singular locus of the variety{}",
                    hint(Some(loci))
                );
            }
        }
        let smooth = smoothness::<K>(c, v, &prime, &ring.basis)?;
        require_irreducible(c, v, &equations, &prime, &ring)?;
        Ok(Subscheme {
            prime,
            stricts,
            equations,
            given,
            atlas,
            smooth,
            ambient,
        })
    }

    /// The evidence that this is the centre of the exceptional valuation.
    pub fn prove<K: Fibre>(
        self,
        filtration: &Filtration,
        rees: &Rees<K>,
    ) -> Result<SubschemeProof> {
        let (c, v) = (filtration.c, filtration.v);
        c.trace.task("comparing the centre with its equations");
        let saturations = self
            .stricts
            .iter()
            .map(|strict| strict.prove(filtration, rees));
        let quotients = self
            .equations
            .iter()
            .map(|f| rees.presented.quotient(filtration, &rees.basis, f));
        let inputs = K::restrict_all(c, &[&v.relations[..], &self.equations].concat())?;
        let basis = derive::<K>(
            c,
            Ideal::new(&v.space(), &v.order, &inputs),
            Known::Basis(&self.given),
        )?;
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
                .typically()?,
            atlas: self.atlas,
            basis: basis.derivation(),
            ideal: ideal.unwrap_or_default(),
            jacobian,
            ambient: self.ambient,
        })
    }
}

/// The job's equations, with each `strict` replaced by generators.
fn equations(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    loci: &[Locus],
) -> Result<(Vec<ExactPoly>, Vec<Strict>)> {
    let (mut equations, mut stricts) = (Vec::new(), Vec::new());
    for (index, locus) in (1..).zip(loci) {
        let place = format!("equation {index} of the centre");
        let (values, saturating) = v.locus(c, locus).map_err(|e| e.at(place))?;
        if let Locus::Equation(_) = locus {
            equations.extend(values);
            continue;
        }
        let multiples = showing_factors(c, v, lifter, &values, &saturating)?;
        let saturants = match &multiples[..] {
            // The variables are prime, so one equation is saturated once its factors are gone.
            [f] if !f.is_zero() && !c.ledger.all_values => vec![Saturant {
                generator: f.stripped(&saturating),
                factor: f.factor_in(&saturating),
                multipliers: vec![Poly::monomial(&Exact, Monomial::one())],
            }],
            _ => {
                let basis = saturation(c, v, &multiples, &saturating)?;
                saturants(c, v, lifter, &multiples, &saturating, (&basis, None))?
            }
        };
        equations.extend(saturants.iter().map(|s| s.generator.clone()));
        stricts.push(Strict {
            values,
            multiples,
            saturating,
            saturants,
        });
    }
    Ok((equations, stricts))
}

/// The part of the centre that meets the first face that it meets at all, and its ring.
fn component(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    (equations, given): (&[ExactPoly], &Basis<Fp>),
    atlas: &Atlas,
) -> Result<(Prime, Quotient<Fp>)> {
    for face in atlas.faces.iter().map(face_variables) {
        let basis = saturation(c, v, equations, &face)?;
        let (space, series) = (v.space(), basis.series());
        let Some(dimension) = series.dimension().map(|krull| krull - v.grading.rank()) else {
            continue;
        };
        match v.dimension() - dimension {
            0 => refuse!("the centre is the whole variety: a centre has codimension 2 or more"),
            1 => refuse!("the centre is or contains a divisor: a centre has codimension 2 or more"),
            _ => {}
        }
        let saturants = saturants(c, v, lifter, equations, &face, (&basis, Some(given)))?;
        let generators = saturants.into_iter().map(|s| s.generator).collect();
        let reach = equations.iter().map(|f| space.weight(f)).max().unwrap_or(0);
        let prime = Prime {
            generators,
            face,
            dimension,
            reach,
        };
        return Ok((prime, Quotient::new(&space, basis, series)));
    }
    refuse!("the centre is empty: its equations have no common zero on the variety")
}

/// Refuses equations that cut out more than that part, or several points in rank 1.
fn require_one_piece(
    c: &Context,
    v: &Variety,
    (equations, given): (&[ExactPoly], &Basis<Fp>),
    atlas: &Atlas,
    prime: &Prime,
) -> Result<()> {
    let points = count_points(v, given);
    if points > Some(1) || power(given, atlas, &c.residues(&prime.generators)?).is_none() {
        return not_one_piece(c, v, equations, prime, points);
    }
    Ok(())
}

/// The search need not end for a reducible centre, so that is ruled out first. In rank 1, points
/// were counted, and a complete intersection of positive dimension is connected.
fn require_irreducible(
    c: &Context,
    v: &Variety,
    equations: &[ExactPoly],
    prime: &Prime,
    ring: &Quotient<Fp>,
) -> Result<()> {
    let is_complete = prime.generators.len() + prime.dimension == v.dimension();
    if v.grading.rank() == 1 && (prime.dimension == 0 || is_complete) {
        return Ok(());
    }
    let (_thrown_away, zeros) = (c.ledger.tentative(), vec![0; v.len()]);
    let purpose = Purpose::Bundle(&zeros, &prime.face, prime.dimension);
    match Charter::new(c, ring, &v.grading, purpose).find()? {
        Ok(_) | Err(Obstacle::Unknown) => Ok(()),
        Err(_) if prime.dimension > 0 => not_prime(Obstacle::Reducible, prime.dimension),
        Err(_) => not_one_piece(c, v, equations, prime, None),
    }
}

/// Few and short generators of the centre's ideal in the polynomial ring, and their Jacobian.
fn smoothness<K: Fibre>(
    c: &Context,
    v: &Variety,
    prime: &Prime,
    basis: &Basis<Fp>,
) -> Result<Option<(Vec<Polynomial>, Jacobian)>> {
    if prime.dimension == 0 {
        return Ok(None);
    }
    let generators = &prime.generators[..];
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
    let size = v.len() - v.grading.rank() - prime.dimension;
    let Some(jacobian) = jacobian::<K>(c, v, &rows, &[], size, Degeneracy::Unstable)? else {
        refuse!("the centre is singular or not reduced: a centre must be smooth");
    };
    Ok(Some((
        rows.iter().map(|f| K::record(c, f)).collect(),
        jacobian,
    )))
}

/// The length of a finite scheme of factorial points, on a variety of rank 1.
fn count_points(v: &Variety, ideal: &Basis<Fp>) -> Option<u64> {
    let series = ideal.series();
    let classes: i64 = v.grading.torsion.iter().product();
    let length = series.multiplicity() * v.positive[0].abs() as f64 / classes as f64;
    (v.grading.rank() == 1 && series.dimension() == Some(1)).then_some(length.round() as u64)
}

/// Refuses a centre that is more than one prime ideal, and says how.
fn not_one_piece(
    c: &Context,
    v: &Variety,
    equations: &[ExactPoly],
    prime: &Prime,
    points: Option<u64>,
) -> Result<()> {
    let ideal = c.residues(&[&v.relations, equations].concat())?;
    let (size, is_finite) = (
        v.len() - v.grading.rank() - prime.dimension,
        prime.dimension == 0,
    );
    let is_smooth = jacobian::<Fp>(c, v, &ideal, &[], size, Degeneracy::Unstable)?.is_some();
    match (is_smooth, points) {
        (true, Some(2)) => in_pieces(": over the algebraic closure it is two points"),
        (true, Some(n)) => in_pieces(&format!(": over the algebraic closure it is {n} points")),
        (true, None) if is_finite => not_prime(Obstacle::Reducible, 0),
        (true, None) => in_pieces(": it has disjoint components"),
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
        [(m, coefficient)] if c.ledger.is_unit(coefficient) => Some(m.clone()),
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
                c.ledger.record(&s.generator),
                s.factor.powers().to_vec(),
                membership,
            ))
        };
        let generators: Vec<ExactPoly> =
            self.saturants.iter().map(|s| s.generator.clone()).collect();
        let mut span = Span::new(c, v, lifter, &generators)?;
        let equation = |(f, g)| membership(c, lifter, f, &generators, &span.multipliers(g)?);
        let equations = self.values.iter().zip(&self.multiples).map(equation);
        let equations = equations.collect::<Result<_>>()?;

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
                .any(|(_, coefficient)| c.ledger.is_unit(&K::exact(coefficient)))
            {
                vanishing.push(x);
            }
        }
        let mut saturated = None;
        if !vanishing.is_empty() {
            let (quotient, flatness) = flat_quotient::<K>(c, v, &generators, &vanishing)?;
            let regular = |&x: &usize| {
                let basis = quotient.regular(c, &Poly::variable(&K::of(c), x))?;
                Ok((x as u32, basis.typically()?.derivation()))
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
