//! Quotients that are free over the base, and so have one Hilbert series on all fibres.

use super::*;

type Variables = BTreeSet<usize>;
type Leads<'a> = &'a [Monomial];

/// What is known of a free graded ring: elements of its ideal on the fibre, and its series.
pub struct Free<'a, E> {
    pub ring: Graded<'a>,
    /// The linear form that gives the weights of the series.
    pub positive: Class,
    pub ideal: Vec<Poly<E>>,
    pub series: Series,
}

impl<'a, E> Free<'a, E> {
    /// The ring that `leads` describe. The caller shows that they do.
    pub fn of(ring: &Graded<'a>, form: &[i128], ideal: Vec<Poly<E>>, leads: Leads) -> Result<Self> {
        Ok(Free {
            ring: ring.clone(),
            positive: form.to_vec(),
            ideal,
            series: Series::of(ring.budget, leads, &ring.weights(form)?)?,
        })
    }
}

/// A free graded ring, with a Gröbner basis on the fibre.
pub struct Quotient<'a, F: Fibre> {
    pub free: Free<'a, F::E>,
    pub basis: Basis<'a, F>,
}

impl<'a, F: Fibre> Quotient<'a, F> {
    /// The ring that the leading monomials of `basis` describe. The caller shows that they do.
    pub fn of(ring: &Graded<'a>, positive: &[i128], basis: Basis<'a, F>) -> Result<Self> {
        let free = Free::of(ring, positive, basis.elements()?, &basis.leads())?;
        Ok(Quotient { free, basis })
    }

    pub fn dimension(&self) -> Result<usize> {
        let dimension = self.free.series.dimension(self.free.ring.budget)?;
        need(dimension, "a ring is zero")
    }

    /// Checks that the `wanted` variables are no zero divisors, given that the `known` ones are
    /// none. Nor is one that divides no lead, or that divides a product of known ones in the ring.
    pub fn are_regular(&mut self, k: &F, wanted: &[usize], mut known: Variables) -> Result<()> {
        let leads = self.basis.leads();
        let leading = Variables::from_iter(leads.iter().flat_map(Monomial::support));
        known.extend((0..self.free.ring.len()).filter(|x| !leading.contains(x)));
        let is_done = |set: &Variables| wanted.iter().all(|x| set.contains(x));
        let mut count = None;
        while !is_done(&known) && count.replace(known.len()) < Some(known.len()) {
            for lead in &leads {
                let remainder = self.basis.reduce(&k.monomial(lead.clone())?)?;
                let is_known = |m: &Monomial| m.support().all(|x| known.contains(&x));
                if let Some(m) = k.as_monomial(&remainder)?
                    && (is_known(lead) || is_known(&m))
                {
                    known.extend(lead.support().chain(m.support()));
                    if is_done(&known) {
                        break;
                    }
                }
            }
        }
        let are_regular = is_done(&known);
        require!(are_regular, "an inverted variable may be a zero divisor");
        Ok(())
    }

    /// Whether a homogeneous polynomial is non-zero here, at every value of the parameters.
    pub fn is_nonzero(&mut self, k: &F, f: &Over<F>) -> Result<bool> {
        let units = each(self.basis.reduce(f)?.values(), |c| k.is_unit(c))?;
        Ok(units.contains(&true))
    }
}

impl<'a, F: Fibre> Context<'a, F> {
    /// The quotient by a regular sequence. The inputs are the known elements, then the forms.
    pub fn regular(
        &self,
        free: &Free<'a, F::E>,
        forms: &[Over<F>],
        proof: &Derivation,
    ) -> Result<Quotient<'a, F>> {
        let basis = self.derive(&free.ring, &[&free.ideal, forms].concat(), proof)?;
        let mut expected = free.series.clone();
        for form in forms {
            let degree = (free.ring.degree(form)?).map_or(0, |w| pair(&free.positive, &w));
            require!(degree > 0, "a form of a regular sequence is constant");
            expected.cut(degree as i64, 1);
        }
        let quotient = Quotient::of(&free.ring, &free.positive, basis)?;
        let is_regular = quotient.free.series.equals(self.budget, expected)?;
        require!(is_regular, "the series does not show a regular sequence");
        Ok(quotient)
    }

    /// The ring whose relations have a variable set to 1. What is regular there is regular here.
    pub fn at_one(&self, ring: &Quotient<'a, F>, x: u32, by: &Grading) -> Result<Free<'a, F::E>> {
        let (x, leads) = (ring.free.ring.read_variable(x)?, ring.basis.leads());
        let is_free = leads.iter().all(|m| m.exponent(x) == 0);
        require!(is_free, "a variable that is set to 1 divides a lead");
        let graded = Graded::read(self.budget, by)?;
        let fits = graded.len() == ring.free.ring.len();
        require!(fits, "a local grading has the wrong number of variables");
        let others = |y| (y != x).then_some(y);
        let value = |f| self.fibre.rewrite(f, |m| m.rename(others));
        Free::of(&graded, &[1], each(&ring.free.ideal, value)?, &leads)
    }

    /// The quotient by any ideal, through an exact Gröbner basis that is defined on the fibre.
    pub fn groebner(
        &self,
        free: &Free<'a, F::E>,
        ideal: &[Exact],
        proof: &Derivation,
    ) -> Result<Quotient<'a, F>> {
        each(ideal, |f| free.ring.degree(f))?;
        let mut exact = Basis::derive(self.base, free.ring.len(), ideal, proof)?;
        let is_groebner = exact.is_groebner(ideal)?;
        require!(is_groebner, "an exact basis is no Gröbner basis");
        // The same elements in the same order are already reduced, and keep their leaders.
        let lines = (0..proof.lines.len() as u32).map(Line::Input).collect();
        let order = proof.order.clone();
        let elements = self.restrict_all(&exact.elements()?)?;
        let basis = self.derive(&free.ring, &elements, &Derivation { order, lines })?;
        Quotient::of(&free.ring, &free.positive, basis)
    }
}
