//! Loads programs, runs analyzers and renders results.
