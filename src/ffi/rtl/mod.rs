//! The exports of the rtl face.
