//! The running call: its polls, its memory, its threads and its floating-point mode.
//!
//! Three rules bind all code that computes.
//!
//! - It runs inside [`supervise`] or [`unsupervised`], which set the rounding mode.
//! - A loop that can be long reports its work to [`tick`].
//! - Whatever grows with the input is held in a [`List`] or a [`Text`].
//!
//! A call that is cancelled or out of memory leaves by unwinding from a `tick` or an allocation, so
//! arithmetic has no error paths. Every other failure is a `Result`.

mod budget;
pub mod buffers;
mod call;
mod cancellation;
mod list;
pub mod memory;
pub mod platform;
mod random;
mod sharing;
pub mod tables;
mod team;
mod text;
#[cfg(test)]
mod timing;

pub use budget::Budget;
pub use call::{
    Cache, Controls, Poll, Progress, catching, clear_on_failure, phase, report_steps, supervise, tick,
    unsupervised,
};
pub use cancellation::Cancellations;
pub(crate) use list::list;
pub use list::{List, ToList};
pub use platform::rounding::rounds_to_nearest;
pub use random::{Random, fixed_random};
pub use sharing::{for_chunks, for_runs, join, map, threads_for};
pub use text::Text;
pub(crate) use text::text;
#[cfg(test)]
pub use timing::best_time;
