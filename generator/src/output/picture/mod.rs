//! Pictures of a variety, as SVG.

mod circle;
mod cones;
mod curves;
mod grid;
mod svg;

use super::chambers::{Class, Cones};
use super::history::History;
use super::notation::rank;
use crate::failure::{Result, undecided};
use coxcheck::format::Certificate;
use num_traits::Signed;

/// Which picture to draw.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Kind {
    /// The negative curves of a surface
    Curves,
    /// The effective, movable and nef cones, in rank 2
    Cones,
}

/// The picture of this kind, or else the one that suits the variety.
pub fn draw(certificate: &Certificate, history: &History, kind: Option<Kind>) -> Result<String> {
    let (title, ring) = (&certificate.title, &certificate.statement.ring);
    let (dimension, rank) = (certificate.statement.dimension, rank(&ring.grading));
    let numbers = history.numbers(&[]);
    let has_curves = numbers
        .iter()
        .any(|rows| (0..rows.len()).any(|i| rows[i][i].is_negative()));
    let kind = match kind {
        Some(kind) => kind,
        None if rank == 2 && !(has_curves && history.lines().is_some()) => Kind::Cones,
        None if dimension == 2 => Kind::Curves,
        None => undecided!(
            "no picture applies: there is one for surfaces and one for class groups of rank 2, \
             and this variety has dimension {dimension} and rank {rank}"
        ),
    };
    match (kind, numbers) {
        (Kind::Curves, Some(numbers)) => curves::draw(title, &ring.generators, &numbers),
        (Kind::Curves, None) if dimension == 2 => {
            undecided!("the ring is too large to derive the intersection form of the surface")
        }
        (Kind::Curves, None) => {
            undecided!("curves are drawn on surfaces, and this variety has dimension {dimension}")
        }
        (Kind::Cones, _) if rank != 2 => {
            undecided!("cones are drawn in rank 2, and this class group has rank {rank}")
        }
        (Kind::Cones, _) => {
            let degrees: Vec<Class> = ring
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
