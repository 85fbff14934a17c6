"""Changing a roster that stands: repair, alternatives and exceptions."""
