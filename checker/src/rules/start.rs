//! The start is the Cox ring of a projective variety.

use super::*;

const COX_RINGS: &str = "Cox rings are the factorially graded rings with an almost free grading \
    (Arzhantsev, Derenthal, Hausen, Laface, Cox rings, Chapter 1)";

impl<'a, F: Fibre> State<'a, F> {
    pub fn start(context: &'a Context<'a, F>, job: &'a Job, proof: &StartProof) -> Result<Self> {
        let (grading, ample) = match (&job.start.ambient, &proof.fan) {
            (Ambient::Degrees { grading, ample }, None) => (grading, ample),
            (Ambient::Fan { .. }, Some(fan)) => (&fan.grading, &fan.ample),
            _ => return Err(Refusal::new("the fan and its proof do not match")),
        };
        let unique = proof.unique.as_ref();
        let fits = unique.is_none() || (ample.is_empty() && proof.fan.is_none());
        require!(fits, "the proof chooses a model that the job gives");
        let is_fixed = unique.is_none() || !job.every || job.start.forms.is_empty();
        require!(is_fixed, "a member may have several models");
        let ample = unique.map_or(ample, |unique| &unique.ample);
        let ring = Graded::read(context.budget, grading)?;
        let count = job.start.variables.len();
        let fits = ring.len() == count;
        require!(fits, "the start has not one degree for each variable");
        let mut state = State {
            context,
            job,
            relations: Vec::new(),
            leads: Vec::new(),
            krull: count,
            positive: ring.read_free(&proof.positive)?,
            ample: vec![ring.read_free(ample)?],
            anchor: Default::default(),
            names: Default::default(),
            is_smooth: false,
            has_job_basis: proof.fan.is_none(),
            ring,
        };
        state.names.coordinates = Some(Vec::new());
        for x in (0..count).map(|x| context.base.variable(x)) {
            state.names.push_coordinate(x, Default::default());
        }
        state.name_forms(if job.every { &[] } else { &job.start.forms })?;
        let cut = BTreeSet::from_iter(proof.cuts.iter().flat_map(|cut| &cut.equations));
        let (mut first, mut later) = (Vec::new(), Vec::new());
        for (index, f) in (0..).zip(&job.start.relations) {
            if cut.contains(&index) {
                later.push(state.value(f)?);
            } else if !job.is_left_to_every(f) {
                first.push(state.value(f)?);
            }
        }
        state.cut(first, &proof.flatness)?;
        if let (Ambient::Fan { rays, cones }, Some(fan)) = (&job.start.ambient, &proof.fan) {
            let faces = state.fan(rays, cones, &fan.atlas)?;
            state.covers(&context.restrict_all(&later)?, &faces, &fan.atlas.rest)?;
        }
        state.compress(&proof.compression)?;
        state.factorial(Default::default(), &proof.factoriality)?;
        state.movable(&proof.movable)?;
        for cut in &proof.cuts {
            require!(cut.extensions.is_empty(), "the start gains a generator");
            state.intersect(&job.start.relations, cut)?;
        }
        each(unique, |proof| state.has_one_model(proof))?;
        Ok(state)
    }

    /// The grading is the cokernel of the rays, and the open set of each cone is semistable.
    /// Returns the faces of those sets.
    fn fan(&self, rays: &[Vec<i32>], cones: &[Vec<u32>], atlas: &Atlas) -> Result<Vec<Monomial>> {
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
        let faces = each(&atlas.faces, |face| self.ring.semistable(face, &self.ample))?;
        require!(faces == complements, "the faces are not those of the cones");
        Ok(faces)
    }

    /// A K-factorial ring is a Cox ring if no variable divides every good face.
    pub fn movable(&self, faces: &[Face]) -> Result<()> {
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
