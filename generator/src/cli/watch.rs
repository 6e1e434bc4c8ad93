//! Runs work on other threads, while this one watches the time, the memory and the signals.
//!
//! The prover cannot be cancelled. A run that is stopped leaves its threads behind, and the
//! process exits. Only the watching thread writes files, so that none is left half written.

use super::board::Board;
use super::checkpoint::Checkpoint;
use super::console::{self, seconds};
use super::crash::catching;
use super::memory;
use super::status::Status;
use crate::failure::{Failure, Result};
use crate::workers::workers;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

pub(super) const TICK: Duration = Duration::from_millis(20);

/// The terms on which one job runs.
pub(super) struct Watch {
    /// What progress lines call the job.
    pub label: String,
    pub threads: Option<usize>,
    pub time_limit: Option<Duration>,
    pub memory_limit: Option<u64>,
    pub checkpoint_after: Duration,
    pub interruption: Arc<AtomicBool>,
    pub board: Arc<Board>,
}

impl Watch {
    /// The outcome of the work, or the reason why it was stopped first.
    pub fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Board) -> Result<T> + Send + 'static,
    ) -> std::result::Result<Result<T>, Failure> {
        let started = Instant::now();
        let default_limit = || memory::available().map(|bytes| bytes / 10 * 9);
        let memory_limit = self.memory_limit.or_else(default_limit);
        let memory_limit = memory_limit.unwrap_or(u64::MAX);
        // Freed when the run is stopped, to leave room for the last words.
        let reserve = std::hint::black_box(Vec::<u8>::with_capacity(1 << 20));

        let pool = workers(self.threads)?;
        memory::watch(memory_limit);
        let (sender, receiver) = mpsc::sync_channel(1);
        let board = Arc::clone(&self.board);
        pool.spawn(move || drop(sender.send(catching(|| work(&board)))));

        let mut status = Status::new();
        let mut can_save = true;
        let stop = loop {
            let outcome = receiver.recv_timeout(TICK);
            if self.board.has_resumed() {
                status.clear();
                console::note(format!("{}: resuming from a checkpoint", self.label));
            }
            if let Ok(outcome) = outcome {
                if matches!(outcome, Err(Failure::Undecided(_))) {
                    self.save_last_step(started.elapsed());
                }
                return Ok(outcome);
            }
            let elapsed = started.elapsed();
            if let Some(stop) = self.stop(elapsed, memory_limit) {
                break stop;
            }
            if can_save
                && elapsed >= self.checkpoint_after
                && let Err(failure) = self.board.write_checkpoint()
            {
                can_save = false;
                status.clear();
                console::note(format!("this run cannot be resumed: {failure}"));
            }
            status.update(elapsed, &self.label, || self.board.position());
        };
        drop(reserve);
        if stop != Stop::Denied {
            self.save_last_step(started.elapsed());
        }
        Err(self.last_words(stop, started.elapsed(), memory_limit))
    }

    fn save_last_step(&self, elapsed: Duration) {
        if elapsed >= self.checkpoint_after {
            // No message promises a resumption unless the file is there.
            let _ = self.board.write_checkpoint();
        }
    }

    fn stop(&self, elapsed: Duration, memory_limit: u64) -> Option<Stop> {
        if memory::is_denied() {
            Some(Stop::Denied)
        } else if memory::is_past_limit() || memory::resident() > Some(memory_limit) {
            Some(Stop::Memory)
        } else if self.interruption.load(Ordering::SeqCst) {
            Some(Stop::Signal)
        } else {
            let is_late = self.time_limit.is_some_and(|limit| elapsed >= limit);
            is_late.then_some(Stop::Time)
        }
    }

    fn last_words(&self, stop: Stop, elapsed: Duration, memory_limit: u64) -> Failure {
        let size = memory::shown_size(memory_limit);
        let cause = match stop {
            Stop::Signal => "interrupted".into(),
            Stop::Time => "the time limit was reached".into(),
            Stop::Denied => "out of memory: the system gave no more".into(),
            Stop::Memory if self.memory_limit.is_some() => {
                format!("the memory limit of {size} was reached")
            }
            Stop::Memory => format!("out of memory: {size} were free (see --memory-limit)"),
        };
        let (elapsed, position) = (seconds(elapsed), self.board.position());
        let mut text = format!("{cause} after {elapsed}\nIt got as far as: {position}.");
        if self.board.checkpoint.get().is_some_and(Checkpoint::exists) {
            text += "\nThe next run resumes from the last finished step.";
        }
        Failure::Undecided(text)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stop {
    Signal,
    Time,
    Memory,
    /// The system refused an allocation.
    Denied,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job;
    use crate::monitor::{Monitor, Progress};
    use std::path::Path;

    fn watch(folder: &Path, checkpoint_after: Duration) -> Watch {
        let job = b"[start]\nvariables = ['x', 'y']\ndegrees = [1, 1]";
        let job = job::read(job, "job", &Default::default()).unwrap().job;
        let board = Board::default();
        board
            .checkpoint
            .get_or_init(|| Checkpoint::of(&job, Some(folder)).unwrap());
        Watch {
            label: "job".into(),
            threads: Some(1),
            time_limit: None,
            memory_limit: Some(u64::MAX),
            checkpoint_after,
            interruption: Arc::default(),
            board: board.into(),
        }
    }

    /// Finishes two steps, is interrupted in the third, and returns the last words.
    fn interrupted(watch: &Watch) -> String {
        let interruption = Arc::clone(&watch.interruption);
        let (_keep_waiting, never) = mpsc::channel::<()>();
        let stopped = watch.run(move |board| {
            board.save(b"one step");
            board.save(b"two steps");
            board.report(&Progress {
                place: "step 3".into(),
                task: "searching",
                degree: 4,
                generators: 5,
            });
            interruption.store(true, Ordering::SeqCst);
            Ok(never.recv())
        });
        stopped.unwrap_err().to_string()
    }

    #[test]
    fn only_a_long_run_leaves_its_last_step_to_the_next() {
        let folder = tempfile::tempdir().unwrap();
        let next_run = || watch(folder.path(), Duration::MAX).run(|board| Ok(board.load()));

        let last_words = interrupted(&watch(folder.path(), Duration::MAX));
        assert!(last_words.ends_with("step 3, searching, degree 4, 5 generators so far."));
        assert_eq!(next_run(), Ok(Ok(None)));

        let last_words = interrupted(&watch(folder.path(), Duration::ZERO));
        assert!(last_words.ends_with("resumes from the last finished step."));
        assert_eq!(next_run(), Ok(Ok(Some(b"two steps".to_vec()))));
    }

    #[test]
    fn a_panic_is_an_internal_error() {
        let folder = tempfile::tempdir().unwrap();
        let outcome = watch(folder.path(), Duration::MAX).run::<()>(|_| panic!("a fault"));
        let failure = outcome.unwrap().unwrap_err();
        assert!(failure.is_internal());
        assert_eq!(failure.exit_code(), 3);
    }
}
