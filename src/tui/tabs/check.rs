//! The jobs of the Check tab.

use crate::tui::flow::{Flow, Step};

pub static FLOWS: [Flow; 2] = [
    Flow {
        name: "Evaluate a trace",
        about: "a verdict on a recording that you have",
        memory: "trace",
        steps: &[Step {
            name: "Evaluate",
            intro: "Pick a recording and the machine that it is from.",
            command: &["evaluate"],
            fields: &["trace", "machine", "tool_length", "tolerance", "frame|Recording"],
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
            fields: &["trace", "frame|Recording"],
            carry: &[],
        }],
    },
];
