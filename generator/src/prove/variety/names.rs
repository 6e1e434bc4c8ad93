//! What the job's names and polynomials mean on the variety at hand (`spec/rules.md`, "Names").

use super::{Variety, coordinates::Contraction, scale::Scale};
use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::Exact;
use crate::algebra::fraction::Fraction;
use crate::algebra::lattice::{dot, monomials_of_degree};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{refuse, undecided};
use crate::prove::classes::{narrow, widen};
use crate::prove::{context::Context, fault::Result, sparse};
use crate::text::tuple;
use coxcheck::format::v2::{Form, Job, JobClass, Locus, Polynomial, Transform};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// An element of the Cox ring that the job names: `value` times `scale`.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Element {
    pub value: ExactPoly,
    pub scale: Scale,
    /// Its terms may differ in degree.
    pub is_mixed: bool,
}

impl From<ExactPoly> for Element {
    fn from(value: ExactPoly) -> Element {
        Element {
            value,
            ..Element::default()
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Names {
    pub spellings: Vec<String>,
    pub values: Vec<ExactPoly>,
    pub scales: Vec<Scale>,
    /// One for each contracted divisor, unless the job leaves it open.
    pub scalars: Vec<Option<Fraction>>,
    pub mixed: Vec<usize>,
    /// Names with no integral pull-back.
    pub fractional: Vec<usize>,
    /// The polynomials of a `strict`, and their values from before a fractional step.
    pub kept: Vec<(Vec<Polynomial>, Vec<Element>)>,
    /// So many of the first in `kept` are whole strict transforms, for the present step.
    pub transformed: usize,
    /// The evidence for those of all steps so far.
    pub transforms: Vec<Transform>,
    pub exceptional: Vec<usize>,
    /// Exceptional divisors along which the variety is smooth.
    pub smooth_along: Vec<usize>,
    /// The names that a `point` gives values for, and each generator as a polynomial in them
    /// where all exceptional sections are 1. Each contraction adds further unknowns to them.
    pub coordinates: Option<(Vec<usize>, Vec<ExactPoly>)>,
    pub contractions: Vec<Contraction>,
    /// The job's parameters, and the coefficients of its general forms so far.
    pub parameters: usize,
}

impl Names {
    pub fn of_start(job: &Job) -> Names {
        let count = job.start.variables.len();
        Names {
            spellings: crate::job::names(job),
            values: variables(count),
            scales: vec![Scale::default(); count],
            coordinates: Some(((0..count).collect(), variables(count))),
            parameters: job.parameters.len(),
            ..Names::default()
        }
    }

    /// Carries every name to a new ring. `map` also says whether the image is integral.
    pub fn carry(&mut self, map: impl Fn(&ExactPoly) -> (ExactPoly, bool)) {
        let (count, mut fractional) = (self.values.len(), Vec::new());
        for (index, (value, _)) in self.carried().enumerate() {
            let (image, is_integral) = map(value);
            *value = image;
            fractional.extend((!is_integral && index < count).then_some(index));
        }
        self.fractional.extend(fractional);
    }

    /// Gives the next name to a section, and returns its number.
    pub fn push(&mut self, value: ExactPoly, scale: Scale) -> usize {
        self.values.push(value);
        self.scales.push(scale);
        self.values.len() - 1
    }

    pub fn is_transformed(&self, locus: &Locus) -> bool {
        let mut keys = self.kept[..self.transformed].iter().map(|(key, _)| key);
        matches!(locus, Locus::Strict(polynomials) if keys.any(|key| key == polynomials))
    }

    /// The exceptional names that are newer than all names in these polynomials.
    pub fn newer(&self, polynomials: &[Polynomial]) -> Vec<usize> {
        let newest = polynomials.iter().flat_map(names_in).max();
        let exceptional = self.exceptional.iter().copied();
        exceptional.filter(|&name| Some(name) > newest).collect()
    }

    /// Each name, and then each kept section.
    pub fn carried(&mut self) -> impl Iterator<Item = (&mut ExactPoly, &mut Scale)> {
        let kept = self.kept.iter_mut().flat_map(|(_, sections)| sections);
        let names = self.values.iter_mut().zip(&mut self.scales);
        names.chain(kept.map(|f| (&mut f.value, &mut f.scale)))
    }
}

pub fn names_in(f: &Polynomial) -> impl Iterator<Item = usize> {
    f.0.iter()
        .flat_map(|term| &term.0)
        .map(|&(x, _)| x as usize)
}

impl Variety {
    /// The section that a polynomial in the names stands for.
    pub fn evaluate(&self, c: &Context, f: &Polynomial) -> Result<Element> {
        if let Some(name) = names_in(f).find(|name| self.names.fractional.contains(name)) {
            let name = &self.names.spellings[name];
            refuse!(
                "{name} has no integral pull-back after a fractional modification; use it only inside strict(...), with names as old"
            );
        }
        let f = c.numbers.read(f);
        c.ledger.record(&f);
        let (mut sum, mut terms, mut first) = (Element::default(), Vec::new(), None);
        for (m, coefficient) in &f.0 {
            let (value, scale) = self.product_of_names(m);
            if value.is_zero() {
                sum.is_mixed = true;
                continue;
            }
            let degree = self.degree(&value);
            if first.is_none() {
                sum.scale = scale.clone();
            }
            sum.is_mixed |= degree != *first.get_or_insert(degree.clone());
            sum.is_mixed |= m.support().any(|name| self.names.mixed.contains(&name));
            // Terms of different degrees get the message below, and not one about scalars.
            let ratio = match self.ratio(&scale.minus(&Exact, &sum.scale)) {
                Err(_) if Some(&degree) != first.as_ref() => 1.into(),
                ratio => ratio?,
            };
            terms.extend(value.scaled(&Exact, &(coefficient * &ratio)).0);
        }
        sum.value = Poly::new(&Exact, terms);
        let degrees = sum.value.monomials().map(|m| self.grading.degree(m));
        if let Some((first, other)) = degrees.dedup().next_tuple() {
            refuse!(
                "it is not homogeneous: it has terms of degree {} and of degree {}",
                tuple(&first),
                tuple(&other)
            );
        }
        Ok(sum)
    }

    /// The same up to a non-zero scalar, which is enough for its ideal.
    pub fn value(&self, c: &Context, f: &Polynomial) -> Result<ExactPoly> {
        Ok(self.evaluate(c, f)?.value)
    }

    /// A section that is given for its degree alone.
    pub fn of_one_degree(&self, c: &Context, f: &Polynomial, what: &str) -> Result<Element> {
        match self.evaluate(c, f).map_err(|e| e.at(what))? {
            f if f.value.is_zero() => {
                undecided!("{what} is zero on the variety; give the degree by other names")
            }
            f if f.is_mixed => undecided!(
                "{what} holds a name whose terms may differ in degree; give the degree by other names"
            ),
            f => Ok(f),
        }
    }

    /// The values of a list of polynomials, each of which is called `what` in a message.
    pub fn values(&self, c: &Context, list: &[Polynomial], what: &str) -> Result<Vec<ExactPoly>> {
        let value = |(index, f)| {
            self.value(c, f)
                .map_err(|e| e.at(format!("{what} {}", index + 1)))
        };
        list.iter().enumerate().map(value).collect()
    }

    pub fn nonzero_value(&self, c: &Context, f: &Polynomial, what: &str) -> Result<ExactPoly> {
        match self.value(c, f).map_err(|e| e.at(what))? {
            value if value.is_zero() => refuse!("{what} is zero"),
            value => Ok(value),
        }
    }

    /// Generators of a locus before its saturation.
    pub fn sections(&self, c: &Context, locus: &Locus) -> Result<Vec<Element>> {
        let polynomials = match locus {
            Locus::Equation(f) => return Ok(vec![self.evaluate(c, f)?]),
            Locus::Strict(polynomials) => polynomials,
        };
        match self.names.kept.iter().find(|(key, _)| key == polynomials) {
            Some((_, sections)) => Ok(sections.clone()),
            None => polynomials.iter().map(|f| self.evaluate(c, f)).collect(),
        }
    }

    /// The exceptional names by which a locus is saturated, each with its monomial.
    pub fn newer_divisors(&self, c: &Context, locus: &Locus) -> Result<Vec<(usize, Monomial)>> {
        let (Locus::Strict(polynomials), false) = (locus, self.names.is_transformed(locus)) else {
            return Ok(Vec::new());
        };
        let divisor = |name: usize| {
            let [(m, coefficient)] = &self.names.values[name].0[..] else {
                undecided!(
                    "the exceptional divisor {} is no longer a product of generators",
                    self.names.spellings[name]
                );
            };
            c.ledger.require_nonzero(coefficient);
            Ok((name, m.clone()))
        };
        self.names
            .newer(polynomials)
            .into_iter()
            .map(divisor)
            .collect()
    }

    /// The values of the generators of a locus, and the variables by which it is saturated.
    pub fn locus(&self, c: &Context, locus: &Locus) -> Result<(Vec<ExactPoly>, Vec<usize>)> {
        let values = self.sections(c, locus)?.into_iter().map(|f| f.value);
        let newer = self.newer_divisors(c, locus)?;
        let saturating = newer.iter().flat_map(|(_, m)| m.support());
        Ok((values.collect(), saturating.sorted().dedup().collect()))
    }

    /// A degree that the job gives by its coordinates.
    pub fn job_class(&self, class: &[i32]) -> Result<Vec<i64>> {
        if !self.has_job_basis {
            refuse!(
                "the basis of the class group is no longer the job's, so no degree can be given by its coordinates"
            );
        }
        let class = widen(class);
        if class.len() != self.grading.width() || self.grading.reduce(class.clone()) != class {
            refuse!(
                "the degree {} is not in the class group: it needs {} coordinates, with those of torsion reduced",
                tuple(&class),
                self.grading.width()
            );
        }
        Ok(class)
    }

    /// A class that the job gives, which is called `what` in a message.
    pub fn class_of(&self, c: &Context, class: &JobClass, what: &str) -> Result<Vec<i64>> {
        let degree = |f| Result::Ok(self.degree(&self.of_one_degree(c, f, what)?.value));
        let class = match class {
            JobClass::Degree(degree) => self.job_class(degree)?,
            JobClass::Of(f) => degree(f)?,
            JobClass::Quotient(f, g) => {
                let difference = degree(f)?.into_iter().zip(degree(g)?).map(|(a, b)| a - b);
                self.grading.reduce(difference.collect())
            }
        };
        narrow(&class).map(|_| class)
    }

    /// Lets these generators stand for a `strict`, until the transforms are dropped.
    pub fn keep_transform(&mut self, generators: Vec<ExactPoly>, proof: Transform) {
        let elements = generators.into_iter().map(Element::from);
        let names = &mut self.0.names;
        let transform = (proof.polynomials.clone(), elements.collect());
        names.kept.insert(0, transform);
        names.transformed += 1;
        names.transforms.push(proof);
    }

    pub fn drop_transforms(&mut self) {
        let count = std::mem::take(&mut self.0.names.transformed);
        self.0.names.kept.drain(..count);
    }

    /// Names each general form, with a new parameter for each monomial of its degree.
    pub fn name_forms(&mut self, c: &Context, forms: &[Form], is_last: bool) -> Result<()> {
        for form in forms {
            let (degree, scale) = match form {
                Form::Degree(degree) => (self.job_class(degree)?, Scale::default()),
                Form::Like(f) => {
                    let like = self.of_one_degree(c, f, "the monomial in general(...)")?;
                    (self.degree(&like.value), like.scale)
                }
            };
            let weight = dot(&self.positive, &degree);
            let most = c.shadow.values.len() - self.names.parameters;
            let Some(monomials) =
                monomials_of_degree(&self.grading, &self.space().weights, weight, &degree, most)
            else {
                undecided!(
                    "the general forms have more than {} coefficients",
                    c.shadow.values.len()
                );
            };
            if monomials.is_empty() {
                refuse!("there is no form of degree {}", tuple(&degree));
            }
            sparse::require(c, &self.grading, &monomials, self.names.parameters, is_last)?;
            let coefficients = (self.names.parameters..).map(Fraction::parameter);
            self.0.names.parameters += monomials.len();
            let form = Poly::new(&Exact, monomials.into_iter().zip(coefficients));
            self.0.names.push(form, scale);
        }
        Ok(())
    }

    /// Gives the next name to a section.
    pub fn name(&mut self, f: Element) {
        let name = self.0.names.push(f.value, f.scale);
        self.0.names.mixed.extend(f.is_mixed.then_some(name));
        self.check();
    }

    /// Evaluates what a later `strict` will need, while the names so far are still integral.
    pub fn keep_strict_loci(&mut self, c: &Context, job: &Job) -> Result<()> {
        self.drop_transforms();
        for polynomials in job.strict_loci() {
            let is_integral =
                |name| name < self.names.values.len() && !self.names.fractional.contains(&name);
            if polynomials.iter().flat_map(names_in).all(is_integral) {
                let sections = self.sections(c, &Locus::Strict(polynomials.clone()));
                let sections = sections.map_err(|e| e.at("a polynomial in a later strict(...)"))?;
                self.0.names.kept.push((polynomials.clone(), sections));
            }
        }
        Ok(())
    }
}
