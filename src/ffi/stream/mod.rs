//! The exports of the stream face.
