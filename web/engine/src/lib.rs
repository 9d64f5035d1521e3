//! cyclogen as WebAssembly that imports nothing. A call is one text in and one text out, so the page
//! needs no generated bindings: it writes a request at [`buffer`], and then calls [`answer`].

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Gives the buffer this length, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request in the buffer by its answer, and returns the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = cyclogen::page::answer(&String::from_utf8_lossy(buffer)).into();
        buffer.len()
    })
}

/// Randomness only seeds the factoring of integers, whose results do not depend on it.
fn fixed_bytes(bytes: &mut [u8]) -> Result<(), getrandom::Error> {
    fastrand::Rng::with_seed(1).fill(bytes);
    Ok(())
}

getrandom::register_custom_getrandom!(fixed_bytes);
