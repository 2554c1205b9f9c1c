//! What a shell is offered.
