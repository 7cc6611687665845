"""What the sections share: the printed formulas, and ways to compare them."""
