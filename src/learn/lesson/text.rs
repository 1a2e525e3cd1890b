//! A lesson's text, with the numbers in it left to the model.

use crate::analysis::Analysis;
use crate::design::{Design, excerpt};
use crate::learn::Readout;

const MAX_NUMBERS: usize = 12;
pub const MAX_TEXT_CHARS: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Words(String),
    Number(Readout, Box<Design>),
}

/// `{path}` stands for a number of the step's starting design, and `{path with a=1; b=2}` for one of
/// that design changed. `{{` and `}}` are plain braces.
#[derive(Clone, Debug, PartialEq)]
pub struct Text(Vec<Piece>);

impl Text {
    /// The error says what is wrong.
    pub fn parse(text: &str, design: &Design) -> Result<Self, String> {
        if text.chars().count() > MAX_TEXT_CHARS {
            return Err(format!("it is longer than {MAX_TEXT_CHARS} characters; split the step in two"));
        }
        let (mut pieces, reflowed) = (Vec::new(), reflow(text));
        let mut rest = reflowed.as_str();
        while let Some(at) = rest.find(['{', '}']) {
            let (words, brace, after) = (&rest[..at], &rest[at..=at], &rest[at + 1..]);
            if let Some(after) = after.strip_prefix(brace) {
                pieces.push(Piece::Words(format!("{words}{brace}")));
                rest = after;
                continue;
            }
            let (inside, after) = after.split_once('}').filter(|_| brace == "{").ok_or_else(|| {
                format!(
                    "the brace at “{}” has no partner; write it twice for a plain one",
                    excerpt(&rest[at..])
                )
            })?;
            if pieces.iter().filter(|piece| matches!(piece, Piece::Number(..))).count() == MAX_NUMBERS {
                return Err(format!("it quotes more than {MAX_NUMBERS} numbers; split the step in two"));
            }
            pieces.push(Piece::Words(words.to_owned()));
            pieces.push(number(inside, design).map_err(|why| format!("{{{}}}: {why}", excerpt(inside)))?);
            rest = after;
        }
        pieces.push(Piece::Words(rest.to_owned()));
        Ok(Self(pieces))
    }

    /// The text with its numbers, and why any of them is missing.
    ///
    /// `near` is the analysis of a similar design. It gives the units, and whatever results still hold.
    pub fn fill(&self, near: &Analysis) -> (String, Vec<String>) {
        let (mut text, mut missing) = (String::new(), Vec::new());
        for piece in &self.0 {
            match piece {
                Piece::Words(words) => text += words,
                Piece::Number(readout, design) => {
                    match readout.value(&near.for_design((**design).clone())) {
                        // A number stays on the line of its unit.
                        Ok(value) => text += &readout.show(value, near.units()).replace(' ', "\u{a0}"),
                        Err(reason) => {
                            text += &format!("(no result: {reason})");
                            missing.push(format!("{} has no result: {reason}", readout.path()));
                        }
                    }
                }
            }
        }
        (text, missing)
    }

    pub fn is_slow(&self) -> bool {
        let is_slow = |piece: &Piece| matches!(piece, Piece::Number(readout, design) if readout.is_slow() || crate::model::tube::TubeModes::is_costly(design));
        self.0.iter().any(is_slow)
    }
}

fn number(inside: &str, design: &Design) -> Result<Piece, String> {
    let (path, changes) = inside.split_once(" with ").unwrap_or((inside, ""));
    let mut design = design.clone();
    for change in changes.split(';').filter(|change| !change.trim().is_empty()) {
        let (path, value) = change.split_once('=').ok_or("write each change as PATH=VALUE")?;
        design.assign_stored(path.trim(), value.trim()).map_err(|error| error.to_string())?;
    }
    design.check().map_err(|invalid| invalid.to_string())?;
    Ok(Piece::Number(Readout::at(path.trim(), &design)?, Box::new(design)))
}

/// Joins lines as they are wrapped in the file. An empty line parts paragraphs.
pub fn reflow(text: &str) -> String {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let text = paragraphs.map(|lines| lines.join(" ")).collect::<Vec<_>>().join("\n\n");
    text.replace(|character: char| character.is_control() && character != '\n', " ")
}
