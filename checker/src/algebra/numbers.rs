//! Algebraic numbers: the first parameters, modulo their minimal polynomials (`spec/numbers.md`).

use super::*;

/// The degree and the monic minimal polynomial of each number.
#[derive(Clone, Default)]
pub struct Numbers(pub Vec<(u32, Scalar)>);

impl Numbers {
    /// Adjoins a root of a polynomial in the numbers so far and the next.
    pub fn adjoin(&mut self, q: &Rationals, f: &Scalar) -> Result<()> {
        let x = self.0.len();
        let degree = f.keys().map(|m| m.exponent(x)).max().unwrap_or(0);
        require!(degree > 1, "a minimal polynomial has degree below 2");
        let lead = Monomial::new([(x, degree)]);
        let is_monic = f.keys().all(|m| *m == lead || !lead.divides(m));
        require!(is_monic, "a minimal polynomial leads with another number");
        let monic = q.product(f, &q.constant(f[&lead].recip())?)?;
        self.0.push((degree, monic));
        Ok(())
    }

    pub fn is_reduced(&self, m: &Monomial) -> bool {
        let is_below = |(x, e): (usize, u32)| self.0.get(x).is_none_or(|number| e < number.0);
        m.powers().all(is_below)
    }

    /// A step brings in earlier numbers only, so the last is reduced first.
    pub fn reduce(&self, q: &Rationals, mut f: Scalar) -> Result<Scalar> {
        for (x, (degree, minimal)) in self.0.iter().enumerate().rev() {
            let lead = Monomial::new([(x, *degree)]);
            q.0.spend(50 + 10 * f.len())?;
            for e in (*degree..=f.keys().map(|m| m.exponent(x)).max().unwrap_or(0)).rev() {
                q.0.spend(50 + 10 * f.len())?;
                let top = f.iter().filter(|(m, _)| m.exponent(x) == e);
                let quotient = q.sum(top.map(|(m, c)| (m.over(&lead), -c)))?;
                q.add_product(&mut f, &quotient, minimal)?;
            }
        }
        Ok(f)
    }

    /// For each number in turn, the sum of the diagonal of the multiplication by f.
    fn trace(&self, q: &Rationals, mut f: Scalar) -> Result<Scalar> {
        for (x, (degree, _)) in self.0.iter().enumerate().rev() {
            let mut column = take(&mut f);
            for e in 0..*degree {
                for (m, c) in column.iter().filter(|(m, _)| m.exponent(x) == e) {
                    q.add_term(&mut f, m.over(&Monomial::new([(x, e)])), c.clone())?;
                }
                column = self.reduce(q, q.product(&column, &q.variable(x))?)?;
            }
        }
        Ok(f)
    }

    /// The coefficients c1, ..., cn of the characteristic polynomial of f, and an element whose
    /// product with f is -cn (Faddeev and LeVerrier).
    pub fn characteristic(&self, q: &Rationals, f: &Scalar) -> Result<(Vec<Scalar>, Scalar)> {
        let degrees = self.0.iter().map(|number| i64::from(number.0));
        let degree = degrees.fold(1, i64::saturating_mul);
        q.0.exponent(degree)?;
        let (mut coefficients, mut product) = (Vec::new(), Scalar::new());
        let (mut adjugate, mut last) = (Scalar::new(), q.constant(q.integer(1))?);
        for k in 1..=degree {
            adjugate = q.sum(product.into_iter().chain(last))?;
            product = self.reduce(q, q.product(f, &adjugate)?)?;
            let scale = q.constant(BigRational::new((-1).into(), k.into()))?;
            last = q.product(&self.trace(q, product.clone())?, &scale)?;
            coefficients.push(last.clone());
        }
        Ok((coefficients, adjugate))
    }
}
