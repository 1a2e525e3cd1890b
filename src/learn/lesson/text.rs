//! A lesson's text, whose numbers are filled in from the model.

use crate::analysis::Analysis;
use crate::design::{Design, excerpt};
use crate::learn::Readout;
use crate::model::tube::TubeModes;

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
    /// `design` is the step's starting design. The error is a message for the lesson's author.
    pub fn parse(text: &str, design: &Design) -> Result<Self, String> {
        if text.chars().count() > MAX_TEXT_CHARS {
            return Err(format!("it is longer than {MAX_TEXT_CHARS} characters; split the step in two"));
        }
        let reflowed = reflow(text);
        let mut rest = reflowed.as_str();
        let mut pieces = Vec::new();
        let mut number_count = 0;
        while let Some(brace_index) = rest.find(['{', '}']) {
            let (words, from_brace) = rest.split_at(brace_index);
            let (brace, after_brace) = from_brace.split_at(1);
            if let Some(after_pair) = after_brace.strip_prefix(brace) {
                pieces.push(Piece::Words(format!("{words}{brace}")));
                rest = after_pair;
                continue;
            }

            let Some((placeholder, after_placeholder)) = after_brace.split_once('}').filter(|_| brace == "{")
            else {
                return Err(format!(
                    "the brace at “{}” has no partner; write it twice for a plain one",
                    excerpt(from_brace)
                ));
            };
            number_count += 1;
            if number_count > MAX_NUMBERS {
                return Err(format!("it quotes more than {MAX_NUMBERS} numbers; split the step in two"));
            }
            let number = parse_placeholder(placeholder, design)
                .map_err(|error| format!("{{{}}}: {error}", excerpt(placeholder)))?;
            pieces.push(Piece::Words(words.to_owned()));
            pieces.push(number);
            rest = after_placeholder;
        }
        pieces.push(Piece::Words(rest.to_owned()));
        Ok(Self(pieces))
    }

    /// Returns the text with its numbers filled in, and a message for each number that is missing.
    ///
    /// `similar` is the analysis of a similar design. It gives the units, and any cached results that still hold.
    pub fn fill(&self, similar: &Analysis) -> (String, Vec<String>) {
        let mut text = String::new();
        let mut missing = Vec::new();
        for piece in &self.0 {
            match piece {
                Piece::Words(words) => text += words,
                Piece::Number(readout, design) => {
                    match readout.value(&similar.for_design((**design).clone())) {
                        // A no-break space keeps the number on the same line as its unit.
                        Ok(value) => text += &readout.show(value, similar.units()).replace(' ', "\u{a0}"),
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

    /// Whether filling in its numbers can take longer than a frame.
    pub fn is_slow(&self) -> bool {
        self.0.iter().any(|piece| match piece {
            Piece::Words(_) => false,
            Piece::Number(readout, design) => readout.is_slow() || TubeModes::is_costly(design),
        })
    }
}

/// Parses what stands between two braces.
fn parse_placeholder(placeholder: &str, design: &Design) -> Result<Piece, String> {
    let (path, changes) = placeholder.split_once(" with ").unwrap_or((placeholder, ""));
    let mut design = design.clone();
    for change in changes.split(';').filter(|change| !change.trim().is_empty()) {
        let (path, value) = change.split_once('=').ok_or("write each change as PATH=VALUE")?;
        design.assign_stored(path.trim(), value.trim()).map_err(|error| error.to_string())?;
    }
    design.check().map_err(|invalid| invalid.to_string())?;
    Ok(Piece::Number(Readout::at(path.trim(), &design)?, Box::new(design)))
}

/// Joins the lines of each paragraph. An empty line separates paragraphs.
pub fn reflow(text: &str) -> String {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let text = paragraphs.map(|lines| lines.join(" ")).collect::<Vec<_>>().join("\n\n");
    text.replace(|character: char| character.is_control() && character != '\n', " ")
}
