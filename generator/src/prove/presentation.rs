//! From a complete filtration to exact minimal relations, and on to the next variety.

use super::context::{Context, Fibre};
use super::facts::derive::{Ideal, Known, Quotient, derive};
use super::facts::lift::Lifter;
use super::filtration::{Filtered, Filtration};
use super::variety::{NewRing, Variety};
use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Basis, Outline, Reducer, Space};
use crate::algebra::ideal::Chosen;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Failure, refuse};
use crate::prove::fault::Result;
use crate::tuning;
use coxcheck::format::v2::{Presentation, Witnessed};
use rayon::prelude::*;

/// A new ring A, with its evidence.
pub struct Presented<K: Fibre> {
    pub proof: Presentation,
    pub ring: NewRing,
    /// The index in the filtration of each variable before s.
    pub kept: Vec<usize>,
    /// A / s A, in the variables before s, or A itself if there is no t.
    pub graded: Quotient<K>,
}

/// The variables of the new ring.
struct Layout<'a> {
    filtration: &'a Filtration<'a>,
    kept: &'a [usize],
    denominator: Option<u32>,
}

impl Layout<'_> {
    fn place(&self, x: usize) -> Option<usize> {
        self.kept.binary_search(&x).ok()
    }

    /// A polynomial in the kept generators times t^-d, as an element of the new ring.
    fn homogenise(&self, f: &ExactPoly, d: u64) -> Result<ExactPoly> {
        let m = u64::from(self.denominator.unwrap_or(1));
        let mut terms = Vec::new();
        for (monomial, coefficient) in &f.0 {
            let excess = self.filtration.depth(monomial) - d;
            if !excess.is_multiple_of(m) {
                return Err(no_lattice_vector().into());
            }
            let s = Monomial::new([(self.kept.len(), (excess / m) as u32)]);
            terms.push((
                monomial.rename(|x| self.place(x)).times(&s),
                coefficient.clone(),
            ));
        }
        Ok(Poly::new(&Exact, terms))
    }

    fn grading(&self) -> Grading {
        let old = &self.filtration.v.grading;
        let with_t = |mut degree: Vec<i64>, d: i64| {
            degree.splice(old.rank()..old.rank(), self.denominator.map(|_| d));
            degree
        };
        let generators = self.kept.iter().map(|&x| &self.filtration.generators[x]);
        let degrees = generators.map(|g| {
            with_t(
                self.filtration.v.degree(&g.section),
                -i64::from(g.multiplicity),
            )
        });
        let s = self
            .denominator
            .map(|m| with_t(vec![0; old.width()], m.into()));
        Grading {
            degrees: degrees.chain(s).collect(),
            torsion: old.torsion.clone(),
        }
    }
}

pub fn no_lattice_vector() -> Failure {
    Failure::False("the weights do not give a lattice vector of the ambient fan".into())
}

