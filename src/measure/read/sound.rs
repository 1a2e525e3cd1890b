//! Compressed sound, as phones record it: M4A, MP3, Ogg Vorbis and FLAC. Symphonia does the work.

use std::io::{Cursor, Read};

use symphonia::core::codecs::audio::AudioDecoderOptions;
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatOptions, TrackType};
use symphonia::core::io::MediaSourceStream;
use symphonia::core::meta::MetadataOptions;

use super::{MAX_SAMPLES, ReadError};
use crate::measure::{Channel, Recording};

fn damaged(cause: impl ToString) -> ReadError {
    ReadError::Damaged { format: "a sound file", cause: cause.to_string() }
}

fn unknown_encoding() -> ReadError {
    let message =
        "it has no sound in an encoding that is read (AAC, ALAC, MP3, Vorbis or FLAC); convert it to WAV";
    ReadError::DataError(message.to_owned())
}

/// Reads the sound of a voice memo or a video. An M4A file may have its index at the end, so all of it is held.
pub fn read(source: &mut impl Read) -> Result<Recording, ReadError> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let stream = MediaSourceStream::new(Box::new(Cursor::new(bytes)), Default::default());
    let mut file = symphonia::default::get_probe()
        .probe(&Hint::new(), stream, FormatOptions::default(), MetadataOptions::default())
        .map_err(damaged)?;
    let track = file.default_track(TrackType::Audio).ok_or_else(unknown_encoding)?;
    let track_id = track.id;
    let parameters =
        track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or_else(unknown_encoding)?;
    let mut decoder = symphonia::default::get_codecs()
        .make_audio_decoder(parameters, &AudioDecoderOptions::default())
        .map_err(|_| unknown_encoding())?;

    let mut channels: Vec<Channel> = Vec::new();
    let mut warnings = Vec::new();
    let mut planes: Vec<Vec<f32>> = Vec::new();
    let mut skipped_count = 0;
    loop {
        let packet = match file.next_packet() {
            Ok(Some(packet)) if packet.track_id == track_id => packet,
            Ok(Some(_)) => continue,
            Ok(None) => break,
            Err(error) if channels.is_empty() => return Err(damaged(error)),
            Err(_) => {
                warnings.push("the file is cut off or damaged, and is read only up to there".to_owned());
                break;
            }
        };
        let sound = match decoder.decode(&packet) {
            Ok(sound) => sound,
            Err(Error::DecodeError(_) | Error::IoError(_)) => {
                skipped_count += 1;
                continue;
            }
            Err(error) => return Err(damaged(error)),
        };
        sound.copy_to_vecs_planar(&mut planes);
        if channels.is_empty() {
            channels = Channel::numbered(planes.len(), sound.spec().rate());
        }
        for (channel, plane) in channels.iter_mut().zip(&planes) {
            channel.values.extend_from_slice(plane);
        }
        if channels.iter().map(|channel| channel.values.len()).sum::<usize>() > MAX_SAMPLES {
            return Err(ReadError::TooManySamples);
        }
    }
    if skipped_count > 0 {
        warnings.push(format!(
            "damaged packets of sound are left out, so later times are a little early: {skipped_count}"
        ));
    }
    Ok(Recording::new(channels, warnings))
}
