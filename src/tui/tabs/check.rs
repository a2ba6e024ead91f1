//! The jobs of the Check tab.

use crate::tui::flow::{Flow, Step};

pub static FLOWS: [Flow; 3] = [
    Flow {
        name: "Evaluate a trace",
        about: "a verdict on a recording that you have",
        memory: "trace",
        steps: &[Step {
            name: "Evaluate",
            intro: "Pick a recording and either its job file, or its machine and, with rotary axes, the tool length.",
            command: &["evaluate"],
            fields: &["trace", "machine", "tool_length", "tolerance", "job", "frame|Recording no."],
            carry: &[],
        }],
    },
    Flow {
        name: "Check a program",
        about: "against a machine's travel and speeds",
        memory: "program",
        steps: &[Step {
            name: "Check",
            intro: "Without a machine, the program is only read. Collisions are never checked.",
            command: &["nc", "check"],
            fields: &["program", "machine", "tool_length", "origin"],
            carry: &[],
        }],
    },
    Flow {
        name: "Look inside a trace",
        about: "its signals, and each axis' lag",
        memory: "trace",
        steps: &[Step {
            name: "List signals",
            intro: "This needs no machine, and also opens traces that cannot be judged.",
            command: &["trace", "info"],
            fields: &["trace", "frame|Recording no."],
            carry: &[],
        }],
    },
];
