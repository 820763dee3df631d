//! The allowance for searches that have no polynomial bound.

use crate::error::{Error, ErrorKind, Result};
use crate::runtime;

/// Steps left for one call. A step is roughly a microsecond, but it is counted from the sizes of
/// the operands alone, so a call succeeds or fails alike on every machine.
pub struct Budget {
    limit: u64,
    spent: u64,
    /// What a search may plan on, whatever the limit.
    horizon: u64,
    /// The steps left for attempts. They do not depend on the limit.
    reserve: u64,
}

impl Budget {
    pub const DEFAULT: u64 = 10_000_000;

    pub fn new(limit: u64) -> Self {
        Self { limit, spent: 0, horizon: Self::DEFAULT, reserve: Self::DEFAULT / 4 }
    }

    /// For a search that the library tries before a method that cannot fail. The input fixes `limit`.
    pub fn allowance(limit: u64) -> Self {
        Self { limit, spent: 0, horizon: limit, reserve: 0 }
    }

    /// An allowance of at most so many steps, and no more than are left.
    pub fn capped(&self, steps: u64) -> Self {
        Self::allowance(steps.min(self.limit - self.spent))
    }

    /// `None` for a search that ran out of steps. Any other failure stands.
    pub fn if_enough<T>(outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Budget => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Tries a quick method for up to `steps` steps before a general one, and returns `None` if they were too few.
    ///
    /// Attempts are paid from a reserve of their own, so one that fails takes nothing from the general method. One
    /// that succeeds spends min(its steps, `price`) of the budget, where `price` is what any answer would have cost
    /// at least. So a budget that is too small for the general method to start is too small here too.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        price: u64,
        what: &str,
        search: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut allowance = Self::allowance(steps.min(self.reserve));
        let outcome = Self::if_enough(search(&mut allowance))?;
        self.reserve -= allowance.spent;
        if outcome.is_some() {
            self.spend(allowance.spent.min(price), what)?;
        }
        Ok(outcome)
    }

    /// The steps that a search may plan on. It does not depend on the caller's limit, so that limit
    /// decides whether there is an answer, and never which.
    pub fn plannable_steps(&self) -> u64 {
        self.horizon.saturating_sub(self.spent)
    }

    /// Fails at once if so many steps are not left for the search called `what`.
    pub fn require(&self, steps: u64, what: &str) -> Result<()> {
        if steps > self.limit - self.spent { Err(self.exceeded(what)) } else { Ok(()) }
    }

    /// Takes `steps` for the search called `what`.
    pub fn spend(&mut self, steps: u64, what: &str) -> Result<()> {
        self.require(steps, what)?;
        self.spent += steps;
        runtime::report_steps(self.spent);
        Ok(())
    }

    pub fn exceeded(&self, what: &str) -> Error {
        let message = format!(
            "{what} needs more than the budget of {} steps; ask again with a larger budget, such as {}",
            self.limit,
            self.limit.saturating_mul(10).max(Self::DEFAULT)
        );
        Error::new(ErrorKind::Budget, message)
    }
}
