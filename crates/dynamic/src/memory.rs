//! The default limit on memory in the command and in Python.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The limit where the system tells nothing.
const UNKNOWN: u64 = 1 << 30;

/// Half of the memory that the process may use: the least of the machine's memory, the limits of its control groups,
/// and its own limits on address space and data. It is 1 GiB where none of those is known.
///
/// The process's own limits are read at each call, with two system calls. The others are read once.
pub fn default_max_memory() -> u64 {
    // 0 until it is read. A lock could be left held in the child of a fork.
    static OF_MACHINE: AtomicU64 = AtomicU64::new(0);
    if OF_MACHINE.load(Relaxed) == 0 {
        OF_MACHINE.store(machine::limit().unwrap_or(u64::MAX), Relaxed);
    }
    match process_limits().fold(OF_MACHINE.load(Relaxed), u64::min) {
        u64::MAX => UNKNOWN,
        usable => usable / 2,
    }
}

/// The number of threads to start for this wish, where `None` is one for each core. Under a limit on address space
/// they get at most a quarter of it.
pub fn affordable_threads(wish: Option<usize>) -> Option<usize> {
    /// A stack, and the heap that glibc reserves for each thread.
    const BYTES_PER_THREAD: u64 = 66 << 20;
    let Some(space) = process_limits().min() else { return wish };
    let wish = wish.or_else(|| std::thread::available_parallelism().ok().map(usize::from))?;
    Some((space / 4 / BYTES_PER_THREAD).clamp(1, wish as u64) as usize)
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn process_limits() -> impl Iterator<Item = u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn process_limits() -> impl Iterator<Item = u64> {
    std::iter::empty()
}

/// The crate `sysinfo` does not serve here. It reads only the root control group, and so misses the limits that
/// systemd and SLURM set.
#[cfg(target_os = "linux")]
mod machine {
    use std::fs::read_to_string;
    use std::path::{Path, PathBuf};

    pub fn limit() -> Option<u64> {
        let system = rustix::system::sysinfo();
        let physical = (system.totalram as u128 * u128::from(system.mem_unit)).try_into().ok();
        let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
        // A group without a limit holds the word `max`, or a number beyond any memory.
        let limits = limit_files(&groups).filter_map(|file| read_to_string(file).ok()?.trim().parse().ok());
        limits.chain(physical).min()
    }

    /// The files with the limits of these groups and of all groups above them, which bind too. A container may see
    /// its own group as the root, and then lacks the other files.
    fn limit_files(groups: &str) -> impl Iterator<Item = PathBuf> {
        let located = groups.lines().filter_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
            match controllers {
                "" => Some(("/sys/fs/cgroup", group, "memory.max")),
                _ if controllers.split(',').any(|name| name == "memory") => {
                    Some(("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"))
                }
                _ => None,
            }
        });
        located.flat_map(|(root, group, file)| {
            Path::new(group).ancestors().map(move |group| Path::new(root).join(group).join(file))
        })
    }
}

#[cfg(not(target_os = "linux"))]
mod machine {
    use sysinfo::{MemoryRefreshKind, RefreshKind, System};

    pub fn limit() -> Option<u64> {
        let wanted = RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram());
        Some(System::new_with_specifics(wanted).total_memory()).filter(|&bytes| bytes > 0)
    }
}
