//! The user's own program as a test path: the triggers are added, and nothing else changes.

use super::job::Job;
use super::{Options, Prepared};
use crate::error::{Place, Result, refuse};
use crate::machine::Control;
use crate::nc::check::check;
use crate::nc::writer::{START_TRACE, STOP_TRACE, program_name};
use crate::nc::{Dialect, Step, read};
use crate::progress::Progress;
use crate::text::RawText;

pub fn with_triggers(text: &RawText, title: &str, options: &Options, progress: &Progress) -> Result<Prepared> {
    let control = options.setup.rig.machine.control();
    let mut last_move = 0;
    let reading = read(text, Some(&options.setup), progress, &mut |line, step| match step {
        Step::Trigger(_) => {
            refuse("the program has trace triggers already", "Give the program as CAM wrote it.").at(line)
        }
        Step::Move(_) => {
            last_move = line;
            Ok(())
        }
        Step::Dwell(_) => Ok(()),
    })?;
    if reading.dialect != if control == Control::Sinumerik { Dialect::Sinumerik } else { Dialect::Iso } {
        return refuse(
            "the program is not in the language of this machine's control",
            "Post-process it for this machine.",
        );
    }
    let (Some(first), Some(end)) = (reading.first_line, reading.end_line) else {
        return refuse("the program has no end (M30, M2 or M17), and may be cut off", "Copy it again, whole.");
    };
    if last_move == end {
        return refuse("the program's last move and its end share a block", "Put M30 on a line of its own.").at(end);
    }
    let program = text.edited(|index, out| {
        let added = [(first, START_TRACE), (end, STOP_TRACE)].into_iter().filter(|(line, _)| *line == index + 1);
        for line in added.filter(|_| control == Control::Sinumerik).flat_map(|(_, lines)| lines.lines()) {
            out.extend([line.as_bytes(), text.line_ending()].concat());
        }
        false
    });
    let names = program_name(control, options.name.as_deref(), "TT_OWN", 7005)?;
    let edited = RawText::new(program.clone())?;
    if check(&edited, None, progress)?.warnings.listed.iter().any(|warning| warning.kind == "trigger") {
        let advice = "Put a jump's target on a line of its own, before the end, and the first move after the start.";
        return refuse("the program jumps past the place of a trace trigger", advice).at(end);
    }
    let job = Job::of_program(&edited, title.to_owned(), names, None, options, progress)?;
    // The findings count the lines of the user's own file.
    let prepared = Prepared { program, check: check(text, Some(&options.setup), progress)?, job };
    if prepared.job.section.is_empty() {
        return match prepared.job.short_cuts {
            0 => refuse("no feed move of the program can be placed on the machine", "Check the program to see why."),
            _ => refuse("every cut of the program is too short to be found in a trace", "Take one with longer cuts."),
        };
    }
    Ok(prepared)
}
