"""A roster's breaches, sorted and put into words."""
