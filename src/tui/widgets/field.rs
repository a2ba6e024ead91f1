//! A field of a form, made from a command's own argument: its unit, help, choices and checks are the command's.

use super::picker::Wanted;
use crate::cli::Cli;
use clap::{Arg, ArgAction, CommandFactory, ValueHint};
use std::error::Error;

pub const YES: &str = "yes";

pub enum Kind {
    Typed,
    Choice(Vec<(String, String)>),
    Machine,
    Path(Wanted),
}

pub struct Field {
    pub key: String,
    pub label: String,
    pub unit: String,
    pub hint: String,
    pub kind: Kind,
    pub required: bool,
    pub value: String,
    arg: Arg,
}

impl Field {
    /// The fields of a command. Each spec is an argument's name, then optionally `!` to require it, `:key` to
    /// remember it under another name, `=value` for a first value, and `|Label`.
    pub fn all_of(words: &[&str], specs: &[&str]) -> Vec<Self> {
        let root = Cli::command();
        let command = words.iter().fold(&root, |command, word| command.find_subcommand(word).unwrap_or(command));
        let field = |spec: &&str| {
            let (spec, label) = spec.split_once('|').unwrap_or((spec, ""));
            let (name, value) = spec.split_once('=').unwrap_or((spec, ""));
            let (name, key) = name.split_once(':').unwrap_or((name, name.trim_end_matches('!')));
            let arg = command.get_arguments().find(|arg| arg.get_id() == name.trim_end_matches('!'));
            debug_assert!(arg.is_some(), "{words:?} has no argument {name}");
            Some(Self { key: key.to_owned(), ..Self::new(arg?, name.ends_with('!'), value, label) })
        };
        specs.iter().filter_map(field).collect()
    }

    fn new(arg: &Arg, required: bool, value: &str, label: &str) -> Self {
        let key = arg.get_id().to_string();
        let value_name = arg.get_value_names().and_then(<[_]>::first).map_or("", |name| name.as_str());
        let choices = arg.get_value_parser().possible_values().into_iter().flatten();
        let about =
            |choice: &clap::builder::PossibleValue| choice.get_help().map(ToString::to_string).unwrap_or_default();
        let choices: Vec<_> = choices.map(|choice| (choice.get_name().to_owned(), about(&choice))).collect();
        let is_switch = matches!(arg.get_action(), ArgAction::SetTrue);
        let kind = match (value_name, arg.get_value_hint(), arg.get_action()) {
            _ if is_switch => Kind::Choice(["no", YES].map(|name| (name.to_owned(), String::new())).into()),
            _ if !choices.is_empty() => Kind::Choice(choices),
            ("MACHINE", ..) => Kind::Machine,
            ("DIR", ..) => Kind::Path(Wanted::Folder),
            ("NEW_FILE", ..) => Kind::Typed,
            (_, ValueHint::AnyPath, ArgAction::Append) => Kind::Path(Wanted::Files),
            (_, ValueHint::AnyPath, _) => Kind::Path(Wanted::File),
            _ => Kind::Typed,
        };
        let unit = match value_name {
            "MM" | "UM" | "DEG" | "MS" | "S" | "MM/MIN" | "MM/MM" | "DEG C" => {
                value_name.to_lowercase().replace(" c", " C")
            }
            list if list.contains(',') && !list.contains('=') => format!("{} in mm", list.to_lowercase()),
            _ => String::new(),
        };
        let default =
            arg.get_default_values().first().map_or(if is_switch { "no" } else { "" }.into(), |v| v.to_string_lossy());
        let spelled = key.replace('_', " ");
        Self {
            label: if label.is_empty() { spelled[..1].to_uppercase() + &spelled[1..] } else { label.to_owned() },
            hint: arg.get_help().map(ToString::to_string).unwrap_or_default(),
            required: required || arg.is_required_set() || !default.is_empty(),
            value: if value.is_empty() { default.into_owned() } else { value.to_owned() },
            arg: arg.clone(),
            key,
            unit,
            kind,
        }
    }

    /// What is wrong with `text` as this field's value.
    pub fn fault_in(&self, text: &str) -> Option<String> {
        if text.is_empty() {
            return self.required.then(|| "needed".to_owned());
        }
        if let Kind::Choice(choices) = &self.kind {
            return (!choices.iter().any(|(name, _)| name == text)).then(|| "choose one".to_owned());
        }
        let alone = clap::Command::new("").arg(Arg::new("value").value_parser(self.arg.get_value_parser().clone()));
        let error = alone.try_get_matches_from(["", "--", text]).err()?;
        Some(error.source().map_or("not a valid value".to_owned(), ToString::to_string))
    }

    pub fn fault(&self) -> Option<String> {
        self.fault_in(&self.value)
    }

    pub fn is_positional(&self) -> bool {
        self.arg.is_positional()
    }

    /// This field on a command line.
    pub fn words(&self) -> Vec<String> {
        match (self.arg.get_long(), self.arg.get_action()) {
            (Some(flag), ArgAction::SetTrue) => (self.value == YES).then(|| format!("--{flag}")).into_iter().collect(),
            (Some(flag), _) => self.value.lines().map(|value| format!("--{flag}={value}")).collect(),
            (None, _) => self.value.lines().map(String::from).collect(),
        }
    }
}
