"""The ward file, and reading and writing any file safely."""
