//! The one error type: where, why, and what to do about it.

use std::fmt;
use std::path::{Path, PathBuf};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, Clone)]
pub struct Error {
    pub file: Option<PathBuf>,
    pub line: Option<usize>,
    pub cause: String,
    pub advice: String,
    /// The flag with which the user may overrule this refusal. The screen asks instead.
    pub consent: Option<&'static str>,
    /// The file is not the one that was waited for, so a watcher keeps waiting.
    pub is_foreign: bool,
}

impl Error {
    pub fn new(cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { file: None, line: None, cause: cause.into(), advice: advice.into(), consent: None, is_foreign: false }
    }

    pub fn foreign(self) -> Self {
        Self { is_foreign: true, ..self }
    }

    pub fn unless(self, flag: &'static str) -> Self {
        Self { consent: Some(flag), ..self }
    }

    pub fn io(doing: &str, path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind::*;
        let advice = match error.kind() {
            NotFound => "Check the name, and that the drive or share is connected.",
            PermissionDenied | ReadOnlyFilesystem => "Check the permissions, or choose another folder.",
            StorageFull | QuotaExceeded => "Free some space and try again.",
            IsADirectory => "Name a file, not a folder.",
            _ => "Check the drive or share, and try again.",
        };
        let text = error.to_string();
        Self::new(format!("cannot {doing}: {}", text.split(" (os error").next().unwrap_or_default()), advice)
            .in_file(path)
    }

    /// The innermost place wins: it is the most exact.
    pub fn at(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| path.to_owned());
        self
    }

    /// The file, the line and the cause, without the advice.
    pub fn headline(&self) -> String {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{}, line {line}: ", file.display()),
            (Some(file), None) => format!("{}: ", file.display()),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        };
        format!("{place}{}.", self.cause)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}", self.headline(), self.advice)
    }
}

pub fn refuse<T>(cause: impl Into<String>, advice: impl Into<String>) -> Result<T> {
    Err(Error::new(cause, advice))
}

/// Adds a place to the error of a result.
pub trait Place {
    fn at(self, line: usize) -> Self;
    fn in_file(self, path: &Path) -> Self;
}

impl<T> Place for Result<T> {
    fn at(self, line: usize) -> Self {
        self.map_err(|error| error.at(line))
    }

    fn in_file(self, path: &Path) -> Self {
        self.map_err(|error| error.in_file(path))
    }
}
