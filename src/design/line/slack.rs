//! Lets the line go on during the one clock in a frame for which the decoder is not ready.

use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Rate, Stream};
use crate::design::stream::registered_module;

pub struct Slack;

pub fn module(stream: Stream, hardware: &Hardware) -> Module {
    let stream = Stream { skid: false, rate: Rate::Elastic, ..stream };
    let about = "holds one beat while the decoder waits";
    registered_module("slack", about, stream, Slack, hardware)
}
