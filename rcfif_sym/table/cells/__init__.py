"""What the text of a cell stands for: a number, a date, a time, a tenor or a gap."""
