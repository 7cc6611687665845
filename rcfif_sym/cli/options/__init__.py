"""Options that take more than a line to declare and to read."""
