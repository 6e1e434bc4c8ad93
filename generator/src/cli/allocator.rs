//! Where memory comes from. With the allocator of the GNU C library, a large job would spend a
//! quarter of its time there.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use gnu::Allocator;
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub use std::alloc::System as Allocator;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod gnu {
    use mimalloc::MiMalloc;
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::sync::LazyLock;

    /// mimalloc reserves a gibibyte at a time, which under a lower cap may leave no room for stacks.
    const LEAST_CAP: u64 = 1 << 32;

    static HAS_ROOM: LazyLock<bool> = LazyLock::new(|| {
        let mut cap = libc::rlimit64 {
            rlim_cur: 0,
            rlim_max: 0,
        };
        // SAFETY: it writes to `cap` only, and does not allocate.
        unsafe { libc::getrlimit64(libc::RLIMIT_AS, &mut cap) };
        usize::BITS == 64 && cap.rlim_cur >= LEAST_CAP
    });

    /// mimalloc, or the system's allocator under a low cap on the address space.
    pub struct Allocator;

    macro_rules! forward {
        ($(fn $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {$(
            #[inline]
            unsafe fn $name(&self, $($argument: $kind),*) $(-> $result)? {
                match *HAS_ROOM {
                    true => unsafe { MiMalloc.$name($($argument),*) },
                    false => unsafe { System.$name($($argument),*) },
                }
            }
        )*};
    }

    // SAFETY: the choice is made once, so all calls go to one allocator, unchanged.
    unsafe impl GlobalAlloc for Allocator {
        forward! {
            fn alloc(layout: Layout) -> *mut u8;
            fn alloc_zeroed(layout: Layout) -> *mut u8;
            fn realloc(block: *mut u8, layout: Layout, size: usize) -> *mut u8;
            fn dealloc(block: *mut u8, layout: Layout);
        }
    }
}
