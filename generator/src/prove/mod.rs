//! From a job to its certificate.

use crate::failure::{Result, undecided};
use crate::job::Input;
use crate::monitor::Monitor;
use coxcheck::format::Certificate;

pub(crate) fn prove(_input: &Input, _monitor: &dyn Monitor) -> Result<Certificate> {
    undecided!("the prover is not written yet")
}
