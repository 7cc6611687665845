"""Finds real splines that meet some conditions, and among them one that lacks a shape."""
