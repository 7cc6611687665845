"""The five kinds of entry. Each is a declaration, and the check of its own claim."""
