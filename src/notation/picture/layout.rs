//! Where panels and labels go on a page of cells, for both painters.
//!
//! Labels are placed one by one, each beside one of its anchors, where it covers the least ink.
//! None may touch another label or a marked point. One that finds no room falls back to a shorter
//! wording, and then is left out: a number is never cut.

use itertools::{Itertools, iproduct};
use unicode_width::UnicodeWidthStr;

use super::frame::between;
use super::scene::{Label, Panel};
use super::{Ink, Point, Scene};
use crate::notation;

/// The price of a cell that no label may cover.
const TAKEN: u32 = 1 << 16;

#[derive(Debug, Clone, Copy)]
pub struct Page {
    /// In cells, across and down.
    pub size: [i32; 2],
    /// The cells of one character, which is twice as high as wide.
    pub glyph: [i32; 2],
    pub ascii: bool,
}

#[derive(Debug)]
pub struct Placed {
    pub text: String,
    pub ink: Ink,
    /// Its top left cell, and its size in cells.
    pub corner: [i32; 2],
    pub size: [i32; 2],
}

/// A scene on a page. Points are in cells from the top left; a cell's middle is at one half.
#[derive(Debug)]
pub struct Sheet {
    pub panels: Vec<Panel>,
    pub labels: Vec<Placed>,
}

/// Text without control characters and, if asked, in ASCII.
pub fn printable(text: &str, ascii: bool) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    // The usual stand-in for the degree sign is a letter, which would join the name after it.
    if ascii { notation::ascii(&text.replace('°', "*")) } else { text }
}

/// The cells along a line, one for each column or row that it crosses. Two pieces of one line
/// get the same cells.
pub fn trace([from, to]: [Point; 2]) -> impl Iterator<Item = [i32; 2]> {
    let k = usize::from((to[1] - from[1]).abs() > (to[0] - from[0]).abs());
    let (first, last) = (cell(from)[k], cell(to)[k]);
    (0..=(last - first).abs()).map(move |step| {
        let middle = f64::from(first + step * (last - first).signum()) + 0.5;
        let share = if first == last { 0.5 } else { (middle - from[k]) / (to[k] - from[k]) };
        cell(between(from, to, share.clamp(0.0, 1.0)))
    })
}

/// The cells whose middles are inside a convex polygon.
pub fn fill(polygon: &[Point]) -> impl Iterator<Item = [i32; 2]> {
    let rows = polygon.iter().map(|&corner| cell(corner)[1]).minmax().into_option();
    rows.into_iter().flat_map(|(top, bottom)| top..=bottom).flat_map(move |y| {
        let middle = f64::from(y) + 0.5;
        let crossings = (polygon.iter().circular_tuple_windows())
            .filter(|(a, b)| (a[1] < middle) != (b[1] < middle))
            .map(|(&a, &b)| between(a, b, (middle - a[1]) / (b[1] - a[1]))[0].round() as i32);
        let (left, right) = crossings.minmax().into_option().unwrap_or_default();
        (left..right).map(move |x| [x, y])
    })
}

pub fn cell(point: Point) -> [i32; 2] {
    point.map(|x| x.floor() as i32)
}

impl Page {
    pub fn lay_out(self, scene: &Scene) -> Sheet {
        let count = scene.panels.len();
        let placed =
            scene.panels.iter().enumerate().map(|(k, panel)| self.position(panel, k, count));
        let panels = placed.collect_vec();
        let mut prices = Prices::new(self, &panels);
        let labels = panels.iter().flat_map(|panel| &panel.labels);
        let labels = labels.filter_map(|label| prices.place(label)).collect();
        Sheet { panels, labels }
    }

    /// Panels stand side by side on a wide page, and one above the other on a tall one.
    fn position(self, panel: &Panel, index: usize, count: usize) -> Panel {
        let glyph = self.glyph.map(f64::from);
        let mut room = [0, 1].map(|k| f64::from(self.size[k]) / glyph[k]);
        let mut centre = room.map(|length| length / 2.0);
        let split = usize::from(room[0] < 2.8 * room[1]);
        room[split] /= count as f64;
        centre[split] = room[split] * (index as f64 + 0.5);

        // A coarse page needs all the room that it has, even at some cost in shape.
        let stretch = if self.glyph == [1, 1] { 1.7 } else { 1.25 };
        let margin = if panel.aspect.is_some() { 14.0 } else { 5.0 };
        let mut size = [(room[0] - margin).max(room[0] / 2.0), (room[1] - 1.2).max(room[1] / 2.0)];
        if let Some(aspect) = panel.aspect {
            size[0] = size[0].min(2.0 * size[1] * aspect * stretch);
            size[1] = size[1].min(size[0] / 2.0 / aspect * 1.2);
        }
        panel.clone().moved(|[x, y]| {
            let offset = [x - 0.5, 0.5 - y];
            // Snapping to a fine grid keeps rounding from tilting a level line across two rows.
            [0, 1].map(|k| ((centre[k] + offset[k] * size[k]) * glyph[k] * 4096.0).round() / 4096.0)
        })
    }
}

/// What it costs to write over each cell.
struct Prices {
    page: Page,
    cells: Vec<u32>,
    marks: Vec<[i32; 2]>,
}

