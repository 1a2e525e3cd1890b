//! Times of day, as loggers and spreadsheets write them.
//!
//! A date crate is not used, because its parser needs the format, date included, to be known beforehand.

const MINUTE_S: f64 = 60.0;
const HOUR_S: f64 = 3600.0;
const DAY_S: f64 = 86_400.0;
/// The length of a time zone such as `UTC+02:00`.
const MAX_ZONE_BYTES: usize = 9;

/// A time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    pub seconds: f64,
    /// After how long it starts again from zero: a day, or an hour if it has only minutes and seconds.
    pub period_s: f64,
    /// The power of ten of its last digit, in seconds.
    pub last_digit: i32,
}

/// Reads `09:12:01.125`, `12:01.1`, `9:12 AM` or `09:12:01:125`, after any date and before any time zone.
///
/// The date is skipped, so its order of day and month never has to be guessed.
pub fn parse_clock(cell: &str) -> Option<Clock> {
    let text = strip_date(cell)?;
    let end =
        text.find(|c: char| !(c.is_ascii_digit() || matches!(c, ':' | '.' | ','))).unwrap_or(text.len());
    let mut clock = parse_digits(&text[..end])?;

    let suffix = text[end..].trim_start();
    match suffix.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("am") => clock.seconds %= DAY_S / 2.0,
        Some("pm") => clock.seconds = clock.seconds % (DAY_S / 2.0) + DAY_S / 2.0,
        _ if is_zone_or_empty(suffix) => {}
        _ => return None,
    }
    Some(clock)
}

/// Returns the cell from its time of day on, or `None` if it has no colon or starts with anything but a date.
fn strip_date(cell: &str) -> Option<&str> {
    let first_colon = cell.find(':')?;
    let date = cell[..first_colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let is_date = date.ends_with([' ', 'T', '_', '-']) && date.contains(|c: char| c.is_ascii_digit());
    (date.is_empty() || is_date).then_some(&cell[date.len()..])
}

/// Reads a time of day that has no date and no suffix.
fn parse_digits(text: &str) -> Option<Clock> {
    let (whole, mut fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let mut fields: Vec<&str> = whole.split(':').collect();
    if fields.len() == 4 && fraction.is_empty() {
        fraction = fields.pop()?;
    }
    let fields: Vec<f64> =
        fields.into_iter().map(|field| field.parse::<u32>().ok().map(f64::from)).collect::<Option<_>>()?;

    let (mut seconds, period_s) = match fields[..] {
        [hours, minutes, seconds] => (HOUR_S * hours + MINUTE_S * minutes + seconds, DAY_S),
        [minutes, seconds] if !fraction.is_empty() => (MINUTE_S * minutes + seconds, HOUR_S),
        [hours, minutes] => (HOUR_S * hours + MINUTE_S * minutes, DAY_S),
        _ => return None,
    };
    if !fraction.is_empty() {
        seconds += fraction.parse::<u64>().ok()? as f64 / 10_f64.powi(fraction.len() as i32);
    }
    Some(Clock { seconds, period_s, last_digit: -(fraction.len() as i32) })
}

fn is_zone_or_empty(suffix: &str) -> bool {
    suffix.len() <= MAX_ZONE_BYTES
        && suffix.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "+-: ".contains(c))
}
