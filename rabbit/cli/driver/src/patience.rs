//! How long a front-end command may take.

use std::time::Duration;

use clap::{ArgMatches, Args, Command, Error, FromArgMatches};
use serde::{Deserialize, Serialize};

/// Unlike a solver, a command can hang without anyone noticing, so there is always a limit.
const DEFAULT: Duration = Duration::from_secs(60);

/// It has no flag of its own: it follows `--timeout`, in the commands that have that.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Patience(pub Duration);

impl Default for Patience {
    fn default() -> Self {
        Patience(DEFAULT)
    }
}

impl FromArgMatches for Patience {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Ok(Patience(matches.try_get_one("timeout").ok().flatten().copied().unwrap_or(DEFAULT)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Patience::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

impl Args for Patience {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}
