//! The exports of the IFSMGR face.
