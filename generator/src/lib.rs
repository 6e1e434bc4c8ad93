//! Computes the Cox ring of a variety and writes a certificate for `coxcheck`.

mod algebra;
mod failure;
mod monitor;
