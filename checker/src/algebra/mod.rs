//! Plain arithmetic (`spec/algebra.md`). Every loop here is paid for from one budget.

mod base;
mod basis;
mod budget;
mod coefficients;
mod hilbert;
mod lattice;
mod monomial;
mod numbers;
mod polynomial;
mod series;

pub use {base::*, basis::*, budget::*, coefficients::*, lattice::*};
pub use {monomial::*, polynomial::*, series::*};

// The files of this folder share these imports.
use crate::verdict::{Limits, Result, cap, need, require, within};
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, btree_map::Entry};
use std::{cell::Cell, cmp::Reverse, mem::replace, mem::take, num::NonZero, rc::Rc};
use {num_bigint::BigInt, num_rational::BigRational};
