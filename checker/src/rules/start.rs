//! The start is the Cox ring of a projective variety.

use super::names::Names;
use super::state::State;
use crate::algebra::{Fibre, Lattice, Monomial, Polynomials, Series, each, join};
use crate::facts::context::Context;
use crate::facts::grading::{Graded, widen};

use crate::format::{Ambient, Atlas, Chart, Derivation, Face};
use crate::format::{Factoriality, Job, Model, StartProof};
use crate::verdict::{Refusal, Result, require};

const COX_RINGS: &str = "Cox rings are the factorially graded rings with an almost free grading \
    (Arzhantsev, Derenthal, Hausen, Laface, Cox rings, Chapter 1)";
const GROTHENDIECK: &str = "A complete intersection that is regular in codimension 3 is factorial \
    (Grothendieck, SGA 2, XI 3.14)";

impl<'a, F: Fibre> State<'a, F> {
    pub fn start(context: &'a Context<'a, F>, job: &'a Job, proof: &StartProof) -> Result<Self> {
        let (grading, ample) = match (&job.start.ambient, &proof.fan) {
            (Ambient::Degrees { grading, ample }, None) => (grading, ample),
            (Ambient::Fan { .. }, Some(fan)) => (&fan.grading, &fan.ample),
            _ => return Err(Refusal::new("the fan and its proof do not match")),
        };
        let ring = Graded::read(context.budget, grading)?;
        let count = job.start.variables.len();
        let fits = ring.len() == count;
        require!(fits, "the start has not one degree for each variable");
        let names = Names {
            values: (0..count).map(|x| context.base.variable(x)).collect(),
            coordinates: Some((0..count).collect()),
            ..Names::default()
        };
        let mut state = State {
            context,
            job,
            relations: Vec::new(),
            leads: Vec::new(),
            krull: count,
            positive: ring.read_free(&proof.positive)?,
            ample: vec![ring.read_free(ample)?],
            anchor: Default::default(),
            names,
            is_smooth: false,
            has_job_basis: proof.fan.is_none(),
            ring,
        };
        state.name_forms(&job.start.forms)?;
        let relations = each(&job.start.relations, |f| state.value(f))?;
        state.cut(relations, &proof.flatness)?;
        if let (Ambient::Fan { rays, cones }, Some(fan)) = (&job.start.ambient, &proof.fan) {
            state.matches_fan(rays, cones, &fan.atlas)?;
        }
        state.compress(&proof.compression)?;
        state.factorial(&proof.factoriality)?;
        state.movable(&proof.movable)?;
        Ok(state)
    }

    /// The grading is the cokernel of the rays, and the cones give the semistable locus.
    fn matches_fan(&self, rays: &[Vec<i32>], cones: &[Vec<u32>], atlas: &Atlas) -> Result<()> {
        let (budget, count) = (self.context.budget, self.ring.len());
        let fits = rays.iter().all(|row| row.len() == count);
        require!(fits, "a row of the rays has the wrong length");
        let rows = rays.iter().map(|row| join(&widen(row), &[]));
        let kernel = self.ring.kernel(&Vec::from_iter(0..count))?;
        let is_dual = Lattice::span(budget, rows.clone())?.contains(kernel.clone())?
            && Lattice::span(budget, kernel)?.contains(rows)?;
        require!(is_dual, "the grading is not that of the rays");
        let complements = each(cones, |cone| {
            let cone = each(cone, |&x| self.ring.read_variable(x))?;
            let outside = (0..count).filter(|x| !cone.contains(x));
            Ok(Monomial::new(outside.map(|x| (x, 1))))
        })?;
        let agrees = self.semiample(&self.ample, atlas)? == complements;
        require!(agrees, "the faces are not those of the cones");
        Ok(())
    }

    fn factorial(&self, proof: &Factoriality) -> Result<()> {
        let c = self.context;
        match proof {
            Factoriality::Polynomial => {
                require!(self.relations.is_empty(), "the start is no polynomial ring");
            }
            Factoriality::Grothendieck(jacobian) => {
                let (rows, size) = (self.fibre_relations()?, self.codimension());
                require!(rows.len() == size, "the start is no complete intersection");
                let leads = c.degeneracy(&self.ring, &rows, &[], size, jacobian)?;
                let singular = Series::of(c.budget, &leads, &self.ring.weights(&self.positive)?)?;
                let dimension = singular.dimension(c.budget)?;
                let is_small = dimension.is_none_or(|d| d + 4 <= self.krull);
                require!(is_small, "the start may be singular in codimension 3");
                c.cite(GROTHENDIECK);
            }
            Factoriality::Nagata(basis, torus, divisors) => self.nagata(basis, torus, divisors)?,
        }
        Ok(())
    }

    /// A factorial fibre can lift to a ring that is not, so this rule is checked exactly.
    fn nagata(&self, basis: &Derivation, chart: &Chart, charts: &[Chart]) -> Result<()> {
        let exact = self.context.exact();
        let free = self.free_with(self.relations.clone())?;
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

    /// A K-factorial ring is a Cox ring if no variable divides every good face.
    fn movable(&self, faces: &[Face]) -> Result<()> {
        self.minimal_generators()?;
        let faces = each(faces, |face| self.ring.good(face, &self.ample))?;
        require!(!faces.is_empty(), "no face is good");
        let avoids = |x| faces.iter().any(|m| m.exponent(x) == 0);
        let is_movable = (0..self.ring.len()).all(avoids);
        require!(is_movable, "a variable divides every good face");
        self.context.cite(COX_RINGS);
        Ok(())
    }

    /// Takes the model's grading, for a ring that is known to be K-factorial.
    pub fn adopt_model(&mut self, killed: &[Vec<i128>], model: &Model) -> Result<()> {
        let new = Graded::read(self.context.budget, &model.grading)?;
        self.ample = self.ring.transport(killed, &new, &self.ample)?;
        self.has_job_basis &= new.equals(&self.ring);
        (self.positive, self.ring) = (new.read_free(&model.positive)?, new);
        self.ring.weights(&self.positive)?;
        (self.is_smooth, self.names.smooth_along) = (false, Vec::new());
        self.compress(&model.compression)?;
        self.movable(&model.movable)
    }
}
