//! Which screen is up, and where each event goes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::{Margin, Position};
use ratatui::style::Color;

use super::actions::Action;
use super::canvas::{Canvas, Hit, Hits, NOTABLE, PLAIN, take_bottom};
use super::commands::{Command, Screen, without_alt_gr};
use super::demo::Demo;
use super::desk::Desk;
use super::editor::{Editor, SYNTAX};
use super::library::Library;
use super::panel::Panel;
use crate::files::{Home, Preferences, Set};
use crate::notation::{Block, Notation, ascii};
use crate::simplex::{EngineKind, History, Move, NodeId, Rule, StartError, Step};
use crate::tutor::{Exercise, Level};

const LEAST_SIZE: (u16, u16) = (40, 12);
/// Longer numbers are rounded on screen.
const LONGEST_NUMBER: usize = 13;
/// How long a run may go on between two frames.
const SLICE: Duration = Duration::from_millis(40);

/// What the command line asked for.
#[derive(Debug, Clone, Copy)]
pub struct Options {
    pub notation: Notation,
    pub engine: EngineKind,
    pub engines: [EngineKind; 4],
    pub rule: Option<Rule>,
    pub max_pivots: usize,
}

/// The screens lie on each other in this order, and the last that is open shows.
#[derive(Debug)]
pub struct App {
    pub(super) library: Library,
    /// The open desk, with its item in the library if it has one.
    pub(super) desk: Option<(Desk, Option<usize>)>,
    pub(super) demo: Option<Demo>,
    pub(super) editor: Option<Editor>,
    pub(super) panels: Vec<Panel>,

    /// Desks that were left, so that their work survives even where it cannot be saved.
    pub(super) parked: HashMap<usize, Desk>,
    pub(super) home: Home,
    pub(super) options: Options,
    pub(super) level: Level,
    pub(super) student: String,
    saved_preferences: Preferences,
    /// The editor's unsaved text, and that text as it is on disk.
    pub(super) draft: String,
    saved_draft: String,
    /// News about files, shown until the next key.
    pub(super) notice: Option<String>,
    hits: Hits,
    pub(super) colour: bool,
    pub(super) quit: bool,
}

impl App {
    fn new(sets: Vec<Set>, home: Home, mut options: Options) -> Self {
        let (preferences, draft) = (home.preferences(), home.draft());
        let notice = preferences.as_ref().err().or(draft.as_ref().err()).cloned();
        let (preferences, draft) = (preferences.unwrap_or_default(), draft.unwrap_or_default());
        options.notation.style = preferences.style.parse().unwrap_or_default();
        options.notation.longest = Some(LONGEST_NUMBER);
        let mut app = Self {
            library: Library::new(sets),
            desk: None,
            demo: None,
            editor: None,
            panels: Vec::new(),
            parked: HashMap::new(),
            home,
            options,
            level: preferences.level.parse().unwrap_or_default(),
            student: preferences.student,
            saved_preferences: Preferences::default(),
            saved_draft: draft.clone(),
            draft,
            notice,
            hits: Hits::default(),
            colour: true,
            quit: false,
        };
        app.saved_preferences = app.preferences();
        app
    }

    /// The tutor on a list or, if there is just one problem, on that, after the `opening` moves.
    pub fn tutor(sets: Vec<Set>, home: Home, options: Options, opening: &[Move]) -> Self {
        let mut app = Self::new(sets, home, options);
        if app.library.size() == 1 {
            app.open_item(0);
        } else {
            app.library.overview = app.home.overview();
            app.library.go_to_first_unfinished();
        }
        if let Some((desk, _)) = app.desk.as_mut().filter(|_| !opening.is_empty()) {
            desk.session.go_to(History::ROOT);
            opening.iter().for_each(|&action| desk.play(action));
        }
        if !app.draft.is_empty() {
            app.notice
                .get_or_insert_with(|| "The editor has kept an unsaved draft: N opens it.".into());
        }
        app
    }

    pub fn demo(exercise: &Exercise, first: &Step, home: Home, options: Options) -> Self {
        let mut app = Self::new(Vec::new(), home, options);
        app.demo = Some(Demo::new(exercise, first, app.options));
        app
    }

    pub(super) fn screen(&self) -> Screen {
        match (&self.editor, &self.demo, &self.desk) {
            (Some(_), ..) => Screen::Editor,
            (_, Some(_), _) => Screen::Demo,
            (.., Some(_)) => Screen::Desk,
            _ => Screen::Library,
        }
    }

    pub(super) fn desk(&mut self) -> Option<&mut Desk> {
        self.desk.as_mut().map(|(desk, _)| desk)
    }

