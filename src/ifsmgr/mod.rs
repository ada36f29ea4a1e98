//! The face of the Windows 95 IFSMGR services.
