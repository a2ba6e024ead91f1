//! `tiptrace comp`

mod control;
pub mod live;
mod plan;
mod positioning;
mod temperature;
mod thermal;

use super::{Context, Outcome};
use crate::error::Result;

#[derive(clap::Subcommand)]
pub enum CompCommand {
    /// Write the measuring program of a positioning test, and an empty table
    #[command(
        after_help = "Example:\n  tiptrace comp plan --machine three-axis --origin 0,0,-200 --tool-length 100 --axis X --from -500 --to 500"
    )]
    Plan(plan::Plan),
    /// ISO 230-2 figures, and the parameters that compensate them
    #[command(
        after_help = "Example:\n  tiptrace comp positioning x.rtl --axis X --reference -500 --present INITIAL.INI --out load"
    )]
    Positioning(positioning::Positioning),
    /// Offset and slope against temperature, from several positioning tests
    #[command(
        after_help = "Example:\n  tiptrace comp temperature cold.rtl warm.rtl --temperatures 20,31 --at 26 --axis X --reference -500"
    )]
    Temperature(temperature::Temperature),
    /// Fit or test a thermal model
    #[command(subcommand)]
    Thermal(thermal::ThermalCommand),
    /// Compensate through the PLC, over Modbus TCP; it only watches unless told to write
    #[command(after_help = "Example:\n  tiptrace comp live live.toml --record log.csv")]
    Live(live::LiveCommand),
}

impl CompCommand {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        match self {
            Self::Plan(command) => command.run(context),
            Self::Positioning(command) => command.run(context),
            Self::Temperature(command) => command.run(),
            Self::Thermal(command) => command.run(context),
            Self::Live(command) => command.run(context),
        }
    }
}
