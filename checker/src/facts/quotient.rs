//! Quotients that are free over the base, and so have one Hilbert series on all fibres.

use super::context::Context;
use super::grading::Graded;
use crate::algebra::{Basis, Exact, Fibre, Over, Poly, Series, each, weight};
use crate::format::{Derivation, Line};
use crate::verdict::{Result, need, require};

/// What is known of a free graded ring: elements of its ideal on the fibre, and its series.
pub struct Free<'a, E> {
    pub ring: Graded<'a>,
    pub weights: Vec<u64>,
    pub ideal: Vec<Poly<E>>,
    pub series: Series,
}

/// A free graded ring, with a Gröbner basis on the fibre.
pub struct Quotient<'a, F: Fibre> {
    pub free: Free<'a, F::E>,
    pub basis: Basis<'a, F>,
}

impl<'a, F: Fibre> Quotient<'a, F> {
    /// The ring that the leading monomials of `basis` describe. The caller shows that they do.
    pub fn of(ring: &Graded<'a>, weights: &[u64], basis: Basis<'a, F>) -> Result<Self> {
        let free = Free {
            ring: ring.clone(),
            weights: weights.to_vec(),
            ideal: basis.elements()?,
            series: Series::of(ring.budget, &basis.leads(), weights)?,
        };
        Ok(Quotient { free, basis })
    }

    pub fn dimension(&self) -> Result<usize> {
        let dimension = self.free.series.dimension(self.free.ring.budget)?;
        need(dimension, "a ring is zero")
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
            let degree = form.keys().next().map_or(0, |m| weight(m, &free.weights));
            require!(degree > 0, "a form of a regular sequence is constant");
            expected = expected.cut(self.budget, degree)?;
        }
        let quotient = Quotient::of(&free.ring, &free.weights, basis)?;
        let is_regular = quotient.free.series.equals(self.budget, &expected)?;
        require!(is_regular, "the series does not show a regular sequence");
        Ok(quotient)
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
        Quotient::of(&free.ring, &free.weights, basis)
    }
}
