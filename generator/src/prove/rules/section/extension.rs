//! Functions on the semistable points that the ring lacks (`spec/sections.md`, "Extensions").

use crate::algebra::cone::faces::face_variables;
use crate::algebra::cone::positive_form;
use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Reducer, Space};
use crate::algebra::ideal::{Chosen, in_front, minimal_generators, saturate};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::{emptiness, some_face};
use crate::prove::facts::derive::{Ideal, Known, derive, regular_sequence};
use crate::prove::facts::ideals::{saturants, saturation};
use crate::prove::facts::lift::Lifter;
use crate::prove::{classes::narrow, fault::Result, variety::Variety};
use coxcheck::format::v2::{Extension, Witnessed};

/// A new last variable z = g / u, and relations that may be all that it has beside u z - g.
pub struct Fraction {
    numerator: ExactPoly,
    denominator: usize,
    relations: Vec<ExactPoly>,
}

impl Fraction {
    fn definition(&self, z: usize) -> ExactPoly {
        Poly::monomial(&Exact, Monomial::product(&[self.denominator, z]))
            .minus(&Exact, &self.numerator)
    }

    /// Multiplies by a power of u so that z can stand for g.
    fn cleared<E: Clone>(&self, f: &Poly<E>, z: usize) -> impl Fn(&Monomial) -> Monomial {
        let top = f.monomials().map(|m| m.exponent(z)).max().unwrap_or(0);
        move |m| m.times(&Monomial::new([(self.denominator, top - m.exponent(z))]))
    }

    fn degree(&self, v: &Variety) -> Vec<i64> {
        let (above, below) = (
            v.degree(&self.numerator),
            &v.grading.degrees[self.denominator],
        );
        v.grading
            .reduce(above.iter().zip(below).map(|(a, b)| a - b).collect())
    }

    /// The polynomial ring with z, unless no grading of it is positive.
    fn space(&self, v: &Variety) -> Result<Option<(Space, Vec<i64>)>> {
        let mut grading = v.grading.clone();
        grading.degrees.push(self.degree(v));
        Ok(positive_form(&grading)?.map(|form| (Space::new(&grading, &form), form)))
    }

    /// The coefficients of z in the relations that are linear in it.
    fn conductor(&self, z: usize) -> Vec<ExactPoly> {
        let all = [&[self.definition(z)], &self.relations[..]].concat();
        let is_linear = |f: &&ExactPoly| f.monomials().map(|m| m.exponent(z)).max() == Some(1);
        all.iter()
            .filter(is_linear)
            .map(|f| f.derivative(&Exact, z))
            .collect()
    }
}

/// Adjoins a fraction, if its relations are complete and it is a function on the variety.
pub fn adjoin<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    fraction: Fraction,
) -> Result<Option<Extension>> {
    let (u, z, tentative) = (fraction.denominator, v.len(), c.ledger.tentative());
    let Some(conductor) = emptiness::<K>(c, v, &K::restrict_all(c, &fraction.conductor(z))?)?
    else {
        return Ok(None);
    };
    let regular = regular_sequence::<K>(c, v, &[Poly::variable(&K::of(c), u)])?;
    let (Some(regular), Some((space, positive)), Some(face)) =
        (regular, fraction.space(v)?, some_face(v, &v.leads)?)
    else {
        return Ok(None);
    };
    let new = [&[fraction.definition(z)], &fraction.relations[..]].concat();
    let inputs = K::restrict_all(c, &[&v.relations[..], &new].concat())?;
    let order = in_front(&[u, z], &v.order);
    let basis = derive::<K>(c, Ideal::new(&space, &order, &inputs), Known::Nothing)?;
    if basis.leads().iter().any(|m| m.exponent(u) > 0) {
        return Ok(None);
    }
    let (lifter, images) = (
        Lifter::new(c, &v.anchor)?,
        [variables(z), vec![fraction.numerator.clone()]].concat(),
    );
    let witnessed = |f: &ExactPoly| {
        let clear = fraction.cleared(f, z);
        let cleared = Poly::new(&Exact, f.0.iter().map(|(m, a)| (clear(m), a.clone())));
        Ok(Witnessed(
            c.ledger.record(f),
            lifter.cofactors(|| cleared.substitute(&Exact, &images))?,
        ))
    };
    let extension = Extension {
        numerator: c.ledger.record(&fraction.numerator),
        denominator: u as u32,
        regular: regular.derivation(),
        relations: fraction
            .relations
            .iter()
            .map(witnessed)
            .collect::<Result<_>>()?,
        basis: basis.derivation(),
        positive: narrow(&positive)?,
        conductor,
        face,
    };
    v.adjoin_function(fraction.degree(v), positive, new, &basis);
    tentative.keep();
    Ok(Some(extension))
}

