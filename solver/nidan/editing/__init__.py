"""Changing a roster that stands: repair, alternatives and exceptions."""

__all__ = ["alternatives", "edits", "exceptions", "head_counts", "repair", "stand_in_wording", "stand_ins"]
