//! Stands in for `progress.rs` where there is no terminal, clock or thread.

pub struct ProgressBar;

impl ProgressBar {
    pub fn hidden() -> Self {
        Self
    }

    pub fn inc(&self, _: u64) {}

    pub fn suspend(&self, work: impl FnOnce()) {
        work();
    }
}

pub fn with_progress<T>(_: &str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    work(&ProgressBar)
}

pub fn count_bytes(_: &ProgressBar, _: Option<u64>) {}
