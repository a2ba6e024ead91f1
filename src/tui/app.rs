//! The frame around every view: top line, tabs, steps and key bar; and the keys that work everywhere.

use super::input::Key;
use super::look::{CHOSEN, KEY, PLAIN, STRONG, WARNING};
use super::view::{Binding, Next, Shared, View, paragraph, put, split_bottom, split_top};
use super::widgets::page::Page;
use super::{Start, tabs, wizard};
use crate::report::Sheet;
use crate::text::show::{clip, wrap};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use unicode_width::UnicodeWidthStr;

struct Tab {
    name: &'static str,
    /// Never empty.
    stack: Vec<Box<dyn View>>,
}

pub struct App {
    shared: Shared,
    tabs: Vec<Tab>,
    current: usize,
    help: Option<Page>,
    quit: bool,
}

impl App {
    pub fn new(start: Start, shared: Shared) -> Self {
        let tabs = tabs::all(&shared).into_iter().map(|(name, first)| Tab { name, stack: vec![first] }).collect();
        let mut app = Self { shared, tabs, current: 0, help: None, quit: false };
        let next = tabs::opening(start, &mut app.shared);
        app.follow(0, next);
        app
    }

    pub fn has_quit(&self) -> bool {
        self.quit
    }

    fn top(&self) -> &dyn View {
        let stack = &self.tabs[self.current].stack;
        self.help.as_ref().map_or(stack[stack.len() - 1].as_ref(), |help| help)
    }

    fn bindings(&self) -> Vec<Binding> {
        let mut bindings = self.top().bindings();
        if self.top().is_typing() {
            return bindings;
        }
        let can_go_back = self.help.is_some() || self.tabs[self.current].stack.len() > 1;
        if can_go_back && !bindings.iter().any(|binding| binding.keys.contains(&Key::Esc)) {
            bindings.push(Binding::key(Key::Esc, "back"));
        }
        if self.help.is_none() {
            bindings.extend(self.session_bindings());
            bindings.extend((self.tabs.len() > 1).then(|| Binding::new([Key::Tab, Key::BackTab], "Tab", "tabs")));
            bindings.push(Binding::new([Key::Char('?'), Key::Help], "?", "help"));
        }
        bindings.push(Binding::letter('q', "quit"));
        bindings
    }

    /// The session's keys work on the wizard's own screens.
    fn session_bindings(&self) -> Vec<Binding> {
        let is_wizard = self.tabs[0].stack.len() == 1 || self.top().steps().is_some_and(|steps| steps.names.len() > 1);
        if self.current == 0 && is_wizard { wizard::session_bindings(&self.shared) } else { Vec::new() }
    }

    fn refresh(&mut self, tab: usize) {
        self.tabs[tab].stack.last_mut().into_iter().for_each(|view| view.refresh(&self.shared));
    }

    pub fn press(&mut self, key: Key) {
        self.shared.notice = None;
        let is_own = self.top().is_typing() || self.top().bindings().iter().any(|binding| binding.keys.contains(&key));
        let (count, is_session_key) =
            (self.tabs.len(), self.session_bindings().iter().any(|binding| binding.keys.contains(&key)));
        match (key, &mut self.help) {
            (Key::Interrupt, _) => self.quit = true,
            (_, Some(help)) if is_own => drop(help.press(key, &mut self.shared)),
            (Key::Char('q'), Some(_)) => self.quit = true,
            (_, Some(_)) => self.help = None,
            _ if is_own => self.on_top(self.current, |view, shared| view.press(key, shared)),
            (Key::Char('q'), _) => self.quit = true,
            (Key::Esc, _) => self.follow(self.current, Next::Back),
            (Key::Tab | Key::BackTab, _) => {
                self.current = (self.current + if key == Key::Tab { 1 } else { count - 1 }) % count;
                self.refresh(self.current);
            }
            _ if is_session_key => {
                self.on_top(0, |_, shared| wizard::session_key(key, shared));
            }
            (Key::Char('?') | Key::Help, _) => self.help = Some(self.help_page()),
            _ => {}
        }
    }

    /// Says whether anything changed.
    pub fn tick(&mut self) -> bool {
        let mut changed = false;
        for tab in 0..self.tabs.len() {
            self.on_top(tab, |view, shared| {
                let next = view.tick(shared);
                changed |= !matches!(next, Next::Stay);
                next
            });
        }
        changed
    }

    fn on_top(&mut self, tab: usize, act: impl FnOnce(&mut dyn View, &mut Shared) -> Next) {
        if let Some(view) = self.tabs[tab].stack.last_mut() {
            let next = act(view.as_mut(), &mut self.shared);
            self.follow(tab, next);
        }
    }

