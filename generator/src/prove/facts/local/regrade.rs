//! The grading that is left when a variable is set to 1.

use crate::algebra::cone::positive_form;
use crate::algebra::groebner::Space;
use crate::algebra::lattice::Grading;
use crate::tuning;
use coxcheck::format::v2 as format;

pub struct Regraded {
    pub variable: usize,
    pub grading: Grading,
    pub space: Space,
}

impl Regraded {
    /// `None` if it has no positive weights, or only heavy ones.
    pub fn of(grading: &Grading, variable: usize) -> Option<Regraded> {
        let grading = modulo_degree(grading, variable);
        let space = Space::new(&grading, &positive_form(&grading).ok()??);
        let is_light = space.weights.iter().all(|&w| w <= tuning::LOCAL_WEIGHT);
        is_light.then_some(Regraded {
            variable,
            grading,
            space,
        })
    }

    /// An order in which a variable that is a polynomial in lighter ones leads its relation.
    pub fn order(&self, before: &[usize]) -> Vec<usize> {
        let mut order = before.to_vec();
        order.sort_by_key(|&x| self.space.weights[x]);
        order
    }

    pub fn to_format(&self) -> (u32, format::Grading) {
        let degrees = self.space.weights.iter().map(|&w| vec![w as i32]).collect();
        let torsion = Vec::new();
        (self.variable as u32, format::Grading { degrees, torsion })
    }
}

/// The free part of the grading modulo the degree of x. That frees a coordinate, which x alone gets.
fn modulo_degree(grading: &Grading, x: usize) -> Grading {
    let killed = &grading.degrees[x][..grading.rank()];
    let freed = killed.iter().position(|&c| c != 0).unwrap_or(0);
    let project = |d: &Vec<i64>| {
        let entries = d.iter().zip(killed);
        entries
            .map(|(a, b)| a * killed[freed] - b * d[freed])
            .collect()
    };
    let mut degrees: Vec<Vec<i64>> = grading.degrees.iter().map(project).collect();
    degrees[x][freed] = 1;
    Grading {
        degrees,
        torsion: Vec::new(),
    }
}
