//! Hilbert series, as rational functions.

use super::*;

/// A polynomial in q: increasing powers, each with its non-zero coefficient.
type Numerator = Vec<(i64, BigInt)>;

/// A polynomial times a power of 1 - q^w for each w. These factors are multiplied out only as far
/// as a sum or a comparison needs it, which keeps the polynomial short.
#[derive(Clone, Default)]
pub struct Series {
    pub(super) numerator: Numerator,
    exponents: BTreeMap<i64, i64>,
}

impl Series {
    pub fn multiply(&mut self, budget: &Budget, other: Series) -> Result<()> {
        let mut factors = [take(&mut self.numerator), other.numerator];
        factors.sort_by_key(Vec::len);
        // Most often the shorter factor is 1.
        if factors[0].pop_if(|term| *term == (0, 1.into())).is_some() {
            self.numerator = factors[1].clone();
        }
        for (shift, c) in &factors[0] {
            let multiple = factors[1].iter().map(|(power, a)| (*power, a * c));
            add(budget, &mut self.numerator, *shift, multiple.collect())?;
        }
        other.exponents.iter().for_each(|(&w, &e)| self.cut(w, e));
        Ok(())
    }

    /// Adds q^shift times another series.
    pub fn add(&mut self, budget: &Budget, shift: i64, mut other: Series) -> Result<()> {
        self.expand(budget, &other)?;
        other.expand(budget, self)?;
        add(budget, &mut self.numerator, shift, other.numerator)
    }

    /// Multiplies by a power of 1 - q^w.
    pub fn cut(&mut self, w: i64, exponent: i64) {
        *self.exponents.entry(w).or_default() += exponent;
    }

    /// Multiplies out the factors that the other lacks.
    fn expand(&mut self, budget: &Budget, other: &Series) -> Result<()> {
        other.exponents.keys().for_each(|&w| self.cut(w, 0));
        for (&w, exponent) in &mut self.exponents {
            while *exponent > *other.exponents.get(&w).unwrap_or(&0) {
                *exponent -= 1;
                let negative = Vec::from_iter(self.numerator.iter().map(|(power, c)| (*power, -c)));
                add(budget, &mut self.numerator, w, negative)?;
            }
        }
        Ok(())
    }

    pub fn equals(&self, budget: &Budget, mut other: Series) -> Result<bool> {
        let mut own = self.clone();
        own.expand(budget, &other)?;
        other.expand(budget, &own)?;
        Ok(own.numerator == other.numerator)
    }

    /// The order of the pole at q = 1 that the factors have.
    fn poles(&self) -> i64 {
        -self.exponents.values().sum::<i64>()
    }

    /// The coefficient of x^k in the numerator at q = exp(-x).
    fn moment(&self, budget: &Budget, k: i64) -> Result<BigRational> {
        let (mut sum, mut factorial) = (BigInt::zero(), BigInt::from(1));
        for (power, c) in self.numerator.iter().filter(|_| k >= 0) {
            sum += c * BigInt::from(-power).pow(k as u32);
            budget.integer(&sum)?;
            budget.spend(k as usize * (30 + k as usize))?;
        }
        (1..=k).for_each(|i| factorial *= i);
        Ok(BigRational::new(sum, factorial))
    }

    /// The order of the pole at q = 1, which is the Krull dimension. The zero ring has none.
    pub fn dimension(&self, budget: &Budget) -> Result<Option<usize>> {
        for k in 0..=self.poles() {
            if !self.moment(budget, k)?.is_zero() {
                return Ok(Some((self.poles() - k) as usize));
            }
        }
        Ok(None)
    }

    /// The coefficient of 1/x^order at q = exp(-x), where the pole has at most this order.
    pub fn coefficient(&self, budget: &Budget, order: usize) -> Result<BigRational> {
        let (q, mut factors) = (Rationals(budget), self.exponents.iter());
        let moment = self.moment(budget, self.poles() - order as i64)?;
        factors.try_fold(moment, |c, (&w, &e)| q.mul(&c, &q.integer(w).pow(e as i32)))
    }

    /// Twice the quotient of the next coefficient by the first, where the pole has this order.
    pub fn symmetry(&self, budget: &Budget, order: usize) -> Result<BigRational> {
        let moment = |k| self.moment(budget, self.poles() - order as i64 + k);
        let factors = self.exponents.iter().map(|(&w, &e)| BigInt::from(w) * e);
        Ok(moment(1)? / moment(0)? * BigInt::from(2) - factors.sum::<BigInt>())
    }
}

/// Adds q^shift g to f.
fn add(budget: &Budget, f: &mut Numerator, shift: i64, g: Numerator) -> Result<()> {
    budget.terms(f.len())?;
    budget.spend(100 + 10 * (f.len() + g.len()))?;
    let room = Vec::with_capacity(f.len() + g.len());
    let mut rest = replace(f, room).into_iter().peekable();
    for (power, mut sum) in g.into_iter().map(|(power, c)| (power + shift, c)) {
        within(power.abs(), 1 << 61, "exponent")?;
        f.extend(std::iter::from_fn(|| rest.next_if(|term| term.0 < power)));
        sum += rest.next_if(|term| term.0 == power).unwrap_or_default().1;
        budget.integer(&sum)?;
        f.extend((!sum.is_zero()).then_some((power, sum)));
    }
    f.extend(rest);
    Ok(())
}
