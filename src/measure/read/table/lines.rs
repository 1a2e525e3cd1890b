//! Numbered lines, with a look at those that come next.

use std::collections::VecDeque;

use super::cells::{CELL_SEPARATOR, display_text};
use crate::design::excerpt;
use crate::measure::read::ReadError;

const LOOKAHEAD_LINES: usize = 1000;
const LOOKAHEAD_BYTES: usize = 1 << 20;
/// A quoted cell is taken to run over no more than this many further lines.
const MAX_QUOTED_LINES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The line's number in the file, from 1. Empty lines are counted, though they are skipped.
    pub number: usize,
    pub text: String,
}

impl Line {
    /// A short form of the line, for a message.
    pub fn excerpt(&self) -> String {
        let cells: Vec<String> = self.text.split(CELL_SEPARATOR).map(display_text).collect();
        excerpt(cells.join(" ").trim())
    }
}

/// A stream of lines in which many lines can be peeked at.
pub struct Lookahead<'a> {
    source: &'a mut dyn Iterator<Item = Result<Line, ReadError>>,
    ahead: VecDeque<Line>,
    /// Whether `ahead` is unchanged since it was last filled.
    is_filled: bool,
}

impl<'a> Lookahead<'a> {
    pub fn new(source: &'a mut dyn Iterator<Item = Result<Line, ReadError>>) -> Self {
        Self { source, ahead: VecDeque::new(), is_filled: false }
    }

    /// Returns the lines that come next. The slice is empty at the end of the file.
    pub fn peek(&mut self) -> Result<&[Line], ReadError> {
        if !self.is_filled {
            let mut lines = Vec::from(std::mem::take(&mut self.ahead));
            let mut size_bytes: usize = lines.iter().map(|line| line.text.len()).sum();
            while lines.len() < LOOKAHEAD_LINES
                && size_bytes < LOOKAHEAD_BYTES
                && let Some(line) = self.source.next().transpose()?
            {
                size_bytes += line.text.len();
                lines.push(line);
            }
            self.ahead = join_quoted_lines(lines).into();
            self.is_filled = true;
        }
        Ok(self.ahead.make_contiguous())
    }

    pub fn next_line(&mut self) -> Result<Option<Line>, ReadError> {
        self.is_filled = false;
        match self.ahead.pop_front() {
            Some(line) => Ok(Some(line)),
            None => self.source.next().transpose(),
        }
    }

    pub fn is_at_end(&mut self) -> Result<bool, ReadError> {
        let Some(line) = self.next_line()? else { return Ok(true) };
        self.put_back(line);
        Ok(false)
    }

    pub fn put_back(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    /// Drops up to `count` of the lines that have been peeked at, and returns the number of the last.
    pub fn skip(&mut self, count: usize) -> Option<usize> {
        self.is_filled = false;
        self.ahead.drain(..count.min(self.ahead.len())).next_back().map(|line| line.number)
    }

    /// Moves on to the line with this number.
    /// Returns the first lines that were passed, which may hold settings.
    pub fn take_before(&mut self, number: usize) -> Result<Vec<Line>, ReadError> {
        let mut passed = Vec::new();
        while let Some(line) = self.next_line()? {
            if line.number >= number {
                self.put_back(line);
                break;
            }
            if passed.len() < LOOKAHEAD_LINES {
                passed.push(line);
            }
        }
        Ok(passed)
    }
}

/// Joins the lines that a quoted cell runs over.
///
/// A spreadsheet writes a cell with a line break, such as a heading over its unit, in quotation marks.
pub fn join_quoted_lines(lines: Vec<Line>) -> Vec<Line> {
    let has_odd_quotes = |line: &Line| line.text.matches('"').count() % 2 == 1;
    // A mark that stands for inches follows a number, and opens nothing.
    let opens_cell = |line: &Line| {
        let before = line.text.rsplit_once('"').map_or("", |(before, _)| before);
        before.is_empty() || before.ends_with([',', ';', '\t', '|'])
    };

    let mut rest = VecDeque::from(lines);
    let mut joined = Vec::with_capacity(rest.len());
    while let Some(mut line) = rest.pop_front() {
        while has_odd_quotes(&line) && opens_cell(&line) {
            let has_quotes = |line: &Line| line.text.contains('"');
            let Some(last) = rest.iter().take(MAX_QUOTED_LINES).position(has_quotes) else { break };
            for continued in rest.drain(..=last) {
                line.text.push(' ');
                line.text.push_str(&continued.text);
            }
        }
        joined.push(line);
    }
    joined
}
