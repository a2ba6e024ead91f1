//! `tiptrace nc`

use super::{Context, Outcome, args};
use crate::error::{Place, Result};
use crate::nc::check::check;
use crate::text::RawText;
use crate::text::show::file_name;
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum NcCommand {
    /// Read a program, and check it against a machine's travel and speeds
    #[command(
        after_help = "Example:\n  tiptrace nc check part.mpf --machine table-ac --tool-length 120 --origin 510,-425,-700"
    )]
    Check {
        /// SINUMERIK, ISO style (HNC-8, Fanuc, LinuxCNC) or APT
        program: PathBuf,
        #[command(flatten)]
        placing: args::Placing,
    },
}

impl NcCommand {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        match self {
            Self::Check { program, placing } => {
                let setup = placing.machine.as_ref().map(|_| placing.setup(context)).transpose()?;
                let result = check(&RawText::open(program)?, setup.as_ref(), &context.progress).in_file(program)?;
                let mut sheet = result.sheet(&file_name(program));
                if setup.is_some() {
                    sheet.warnings(&placing.cautions(context));
                }
                Ok(Outcome::new(&result, sheet).good_if(result.problem_count == 0))
            }
        }
    }
}