    fn follow(&mut self, tab: usize, next: Next) {
        let stack = &mut self.tabs[tab].stack;
        let below = (stack.len() - 1).max(1);
        match next {
            Next::Stay | Next::Redraw => return,
            Next::Open(view) => stack.push(view),
            Next::Back => stack.truncate(below),
            Next::Close(count) => stack.truncate(stack.len().saturating_sub(count).max(1)),
            Next::Home => stack.truncate(1),
            Next::Replace(view) => drop(stack.splice(below.., [view])),
            Next::Restart(view) => drop(stack.splice(1.., [view])),
            Next::Answer(answer) => {
                stack.truncate(below);
                self.on_top(tab, |view, shared| view.answer(answer, shared));
            }
        }
        self.refresh(tab);
    }

    fn help_page(&self) -> Page {
        let mut sheet = Sheet::new("Help", false);
        let stack = self.tabs[self.current].stack.iter().rev();
        stack
            .map(|view| view.help())
            .find(|help| !help.is_empty())
            .iter()
            .flat_map(|help| help.lines())
            .for_each(|line| sheet.text(line));
        let listed = self.bindings().into_iter().filter(|binding| !binding.shown.is_empty());
        sheet.table(["Key", "Does"], listed.map(|binding| [binding.shown, binding.label]));
        sheet.text("PgUp, PgDn, Home and End move further. Esc never discards work. Ctrl+C quits from anywhere.");
        Page::new(sheet)
    }

    pub fn picture(&mut self, area: Rect) -> Buffer {
        let mut picture = Buffer::empty(area);
        let (top, rest) = split_top(area, 2);
        self.draw_top(top, &mut picture);
        let mut body = self.draw_key_bar(rest, &mut picture).inner(Margin::new(1, 0));
        if let Some(notice) = &self.shared.notice {
            let (above, lines) = split_bottom(body, wrap(notice, body.width.into()).len());
            paragraph(&mut picture, lines, notice, WARNING);
            body = above;
        }
        let stack = &mut self.tabs[self.current].stack;
        match (&mut self.help, stack.last_mut()) {
            (Some(help), _) => help.draw(body, &mut picture, &self.shared),
            (None, Some(view)) => view.draw(body, &mut picture, &self.shared),
            (None, None) => {}
        }
        self.shared.look.restrict(&mut picture);
        picture
    }

    fn draw_top(&self, area: Rect, picture: &mut Buffer) {
        let width = usize::from(area.width);
        let session = &self.shared.session;
        let known = if session.known.is_empty() { String::new() } else { format!(" ({})", session.known) };
        let simulated =
            self.shared.demo.is_some() || self.tabs[self.current].stack.iter().any(|view| view.is_simulated());
        let status = format!("{}State: {}{known} ", if simulated { "SIMULATED  " } else { "" }, session.state.name());
        let machine = format!(" tiptrace  {}", self.shared.machine.as_deref().unwrap_or("(no machine yet)"));
        let status_column = width.saturating_sub(status.width());
        put(picture, area, (0, 0), &" ".repeat(width), CHOSEN);
        put(picture, area, (0, 0), &clip(&machine, status_column.saturating_sub(2)), CHOSEN);
        put(picture, area, (status_column, 0), &status, CHOSEN);
        put(picture, area, (0, 1), &"─".repeat(width), PLAIN);
        let mut column = 1;
        for (index, tab) in self.tabs.iter().enumerate() {
            column = 1 + match index == self.current {
                true => put(picture, area, (column, 1), &format!("[{}]", tab.name), KEY),
                false => put(picture, area, (column, 1), &format!(" {} ", tab.name), PLAIN),
            };
        }
    }

    /// Draws the steps and the key bar, and gives the room between them.
    fn draw_key_bar(&self, area: Rect, picture: &mut Buffer) -> Rect {
        let (mut placed, mut column, mut row) = (Vec::new(), 1, 0);
        for binding in self.bindings().into_iter().filter(|binding| !binding.shown.is_empty()) {
            let width = binding.shown.width() + 1 + binding.label.width();
            if column > 1 && column + width > usize::from(area.width) {
                (column, row) = (1, row + 1);
            }
            placed.push((column, row, binding));
            column += width + 2;
        }
        let (body, bar) = split_bottom(area, (row + 1).min(usize::from(area.height) / 3));
        for (column, row, binding) in placed {
            let after = put(picture, bar, (column, row), &binding.shown, KEY);
            put(picture, bar, (after + 1, row), &binding.label, PLAIN);
        }
        let Some(steps) = self.tabs[self.current].stack.iter().rev().find_map(|view| view.steps()) else { return body };
        let mut column = 1;
        let is_crowded = steps.names.iter().map(|name| name.len() + 5).sum::<usize>() > body.width.into();
        for (index, name) in steps.names.iter().enumerate() {
            column = 1 + match index == steps.current {
                true => put(picture, body, (column, 0), &format!("[{} {name}]", index + 1), STRONG),
                false if is_crowded => put(picture, body, (column, 0), &format!(" {} ", index + 1), PLAIN),
                false => put(picture, body, (column, 0), &format!(" {} {name} ", index + 1), PLAIN),
            };
        }
        split_top(body, 1).1
    }
}
