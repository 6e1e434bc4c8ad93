//! A blow-up, ordinary or weighted: the new ring is an extended Rees algebra of the old one.

use super::ring::as_variable;
use super::singular::{Change, Test};
use super::teller::Teller;
use crate::output::notation::Notation;
use crate::prove::classes::widen;
use crate::text::{counted, joined, list};
use coxcheck::format::v2::{
    Blowup, BlowupProof, Centre, CentreProof, Chart, Integer, Located, Locus, ModifyProof,
    Polynomial, Powers, Presentation, Saturation, Term,
};

pub const PRESENTATIONS: &str = "rules.md#presentations-rulespresentationrs";

pub fn monomial(powers: &[(u32, u32)], notation: &Notation) -> String {
    let term = Term(powers.to_vec(), Vec::new(), Integer(1.into()));
    notation.polynomial(&Polynomial(vec![term], Vec::new()))
}

/// The checker does not read a surplus multiplier, which may so be in any variables.
fn is_spelt(f: &Polynomial, notation: &Notation) -> bool {
    let fits =
        |powers: &Powers, names: &[String]| powers.iter().all(|p| (p.0 as usize) < names.len());
    let mut terms = f.0.iter().chain(&f.1);
    terms.all(|term| fits(&term.0, &notation.variables) && fits(&term.1, &notation.parameters))
}

