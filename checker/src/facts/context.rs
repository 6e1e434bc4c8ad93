//! The rings of coefficients of one certificate.

use super::grading::Graded;
use crate::algebra::base::{Base, Exact, Fibre};
use crate::algebra::basis::Basis;
use crate::algebra::budget::Budget;
use crate::algebra::coefficients::Residues;
use crate::algebra::polynomial::{Poly, each};
use crate::format::{Derivation, Polynomial};
use crate::verdict::Result;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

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
    /// The context whose fibre is the base itself.
    pub fn exact(&self) -> Context<'a, Base<'a>> {
        Context {
            budget: self.budget,
            base: self.base,
            residues: self.residues,
            fibre: self.base,
            parameters: self.parameters.clone(),
            cited: Default::default(),
        }
    }

    /// Reads a polynomial whose coefficients are defined on the fibre.
    pub fn read(&self, f: &Polynomial, variables: usize) -> Result<Exact> {
        let f = self.base.read(f, variables, self.parameters.get())?;
        self.restrict(&f)?;
        Ok(f)
    }

    pub fn read_on_fibre(&self, f: &Polynomial, variables: usize) -> Result<Poly<F::E>> {
        self.restrict(&self.base.read(f, variables, self.parameters.get())?)
    }

    pub fn restrict(&self, f: &Exact) -> Result<Poly<F::E>> {
        self.fibre.restrict(self.base, f)
    }

    pub fn restrict_all(&self, list: &[Exact]) -> Result<Vec<Poly<F::E>>> {
        each(list, |f| self.restrict(f))
    }

    /// Elements of the ideal of the inputs on the fibre.
    pub fn derive(
        &self,
        ring: &Graded,
        inputs: &[Poly<F::E>],
        proof: &Derivation,
    ) -> Result<Basis<'a, F>> {
        each(inputs, |f| ring.degree(f))?;
        Basis::derive(self.fibre, ring.len(), inputs, proof)
    }

    pub fn cite(&self, theorem: &'static str) {
        self.cited.borrow_mut().insert(theorem);
    }
}