impl Filtration<'_> {
    /// The presentation by the sections as they are, with no search for more.
    pub fn presented<K: Fibre>(mut self, denominator: Option<u32>) -> Result<Presented<K>> {
        let mut filtered = self.complete_basis()?;
        if self.disguise(&mut []) {
            filtered = self.complete_basis()?;
        }
        self.present(&filtered, denominator, None)
    }

    /// The presentation by the generators that are not redundant. `given` relations, in those
    /// generators, take the place of the minimal ones.
    pub fn present<K: Fibre>(
        &self,
        Filtered { basis, whole }: &Filtered,
        denominator: Option<u32>,
        given: Option<&[ExactPoly]>,
    ) -> Result<Presented<K>> {
        let (c, v) = (self.c, self.v);
        c.trace.task("lifting the relations");
        let kept: Vec<usize> = (0..self.generators.len())
            .filter(|&x| !self.generators[x].is_redundant)
            .collect();
        let layout = Layout {
            filtration: self,
            kept: &kept,
            denominator,
        };
        let grading = layout.grading();
        let mut space = Space::new(&grading, &v.positive);
        space.weights.truncate(kept.len());
        space.keys.truncate(kept.len());
        let places: Vec<usize> = basis
            .order()
            .iter()
            .filter_map(|&x| layout.place(x))
            .collect();

        let (mut back, mut reducer) = (variables(self.generators.len()), Reducer::default());
        for (x, generator) in self
            .generators
            .iter()
            .enumerate()
            .filter(|(_, g)| g.is_redundant)
        {
            back[x] = self.rewrite(basis, &mut reducer, &generator.section)?;
        }
        let is_kept = |m: &Monomial| m.support().all(|x| layout.place(x).is_some());
        let mut elements = basis.minimal();
        elements.retain(|&i| is_kept(&basis.lead(i)));
        let outline = basis.outline().renamed(|x| layout.place(x));
        let relations = match given {
            Some(relations) => relations.to_vec(),
            None => {
                let empty = Basis::new(&c.fp(), &space, &places);
                let mut relations =
                    self.minimal_relations(&layout, basis, &elements, &back, empty, &outline)?;
                relations.sort_by_cached_key(|f| f.0.last().map(|(m, _)| grading.degree(m)));
                relations
            }
        };
        let whole = whole.as_ref().map(|it| it.renamed(|x| layout.place(x)));

        let mut anchored: Vec<ExactPoly> = kept.iter().map(|&x| self.anchored[x].clone()).collect();
        anchored.extend(denominator.map(|_| Poly::monomial(&Exact, Monomial::one())));
        let (mut images, mut witnesses) = (Vec::new(), Vec::new());
        for (x, image) in back.iter().enumerate().take(v.len()) {
            let d = self.multiplicity(image).unwrap_or(0) % u64::from(denominator.unwrap_or(1));
            let image = layout.homogenise(image, d)?;
            witnesses.push(
                self.lifter
                    .witness(&image, &anchored, &Poly::variable(&Exact, x))?,
            );
            images.push(image.shifted(&Monomial::new([(grading.len(), d as u32)])));
        }
        let initial = |f: &ExactPoly| K::restrict(c, &f.filter(|m| m.exponent(kept.len()) == 0));
        let inputs: Vec<_> = c.on_each(&relations, tuning::CHEAP_SHARE, initial)?;
        c.trace.task("deriving a basis");
        let graded = derive::<K>(
            c,
            Ideal::new(&space, &places, &inputs),
            Known::Outline(whole.as_ref().unwrap_or(&outline)),
        )?;
        let sections: Vec<ExactPoly> = kept
            .iter()
            .map(|&x| self.generators[x].section.clone())
            .collect();
        let vanishing = |f: &ExactPoly| self.lifter.witness(f, &anchored, &Poly::default());
        let proof = Presentation {
            generators: kept
                .iter()
                .zip(&sections)
                .map(|(&x, f)| (c.ledger.record(f), self.generators[x].multiplicity))
                .collect(),
            images: witnesses,
            relations: c.on_each(&relations, self.lifter.share(), vanishing)?,
            basis: graded.derivation(),
        };
        let graded = Quotient::new(&space, graded, v.series());
        let ring = NewRing {
            denominator,
            grading,
            sections,
            anchored,
            images,
            relations,
        };
        Ok(Presented {
            proof,
            ring,
            kept,
            graded,
        })
    }

    /// Minimal relations, among the old equations and the reduced elements of the basis.
    fn minimal_relations(
        &self,
        layout: &Layout,
        basis: &Basis<Fp>,
        elements: &[usize],
        back: &[ExactPoly],
        graded: Basis<Fp>,
        outline: &Outline,
    ) -> Result<Vec<ExactPoly>> {
        let offered: Vec<ExactPoly> = self
            .equations()
            .par_iter()
            .with_min_len(tuning::SHARE)
            .map(|f| f.substitute(&Exact, back))
            .collect();
        let reduced = |reducer: &mut Reducer<Fp>, &i: &usize| {
            Chosen::Reduced(basis.lead(i), basis.reduced(i, reducer))
        };
        let mut candidates: Vec<Chosen> = elements
            .par_iter()
            .with_min_len(tuning::SHARE)
            .map_init(Reducer::default, reduced)
            .collect();
        candidates.extend((0..offered.len()).map(Chosen::Offered));
        let is_sparse = self.c.shadow.values.contains(&0);
        // The user's own equations are the better to read, unless they are much longer.
        candidates.sort_by_key(|candidate| match candidate {
            // On a sparse fibre they are also the only ones that show all their terms.
            Chosen::Offered(_) if is_sparse => 0,
            Chosen::Offered(i) => 2 * offered[*i].0.len(),
            Chosen::Reduced(_, f) => 3 * f.0.len(),
        });
        self.c.choices.vary(&mut candidates);
        let initial = |candidate: &Chosen| {
            let initial = match candidate {
                Chosen::Offered(i) => self.c.residue(&self.initial(&offered[*i]))?,
                Chosen::Reduced(_, f) => self.initial(f),
            };
            Ok(initial.rename(&self.c.fp(), |x| layout.place(x)))
        };
        let initials = self.c.on_each(&candidates, tuning::CHEAP_SHARE, initial)?;
        let exact = |&index: &usize| {
            let relation = match &candidates[index] {
                Chosen::Offered(i) => offered[*i].clone(),
                Chosen::Reduced(lead, f) => self.lifter.lift(f, lead, &self.anchored)?,
            };
            let relation = layout
                .homogenise(&relation, self.multiplicity(&relation).unwrap_or(0))?
                .primitive();
            let is_negative = relation.0.last().is_some_and(|(_, c)| c.is_negative());
            Ok(if is_negative {
                relation.scaled(&Exact, &(-1).into())
            } else {
                relation
            })
        };
        graded
            .with(&initials, 0)
            .completed_along(outline)
            .used_inputs()
            .par_iter()
            .with_min_len(self.lifter.share())
            .map(exact)
            .collect()
    }
}

