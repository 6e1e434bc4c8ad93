//! One attempt at a proof: its prime, its seeded choices, and what it has divided by.

use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field, Fp, Shadow};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::Basis;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::failure::{Failure, Result};
use crate::monitor::{Monitor, Progress};
use coxcheck::format::Polynomial;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub struct Context<'a> {
    pub shadow: Shadow,
    /// The theorem is for all allowed values, so each new unit is a new condition.
    pub all_values: bool,
    pub monitor: &'a dyn Monitor,
    /// The irreducible polynomials in the parameters by which the proof divides.
    units: Mutex<Vec<Fraction>>,
    /// Choices are the usual ones until a retry asks for others.
    variation: Mutex<Option<Random>>,
    progress: Mutex<Progress>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Something vanished on the fibre that does not vanish in general. Another prime will do.
pub fn unlucky() -> Failure {
    Failure::Undecided("no prime was found at which the computation is typical".into())
}

impl<'a> Context<'a> {
    pub fn new(shadow: Shadow, all_values: bool, monitor: &'a dyn Monitor) -> Context<'a> {
        Context {
            shadow,
            all_values,
            monitor,
            units: Mutex::default(),
            variation: Mutex::default(),
            progress: Mutex::default(),
        }
    }

    pub fn fp(&self) -> Fp {
        self.shadow.field
    }

    pub fn residue(&self, f: &ExactPoly) -> Result<Poly<u32>> {
        f.modulo(&self.shadow).ok_or_else(unlucky)
    }

    pub fn residues(&self, list: &[ExactPoly]) -> Result<Vec<Poly<u32>>> {
        list.iter().map(|f| self.residue(f)).collect()
    }

    pub fn units(&self) -> Vec<Fraction> {
        lock(&self.units).clone()
    }

    pub fn restore(&self, units: Vec<Fraction>) {
        *lock(&self.units) = units;
    }

    /// What is left of the numerator when the known units are divided out.
    fn unknown_part(&self, c: &Fraction) -> Fraction {
        let mut rest = c.numerator();
        if rest.is_number() {
            return rest;
        }
        for unit in self.units() {
            while !rest.is_number() {
                let quotient = &rest / &unit;
                if !quotient.denominator().is_number() {
                    break;
                }
                rest = quotient;
            }
        }
        rest
    }

    /// Whether dividing by a non-zero `c` adds no condition to the theorem.
    pub fn is_unit(&self, c: &Fraction) -> bool {
        !self.all_values || self.unknown_part(c).is_number()
    }

    /// Notes that the proof divides by `c`.
    pub fn divide_by(&self, c: &Fraction) {
        let rest = self.unknown_part(c);
        if !rest.is_number() {
            lock(&self.units).extend(rest.factors().into_iter().map(|(factor, _)| factor));
        }
    }

    /// Notes that a coefficient must be non-zero wherever the theorem holds.
    pub fn require_nonzero(&self, c: &Fraction) {
        if self.all_values {
            self.divide_by(c);
        }
    }

    /// A polynomial as the certificate stores it. Its denominators become units.
    pub fn record(&self, f: &ExactPoly) -> Polynomial {
        for (_, c) in f.0.iter().filter(|(_, c)| !c.is_number()) {
            self.divide_by(&c.denominator());
        }
        f.to_format()
    }

    /// Runs `attempt` with other choices, as long as it adds conditions, and keeps the best run.
    pub fn with_fewest_conditions<T>(
        &self,
        tries: u64,
        mut attempt: impl FnMut() -> Result<T>,
    ) -> Result<T> {
        let before = self.units();
        let mut best = (attempt()?, self.units());
        let outer = lock(&self.variation).clone();
        let cost =
            |units: &[Fraction]| (units.len(), units.iter().map(Fraction::size).sum::<usize>());
        for index in 1..tries {
            if !self.all_values || best.1.len() == before.len() {
                break;
            }
            self.restore(before.clone());
            *lock(&self.variation) =
                Some(Random(outer.clone().map_or(0, |mut r| r.word()) ^ index));
            if let Ok(result) = attempt()
                && cost(&self.units()) < cost(&best.1)
            {
                best = (result, self.units());
            }
        }
        *lock(&self.variation) = outer;
        self.restore(best.1);
        Ok(best.0)
    }

    /// Leaves a list of preferences alone on the first try, and shuffles it on a retry.
    pub fn vary<T>(&self, items: &mut [T]) {
        if let Some(random) = lock(&self.variation).as_mut() {
            random.shuffle(items);
        }
    }

    pub fn is_varied(&self) -> bool {
        lock(&self.variation).is_some()
    }

    /// A stream of choices that depends on the prime and on the retry alone.
    pub fn random(&self) -> Random {
        let retry = lock(&self.variation).as_mut().map_or(0, Random::word);
        Random(u64::from(self.fp().0) ^ retry)
    }

    pub fn report(&self, update: impl FnOnce(&mut Progress)) {
        let mut progress = lock(&self.progress);
        update(&mut progress);
        self.monitor.report(&progress);
    }

    pub fn task(&self, task: &'static str) {
        self.report(|progress| (progress.task, progress.degree) = (task, 0));
    }
}

/// Where the checker will test independence: modulo the prime, or exactly.
pub trait Fibre: Field {
    fn of(c: &Context) -> Self;
    fn restrict(c: &Context, f: &ExactPoly) -> Result<Poly<Self::E>>;
    fn residue(c: &Context, f: &Poly<Self::E>) -> Result<Poly<u32>>;
    /// An exact coefficient that restricts to this one.
    fn exact(coefficient: &Self::E) -> Fraction;
    /// The basis over this field, given the one modulo the prime and a way to compute it again.
    fn redo(model: Basis<Fp>, again: impl FnOnce(&Basis<Fp>) -> Basis<Self>) -> Basis<Self>;

    fn restrict_all(c: &Context, list: &[ExactPoly]) -> Result<Vec<Poly<Self::E>>> {
        list.iter().map(|f| Self::restrict(c, f)).collect()
    }

    fn residues(c: &Context, list: &[Poly<Self::E>]) -> Result<Vec<Poly<u32>>> {
        list.iter().map(|f| Self::residue(c, f)).collect()
    }

    fn record(c: &Context, f: &Poly<Self::E>) -> Polynomial {
        c.record(&f.map(&Exact, Self::exact))
    }
}

impl Fibre for Fp {
    fn of(c: &Context) -> Fp {
        c.fp()
    }
    fn restrict(c: &Context, f: &ExactPoly) -> Result<Poly<u32>> {
        c.residue(f)
    }
    fn residue(_: &Context, f: &Poly<u32>) -> Result<Poly<u32>> {
        Ok(f.clone())
    }
    fn exact(coefficient: &u32) -> Fraction {
        i64::from(*coefficient).into()
    }
    fn redo(model: Basis<Fp>, _: impl FnOnce(&Basis<Fp>) -> Basis<Fp>) -> Basis<Fp> {
        model
    }
}

impl Fibre for Exact {
    fn of(_: &Context) -> Exact {
        Exact
    }
    fn restrict(_: &Context, f: &ExactPoly) -> Result<ExactPoly> {
        Ok(f.clone())
    }
    fn residue(c: &Context, f: &ExactPoly) -> Result<Poly<u32>> {
        c.residue(f)
    }
    fn exact(coefficient: &Fraction) -> Fraction {
        coefficient.clone()
    }
    fn redo(model: Basis<Fp>, again: impl FnOnce(&Basis<Fp>) -> Basis<Exact>) -> Basis<Exact> {
        again(&model)
    }
}
