//! The parts of a certificate, by step. Each function panics if the step is of another kind.

use coxcheck::format::*;

macro_rules! part {
    ($name:ident: $type:ty, |$c:ident, $step:ident| $whole:expr, $pattern:pat => $part:expr) => {
        pub fn $name($c: &mut Certificate, $step: usize) -> &mut $type {
            match $whole {
                $pattern => $part,
                _ => panic!("step {} has no {}", $step, stringify!($name)),
            }
        }
    };
}

pub fn operation(c: &mut Certificate, step: usize) -> &mut Operation {
    &mut c.statement.job.steps[step].operation
}

part!(centre: Centre, |c, i| operation(c, i), Operation::Blowup { centre, .. } => centre);
part!(point: Vec<Polynomial>, |c, i| centre(c, i), Centre::Point(point) => point);
part!(loci: Vec<Locus>, |c, i| centre(c, i), Centre::Equations(loci) => loci);
part!(cuts: Vec<Polynomial>, |c, i| operation(c, i), Operation::Section { equations } => equations);
part!(branch: Polynomial, |c, i| operation(c, i), Operation::Cover { branch, .. } => branch);
part!(order: u32, |c, i| operation(c, i), Operation::Cover { order, .. } => order);
part!(root: Option<Vec<i32>>, |c, i| operation(c, i), Operation::Cover { degree, .. } => degree);
part!(named: Polynomial, |c, i| operation(c, i), Operation::Stretch { equation, .. } => equation);
part!(weights: Vec<u32>, |c, i| operation(c, i), Operation::Modify { weights, .. } => weights);
part!(rays_of: Vec<Locus>, |c, i| operation(c, i), Operation::Modify { divisors, .. } => divisors);
part!(denominator: u32, |c, i| operation(c, i), Operation::Modify { denominator: m, .. } => m);
part!(contracted: Vec<Locus>, |c, i| operation(c, i), Operation::Contract { divisors, .. } => divisors);

pub fn rule(c: &mut Certificate, step: usize) -> &mut Rule {
    &mut c.proof.steps[step].rule
}

part!(blowup: BlowupProof, |c, i| rule(c, i), Rule::Blowup(proof) => proof);
part!(section: SectionProof, |c, i| rule(c, i), Rule::Section(proof) => proof);
part!(cover: CoverProof, |c, i| rule(c, i), Rule::Cover(proof) => proof);
part!(modify: ModifyProof, |c, i| rule(c, i), Rule::Modify(proof) => proof);
part!(contract: ContractProof, |c, i| rule(c, i), Rule::Contract(proof) => proof);
part!(lift: Vec<Polynomial>, |c, i| &mut blowup(c, i).centre, CentreProof::Point(lift, _) => lift);
part!(subscheme: SubschemeProof, |c, i| &mut blowup(c, i).centre, CentreProof::Equations(p) => p);
part!(hypersurface: Hypersurface, |c, i| &mut blowup(c, i).chart.hypersurface, Some(h) => h);
part!(smoothness: Smoothness, |c, i| &mut c.proof.steps[i].smoothness, Some(proof) => proof);

/// The grading and the ample class of the start.
pub fn degrees(c: &mut Certificate) -> (&mut Grading, &mut Vec<i32>) {
    match &mut c.statement.job.start.ambient {
        Ambient::Degrees { grading, ample } => (grading, ample),
        Ambient::Fan { .. } => panic!("the start has a fan"),
    }
}

/// The rays and the cones of the start.
pub fn cones(c: &mut Certificate) -> (&mut Vec<Vec<i32>>, &mut Vec<Vec<u32>>) {
    match &mut c.statement.job.start.ambient {
        Ambient::Fan { rays, cones } => (rays, cones),
        Ambient::Degrees { .. } => panic!("the start has no fan"),
    }
}

/// The derivation that shows the start to be free.
pub fn flatness(c: &mut Certificate) -> &mut Derivation {
    let (Flatness::Regular(basis) | Flatness::Groebner(basis)) = &mut c.proof.start.flatness;
    basis
}
