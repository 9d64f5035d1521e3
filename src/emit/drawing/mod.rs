//! The drawings and tables that datasheets are made of.

pub mod bit_order;
pub mod curves;
mod figure;
pub mod layout;
pub mod plot;
pub mod timing;

pub use bit_order::Table;
pub use figure::{Drawing, Figure};
