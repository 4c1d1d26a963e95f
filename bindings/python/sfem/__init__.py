"""Structural reliability with finite elements."""