impl<K: Fibre> Presented<K> {
    /// Makes this the ring of the variety, and returns the evidence.
    pub fn adopted_by(self, v: &mut Variety) -> Result<Presentation> {
        v.present(self.ring, &self.graded.basis)?;
        Ok(self.proof)
    }

    /// The image of an old variable in A / s A.
    pub fn initial(&self, x: usize) -> ExactPoly {
        self.ring.images[x].filter(|m| m.support().all(|y| y < self.kept.len()))
    }

    /// An old polynomial that vanishes on the centre, over the exceptional variable.
    pub fn quotient(
        &self,
        filtration: &Filtration,
        basis: &Basis<Fp>,
        f: &ExactPoly,
    ) -> Result<Witnessed> {
        let rewritten = filtration.rewrite(basis, &mut Reducer::default(), f)?;
        if filtration.multiplicity(&rewritten) == Some(0) {
            refuse!("the generators do not generate the ideal of the centre");
        }
        let layout = Layout {
            filtration,
            kept: &self.kept,
            denominator: self.ring.denominator,
        };
        filtration
            .lifter
            .witness(&layout.homogenise(&rewritten, 1)?, &self.ring.anchored, f)
    }
}

/// Drops redundant generators and relations, if there are any.
pub fn compress<K: Fibre>(c: &Context, v: &mut Variety) -> Result<Option<Presentation>> {
    let is_linear = |f: &ExactPoly| f.monomials().any(|m| m.total_degree() < 2);
    let is_linear = v.relations.iter().any(is_linear);
    let is_minimal = !is_linear && v.basis(c)?.used_inputs().len() == v.relations.len();
    if is_minimal && !c.is_disguised() {
        return Ok(None);
    }
    let presented = c.with_fewest_conditions(|| {
        let lifter = Lifter::new(c, &v.anchor)?;
        Filtration::new(c, v, &lifter).presented::<K>(None)
    })?;
    let proof = presented.adopted_by(v)?;
    v.reset_anchor();
    Ok(Some(proof))
}
