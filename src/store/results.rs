//! The history on disk: for each result a small file to list it by, and a larger one to reopen it from.
//! No file is shared, so two instances, a full disk or one damaged record cost nothing else.

use super::{Home, files_in};
use crate::error::{Error, Place, Result, refuse};
use crate::history::{Content, Record};
use crate::text::show::quoted;
use crate::text::toml_file;
use crate::text::write::{self, Existing};
use rayon::prelude::*;
use std::path::PathBuf;

const RECORD: &str = ".result.toml";
const CONTENT: &str = ".content.toml";

impl Home {
    fn result_path(&self, id: &str, ending: &str) -> PathBuf {
        self.folder.join("history").join(format!("{}{ending}", crate::text::show::file_stem(id)))
    }

    /// The content goes first: a record is never listed without it.
    pub fn save_result(&self, record: &Record, content: &Content) -> Result<()> {
        write::text(&self.result_path(&record.id, CONTENT), toml_file::to_text(content)?, Existing::Keep)?;
        write::text(&self.result_path(&record.id, RECORD), toml_file::to_text(record)?, Existing::Keep)
    }

    /// Oldest first, and the files that could not be read.
    pub fn records(&self) -> (Vec<Record>, Vec<Error>) {
        let read: Vec<Result<Record>> =
            files_in(&self.folder.join("history"), RECORD).par_iter().map(|path| toml_file::read(path)).collect();
        let damaged = read.iter().filter_map(|record| record.as_ref().err().cloned()).collect();
        let mut records: Vec<Record> = read.into_iter().flatten().collect();
        records.sort_by_key(|record| record.time);
        (records, damaged)
    }

    /// By its id, or "last".
    pub fn record(&self, id: &str) -> Result<Record> {
        let path = self.result_path(id, RECORD);
        let found =
            if id == "last" { self.records().0.pop().map(Ok) } else { path.is_file().then(|| toml_file::read(&path)) };
        found.unwrap_or_else(|| {
            refuse(format!("the history has no result {}", quoted(id)), "See `tiptrace history list`.")
        })
    }

    pub fn content(&self, record: &Record) -> Result<Content> {
        let path = self.result_path(&record.id, CONTENT);
        toml_file::read::<Content>(&path).and_then(Content::checked).in_file(&path)
    }

    pub fn change_record(&self, id: &str, change: impl FnOnce(&mut Record) -> Result<()>) -> Result<Record> {
        let mut record = self.record(id)?;
        change(&mut record)?;
        toml_file::replace(&self.result_path(&record.id, RECORD), &record)?;
        Ok(record)
    }
}
