//! `tiptrace workpiece`

mod analyse;
mod make;

use super::{Context, Outcome};
use crate::error::Result;

#[derive(clap::Subcommand)]
pub enum WorkpieceCommand {
    /// Write the piece as an STL, its finishing and probing programs, and its tables
    #[command(
        after_help = "Example:\n  tiptrace workpiece plan --machine table-ac --origin 510,-425,-700 --tool-length 120 --out piece"
    )]
    Plan(make::Plan),
    /// Cut, probe and measure the piece on the virtual machine
    #[command(
        after_help = "Example:\n  tiptrace workpiece virtual TT_PIECE.MPF TT_PIECE_CONE.MPF --errors errors.toml --machine table-ac --origin 510,-425,-700 --tool-length 120 --out cut"
    )]
    Virtual(make::Virtual),
    /// Split each error into quasi-static and dynamic
    #[command(
        after_help = "Example:\n  tiptrace workpiece separate --nominal nominal.csv --cmm cmm.csv --on-machine on-machine.csv"
    )]
    Separate(analyse::Separate),
    /// Fit the error file to the measured piece
    #[command(
        after_help = "Example:\n  tiptrace workpiece model --nominal nominal.csv --cmm cmm.csv --on-machine on-machine.csv --machine table-ac --origin 510,-425,-700 --tool-length 120 --out errors.toml"
    )]
    Model(analyse::Model),
    /// Each error's reduction between two separations
    #[command(after_help = "Example:\n  tiptrace workpiece compare before.toml after.toml")]
    Compare(analyse::Compare),
    /// Join error files from RTCP, positioning and the workpiece, counting no error twice
    #[command(
        after_help = "Example:\n  tiptrace workpiece combine rtcp.toml piece.toml --prefer-first --out errors.toml"
    )]
    Combine(analyse::Combine),
}

impl WorkpieceCommand {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        match self {
            Self::Plan(command) => command.run(context),
            Self::Virtual(command) => command.run(context),
            Self::Separate(command) => command.run(context),
            Self::Model(command) => command.run(context),
            Self::Compare(command) => command.run(context),
            Self::Combine(command) => command.run(),
        }
    }
}

#[derive(clap::Args)]
struct Cutter {
    /// The finishing cutter's radius at its tip
    #[arg(long, value_name = "MM", default_value_t = 5.0, value_parser = |text: &str| super::args::between(text, 3.0, 8.0))]
    cutter_radius: f64,
}
