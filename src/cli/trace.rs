//! `tiptrace trace`

use super::{Context, Outcome};
use crate::error::Result;
use crate::trace::Trace;
use crate::trace::info::Info;
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum TraceCommand {
    /// List a trace's signals and each axis' lag; needs no machine file
    #[command(after_help = "Example:\n  tiptrace trace info run.xml")]
    Info {
        /// Any trace that evaluate reads
        trace: PathBuf,
        /// Which recording, where the file holds several
        #[arg(long, value_name = "N")]
        frame: Option<usize>,
    },
}

impl TraceCommand {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        let Self::Info { trace, frame } = self;
        let info = Info::of(&Trace::read(trace, *frame, &context.progress)?);
        Ok(Outcome::new(&info, info.sheet()))
    }
}
