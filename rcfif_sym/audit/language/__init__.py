"""What a paper's entries are written in: its names, its conditions and its conclusions."""
