//! The divisor of each generator, in the start's coordinates.
//!
//! A minimal generator is a prime divisor. So it is exceptional, or it is the strict transform of
//! its image, whose equation arises by setting the exceptional variables to 1.

use super::names::job_names;
use super::notation::{Notation, Syntax};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::monomial::Monomial;
use crate::job::given_name;
use coxcheck::format::{Certificate, Polynomial, Presentation, Rule};

/// The terms of a product that is still multiplied out.
const MOST_TERMS: usize = 2000;
const LONGEST_TEXT: usize = 80;

#[derive(Clone)]
enum Origin {
    /// The zeros of a polynomial in the job's names.
    Zeros(ExactPoly),
    /// The exceptional divisor with this name.
    Exceptional(usize),
    Unknown,
}

struct Origins {
    generators: Vec<Origin>,
    /// No step so far has contracted a divisor, so every section has an image on the start.
    has_images: bool,
}

impl Origins {
    fn of(&self, f: &Polynomial) -> Option<Origin> {
        let f = (f.0.len() <= MOST_TERMS).then(|| ExactPoly::from_format(f))?;
        if let [(monomial, _)] = &f.0[..] {
            return Some(self.generators[monomial.as_variable()?].clone());
        }
        let mut images = vec![ExactPoly::default(); self.generators.len()];
        let mut terms = 0;
        for monomial in f.monomials() {
            let mut product: usize = 1;
            for (x, exponent) in monomial.iter() {
                images[x] = match &self.generators[x] {
                    Origin::Zeros(image) if self.has_images => image.clone(),
                    Origin::Exceptional(_) => ExactPoly::monomial(&Exact, Monomial::one()),
                    _ => return None,
                };
                let size = images[x].0.iter().map(|(_, c)| c.size()).sum::<usize>();
                product = product.checked_mul(size.checked_pow(exponent)?)?;
            }
            terms = product
                .checked_add(terms)
                .filter(|&terms| terms <= MOST_TERMS)?;
        }
        Some(Origin::Zeros(f.substitute(&Exact, &images)))
    }

    fn present<'a>(&mut self, presentation: impl Into<Option<&'a Presentation>>) {
        if let Some(presentation) = presentation.into() {
            let generators = presentation.generators.iter();
            self.generators = generators
                .map(|(f, _)| self.of(f).unwrap_or(Origin::Unknown))
                .collect();
        }
    }
}

fn variable(name: usize) -> Origin {
    Origin::Zeros(ExactPoly::variable(&Exact, name))
}

fn origins(certificate: &Certificate) -> Vec<Origin> {
    let (job, proof) = (&certificate.statement.job, &certificate.proof);
    let generators = (0..job.start.variables.len()).map(variable).collect();
    let mut origins = Origins {
        generators,
        has_images: true,
    };
    origins.present(&proof.start.compression);
    let mut name = job.start.variables.len() + job.start.forms.len();
    for (step, proof) in job.steps.iter().zip(&proof.steps) {
        name += step.forms.len();
        match &proof.rule {
            Rule::Blowup(proof) => {
                origins.present(&proof.presentation);
                origins.generators.push(Origin::Exceptional(name));
            }
            Rule::Modify(proof) => {
                origins.present(&proof.presentation);
                origins.generators.push(Origin::Exceptional(name));
                origins.present(&proof.model.compression);
            }
            Rule::Section(proof) => origins.present(&proof.compression),
            Rule::Cover(proof) => {
                origins.generators.push(variable(name));
                origins.present(&proof.compression);
            }
            Rule::Contract(proof) => {
                let is_kept =
                    |&x: &usize| proof.divisors.iter().all(|divisor| divisor.0 as usize != x);
                let kept = (0..origins.generators.len()).filter(is_kept);
                origins.generators = kept.map(|x| origins.generators[x].clone()).collect();
                origins.has_images = false;
                origins.present(&proof.model.compression);
            }
            Rule::Stretch => {}
        }
        name += usize::from(given_name(&step.operation).is_some());
    }
    origins.present(proof.claim.as_ref().map(|claim| &claim.presentation));
    origins.generators
}

/// For each generator its divisor as a job would write it, if that is short and is not just the
/// generator's name.
pub fn divisors(certificate: &Certificate) -> Vec<Option<String>> {
    let (job, ring) = (&certificate.statement.job, &certificate.statement.ring);
    let notation = Notation {
        variables: job_names(job),
        parameters: job.parameters.clone(),
        syntax: Syntax::Plain,
    };
    let is_modified = certificate
        .proof
        .steps
        .iter()
        .any(|step| matches!(step.rule, Rule::Blowup(_) | Rule::Modify(_)));
    let text = |(origin, name): (Origin, &String)| {
        let text = match origin {
            Origin::Exceptional(name) => notation.variables[name].clone(),
            Origin::Zeros(f) if f.0.len() < LONGEST_TEXT && f.monomials().any(|m| !m.is_one()) => {
                // The greatest monomial is printed first, and gets the plus sign.
                let mut f = f.primitive();
                if f.0.last().is_some_and(|(_, c)| c.is_negative()) {
                    f = f.scaled(&Exact, &(-1).into());
                }
                let f = f.to_format();
                let mut parameters = f.0.iter().flat_map(|term| &term.1);
                let is_named = parameters.all(|&(a, _)| (a as usize) < job.parameters.len());
                is_named.then(|| notation.numerator(&f))?
            }
            _ => return None,
        };
        let is_shown = text != *name && text.len() <= LONGEST_TEXT;
        is_shown.then(|| {
            if is_modified {
                format!("strict({text})")
            } else {
                text
            }
        })
    };
    origins(certificate)
        .into_iter()
        .zip(&ring.generators)
        .map(text)
        .collect()
}