    pub(super) fn new_desk(&mut self, set: &str, exercise: Exercise) -> Result<Desk, StartError> {
        let (session, slot, notice) = self.home.open(set, &Arc::new(exercise))?;
        self.notice = notice.or(self.notice.take());
        Ok(Desk::new(session, slot, self.options, self.level))
    }

    fn preferences(&self) -> Preferences {
        Preferences {
            style: self.options.notation.style.to_string(),
            level: self.level.to_string(),
            student: self.student.clone(),
        }
    }

    /// Saves whatever has changed. Returns whether there is news to draw.
    pub fn persist(&mut self) -> bool {
        let mut news = self.desk().filter(|desk| !desk.is_running()).and_then(Desk::save);
        if self.preferences() != self.saved_preferences {
            self.saved_preferences = self.preferences();
            news = news.or(self.home.save_preferences(&self.saved_preferences).err());
        }
        if self.draft != self.saved_draft {
            self.saved_draft = self.draft.clone();
            news = news.or(self.home.save_draft(&self.draft).err());
        }
        let has_news = news.is_some();
        self.notice = news.or(self.notice.take());
        has_news
    }

    /// Stops any run, so that the last save has all of it. Returns any news of that save.
    pub(super) fn shut_down(&mut self) -> Option<String> {
        if self.desk().is_some_and(|desk| desk.is_running()) {
            self.command(Command::Back);
        }
        self.persist().then(|| self.notice.take()).flatten()
    }

    /// When the app next has something to do without being asked.
    pub fn due(&self) -> Option<Instant> {
        match (&self.demo, &self.desk) {
            (Some(demo), _) => demo.due(),
            (_, Some((desk, _))) => desk.is_running().then(Instant::now),
            _ => None,
        }
    }

    pub fn tick(&mut self) {
        let deadline = Instant::now() + SLICE;
        match (&mut self.demo, &mut self.desk) {
            (Some(demo), _) => demo.tick(deadline),
            (_, Some((desk, _))) => desk.run_until(deadline),
            _ => {}
        }
    }

    pub fn handle(&mut self, event: Event) {
        let was_editing = self.editor.as_ref().map(Editor::text);
        match event {
            // Windows also reports releases.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(without_alt_gr(key)),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => self.paste(&text),
            _ => {}
        }
        if let Some(editor) = self
            .editor
            .as_ref()
            .filter(|editor| was_editing.is_some_and(|text| text != editor.text()))
        {
            self.draft = editor.draft();
        }
    }

    fn key(&mut self, key: KeyEvent) {
        self.notice = None;
        let screen = self.screen();
        let typed = match key.code {
            KeyCode::Char(c) if !key.modifiers.contains(KeyModifiers::CONTROL) => Some(c),
            _ => None,
        };
        if typed.is_some_and(char::is_control) {
            return;
        }
        match (self.panels.last_mut(), &mut self.editor, &mut self.desk) {
            (Some(panel), ..) if panel.takes_text() => {
                match Screen::Desk.command(key).filter(|_| typed.is_none()) {
                    Some(command @ (Command::Confirm | Command::Back | Command::Quit)) => {
                        self.command(command)
                    }
                    _ => panel.type_key(key),
                }
            }
            (Some(_), ..) => {
                Screen::Desk.command(key).into_iter().for_each(|command| self.command(command))
            }
            (_, Some(editor), _) if screen.command(key).is_none() => editor.type_key(key),
            (.., Some((desk, _))) if screen == Screen::Desk && key.code == KeyCode::Backspace => {
                desk.erase_char()
            }
            _ => {
                let taken = screen == Screen::Desk
                    && typed.zip(self.desk()).is_some_and(|(c, desk)| desk.type_char(c));
                screen
                    .command(key)
                    .filter(|_| !taken)
                    .into_iter()
                    .for_each(|command| self.command(command));
            }
        }
    }

