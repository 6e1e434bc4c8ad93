//! What a running proof tells the outside.

/// How far a proof has come.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Progress {
    /// The part of the job, such as "step 3 of 7 (blowup E3)".
    pub place: String,
    /// The work at hand, such as "finding generators".
    pub task: &'static str,
    /// The weighted degree that the current basis has reached.
    pub degree: u64,
    pub generators: usize,
}

/// Watches a proof, and keeps its finished steps so that a killed run can resume.
pub(crate) trait Monitor: Sync {
    fn report(&self, _progress: &Progress) {}
    /// Replaces the stored checkpoint.
    fn save(&self, _checkpoint: &[u8]) {}
    /// The checkpoint of an earlier run. The prover ignores one that is not of this job.
    fn load(&self) -> Option<Vec<u8>> {
        None
    }
}

/// A monitor that does nothing.
pub(crate) struct Silent;

impl Monitor for Silent {}
