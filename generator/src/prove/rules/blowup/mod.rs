//! The blow-up of a smooth centre (`spec/rules.md`, "Blow-up").

mod divide;
mod guess;
mod hint;
mod located;
mod point;
mod rees;
mod subscheme;

use super::{Provable, Setting};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::{lift::Lifter, smooth};
use crate::prove::moves::Move;
use crate::prove::{fault::Result, filtration::Filtration, variety::Variety};
use crate::tuning;
use coxcheck::format::v2::{
    Blowup, BlowupProof, Centre, CentreProof, Located, Locus, Rule, StepProof,
};
use subscheme::Subscheme;

impl Provable for Blowup {
    fn prove<K: Fibre>(
        &self,
        c: &Context,
        v: &mut Variety,
        setting: &Setting,
    ) -> Result<StepProof> {
        let mut smoothness = None;
        if v.relations.is_empty() && v.len() <= tuning::SMOOTH_AT_ONCE {
            smoothness = smooth::prove::<K>(c, v)?;
        }
        c.trace.task("examining the centre");
        let rule = match located::find::<K>(c, v, &self.centre, setting)? {
            Some((point, [by_loci, by_point])) => {
                let here = blow_up::<K>(c, v, &Centre::Point(point.clone()), setting)?;
                Rule::Located(Located(point, [by_loci, by_point, here]).into())
            }
            None => Rule::Blowup(blow_up::<K>(c, v, &self.centre, setting)?.into()),
        };
        Ok(StepProof { smoothness, rule })
    }

    fn moves<'a>(&'a self, rule: &'a Rule) -> Vec<Move<'a>> {
        let proof = match rule {
            Rule::Blowup(proof) => proof,
            Rule::Located(proof) => &proof.1[2],
            _ => return Vec::new(),
        };
        // The codimension of the centre is the number of normal coordinates in the chart.
        let (chart, generators) = (&proof.chart, &proof.presentation.generators);
        let vanishes = |&(x, _): &(u32, u32)| generators[x as usize].1 > 0;
        let unsolved = chart.coordinates.iter().rev().skip(chart.solutions.len());
        let normal =
            unsolved.filter(|y| y.numerator.0.iter().any(|term| term.0.iter().any(vanishes)));
        vec![Move::Rees(
            &proof.presentation,
            1,
            Some(normal.count() as i64 - 1),
        )]
    }
}

fn blow_up<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    centre: &Centre,
    setting: &Setting,
) -> Result<BlowupProof> {
    let lifter = Lifter::new(c, &v.anchor)?;
    let mut filtration = Filtration::new(c, v, &lifter);
    let mut rees = |prime: &rees::Prime| match setting.guess {
        Some(guess) => guess::verify::<K>(&mut filtration, prime, guess),
        None => rees::search::<K>(&mut filtration, prime),
    };
    let hint = |loci: Option<&[Locus]>| hint::modification::<K>(c, v, setting, loci);
    let (rees, centre) = match centre {
        Centre::Point(coordinates) => {
            let examine = || point::examine(c, v, coordinates, &hint);
            // The search starts from the series, which a large ring has time to find meanwhile.
            let (prime, proof) = match v.leads.len() > tuning::CHEAP_SHARE {
                true => rayon::join(examine, || v.series()).0?,
                false => examine()?,
            };
            (rees(&prime)?, proof)
        }
        Centre::Equations(loci) => {
            let subscheme = Subscheme::examine::<K>(c, v, &lifter, loci, &hint)?;
            let rees = rees(&subscheme.prime)?;
            let proof = subscheme.prove(&filtration, &rees)?;
            (rees, CentreProof::Equations(proof.into()))
        }
    };
    rees.adopted_by(v, centre)
}