/// Adjoins A / u for a relation m A + u B, where m is a monomial. This needs no lifting, and so
/// costs nothing for general forms.
pub fn by_splitting<K: Fibre>(c: &Context, v: &mut Variety) -> Result<Option<Extension>> {
    let is_unstable = |v: &Variety, pair: [usize; 2]| -> Result<bool> {
        Ok(some_face(v, &pair.map(Monomial::variable))?.is_none())
    };
    for f in v.relations.clone().iter().rev() {
        for u in v.variables() {
            let rest = f.filter(|m| m.exponent(u) == 0);
            let mut partners = Vec::new();
            for x in rest.common_factor().support() {
                partners.extend(is_unstable(v, [u, x])?.then_some(x));
            }
            if partners.is_empty() {
                continue;
            }
            let (m, numerator) = (rest.factor_in(&partners), rest.stripped(&partners));
            let multiples = v.ideal(c, &[Poly::variable(&c.fp(), u)])?;
            if Reducer::default()
                .reduce(&multiples, &c.residue(&numerator)?)
                .is_zero()
            {
                continue;
            }
            let other = f.minus(&Exact, &rest).over(&Monomial::variable(u));
            let relation =
                Poly::monomial(&Exact, m.times(&Monomial::variable(v.len()))).plus(&Exact, &other);
            let fraction = Fraction {
                numerator,
                denominator: u,
                relations: vec![relation],
            };
            if let Some(extension) = adjoin::<K>(c, v, fraction)? {
                return Ok(Some(extension));
            }
        }
    }
    Ok(None)
}

/// A function g / u that the ring lacks. The divisor of u then has an unstable part, which a
/// saturation by a face that meets the rest takes away.
pub fn by_saturation(c: &Context, v: &Variety) -> Result<Option<Fraction>> {
    let lifter = Lifter::new(c, &v.anchor)?;
    for u in v.variables() {
        let (variable, divisor) = (
            [Poly::variable(&Exact, u)],
            v.ideal(c, &[Poly::variable(&c.fp(), u)])?,
        );
        let is_regular = divisor
            .series()
            .first_difference(&v.series().times_one_minus(v.space().weights[u]))
            .is_none();
        let Some(face) = some_face(v, &divisor.leads())?.filter(|_| is_regular) else {
            continue;
        };
        let face = face_variables(&face);
        let basis = saturation(c, v, &variable, &face)?;
        if basis.series().first_difference(&divisor.series()).is_none() {
            continue;
        }
        let saturants = saturants(c, v, &lifter, &variable, &face, (&basis, None))?;
        let new = saturants.into_iter().filter(|s| !s.factor.is_one());
        if let Some(least) = new.min_by_key(|s| v.space().weight(&s.generator))
            && let Some(fraction) = with_relations(c, v, &lifter, least.generator, u)?
            && emptiness::<Fp>(c, v, &c.residues(&fraction.conductor(v.len()))?)?.is_some()
        {
            return Ok(Some(fraction));
        }
    }
    Ok(None)
}

/// The fraction g / u with all its relations.
fn with_relations(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    g: ExactPoly,
    u: usize,
) -> Result<Option<Fraction>> {
    let (z, images) = (v.len(), [variables(v.len()), vec![g.clone()]].concat());
    let mut fraction = Fraction {
        numerator: g,
        denominator: u,
        relations: Vec::new(),
    };
    let Some((space, _)) = fraction.space(v)? else {
        return Ok(None);
    };
    let known = c.residues(&[&v.relations[..], &[fraction.definition(z)]].concat())?;
    let basis = saturate(
        c.fp(),
        &space,
        &in_front(&[u, z], &v.order),
        known.clone(),
        &[u],
        &c.meter,
    )?;
    for chosen in minimal_generators(&space, &basis, &known, &[]) {
        if let Chosen::Reduced(lead, f) = chosen {
            let (k, clear) = (c.fp(), fraction.cleared(&f, z));
            let cleared = Poly::new(&k, f.0.iter().map(|(m, a)| (clear(m), *a)));
            let exact = lifter.lift(&cleared, &clear(&lead), &images)?;
            let terms = f
                .monomials()
                .filter_map(|m| Some((m.clone(), exact.coefficient(&clear(m))?.clone())));
            let relation = Poly::new(&Exact, terms).primitive();
            drop(clear);
            fraction.relations.push(relation);
        }
    }
    Ok(Some(fraction))
}
