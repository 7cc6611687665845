"""The function that a study interpolates: rigorous values, derivatives and norms."""
