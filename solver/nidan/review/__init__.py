"""Feedback on a roster: fairness, labour checks and wards side by side."""
