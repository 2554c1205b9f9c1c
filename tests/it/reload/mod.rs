//! Loading again while the program runs.
