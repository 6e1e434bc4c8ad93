//! A verified certificate, for people and for other programs (`docs/export.md`).
//!
//! Every function here takes a certificate that has passed the checker. What the theorem does not
//! state is derived by `history`, `origins`, `components`, `intersection` and `chambers`.

mod chambers;
mod components;
mod export;
mod grading;
mod history;
mod index;
mod intersection;
mod names;
mod notation;
mod origins;
mod picture;
mod summary;
mod validity;

pub(crate) use export::{Target, export};
pub(crate) use index::Index;
pub(crate) use picture::Picture;

use crate::failure::Result;
use coxcheck::format::Certificate;
use history::History;

/// The ring as a paper would print it.
pub(crate) fn summary(certificate: &Certificate) -> String {
    summary::described(certificate, &History::replay(certificate))
}

/// This picture as SVG, or else the one that suits the variety.
pub(crate) fn draw(certificate: &Certificate, kind: Option<Picture>) -> Result<String> {
    picture::draw(certificate, &History::replay(certificate), kind)
}
