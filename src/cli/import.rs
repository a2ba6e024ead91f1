//! `tiptrace machine import`

use super::{Context, Outcome, args};
use crate::control::dump::Dump;
use crate::control::import::import;
use crate::control::transformation::Kind;
use crate::error::{Place, Result};
use crate::machine::Machine;
use crate::report::Sheet;
use crate::text::number::short;
use crate::text::show::and_list;
use crate::text::toml_file;
use crate::text::write::{self, Existing};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Import {
    /// A SINUMERIK machine-data dump, such as INITIAL.INI
    dump: PathBuf,
    /// What the shop calls the machine [default: the dump's name]
    #[arg(long)]
    name: Option<String>,
    /// The measuring system that closes each loop, such as X=2,Y=2,Z=2,A=1,C=1; the PLC chooses it, so no dump says
    #[arg(long, value_name = "AXIS=N,..", value_parser = args::by_axis)]
    encoders: Option<args::ByAxis>,
    /// Read the transformation's vectors as this type, where the dump has it switched off
    #[arg(long = "type", value_parser = ["head", "table", "mixed"])]
    kind: Option<String>,
    /// Write the machine file here, and not among the saved machines
    #[arg(long, value_name = "NEW_FILE")]
    out: Option<PathBuf>,
    /// Replace a file that exists
    #[arg(long)]
    force: bool,
}

impl Import {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        let name = self
            .name
            .clone()
            .unwrap_or_else(|| self.dump.file_stem().unwrap_or_default().to_string_lossy().into_owned());
        let assumed = self.kind.as_deref().map(|kind| match kind {
            "head" => Kind::Head,
            "table" => Kind::Table,
            _ => Kind::Mixed,
        });
        let dump = Dump::read(&self.dump)?;
        let mut found = import(&dump, &name, assumed).in_file(&self.dump)?;
        for (name, encoder) in self.encoders.iter().flat_map(|encoders| &encoders.0) {
            found.file.axis.entry(name.to_string()).and_modify(|axis| axis.encoder = Some(*encoder as u8));
        }
        let unsure = and_list(found.file.axis.iter().filter(|(_, axis)| axis.encoder.is_none()).map(|(name, _)| name));
        found.missing.extend((!unsure.is_empty()).then(|| {
            format!("Which measuring system closes the loop of {unsure}. Give the encoders before you generate a test.")
        }));
        let machine = Machine::try_from(found.file.clone());
        let mut sheet = Sheet::new(&name, dump.simulated);
        match &machine {
            Ok(machine) => sheet.blocks = super::machine::describe(machine).sheet.blocks,
            Err(error) => sheet.verdict(
                false,
                "DRAFT",
                format!("The machine file cannot be used until it is completed: {error}."),
            ),
        }
        let labels: Vec<&str> =
            found.settings.values().next().into_iter().flat_map(|settings| settings.keys().copied()).collect();
        let row = |label: &&str| {
            [(*label).to_owned()]
                .into_iter()
                .chain(
                    found.settings.values().map(|own| own.get(label).map_or("-".to_owned(), |value| short(*value, 7))),
                )
                .collect::<Vec<_>>()
        };
        sheet.table(
            ["Present".to_owned()].into_iter().chain(found.settings.keys().map(char::to_string)),
            labels.iter().map(row),
        );
        sheet.heading("Not in the dump");
        sheet.warnings(&found.missing);
        if found.transformation.is_some() {
            sheet.warning("The rotary directions are derived, and unverified. Jog each axis: a positive move turns the tool right-handed about its direction, relative to the work.");
        }
        let path = self.out.clone().unwrap_or_else(|| context.home.saved_machine_path(&name));
        let existing = if self.force { Existing::Replace } else { Existing::KeepOther };
        write::all(&[(&path, toml_file::to_text(&found.file)?)], existing)?;
        let kind = found.transformation.map(|kind| format!("{kind:?}").to_lowercase());
        let (tool_chain, work_chain) = (&found.file.tool_chain, &found.file.work_chain);
        let result = serde_json::json!({
            "axes": found.file.axis, "tool_chain": tool_chain, "work_chain": work_chain, "transformation": kind, "settings": found.settings,
            "missing": found.missing, "complete": machine.is_ok(), "machine": path,
        });
        let mut outcome = Outcome::new(&result, sheet);
        outcome.list_files(&[("file", Some(&path))]);
        Ok(outcome)
    }
}
