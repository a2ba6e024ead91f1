//! The tabs, and what each offers.

mod check;
mod simulate;

use super::Start;
use super::flow::{self, Flow};
use super::view::{Next, Shared, View};
use super::widgets::menu::Menu;
use super::widgets::working;

pub fn all() -> Vec<(&'static str, Box<dyn View>)> {
    vec![
        ("Check", Box::new(with_flows(Menu::new("Check", "Does the machine still follow its path?"), &check::FLOWS))),
        (
            "Simulate",
            Box::new(with_flows(
                Menu::new("Simulate", "What will a program do on a machine? Everything here is a model."),
                &simulate::FLOWS,
            )),
        ),
    ]
}

fn with_flows(menu: Menu, flows: &'static [Flow]) -> Menu {
    flows.iter().fold(menu, |menu, flow| menu.item(flow.name, flow.about, |shared| flow.start(shared)))
}

/// The right end of the top line.
pub fn status(_shared: &Shared) -> String {
    String::new()
}

/// What the first tab shows at the start.
pub fn opening(start: Start, shared: &mut Shared) -> Next {
    match start {
        Start::Menu => Next::Stay,
        Start::Trace(trace) => Next::Open(working::start(
            "Reading the trace",
            shared,
            move |context| trace.run(context),
            |outcome, shared| match outcome {
                Ok(outcome) => Next::Replace(flow::shown(outcome, shared, "done", |_| Next::Home)),
                Err(error) => working::failed(&error),
            },
        )),
    }
}
