//! The rings of coefficients of one certificate.

use super::*;
use std::cell::{Cell, RefCell};

pub struct Context<'a, F> {
    pub budget: &'a Budget,
    pub base: &'a Base<'a>,
    pub residues: &'a Residues<'a>,
    pub fibre: &'a F,
    /// The job's parameters, and the coefficients of its general forms so far.
    /// Nothing may depend on a later one, or that form would not be general.
    pub parameters: Cell<usize>,
    /// The published theorems that the proof has used.
    pub cited: RefCell<BTreeSet<&'static str>>,
}

impl<'a, F: Fibre> Context<'a, F> {
    pub fn new(base: &'a Base, residues: &'a Residues, fibre: &'a F, parameters: usize) -> Self {
        Context {
            budget: fibre.budget(),
            base,
            residues,
            fibre,
            parameters: parameters.into(),
            cited: Default::default(),
        }
    }

    /// The context whose fibre is the base itself.
    pub fn exact(&self) -> Context<'a, Base<'a>> {
        Context::new(self.base, self.residues, self.base, self.parameters.get())
    }

    /// Reads a polynomial whose coefficients are defined on the fibre.
    pub fn read(&self, f: &Polynomial, variables: usize) -> Result<Exact> {
        let f = self.base.read(f, variables, self.parameters.get())?;
        self.restrict(&f)?;
        Ok(f)
    }

    pub fn read_on_fibre(&self, f: &Polynomial, variables: usize) -> Result<Over<F>> {
        self.restrict(&self.base.read(f, variables, self.parameters.get())?)
    }

    pub fn restrict(&self, f: &Exact) -> Result<Over<F>> {
        self.fibre.restrict(self.base, f)
    }

    pub fn restrict_all(&self, list: &[Exact]) -> Result<Vec<Over<F>>> {
        each(list, |f| self.restrict(f))
    }

    /// Elements of the ideal of some polynomials on the fibre.
    pub fn derive(&self, ring: &Graded, from: &[Over<F>], by: &Derivation) -> Result<Basis<'a, F>> {
        each(from, |f| ring.degree(f))?;
        Basis::derive(self.fibre, ring.len(), from, by)
    }

    pub fn one(&self) -> Exact {
        Exact::from([(Monomial::default(), self.base.integer(1))])
    }

    pub fn cite(&self, theorem: &'static str) {
        self.cited.borrow_mut().insert(theorem);
    }
}
