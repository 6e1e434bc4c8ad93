//! What the job's names and polynomials mean on the variety at hand.

use super::{scale::*, *};

/// An element of the Cox ring that the job names: `value` times `scale`.
#[derive(Clone, Default)]
pub struct Element {
    pub value: Exact,
    pub scale: Scale,
    /// Its terms may differ in degree. If it is zero, the proof could choose among them.
    pub is_mixed: bool,
}

#[derive(Clone, Default)]
pub struct Names {
    pub values: Vec<Exact>,
    pub scales: Vec<Scale>,
    /// One for each contracted divisor.
    pub scalars: Vec<Scalar>,
    pub mixed: BTreeSet<usize>,
    /// Names with no integral pull-back. Their values lack a root of an exceptional section.
    pub fractional: BTreeSet<usize>,
    /// The polynomials of a `strict`, and their values from before a fractional step. They are
    /// right up to exceptional divisors that are newer than all their names.
    pub kept: Vec<(Vec<Polynomial>, Vec<Element>)>,
    /// So many of the first in `kept` are whole strict transforms, for the present step.
    pub transformed: usize,
    pub exceptional: Vec<usize>,
    /// Exceptional divisors along which the variety is smooth.
    pub smooth_along: Vec<usize>,
    /// The names that a `point` gives values for, while they determine one.
    pub coordinates: Option<Vec<usize>>,
}

impl Names {
    /// Gives the next name to a section, and returns its number.
    pub fn push(&mut self, value: Exact, scale: Scale) -> usize {
        self.values.push(value);
        self.scales.push(scale);
        self.values.len() - 1
    }

    /// The same for a variable that a `point` gives a value for.
    pub fn push_coordinate(&mut self, value: Exact, scale: Scale) {
        let name = self.push(value, scale);
        self.coordinates.iter_mut().for_each(|all| all.push(name));
    }

    pub fn follow_a_contraction(&self) -> bool {
        !self.scalars.is_empty()
    }

    pub fn is_transformed(&self, locus: &Locus) -> bool {
        let mut keys = self.kept[..self.transformed].iter().map(|(key, _)| key);
        matches!(locus, Locus::Strict(polynomials) if keys.any(|key| key == polynomials))
    }

    /// Each name, and then each kept section.
    pub fn carried(&mut self) -> impl Iterator<Item = (&mut Exact, &mut Scale)> {
        let kept = self.kept.iter_mut().flat_map(|(_, sections)| sections);
        let names = self.values.iter_mut().zip(&mut self.scales);
        names.chain(kept.map(|f| (&mut f.value, &mut f.scale)))
    }
}

/// Names are plain and distinct, so that the printed theorem has one reading.
pub fn check_spelling(statement: &Statement) -> Result<()> {
    let job = &statement.job;
    let generators = statement.ring.generators.iter().collect();
    for names in [job.given_names(), generators] {
        let mut seen = BTreeSet::new();
        for name in names.into_iter().chain(&job.parameters) {
            let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.len() <= 64;
            require!(is_plain && is_word, "a name is not a plain word");
            require!(seen.insert(name), "a name is used twice");
        }
    }
    Ok(())
}

impl Job {
    /// The names in their order, but for those of forms.
    pub(super) fn given_names(&self) -> Vec<&String> {
        let steps = self.steps.iter().flat_map(|step| step.operation.names());
        self.start.variables.iter().chain(steps).collect()
    }

    /// The polynomials of each `strict`.
    pub fn strict_loci(&self) -> impl Iterator<Item = &Vec<Polynomial>> {
        let in_steps = self.steps.iter().flat_map(|step| step.operation.loci());
        let in_claim = self.claim.iter().flat_map(|c| c.sections.iter().flatten());
        in_steps.chain(in_claim).filter_map(|locus| match locus {
            Locus::Strict(polynomials) => Some(polynomials),
            Locus::Equation(_) => None,
        })
    }
}

pub fn names_in(f: &Polynomial) -> impl Iterator<Item = usize> {
    let powers = f.0.iter().flat_map(|term| &term.0);
    powers.map(|&(x, _)| x as usize)
}

