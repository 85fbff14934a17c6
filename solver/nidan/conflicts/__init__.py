"""Why there is no roster, and the ways out."""
