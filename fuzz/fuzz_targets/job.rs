//! Any bytes as a job file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A job that cannot be read is no finding. A panic or a hang is.
    let _ = coxcert::job_digest(bytes);
});
