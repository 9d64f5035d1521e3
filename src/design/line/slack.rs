//! Lets the line go on during the one clock in a frame for which the decoder is not ready.

use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

pub struct Slack;

pub fn module(stream: Stream, hardware: &Hardware) -> Module {
    let stream = Stream { skid: false, rate: Rate::Elastic, ..stream };
    let (about, latency) =
        ("holds one beat while the decoder waits", Latency::register("the output register"));
    streaming_module("slack", about, stream, latency, Slack, hardware)
}
