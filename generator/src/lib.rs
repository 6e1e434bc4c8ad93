//! Computes the Cox ring of a variety and writes a certificate for `coxcheck`.

mod algebra;
mod failure;
mod files;
mod job;
mod monitor;
mod text;

pub use failure::Failure;

use coxcheck::Limits;

/// The job digest of the job file with these bytes, in hexadecimal.
///
/// It does not depend on the title, on a guess, or on how the job is spelt.
///
/// ```
/// let typed = b"[start]\nvariables = ['T1', 'T2']\ndegrees = [[1, 1]]";
/// let pasted = b"[Start]\r\nVariables = ['T_1', 'T(2)']\r\nDegrees = [1, 1]";
/// assert_eq!(coxcert::job_digest(typed)?, coxcert::job_digest(pasted)?);
/// # Ok::<(), coxcert::Failure>(())
/// ```
pub fn job_digest(job: &[u8]) -> Result<String, Failure> {
    Ok(job::read(job, "job", &Limits::default())?.job.digest())
}
