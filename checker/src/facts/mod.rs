//! Facts about graded rings, from which the rules are built (`spec/facts.md`).

pub mod chart;
pub mod context;
pub mod field;
pub mod grading;
mod irreducible;
mod jacobian;
mod locus;
pub mod quotient;

// The files of this folder share these imports.
use crate::verdict::{Refusal, Result, need, require};
use crate::{algebra::*, format::v2::*};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use {context::Context, grading::*, quotient::Quotient};