    /// Pasted text is never taken for commands.
    fn paste(&mut self, text: &str) {
        match (self.panels.last_mut(), &mut self.editor) {
            (Some(panel), _) => panel.paste(text),
            (_, Some(editor)) => editor.paste(text),
            _ => {
                let taken = self
                    .desk()
                    .is_some_and(|desk| text.trim().chars().take(2000).all(|c| desk.type_char(c)));
                self.notice =
                    (!taken).then(|| "To paste a problem, open the editor with N first.".into());
            }
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let hit = match mouse.kind {
            MouseEventKind::ScrollUp => Some(Hit::Command(Command::Up)),
            MouseEventKind::ScrollDown => Some(Hit::Command(Command::Down)),
            // What was drawn is gone once it has been clicked.
            MouseEventKind::Down(MouseButton::Left) => {
                std::mem::take(&mut self.hits).at(Position::new(mouse.column, mouse.row))
            }
            _ => None,
        };
        match (hit, self.screen()) {
            (Some(Hit::Command(command)), _) => self.command(command),
            (Some(Hit::Item(item)), _) if !self.panels.is_empty() => {
                self.panels.last_mut().into_iter().for_each(|panel| panel.point_at(item));
                self.command(Command::Confirm);
            }
            (Some(Hit::Item(item)), Screen::Library) if item == self.library.cursor => {
                self.open_item(item)
            }
            (Some(Hit::Item(item)), Screen::Library) => self.library.cursor = item,
            (Some(Hit::Item(lane)), Screen::Demo) => {
                self.demo.iter_mut().for_each(|demo| demo.point_at(lane))
            }
            (Some(Hit::Item(node)), Screen::Desk) => self.act(Action::Jump(NodeId(node))),
            (Some(Hit::Spot(spot)), Screen::Desk) => {
                self.desk().into_iter().for_each(|desk| desk.click(spot))
            }
            _ => {}
        }
    }

    pub(super) fn command(&mut self, command: Command) {
        let screen = self.screen();
        match (command, self.panels.last_mut()) {
            (Command::Quit, _) => self.quit = true,
            (Command::Back, Some(_)) => drop(self.panels.pop()),
            (Command::Help, Some(panel)) if panel.is_pager() => drop(self.panels.pop()),
            (Command::Help, _) => {
                let syntax = (screen == Screen::Editor)
                    .then(|| Block::Lines(SYNTAX.map(String::from).into()));
                self.panels.push(Panel::pager(
                    "Keys",
                    [Block::Grid(screen.help())].into_iter().chain(syntax).collect(),
                ));
            }
            (_, Some(panel)) => {
                panel.command(command).into_iter().for_each(|action| self.act(action))
            }
            (_, None) => {
                let taken = match (screen, &mut self.demo, &mut self.desk) {
                    (Screen::Demo, Some(demo), _) => demo.command(command, &mut self.panels),
                    (Screen::Desk, _, Some((desk, _))) => {
                        let taken = desk.command(command, &mut self.panels);
                        self.level = desk.level;
                        if command == Command::Style {
                            self.options.notation.style = desk.style;
                        }
                        taken
                    }
                    _ => false,
                };
                if !taken {
                    self.navigate(command);
                }
            }
        }
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let (whole, notation, screen) = (buffer.area, self.options.notation, self.screen());
        let mut canvas = Canvas { buffer, ascii: notation.ascii, hits: Hits::default() };
        if whole.width < LEAST_SIZE.0 || whole.height < LEAST_SIZE.1 {
            let words = canvas.wrap(
                "Too small: make the terminal 80×24, or press Ctrl-C.",
                PLAIN,
                whole.width,
            );
            canvas.lines(whole, &words);
        } else {
            let mut area = whole.inner(Margin::new(1, 0));
            let footer = take_bottom(&mut area, 1);
            let notice = self
                .notice
                .iter()
                .flat_map(|notice| canvas.wrap(notice, NOTABLE, area.width))
                .take(3)
                .collect::<Vec<_>>();
            canvas.lines(take_bottom(&mut area, notice.len()), &notice);
            let keys = match (&self.editor, &self.demo, &mut self.desk) {
                (Some(editor), ..) => {
                    editor.draw(&mut canvas, area, &notation);
                    editor.keys()
                }
                (_, Some(demo), _) => {
                    demo.draw(&mut canvas, area);
                    demo.keys()
                }
                (.., Some((desk, _))) => {
                    desk.draw(&mut canvas, area);
                    desk.keys()
                }
                _ => {
                    self.library.draw(&mut canvas, area, &notation);
                    self.library.keys()
                }
            };
            match self.panels.last_mut() {
                Some(panel) => {
                    canvas.hits = Hits::default();
                    panel.draw(&mut canvas, area);
                    canvas.footer(footer, Screen::Desk, &panel.keys());
                }
                None => canvas.footer(footer, screen, &keys),
            }
        }
        self.hits = canvas.hits;
        for cell in &mut buffer.content {
            if !self.colour {
                cell.set_fg(Color::Reset);
            }
            if notation.ascii && !cell.symbol().is_ascii() {
                cell.set_char(if cell.symbol() == "…" {
                    '~'
                } else {
                    ascii(cell.symbol()).chars().next().unwrap_or('?')
                });
            }
        }
    }
}
