"""Searches among the parameters that keep a shape: the fairest curve, and the inverse problem."""
