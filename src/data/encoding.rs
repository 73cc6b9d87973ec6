//! Turns the bytes of a text file into text.

use encoding_rs::{Encoding, WINDOWS_1251};

/// `None` when the bytes are not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some((encoding, mark)), _) => encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])?,
        (None, Ok(text)) => text.into(),
        (None, Err(_)) => WINDOWS_1251.decode_without_bom_handling(bytes).0,
    };
    (!text.contains('\0')).then(|| text.into_owned())
}
