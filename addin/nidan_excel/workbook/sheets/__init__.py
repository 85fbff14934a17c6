"""One module for each tab of settings or results: its layout, reading and writing."""
