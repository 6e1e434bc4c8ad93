//! The threads that prove and check.

use crate::failure::{Failure, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Threads with stacks for deep recursion, one for each core unless `count` is given.
pub(crate) fn workers(count: Option<usize>) -> Result<ThreadPool> {
    let build = |megabytes: usize| {
        let builder = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0));
        builder.stack_size(megabytes << 20).build()
    };
    // Stacks are only reserved, but even that fails under a small cap on the address space.
    build(128).or_else(|_| build(8)).map_err(|error| {
        Failure::Undecided(format!("cannot start threads: {error}; try --threads 1"))
    })
}
