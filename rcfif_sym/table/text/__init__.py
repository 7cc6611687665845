"""From a text file to rows."""
