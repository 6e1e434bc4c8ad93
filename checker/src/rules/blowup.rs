//! The blow-up of a smooth centre.

use super::{presentation::Presented, *};

impl Construction for Blowup {
    fn names(&self) -> &[String] {
        std::slice::from_ref(&self.name)
    }

    fn loci(&self) -> &[Locus] {
        match &self.centre {
            Centre::Point(_) => &[],
            Centre::Equations(loci) => loci,
        }
    }

    fn describe(&self, words: &Words) -> String {
        let centre = match &self.centre {
            Centre::Point(point) => format!("the point [{}]", words.polynomials(point)),
            Centre::Equations(loci) => format!("V({})", words.loci(loci)),
        };
        format!("Blow up {centre}, with exceptional divisor {}", self.name)
    }
}

/// The exceptional variable is prime, and its valuation is the order along a K-prime ideal P.
pub struct Valuation<'a, F: Fibre> {
    pub rees: Presented<'a, F>,
    /// The variables of A / t A, graded by the old class group.
    pub coarse: Graded<'a>,
    /// The variables that the chart inverts. None of them lies in P.
    pub inverted: Vec<usize>,
    /// The dimension of the centre.
    pub dimension: usize,
    /// The chart shows by itself that the centre is a reduced point.
    pub is_point: bool,
}

impl<'a, F: Fibre> State<'a, F> {
    pub fn blowup(&mut self, centre: &Centre, proof: &BlowupProof) -> Result<()> {
        let c = self.context;
        let mut rees = self.present(&proof.presentation, Some(1))?;
        let mut coarse = self.ring.empty(0);
        for (f, _) in &rees.sections {
            coarse.adjoin(self.ring.nonzero_degree(f)?)?;
        }
        let chart = c.chart(&mut rees.graded, &coarse, &proof.chart, false)?;
        let on_centre = self.normal_bundle(&rees, &chart)?;
        let mut v = Valuation {
            dimension: on_centre - usize::from(!chart.bound.is_empty()),
            is_point: on_centre == 0,
            inverted: chart.inverted,
            rees,
            coarse,
        };
        let is_small = v.dimension + 2 <= self.dimension();
        require!(is_small, "the centre has codimension below 2");
        match (centre, &proof.centre) {
            (Centre::Point(z), CentreProof::Point(lift, face)) => self.point(&v, z, lift, face)?,
            (Centre::Equations(j), CentreProof::Equations(by)) => self.subscheme(&mut v, j, by)?,
            _ => return Err(Refusal::new("the centre and its proof do not match")),
        }
        self.names.smooth_along.push(self.names.values.len());
        self.adopt(v.rees)?;
        self.positive = self.ring.read_free(&proof.positive)?;
        self.ring.weights(&self.positive).map(drop)
    }

    /// Takes step i. Loci that cut a point out of the start, x0, have no other zero after blow-ups
    /// elsewhere.
    pub fn locate(&mut self, x0: &Option<Self>, i: usize, j: &Blowup, by: &Located) -> Result<()> {
        let Located(coordinates, [by_loci, by_point, here]) = by;
        let is_blowup = |step: &Step| matches!(step.operation, Operation::Blowup(_));
        let are_blowups = self.job.steps[..i].iter().all(is_blowup);
        require!(are_blowups, "a located point follows another kind of step");
        let is_same = by_loci.presentation == by_point.presentation;
        require!(is_same, "a located point may not be the job's centre");
        let point = Centre::Point(coordinates.clone());
        let on_start = |centre, proof| x0.clone().expect("it is kept").blowup(centre, proof);
        let result = on_start(&j.centre, by_loci).and_then(|()| on_start(&point, by_point));
        result.map_err(|e| e.at("on the start"))?;
        self.blowup(&point, here)
    }

    /// Checks that over an open set of the centre, A / t A is a polynomial ring in sections of
    /// multiplicity 1. Returns the number of unsolved coordinates on the centre itself.
    fn normal_bundle(&self, rees: &Presented<F>, chart: &Charted<F>) -> Result<usize> {
        let is_off_centre = chart.inverted.iter().all(|&x| rees.sections[x].1 == 0);
        require!(is_off_centre, "an inverted variable vanishes on the centre");
        let mut on_centre = 0;
        for (index, y) in chart.coordinates.iter().enumerate() {
            let multiplicity = -rees.ring.nonzero_degree(&y.numerator)?[self.ring.rank];
            let is_free = !y.is_invertible && !chart.bound.contains(&index);
            let is_allowed = multiplicity == 0 || is_free;
            require!(is_allowed, "the chart constrains a normal coordinate");
            if index < chart.unsolved {
                require!(multiplicity <= 1, "a generator's multiplicity is not shown");
                on_centre += usize::from(multiplicity == 0);
            }
        }
        Ok(on_centre)
    }
}
