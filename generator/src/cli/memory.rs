//! Counts the memory in use, so that a run can end itself before the system ends it.
//!
//! A worker that asks for too much is put to sleep for good. The watching thread sees this,
//! says how far the run got, and exits.

use super::allocator::Allocator;
use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::time::Duration;

/// What an allocator spends on each block beside its contents.
const OVERHEAD: isize = 16;
/// How far a thread's count may drift, so that threads seldom touch the shared one.
const DRIFT: isize = 1 << 18;
const UNWATCHED: isize = isize::MAX;

static USED: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicIsize = AtomicIsize::new(UNWATCHED);
static PAST_LIMIT: AtomicBool = AtomicBool::new(false);
static DENIED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static UNCOUNTED: Cell<isize> = const { Cell::new(0) };
    static IS_WATCHER: Cell<bool> = const { Cell::new(false) };
}

/// The allocator, with a count.
pub struct Metered;

// SAFETY: each call goes to `Allocator` unchanged. The bookkeeping neither allocates nor unwinds.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout));
        granted(unsafe { Allocator.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout));
        granted(unsafe { Allocator.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        granted(unsafe { Allocator.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-footprint(layout));
        unsafe { Allocator.dealloc(block, layout) }
    }
}

#[inline]
fn footprint(layout: Layout) -> isize {
    (layout.size() as isize).saturating_add(OVERHEAD)
}

#[inline]
fn count(change: isize) {
    let uncounted = UNCOUNTED.get().saturating_add(change);
    if uncounted.unsigned_abs() < DRIFT as usize {
        return UNCOUNTED.set(uncounted);
    }
    UNCOUNTED.set(0);
    let used = USED.fetch_add(uncounted, Relaxed).saturating_add(uncounted);
    if change > 0 && used > LIMIT.load(Relaxed) {
        halt(&PAST_LIMIT);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        halt(&DENIED);
    }
    block
}

#[cold]
fn halt(reason: &AtomicBool) {
    while LIMIT.load(Relaxed) != UNWATCHED && !IS_WATCHER.get() {
        reason.store(true, Relaxed);
        std::thread::sleep(Duration::from_secs(3600));
    }
}

/// From now on every other thread may be put to sleep, and this one must watch for that.
pub(super) fn watch(limit: u64) {
    IS_WATCHER.set(true);
    LIMIT.store(limit.min(UNWATCHED as u64 - 1) as isize, Relaxed);
}

pub(super) fn is_past_limit() -> bool {
    PAST_LIMIT.load(Relaxed)
}

/// Whether the system has refused a block.
pub(super) fn is_denied() -> bool {
    DENIED.load(Relaxed)
}

/// The number after `field` in a table of the Linux kernel.
fn field(file: impl AsRef<Path>, field: &str) -> Option<u64> {
    let table = fs::read_to_string(file).ok()?;
    let line = table.lines().find_map(|line| line.strip_prefix(field))?;
    line.split_whitespace().next()?.parse().ok()
}

/// The memory that the process holds, with the gaps between blocks that the count misses.
pub(super) fn resident() -> Option<u64> {
    Some(field("/proc/self/status", "RssAnon:")? << 10)
}

/// The memory that the machine has free, or the cap of a container or batch job if that is less.
pub(super) fn available() -> Option<u64> {
    let free = field("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes << 10);
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let mut caps = Vec::from_iter(free);
    for line in groups.lines() {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let cap = |group: &Path| field(Path::new(root).join(group).join(file), "");
        let group = Path::new(group.trim_start_matches('/'));
        caps.extend(group.ancestors().filter_map(cap));
    }
    caps.into_iter().min()
}

/// Reads a size such as `500M`, `4G` or `1.5GiB`.
pub(super) fn parse_size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_lowercase().trim_end_matches(['b', 'i']) {
        "k" => 10,
        "m" => 20,
        "g" => 30,
        "t" => 40,
        _ => 0,
    };
    match number.trim().parse::<f64>() {
        Ok(number) if shift > 0 && number > 0.0 => Ok((number * (1_u64 << shift) as f64) as u64),
        _ => Err("expected a positive size with a unit, such as 500M or 4G".into()),
    }
}

/// Rounds up, so that a limit above the one shown is a higher limit.
pub(super) fn shown_size(bytes: u64) -> String {
    match bytes {
        ..0x10_0000 => format!("{}K", bytes.div_ceil(1 << 10)),
        _ => format!("{}M", bytes.div_ceil(1 << 20)),
    }
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn a_size_needs_a_unit() {
        assert_eq!(parse_size("500M"), Ok(500 << 20));
        assert_eq!(parse_size("1.5 GiB"), Ok(3 << 29));
        assert_eq!(parse_size("2gb"), Ok(2 << 30));
        for bad in ["500", "0G", "-1G", "G", "1X", ""] {
            assert!(parse_size(bad).is_err(), "{bad}");
        }
    }
}
