//! Values that are worked out at their first use.

use once_cell::race::OnceBox;

use crate::Result;

/// A cell that is filled once, for objects that outlive a call.
///
/// Unlike `OnceLock`, it never waits for another thread. The child of a fork lacks that thread, and would wait
/// forever. Threads that find the cell empty each compute the value, and the first to finish decides.
#[derive(Clone, Debug)]
pub struct Memo<T>(OnceBox<T>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(OnceBox::new())
    }
}

impl<T> From<T> for Memo<T> {
    fn from(value: T) -> Self {
        Memo(OnceBox::with_value(Box::new(value)))
    }
}

impl<T> Memo<T> {
    /// The value, if it is known.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// The value, which is computed unless it is known.
    #[inline]
    pub fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(compute()))
    }

    /// The same for work that may fail, which leaves the cell empty.
    #[inline]
    pub fn get_or_try_init(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.0.get_or_try_init(|| compute().map(Box::new))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_thread_waits_for_another() {
        let memo = Memo::default();
        let from_another_thread =
            || std::thread::scope(|scope| *scope.spawn(|| memo.get_or_init(|| 1)).join().unwrap());
        assert_eq!(*memo.get_or_init(|| from_another_thread() + 1), 1);
    }
}
