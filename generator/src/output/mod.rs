//! A verified certificate, for people and for other programs (`docs/export.md`).

mod chambers;
pub(crate) mod commands;
mod components;
mod export;
mod history;
mod index;
mod intersection;
mod names;
mod notation;
mod origins;
mod picture;
mod summary;

use coxcheck::format::Certificate;

/// The ring as a paper would print it. The certificate must have passed the checker.
pub(crate) fn summary(certificate: &Certificate) -> String {
    summary::described(certificate, &history::History::replay(certificate))
}
