"""Gets an exported page ready for a handout or a teacher's copy. docs/printing.md has the rules."""
