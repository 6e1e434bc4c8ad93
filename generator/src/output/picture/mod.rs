//! Pictures of a variety, as SVG.

mod circle;
mod cones;
mod curves;
mod grid;
mod svg;

use super::chambers::{Cones, PlaneClass};
use super::grading::rank;
use super::history::History;
use crate::failure::{Result, undecided};
use coxcheck::format::Certificate;
use num_traits::Signed;

/// Which picture to draw.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Picture {
    /// The negative curves of a surface
    Curves,
    /// The effective, movable and nef cones, in rank 2
    Cones,
}

/// The picture of this kind, or else the one that suits the variety.
pub fn draw(certificate: &Certificate, history: &History, kind: Option<Picture>) -> Result<String> {
    let (title, ring) = (&certificate.title, &certificate.statement.ring);
    let (dimension, rank) = (certificate.statement.dimension, rank(&ring.grading));
    let numbers = history.intersection_numbers(&[]);
    let has_curves = numbers
        .iter()
        .any(|rows| (0..rows.len()).any(|i| rows[i][i].is_negative()));
    let kind = match kind {
        Some(kind) => kind,
        None if rank == 2 && !(has_curves && history.minus_one_curves().is_some()) => {
            Picture::Cones
        }
        None if dimension == 2 => Picture::Curves,
        None => undecided!(
            "no picture applies: there is one for surfaces and one for class groups of rank 2, \
             and this variety has dimension {dimension} and rank {rank}"
        ),
    };
    match (kind, numbers) {
        (Picture::Curves, Some(numbers)) => curves::draw(title, &ring.generators, &numbers),
        (Picture::Curves, None) if dimension == 2 => {
            undecided!("the ring is too large to derive the intersection form of the surface")
        }
        (Picture::Curves, None) => {
            undecided!("curves are drawn on surfaces, and this variety has dimension {dimension}")
        }
        (Picture::Cones, _) if rank != 2 => {
            undecided!("cones are drawn in rank 2, and this class group has rank {rank}")
        }
        (Picture::Cones, _) => {
            let degrees: Vec<PlaneClass> = ring
                .grading
                .degrees
                .iter()
                .map(|w| [w[0].into(), w[1].into()])
                .collect();
            let cones = Cones::of(certificate, &degrees, &history.flag()?)?;
            let anticanonical = history.anticanonical().map(|w| [w[0], w[1]]);
            Ok(cones::draw(
                title,
                &ring.generators,
                &degrees,
                &cones,
                anticanonical,
            ))
        }
    }
}