impl<'a> Teller<'a> {
    pub fn blowup(&mut self, job: &Blowup, proof: &'a BlowupProof) -> Option<Test<'a>> {
        self.centre(&job.centre, &proof.centre);
        let test = self.rees(&job.name, &proof.presentation, 1, &proof.chart, false);
        let gist = "So the multiplicities are right, and no generator is missing.".into();
        let reason = "As the quotient is prime, the generators span the symbolic powers of the \
            ideal of the centre. Those hold the sections that vanish there to each order, so \
            the algebra is the Cox ring of the blow-up.";
        self.state("Conclusion", "rules.md#blow-up-rulesblowuprs", gist, reason);
        self.ring.positive = widen(&proof.positive);
        test
    }

    pub fn located(&mut self, job: &Blowup, proof: &'a Located) -> Option<Test<'a>> {
        let (Located(point, [.., here]), notation) = (proof, self.notation(&[]));
        let gist = "The job's equations cut out one point of the start.".into();
        let reason = format!(
            "It has the coordinates ${}$: the start has one and the same blow-up in the equations \
             and in that point. The point lies on no earlier centre, so the equations have no \
             other zero here.",
            list(point.iter().map(|z| notation.polynomial(z)))
        );
        self.state("Coordinates", "rules.md#a-located-point", gist, &reason);
        self.blowup(job, here)
    }

    pub fn modify(&mut self, name: &str, order: u32, proof: &'a ModifyProof) -> Option<Test<'a>> {
        if order > 1 {
            self.values.forget();
        }
        let test = self.rees(name, &proof.presentation, order, &proof.chart, true);
        let gist = "So the new ring is factorially graded.".into();
        let reason = format!(
            "Where ${name}$ is inverted it has the homogeneous elements of the old ring, up to \
             units. As ${name}$ is prime, Nagata's argument applies."
        );
        self.state("Conclusion", "rules.md#modify-rulesmodifyrs", gist, &reason);
        self.model(&proof.model);
        test
    }

    fn centre(&mut self, centre: &Centre, proof: &CentreProof) {
        let notation = self.notation(&self.ring.names);
        let proof = match proof {
            CentreProof::Equations(proof) => proof,
            CentreProof::Point(lift, _) => {
                let reason = format!(
                    "It is the orbit of ${} = {}$. The new generators vanish there, and the chart \
                     below shows that they vanish nowhere else.",
                    list(&notation.variables),
                    list(lift.iter().map(|f| notation.polynomial(f)))
                );
                let gist = "A smooth point of the variety.".into();
                return self.state("Centre", "rules.md#a-point", gist, &reason);
            }
        };
        let gist = match &proof.jacobian {
            Some(_) => "Smooth and irreducible, and in the smooth locus.".into(),
            None => "A reduced point in the smooth locus.".into(),
        };
        let reason = "The job's equations and the generators of positive multiplicity cut out the \
            same subscheme. It is irreducible by the chart below, and smooth by the Jacobian \
            criterion unless it is a point. These open sets cover it:";
        self.state("Centre", "rules.md#equations", gist, reason);
        self.list_faces(&proof.atlas.faces);
        // The checker reads one for each `strict`, and no more.
        let loci = match centre {
            Centre::Equations(loci) => &loci[..],
            Centre::Point(_) => &[],
        };
        let strict = loci
            .iter()
            .filter(|locus| matches!(locus, Locus::Strict(_)));
        for (saturation, _) in proof.saturations.iter().zip(strict) {
            self.strict_transform(saturation, &notation, "rules.md#equations");
        }
    }

    /// `factors` spells what the saturation divides by.
    pub fn strict_transform(
        &mut self,
        saturation: &Saturation,
        factors: &Notation,
        section: &'static str,
    ) {
        let notation = self.notation(&self.ring.names);
        let gist = format!(
            "It has {}.",
            counted(saturation.generators.len(), "equation")
        );
        let reason = "Each is a combination of the job's polynomials, divided by exceptional \
            sections. No more can be divided out near the locus.";
        self.state("Strict transform", section, gist, reason);
        self.list(&saturation.generators, |(f, factor, membership)| {
            format!(
                "${}$, whose product with ${}$ has the multipliers ${}$",
                notation.polynomial(f),
                monomial(factor, factors),
                list(
                    membership
                        .0
                        .iter()
                        .take_while(|g| is_spelt(g, &notation))
                        .map(|g| notation.polynomial(g))
                )
            )
        });
    }

    /// Passes to the algebra of the sections f t^-d and of s = t^order, which gets the name.
    fn rees(
        &mut self,
        name: &str,
        presentation: &'a Presentation,
        order: u32,
        chart: &'a Chart,
        is_weighted: bool,
    ) -> Option<Test<'a>> {
        let (names, before) = (self.names_for(presentation), self.ring.clone());
        self.new_generators(name, &names, presentation, order);
        let mut graded = before.presented(presentation, names);
        graded.extend_group(|x| -i64::from(presentation.generators[x].1));
        self.ring = graded.clone();
        let mut degree = vec![0; graded.grading.width()];
        degree[before.grading.rank()] = order.into();
        self.ring.adjoin(name.into(), degree);
        self.values.carry(presentation);
        self.values.name_variable(graded.names.len());

        let subject = format!("the ring modulo ${name}$");
        let shows = format!(
            "It is also the series of the old ring. So no relation is missing, and ${name}$ is no \
             zero divisor: the ideal is saturated."
        );
        self.witnesses(name, presentation);
        self.basis(&graded, &presentation.basis, &subject, &shows);
        self.prime(&graded.names, chart, &format!("The ring modulo ${name}$"));
        before.relations.is_some().then(|| {
            Test::Change(Box::new(Change {
                before,
                after: self.ring.clone(),
                presentation,
                order: Some(order),
                inverted: is_weighted.then_some(chart),
            }))
        })
    }

    fn new_generators(&mut self, name: &str, names: &[String], given: &Presentation, order: u32) {
        let notation = self.notation(&self.ring.names);
        let all = names.iter().zip(&given.generators);
        let new = Vec::from_iter(all.filter(|(_, (f, d))| *d > 0 || as_variable(f).is_none()));
        let spelt = |&(name, (f, d)): &(&String, &(Polynomial, u32))| {
            let multiplicity = num_rational::Ratio::new(*d, order);
            match as_variable(f) {
                Some(_) => format!(
                    "${}$, of multiplicity {multiplicity}",
                    notation.polynomial(f)
                ),
                None => format!(
                    "${name}$ from ${}$, of multiplicity {multiplicity}",
                    notation.polynomial(f)
                ),
            }
        };
        let gist = format!(
            "${name}$, and the strict transforms of {}.",
            counted(new.len(), "section")
        );
        let reason = format!(
            "Each section is divided by ${name}$ to the power of its multiplicity along the centre."
        );
        self.state("New generators", PRESENTATIONS, gist, &reason);
        self.list(&new, spelt);
    }

    /// The cofactors that put each relation into the saturation.
    fn witnesses(&mut self, name: &str, presentation: &Presentation) {
        let (notation, relations) = (self.notation(&self.ring.names), &presentation.relations);
        if relations.is_empty() {
            return;
        }
        let gist = format!(
            "{} in the ideal of the definitions, saturated by ${name}$.",
            match relations.len() {
                1 => "1 relation lies".into(),
                count => format!("{count} relations lie"),
            }
        );
        let reason = "The witness is an exact identity. Replace each generator by the section that \
            it came from, back to the ring before the present run of blow-ups, and set the \
            exceptional sections to 1. That gives 0, or a combination of that ring's relations.";
        self.state("Saturation", PRESENTATIONS, gist, reason);
        let anchor = self.notation(&self.anchor);
        self.list(relations, |witnessed| {
            let summand = |(index, f): &(u32, Polynomial)| {
                format!("${}$ times relation {}", anchor.polynomial(f), index + 1)
            };
            let sum = joined(witnessed.1.iter().map(summand), ", plus ");
            let sum = if sum.is_empty() { "$0$" } else { &sum };
            format!("${}$ gives {sum}", notation.polynomial(&witnessed.0))
        });
    }
}
