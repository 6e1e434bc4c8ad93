//! Cases, and how they are run.

use coxcheck::format::Certificate;
use coxtests::{jobs::Job, verdict};
use std::collections::BTreeSet;
use std::panic::Location;

struct Case {
    source: &'static Location<'static>,
    /// The condition, perhaps after its place, as in `step 2: the centre may be singular`.
    /// `None` if the certificate must verify.
    message: Option<&'static str>,
    bytes: Box<dyn Fn() -> Vec<u8>>,
}

#[derive(Default)]
pub struct Table {
    cases: Vec<Case>,
    /// The jobs in `tests/refuse` that have a forgery.
    pub forged: BTreeSet<&'static str>,
}

/// A change to a certificate.
pub trait Change: Fn(&mut Certificate) + 'static {}
impl<F: Fn(&mut Certificate) + 'static> Change for F {}

impl Table {
    pub fn of(families: &[fn(&mut Table)]) -> Table {
        let mut table = Table::default();
        families.iter().for_each(|cases| cases(&mut table));
        table
    }

    /// The certificate of `job` is rejected with `message` once it is changed.
    #[track_caller]
    pub fn rejects(&mut self, job: &Job, message: &'static str, change: impl Change) {
        self.push(Some(message), changed(job, change));
    }

    /// The changed certificate verifies. This shows that a forgery is right in all else.
    #[track_caller]
    pub fn verifies(&mut self, job: &Job, change: impl Change) {
        self.push(None, changed(job, change));
    }

    #[track_caller]
    pub fn rejects_bytes(&mut self, message: &'static str, bytes: impl Fn() -> Vec<u8> + 'static) {
        self.push(Some(message), Box::new(bytes));
    }

    /// Says that the next cases forge this job of `tests/refuse`, up to the names in it.
    pub fn forges(&mut self, name: &'static str) {
        self.forged.insert(name);
    }

    #[track_caller]
    fn push(&mut self, message: Option<&'static str>, bytes: Box<dyn Fn() -> Vec<u8>>) {
        let source = Location::caller();
        self.cases.push(Case {
            source,
            message,
            bytes,
        });
    }

    pub fn conditions(&self) -> BTreeSet<String> {
        let messages = self.cases.iter().filter_map(|case| case.message);
        let condition = |message: &str| message.rsplit(": ").next().unwrap().into();
        messages.map(condition).collect()
    }

    pub fn run(&self) {
        let failures = Vec::from_iter(self.cases.iter().filter_map(Case::failure));
        assert!(failures.is_empty(), "\n{}\n", failures.join("\n"));
    }
}

fn changed(job: &Job, change: impl Change) -> Box<dyn Fn() -> Vec<u8>> {
    let job = job.clone();
    Box::new(move || {
        let mut certificate = job.certificate();
        change(&mut certificate);
        certificate.encode()
    })
}

impl Case {
    fn failure(&self) -> Option<String> {
        let run = std::panic::AssertUnwindSafe(|| verdict(&(self.bytes)()));
        let found = match (std::panic::catch_unwind(run), self.message) {
            (Ok(Ok(_)), None) => return None,
            (Ok(Err(e)), Some(m)) if e.condition() == Some(m) || e.to_string() == m => return None,
            (Ok(Ok(_)), _) => "verified".into(),
            (Ok(Err(refusal)), _) => refusal.to_string(),
            (Err(_), _) => "a panic".into(),
        };
        let expected = self.message.unwrap_or("verified");
        Some(format!("{}: {found:?}, not {expected:?}", self.source))
    }
}