impl Prices {
    fn new(page: Page, panels: &[Panel]) -> Self {
        let marks = panels.iter().flat_map(|panel| &panel.marks).map(|(_, at)| cell(*at));
        let cells = vec![0; (page.size[0] * page.size[1]) as usize];
        let mut prices = Self { page, cells, marks: marks.clone().collect() };
        let [wide, high] = page.glyph;
        for area in panels.iter().flat_map(|panel| &panel.areas) {
            fill(&area.corners).for_each(|at| prices.raise(at, [1, 1], 1));
        }
        for stroke in panels.iter().flat_map(|panel| &panel.strokes) {
            let price = match stroke.ink {
                Ink::Axis | Ink::Hidden | Ink::Wall | Ink::Level => 12,
                Ink::Border | Ink::Tight => 20,
                Ink::Better | Ink::Path | Ink::Beyond | Ink::Edge => 40,
            };
            // A line is one cell thick however small the cells are.
            trace(stroke.ends)
                .for_each(|at| prices.raise(at, [1, 1], price * (high as u32).pow(2).div_ceil(4)));
            if matches!(stroke.ink, Ink::Axis | Ink::Better) {
                prices.raise(cell(stroke.ends[1]), [1, 1], TAKEN);
            }
        }
        for [x, y] in marks {
            prices.raise([x - wide / 2, y - high / 4], [wide / 2 * 2 + 1, high / 4 * 2 + 1], TAKEN);
        }
        prices
    }

    fn raise(&mut self, [left, top]: [i32; 2], [width, height]: [i32; 2], price: u32) {
        let [across, down] = self.page.size;
        let rows = top.max(0)..(top + height).min(down);
        for (y, x) in iproduct!(rows, left.max(0)..(left + width).min(across)) {
            let cell = &mut self.cells[(y * across + x) as usize];
            *cell = price.max(*cell);
        }
    }

    fn price(&self, [left, top]: [i32; 2], [width, height]: [i32; 2]) -> Option<u32> {
        let [across, down] = self.page.size;
        if left < 0 || top < 0 || left + width > across || top + height > down {
            return None;
        }
        let rows = (top..top + height).map(|y| (y * across + left) as usize);
        let mut cells = rows.flat_map(|start| &self.cells[start..start + width as usize]);
        cells.try_fold(0, |sum, &price| (price < TAKEN).then_some(sum + price))
    }

    fn place(&mut self, label: &Label) -> Option<Placed> {
        let [wide, high] = self.page.glyph;
        let texts = label.texts.iter().map(|text| printable(text, self.page.ascii));
        let options = texts.enumerate().filter_map(|(brevity, text)| {
            let size = [i32::try_from(text.width()).ok()?.checked_mul(wide)?, high];
            let spots = label.anchors.iter().zip(0..).flat_map(|(&anchor, rank)| {
                let anchor = cell(anchor);
                self.spots(anchor, size).map(move |(far, corner)| (anchor, far + rank, corner))
            });
            let priced = spots.filter_map(|(anchor, far, corner)| {
                let covered = self.price(corner, size)?;
                let others = self.marks.iter().filter(|&&mark| mark != anchor);
                // Close to another point, a label would seem to belong to it.
                let rivals = others.filter(|mark| {
                    let near = |k: usize, reach: i32| {
                        (-reach..size[k] + reach).contains(&(mark[k] - corner[k]))
                    };
                    near(0, 3 * wide) && near(1, high)
                });
                let dislike = far + 25 * rivals.count() as u32 + 40 * brevity as u32;
                Some((covered + dislike * (wide * high) as u32, corner))
            });
            let (price, corner) = priced.min_by_key(|(price, _)| *price)?;
            Some((price, Placed { text, ink: label.ink, corner, size }))
        });
        let (_, placed) = options.min_by_key(|(price, _)| *price)?;
        let ([left, top], [width, height]) = (placed.corner, placed.size);
        self.raise([left - 2 * wide, top], [width + 4 * wide, height], 6);
        self.raise([left - wide, top], [width + 2 * wide, height], TAKEN);
        Some(placed)
    }

    /// Top left corners around an anchor, each with how much less it is liked than the best.
    fn spots(
        &self,
        [x, y]: [i32; 2],
        [width, height]: [i32; 2],
    ) -> impl Iterator<Item = (u32, [i32; 2])> {
        let wide = self.page.glyph[0];
        let (level, gap) = (y - height / 2, height / 4);
        let beside = [
            (0, x + wide + 1),
            (1, x - wide - width),
            (8, x + 2 * wide + 1),
            (9, x - 2 * wide - width),
        ];
        let centred = (x - width / 2).min(self.page.size[0] - width).max(0);
        let over =
            [(2, x + 1), (3, x - width), (3, centred), (6, x + wide + 1), (6, x - wide - width)];
        let rows = [y - gap - height, y + gap + 1];
        let beside =
            [(0, centred)].into_iter().chain(beside).map(move |(far, left)| (far, [left, level]));
        beside.chain(iproduct!(over, rows).map(|((far, left), top)| (far, [left, top])))
    }
}
