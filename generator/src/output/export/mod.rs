//! A verified ring in the languages of other programs.

mod fan;
mod job;
mod json;
mod latex;
mod systems;

use crate::failure::Result;
use coxcheck::format::Certificate;

/// What to export to.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Target {
    /// Input for Singular
    Singular,
    /// Input for Macaulay2
    #[value(alias = "m2")]
    Macaulay2,
    /// Input for OSCAR
    Oscar,
    /// Input for Magma
    Magma,
    /// A row of a LaTeX table
    LatexRow,
    /// A LaTeX theorem, with the construction
    LatexTheorem,
    /// JSON
    Json,
    /// A job that starts from this variety, with the rays and cones of its ambient fan
    Job,
    /// The same job, with the degrees and an ample class in place of the fan
    JobDegrees,
}

pub fn export(certificate: &Certificate, target: Target, most_cones: usize) -> Result<String> {
    Ok(match target {
        Target::Singular => systems::singular(certificate),
        Target::Macaulay2 => systems::macaulay2(certificate),
        Target::Oscar => systems::oscar(certificate),
        Target::Magma => systems::magma(certificate),
        Target::LatexRow => latex::row(certificate),
        Target::LatexTheorem => latex::theorem(certificate),
        Target::Json => json::document(certificate),
        Target::Job => job::with_fan(certificate, most_cones)?,
        Target::JobDegrees => job::with_degrees(certificate, most_cones)?,
    })
}
