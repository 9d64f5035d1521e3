//! Lets the program tidy up before SIGINT, SIGTERM or SIGHUP ends it.
//!
//! Whatever owns a temporary file or a child process also holds a [`Shield`]. While there is one, a
//! signal is only noted: long work calls [`check`] and unwinds, the owners tidy up as they are
//! dropped, and the last shield then dies of the signal. With no shield a signal acts at once.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use anyhow::{Result, ensure};

static SHIELDS: AtomicUsize = AtomicUsize::new(0);
static UNSHIELDED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
/// The signal that was noted, or 0.
static NOTED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Takes over the signals. Only the command does this; a library must leave them to its host.
#[cfg(feature = "cli")]
pub fn install() -> std::io::Result<()> {
    use signal_hook::consts::signal;
    use signal_hook::flag;

    let signals = [
        signal::SIGINT,
        signal::SIGTERM,
        #[cfg(unix)]
        signal::SIGHUP,
    ];
    for signal in signals.into_iter().filter(|&signal| !is_ignored(signal)) {
        flag::register_conditional_default(signal, UNSHIELDED.clone())?;
        flag::register_usize(signal, NOTED.clone(), signal as usize)?;
    }
    Ok(())
}

/// Whether the caller, such as `nohup`, asked for the signal to be ignored. Only Linux tells.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|digits| u64::from_str_radix(digits.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

/// Fails if a signal has been noted.
pub fn check() -> Result<()> {
    ensure!(NOTED.load(SeqCst) == 0, "interrupted");
    Ok(())
}

/// Puts signals off while it lives. As a struct's last field, it is dropped after the others.
pub struct Shield(());

impl Shield {
    pub fn raise() -> Self {
        SHIELDS.fetch_add(1, SeqCst);
        UNSHIELDED.store(false, SeqCst);
        Self(())
    }
}

impl Drop for Shield {
    fn drop(&mut self) {
        if SHIELDS.fetch_sub(1, SeqCst) == 1 {
            UNSHIELDED.store(true, SeqCst);
            #[cfg(feature = "cli")]
            if let signal @ 1.. = NOTED.load(SeqCst) {
                drop(signal_hook::low_level::emulate_default_handler(signal as i32));
            }
        }
    }
}