impl<F: Fibre> State<'_, F> {
    /// Reads a polynomial of the job, which has only the job's own parameters.
    pub fn read_from_job(&self, f: &Polynomial, variables: usize) -> Result<Exact> {
        let c = self.context;
        c.base.read(f, variables, self.job.parameters.len())?;
        c.read(f, variables)
    }

    /// The section that a polynomial in the names stands for. It has the scale of its first term.
    pub fn evaluate(&self, f: &Polynomial) -> Result<Element> {
        let (base, names) = (self.context.base, &self.names);
        let is_integral = names_in(f).all(|name| !names.fractional.contains(&name));
        require!(is_integral, "a name has no integral pull-back");
        let (mut sum, mut first) = (Element::default(), None);
        for (m, coefficient) in self.read_from_job(f, names.values.len())? {
            let (value, scale) = self.product_of_names(&m)?;
            let Some(degree) = self.ring.degree(&value)? else {
                sum.is_mixed = true;
                continue;
            };
            if first.is_none() {
                sum.scale = scale.clone();
            }
            sum.is_mixed |= degree != *first.get_or_insert(degree.clone());
            sum.is_mixed |= m.support().any(|name| names.mixed.contains(&name));
            let term = base.product(&value, &base.constant(coefficient)?)?;
            self.add_scaled(&mut sum, &term, scale)?;
        }
        self.ring.degree(&sum.value)?;
        Ok(sum)
    }

    /// The same up to a non-zero scalar, which is enough for its ideal.
    pub fn value(&self, f: &Polynomial) -> Result<Exact> {
        Ok(self.evaluate(f)?.value)
    }

    /// The degree of a section that may be zero in the ring.
    pub fn degree_of(&self, f: &Element) -> Result<Class> {
        let degree = self.ring.nonzero_degree(&f.value)?;
        require!(!f.is_mixed, "a degree is taken of terms that may differ");
        Ok(degree)
    }

    /// A class that the job gives.
    pub fn class_of(&self, class: &JobClass) -> Result<Class> {
        let degree = |f| self.degree_of(&self.evaluate(f)?);
        match class {
            JobClass::Degree(degree) => self.job_class(degree),
            JobClass::Of(f) => degree(f),
            JobClass::Quotient(f, g) => {
                let difference = degree(f)?.into_iter().zip(degree(g)?).map(|(a, b)| a - b);
                bounded(self.ring.reduced(difference.collect()))
            }
        }
    }

    /// The exceptional names that are newer than all names in these polynomials.
    pub fn newer_names(&self, polynomials: &[Polynomial]) -> Vec<usize> {
        let newest = polynomials.iter().flat_map(names_in).max();
        let exceptional = self.names.exceptional.iter().copied();
        exceptional.filter(|&name| Some(name) > newest).collect()
    }

    /// The exceptional names by which a locus has yet to be saturated, each with its monomial.
    pub fn newer_divisors(&self, locus: &Locus) -> Result<Vec<(usize, Monomial)>> {
        let (Locus::Strict(polynomials), false) = (locus, self.names.is_transformed(locus)) else {
            return Ok(Vec::new());
        };
        each(self.newer_names(polynomials), |name| {
            let m = self.monomial(&self.names.values[name])?;
            Ok((name, need(m, "an exceptional divisor is no monomial")?))
        })
    }

    /// Generators of a locus before its saturation.
    pub fn sections(&self, locus: &Locus) -> Result<Vec<Element>> {
        let polynomials = match locus {
            Locus::Equation(f) => return Ok(vec![self.evaluate(f)?]),
            Locus::Strict(polynomials) => polynomials,
        };
        self.context.budget.spend(100 * self.names.kept.len())?;
        match self.names.kept.iter().find(|(key, _)| key == polynomials) {
            Some((_, sections)) => Ok(sections.clone()),
            None => each(polynomials, |f| self.evaluate(f)),
        }
    }

    /// The same, and the variables by which it is saturated.
    pub fn locus(&self, locus: &Locus) -> Result<(Vec<Element>, BTreeSet<usize>)> {
        let (sections, newer) = (self.sections(locus)?, self.newer_divisors(locus)?);
        let saturating = newer.iter().flat_map(|(_, m)| m.support());
        Ok((sections, saturating.collect()))
    }

    /// The monomial of f, if f is exactly a monomial times a coefficient that is never zero.
    pub fn monomial(&self, f: &Exact) -> Result<Option<Monomial>> {
        let monomial = self.context.fibre.as_monomial(&self.context.restrict(f)?)?;
        Ok(monomial.filter(|_| f.len() == 1))
    }

    /// Checks that a locus is g up to saturation. Returns the variables that saturate it.
    pub fn divides(&self, locus: &Locus, g: &Exact, proof: &Witnessed) -> Result<BTreeSet<usize>> {
        let Witnessed(factor, cofactors) = proof;
        let (c, (values, saturating)) = (self.context, self.locus(locus)?);
        require!(values.len() == 1, "a divisor has not exactly one equation");
        let factor = c.read(factor, self.ring.len())?;
        let monomial = self.monomial(&factor)?;
        let is_exceptional = monomial.is_some_and(|m| m.support().all(|y| saturating.contains(&y)));
        require!(is_exceptional, "a divisor's factor is not exceptional");
        let product = c.base.product(&factor, g)?;
        let agrees = self.are_equal(&values[0].value, &product, cofactors)?;
        require!(agrees, "a divisor is not that of its variable");
        Ok(saturating)
    }

    /// Checks that a locus is the divisor of the K-prime variable x.
    pub fn is_divisor_of(&self, locus: &Locus, x: usize, proof: &Witnessed) -> Result<()> {
        let saturating = self.divides(locus, &self.context.base.variable(x), proof)?;
        require!(!saturating.contains(&x), "a divisor is saturated away");
        Ok(())
    }

    pub fn degree_of_form(&self, form: &Form) -> Result<(Class, Scale)> {
        let like = |f: Element| Ok((self.degree_of(&f)?, f.scale));
        match form {
            Form::Degree(degree) => Ok((self.job_class(degree)?, Scale::new())),
            Form::Like(f) => like(self.evaluate(f)?),
        }
    }

    /// Names each general form, with a new parameter for each monomial of its degree.
    pub fn name_forms(&mut self, forms: &[Form]) -> Result<()> {
        let c = self.context;
        for form in forms {
            let (degree, scale) = self.degree_of_form(form)?;
            let first = c.parameters.get();
            let most = c.residues.values.len() - first;
            let monomials = self.ring.monomials(&self.positive, &degree, most)?;
            let fits = monomials.len() <= most;
            require!(fits, "a coefficient of a general form has no value");
            c.parameters.set(first + monomials.len());
            let coefficients = (first..).map(|index| c.base.whole(c.base.q.variable(index)));
            let form = c.base.sum(monomials.into_iter().zip(coefficients))?;
            self.names.push(form, scale);
        }
        Ok(())
    }

    pub fn job_class(&self, class: &[i32]) -> Result<Vec<i128>> {
        require!(self.has_job_basis, "the job gives a degree but no basis");
        self.ring.read_class(class)
    }

    /// Evaluates what a later `strict` will need, while the names so far are still integral.
    pub fn keep_strict_loci(&mut self) -> Result<()> {
        let count = self.names.values.len();
        for polynomials in self.job.strict_loci() {
            let mut names = polynomials.iter().flat_map(names_in);
            if names.all(|name| name < count && !self.names.fractional.contains(&name)) {
                let sections = each(polynomials, |f| self.evaluate(f))?;
                self.names.kept.push((polynomials.clone(), sections));
            }
        }
        Ok(())
    }

    /// Carries every name to a new ring. `map` also says whether the image is integral.
    pub fn carry_names(&mut self, map: impl Fn(&Exact) -> Result<(Exact, bool)>) -> Result<()> {
        for (name, value) in self.names.values.iter_mut().enumerate() {
            let (image, is_integral) = map(value)?;
            *value = image;
            self.names.fractional.extend((!is_integral).then_some(name));
        }
        for f in self.names.kept.iter_mut().flat_map(|(_, kept)| kept) {
            f.value = map(&f.value)?.0;
        }
        Ok(())
    }
}
