"""Writes the Coq file of a proved theorem. Only `statement` is trusted: Coq checks the rest."""
