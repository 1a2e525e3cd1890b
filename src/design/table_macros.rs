//! The macros that keep a row of the parameter table to two lines.

/// Turns a field of the design into its path, or into a function that borrows its value.
///
/// `field!(path: …)` gives the path. `field!(read: …)` and `field!(get_mut [&mut] …)` give the functions.
///
/// `a.b` is a field, `a.list[].b` a field of each item, `a.option?.b` a field that may be absent,
/// and `Law: b` a field of one cutting law. `terms[].0` is spelt `terms.#.1` in a path.
/// `a.b or f` is an `Option` that reads as `f(design)` until it is set. `optional a.b` has no value until then.
macro_rules! field {
    (path: optional $first:ident $(. $key:ident)*) => { concat!(stringify!($first) $(, ".", stringify!($key))*) };
    (read: optional $($key:ident).+) => { |design, _| design $(.$key)+ };
    (get_mut [&mut] optional $($key:ident).+) => { |design, _| Some(design $(.$key)+ .get_or_insert_default()) };
    (clear: optional $($key:ident).+) => { Some(|design| design $(.$key)+ = None) };
    (clear: $($field:tt)+) => { None };

    (path: $part:ident $(?)? . $last:ident or $default:expr) => { concat!(stringify!($part), ".", stringify!($last)) };
    (read: $part:ident . $last:ident or $default:expr) => {
        |design, _| Some(design.$part.$last.unwrap_or_else(|| $default(design)))
    };
    (read: $part:ident ? . $last:ident or $default:expr) => {
        |design, _| Some(design.$part?.$last.unwrap_or_else(|| $default(design)))
    };
    (get_mut [&mut] $part:ident . $last:ident or $default:expr) => {
        |design, _| Some(design.$part.$last.get_or_insert_default())
    };
    (get_mut [&mut] $part:ident ? . $last:ident or $default:expr) => {
        |design, _| Some(design.$part.as_mut()?.$last.get_or_insert_default())
    };
    (read: $($field:tt)+) => {
        |design, index| {
            let borrow: fn(&Design, usize) -> Option<&f64> = field!(get [&] $($field)+);
            borrow(design, index).copied()
        }
    };

    (path: $law:ident : $angle:ident . terms[] . 0) => { concat!("material.cutting.", stringify!($angle), ".terms.#.1") };
    (path: $law:ident : $angle:ident . terms[] . 1) => { concat!("material.cutting.", stringify!($angle), ".terms.#.2") };
    (path: $law:ident : $($key:ident).+) => { concat!("material.cutting" $(, ".", stringify!($key))+) };
    (path: $($key:ident).+ [] . $last:ident) => { concat!($(stringify!($key), ".",)+ "#.", stringify!($last)) };
    (path: $($key:ident).+ ? . $last:ident) => { concat!($(stringify!($key), ".",)+ stringify!($last)) };
    (path: $first:ident $(. $key:ident)+) => { concat!(stringify!($first) $(, ".", stringify!($key))+) };

    ($get:ident [$($borrow:tt)+] $law:ident : $angle:ident . terms[] . $part:tt) => {
        |design, index| match $($borrow)+ design.material.cutting {
            CuttingLaw::$law { $angle, .. } => Some($($borrow)+ $angle.terms.$get(index)?.$part),
            _ => None,
        }
    };
    ($get:ident [$($borrow:tt)+] $law:ident : $field:ident $(. $key:ident)?) => {
        |design, _| match $($borrow)+ design.material.cutting {
            CuttingLaw::$law { $field, .. } => Some($($borrow)+ (*$field) $(.$key)?),
            _ => None,
        }
    };
    ($get:ident [$($borrow:tt)+] $($key:ident).+ [] . $last:ident) => {
        |design, index| Some($($borrow)+ design $(.$key)+ .$get(index)?.$last)
    };
    ($get:ident [$($borrow:tt)+] $($key:ident).+ ? . $last:ident) => {
        |design, _| match $($borrow)+ design $(.$key)+ {
            Some(inner) => Some($($borrow)+ inner.$last),
            None => None,
        }
    };
    ($get:ident [$($borrow:tt)+] $($key:ident).+) => { |design, _| Some($($borrow)+ design $(.$key)+) };
}

/// Defines `NUMBERS`. A row is: group, field, label, symbol, unit, valid range, slider range, help.
macro_rules! numbers {
    ($design:ident, $index:ident => $($group:ident ($($field:tt)+) $label:literal $symbol:literal $unit:tt
        $valid:expr, $slider:expr, $help:literal;)+) => {
        pub static NUMBERS: &[NumberSpec] = &[$(NumberSpec {
            pattern: field!(path: $($field)+),
            group: Group::$group,
            label: $label,
            symbol: $symbol,
            unit: $unit,
            valid: $valid,
            help: $help,
            slider: |#[allow(unused_variables)] $design, #[allow(unused_variables)] $index| $slider,
            read: field!(read: $($field)+),
            write: field!(get_mut [&mut] $($field)+),
            clear: field!(clear: $($field)+),
        }),+];
    };
}

/// Turns a list field of the design into the functions that count, remove and replace its items.
macro_rules! list_access {
    ($first:ident $(. $key:ident)+) => {
        ListAccess {
            len: |design| design.$first $(.$key)+ .len(),
            remove: Some(|design, index| _ = design.$first $(.$key)+ .remove(index)),
            assign: Some(|design, text| set_from_ron(&mut design.$first $(.$key)+, text)),
        }
    };
    ($law:ident : $angle:ident . terms) => {
        ListAccess {
            len: |design| match &design.material.cutting {
                CuttingLaw::$law { $angle, .. } => $angle.terms.len(),
                _ => 0,
            },
            remove: None,
            assign: None,
        }
    };
}

pub(super) use {field, list_access, numbers};
