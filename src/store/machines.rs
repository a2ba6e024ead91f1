//! Finds a machine by path, by saved name or by built-in name.

use super::Home;
use crate::error::{Place, Result, refuse};
use crate::machine::{Machine, builtin};
use crate::text::show::quoted;
use crate::text::toml_file;
use std::path::{Path, PathBuf};

impl Home {
    fn machines_folder(&self) -> PathBuf {
        self.folder.join("machines")
    }

    pub fn saved_machines(&self) -> Vec<String> {
        let paths = std::fs::read_dir(self.machines_folder()).into_iter().flatten().flatten().map(|entry| entry.path());
        let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "toml"));
        let mut names: Vec<String> = files.filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned())).collect();
        names.sort();
        names
    }

    /// The file behind a name or path; none for a built-in machine.
    pub fn machine_path(&self, name: &str) -> Option<PathBuf> {
        [Path::new(name).to_owned(), self.machines_folder().join(format!("{name}.toml"))]
            .into_iter()
            .find(|path| path.is_file())
    }

    pub fn machine(&self, name: &str) -> Result<Machine> {
        if let Some(path) = self.machine_path(name) {
            return Machine::parse(&toml_file::read_text(&path)?).in_file(&path);
        }
        if let Some(machine) = builtin::machine(name) {
            return Ok(machine);
        }
        let mut known = self.saved_machines();
        known.extend(builtin::MACHINES.map(|(name, _)| name.to_owned()));
        let advice = format!("Give the path of a machine file, or one of: {}.", known.join(", "));
        refuse(format!("there is no machine or machine file {}", quoted(name)), advice)
    }
}
