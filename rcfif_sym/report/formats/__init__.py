"""The three forms of a report."""
