//! The allowance for searches that have no polynomial bound.

use crate::error::{Error, ErrorKind, Result};
use crate::work;

/// Steps left for one call. A step is roughly a microsecond, but it is counted from the sizes of
/// the operands alone, so a call succeeds or fails alike on every machine.
pub struct Budget {
    limit: u64,
    spent: u64,
}

impl Budget {
    pub const DEFAULT: u64 = 10_000_000;

    pub fn new(limit: u64) -> Self {
        Self { limit, spent: 0 }
    }

    pub fn remaining(&self) -> u64 {
        self.limit - self.spent
    }

    /// Takes `steps` for the search called `what`.
    pub fn spend(&mut self, steps: u64, what: &str) -> Result<()> {
        if steps > self.remaining() {
            return Err(self.exceeded(what));
        }
        self.spent += steps;
        work::report_steps(self.spent);
        Ok(())
    }

    pub fn exceeded(&self, what: &str) -> Error {
        let message = format!(
            "{what} needs more than the budget of {} steps; raise it with --budget, the budget argument, fpkbudget or fpk_context_set_budget",
            self.limit
        );
        Error::new(ErrorKind::Budget, message)
    }
}
