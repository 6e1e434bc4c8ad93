//! Rings of coefficients, and the two that are fields.

use super::*;

/// A domain, as a context for the arithmetic of its elements. Only a limit makes one fail.
pub trait Coefficients {
    type E: Clone + PartialEq;
    fn budget(&self) -> &Budget;
    fn integer(&self, n: i64) -> Self::E;
    fn is_zero(&self, a: &Self::E) -> bool;
    fn add(&self, a: &Self::E, b: &Self::E) -> Result<Self::E>;
    fn mul(&self, a: &Self::E, b: &Self::E) -> Result<Self::E>;
    /// The inverse, if `a` is a unit.
    fn inverse(&self, a: &Self::E) -> Result<Option<Self::E>>;

    fn neg(&self, a: &Self::E) -> Result<Self::E> {
        self.mul(a, &self.integer(-1))
    }

    /// Whether `a` is no sum in the parameters.
    fn is_term(&self, _: &Self::E) -> bool {
        true
    }

    fn is_unit(&self, a: &Self::E) -> Result<bool> {
        Ok(self.inverse(a)?.is_some())
    }
}

#[derive(Clone)]
pub struct Rationals<'a>(pub &'a Budget);

impl Rationals<'_> {
    /// Integers skip the reduction to lowest terms, which is the slow part.
    fn fraction(&self, numerator: BigInt, denominator: BigInt) -> Result<BigRational> {
        self.0.integer(&numerator)?;
        self.0.integer(&denominator)?;
        if denominator.bits() == 1 {
            return Ok(BigRational::from(numerator));
        }
        let bits = (numerator.bits() + denominator.bits()) as usize;
        self.0.spend(bits * (10 + bits / 64))?;
        Ok(BigRational::new(numerator, denominator))
    }
}

impl Coefficients for Rationals<'_> {
    type E = BigRational;
    fn budget(&self) -> &Budget {
        self.0
    }
    fn integer(&self, n: i64) -> BigRational {
        BigInt::from(n).into()
    }
    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigRational, b: &BigRational) -> Result<BigRational> {
        let numerator = a.numer() * b.denom() + b.numer() * a.denom();
        self.fraction(numerator, a.denom() * b.denom())
    }
    fn mul(&self, a: &BigRational, b: &BigRational) -> Result<BigRational> {
        self.fraction(a.numer() * b.numer(), a.denom() * b.denom())
    }
    fn inverse(&self, a: &BigRational) -> Result<Option<BigRational>> {
        Ok((!a.is_zero()).then(|| a.recip()))
    }
}

/// The integers modulo a prime, with a value for each parameter.
#[derive(Clone)]
pub struct Residues<'a> {
    budget: &'a Budget,
    pub prime: u64,
    pub values: Vec<u64>,
}

impl<'a> Residues<'a> {
    pub fn new(budget: &'a Budget, prime: u32, values: &[u32]) -> Result<Residues<'a>> {
        let is_prime = prime > 1 && (2..=prime.isqrt()).all(|d| !prime.is_multiple_of(d));
        require!(is_prime, "the modulus is not prime");
        let values = values.iter().map(|v| u64::from(v % prime)).collect();
        Ok(Residues {
            budget,
            prime: prime.into(),
            values,
        })
    }

    pub fn residue(&self, n: &BigInt) -> u64 {
        self.integer((n % self.prime).to_i64().expect("it is below the prime"))
    }

    pub fn power(&self, a: u64, n: u64) -> u64 {
        if n == 0 {
            return 1;
        }
        // A power is short, so the next payment may report a limit that this one passes.
        let _ = self.budget.spend(20);
        let even = self.power(a * a % self.prime, n / 2);
        even * a.pow(n as u32 % 2) % self.prime
    }
}

impl Coefficients for Residues<'_> {
    type E = u64;
    fn budget(&self) -> &Budget {
        self.budget
    }
    fn integer(&self, n: i64) -> u64 {
        n.rem_euclid(self.prime as i64) as u64
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok((a + b).min((a + b).wrapping_sub(self.prime)))
    }
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(a * b % self.prime)
    }
    fn inverse(&self, a: &u64) -> Result<Option<u64>> {
        Ok((*a != 0).then(|| self.power(*a, self.prime - 2)))
    }
}
