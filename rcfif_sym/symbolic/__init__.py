"""Schemes and their derivations, from the interpolation conditions alone."""
