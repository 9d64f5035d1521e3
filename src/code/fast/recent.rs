//! Keeps the tables that were used last, so that a caller with many short frames builds them once.

use std::cell::RefCell;
use std::sync::Arc;

/// The tables of one type that a thread keeps.
const KEPT: usize = 8;

/// Tables with all that they were built from, the latest first.
pub struct Recent<Key, Tables>(RefCell<Vec<(Key, Arc<Tables>)>>);

impl<Key: PartialEq, Tables> Recent<Key, Tables> {
    pub const fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }

    pub fn get(&self, key: Key, build: impl FnOnce(&Key) -> Tables) -> Arc<Tables> {
        let mut kept = self.0.borrow_mut();
        match kept.iter().position(|(own, _)| *own == key) {
            Some(at) => kept[..=at].rotate_right(1),
            None => {
                let tables = Arc::new(build(&key));
                kept.truncate(KEPT - 1);
                kept.insert(0, (key, tables));
            }
        }
        kept[0].1.clone()
    }
}
