"""What follows from a scheme alone, before any shape is asked of it."""
