//! The ring is G-factorial.

use super::*;

pub const GROTHENDIECK: &str = "A complete intersection that is regular in codimension 3 is \
    factorial (Grothendieck, SGA 2, XI 3.14)";

/// So many relations, at the front, leave a G-factorial ring of this codimension.
#[derive(Clone, Copy, Default)]
pub struct Known(pub usize, pub usize);

impl<F: Fibre> State<'_, F> {
    /// Checks that the ring is G-factorial, given that its first relations leave such a ring.
    pub fn factorial(&self, known: Known, proof: &Factoriality) -> Result<()> {
        let c = self.context;
        match proof {
            Factoriality::Polynomial => {
                require!(self.relations.is_empty(), "the start is no polynomial ring");
            }
            Factoriality::Grothendieck(jacobian) => {
                let (rows, size) = (self.fibre_relations()?, self.codimension());
                require!(rows.len() == size, "the start is no complete intersection");
                let leads = c.degeneracy(&self.ring, &rows, &[], size, jacobian)?;
                let is_small = self.bound(&leads)?.is_none_or(|d| d + 4 <= self.krull);
                require!(is_small, "the start may be singular in codimension 3");
                c.cite(GROTHENDIECK);
            }
            Factoriality::Nagata(basis, torus, divisors) => self.nagata(basis, torus, divisors)?,
            Factoriality::Presented(presentation, proof) => {
                let mut other = self.clone();
                other.names = Names::default();
                other.compress(&Some(presentation.clone()))?;
                other.factorial(Known::default(), proof)?
            }
            Factoriality::General(proof) => self.general(known, proof)?,
        }
        Ok(())
    }

    /// A factorial fibre can lift to a ring that is not, so this rule is checked exactly.
    fn nagata(&self, basis: &Derivation, chart: &Chart, charts: &[Chart]) -> Result<()> {
        let (exact, relations) = (self.context.exact(), self.relations.clone());
        let free = Free::of(&self.ring, &self.positive, relations, &self.leads)?;
        let mut ring = exact.regular(&free, &[], basis)?;
        let mut torus = exact.chart(&mut ring, &self.ring, chart, true)?;
        let is_affine = chart.hypersurface.is_none();
        require!(is_affine, "the chart of the start has an equation");
        let mut coordinates = torus.coordinates.iter();
        let inverts_more = coordinates.any(|y| y.is_invertible && !y.is_monomial);
        require!(!inverts_more, "the start's chart inverts a non-monomial");
        let counts = [torus.divisors.len(), charts.len()];
        let fits = counts == [torus.inverted.len(); 2];
        require!(fits, "an inverted variable is not shown to be prime");
        for (divisor, chart) in torus.divisors.iter_mut().zip(charts) {
            let chart = exact.chart(divisor, &self.ring, chart, false)?;
            chart.require_prime(F::ALL_VALUES)?;
        }

        Ok(())
    }
}
